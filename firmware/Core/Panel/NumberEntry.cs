namespace ThermoBench.Firmware.Panel
{
    /// <summary>
    /// Types a number with start alone, so that stop always stops: a tap offers the next key and a hold takes it.
    /// It opens empty, since a number that was suggested could be confirmed unread.
    /// </summary>
    internal sealed class NumberEntry
    {
        private const string Keys = "0123456789.-";
        private const int Delete = 12;
        private const int Enter = 13;
        private const int MostCharacters = 12;

        private int _key;

        public string Typed { get; private set; } = "";

        /// <summary>Why the last number was not taken; empty if none was refused.</summary>
        public string Refusal { get; private set; } = "";

        public string Offered => _key == Delete ? "del" : _key == Enter ? "OK" : Keys.Substring(_key, 1);

        public void Tap() => _key = (_key + 1) % (Enter + 1);

        /// <summary>True if the number is complete.</summary>
        public bool Hold()
        {
            if (_key == Enter)
                return true;
            if (_key == Delete)
                Typed = Typed.Length < 2 ? "" : Typed.Substring(0, Typed.Length - 1);
            else if (Typed.Length < MostCharacters)
                Typed += Offered;
            Refusal = "";

            // Never straight to OK, where one hold too many would send half a number.
            _key = 0;
            return false;
        }

        public void Refuse(string reason)
        {
            Refusal = reason;
            Typed = "";
            _key = 0;
        }
    }
}
