namespace ThermoBench.Firmware.Instruments.Serial
{
    /// <summary>Null unless the reply is a number in the instrument's own form.</summary>
    internal delegate Number? NumberParser(string reply);

    /// <summary>
    /// A question to an instrument whose replies carry no checksum. With one byte lost, 150.00 reads 15.00,
    /// so no single reply is believed.
    /// </summary>
    internal sealed class Query
    {
        private readonly TextLink _link;
        private readonly string _command;
        private readonly string _label;
        private int _exchanges;
        private int _timeouts;
        private bool _heard;

        /// <summary>Good for one answer. The label is what the reply starts with, if anything.</summary>
        public Query(TextLink link, string command, string label = "")
        {
            _link = link;
            _command = command;
            _label = label;
        }

        private Fault Failure => _heard ? Fault.Garbled : Fault.Silent;

        /// <summary>A reply that does not change by itself: the same text twice running.</summary>
        public Fault Text(out string text)
        {
            string? previous = null;
            while (Next(out text))
            {
                if (text == previous)
                    return Fault.None;
                previous = text;
            }

            return Failure;
        }

        /// <summary>A reply that must be one of two words.</summary>
        public Fault Flag(string no, string yes, out bool value)
        {
            Fault fault = Text(out string text);
            value = text == yes;
            return fault == Fault.None && !value && text != no ? Fault.Garbled : fault;
        }

        /// <summary>A number that does not change by itself. Null exactly when there is a fault.</summary>
        public Number? Setting(out Fault fault)
        {
            fault = Text(out string text);
            if (fault != Fault.None)
                return null;
            if (Number.Parse(text) is { FitsMillionths: true } number)
                return number;
            fault = Fault.Garbled;
            return null;
        }

        /// <summary>A number that moves. Null exactly when there is a fault.</summary>
        /// <param name="parse">Null for a reply that starts with a decimal number.</param>
        public Number? Reading(Agreement agreement, out Fault fault, NumberParser? parse = null)
        {
            fault = Fault.None;
            while (Next(out string text))
            {
                if ((parse == null ? Number.Parse(text) : parse(text)) is Number number && agreement.Add(number) is Number median)
                    return median;
            }

            fault = Failure;
            return null;
        }

        private bool Next(out string text)
        {
            if (_exchanges == 0)
                _link.AwaitQuiet();
            while (_exchanges++ < Agreement.MostExchanges && _timeouts < Agreement.MostTimeouts)
            {
                Fault fault = _link.Ask(_command, _label, out text);
                _heard |= fault != Fault.Silent;
                if (fault == Fault.None)
                    return true;
                _timeouts++;
            }

            text = "";
            return false;
        }
    }
}
