using ThermoBench.Shared.Numerics;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Instruments.Serial
{
    /// <summary>A number as an instrument printed it, such as <c>150.00 C</c> or <c>+1.26283000E-04</c>.</summary>
    internal sealed class Number
    {
        public Number(double value, int places, string unit)
        {
            Value = value;
            Places = places;
            Unit = unit;
        }

        public double Value { get; }

        /// <summary>The digits after the decimal mark.</summary>
        public int Places { get; }

        /// <summary>The word that follows the number, if any.</summary>
        public string Unit { get; }

        /// <summary>False for overload values and for what a damaged exponent makes of a number.</summary>
        public bool FitsMillionths => Real.Abs(Value) < 1e9;

        public long Millionths => Real.Round(Value * 1e6);

        /// <summary>One step of the last digit, for a number with no exponent.</summary>
        public long StepMillionths
        {
            get
            {
                long step = 1_000_000;
                for (int i = 0; i < Places && step > 1; i++)
                    step /= 10;
                return step;
            }
        }

        /// <summary>Null unless the text starts with a number. A comma counts as the decimal mark.</summary>
        public static Number? Parse(string text)
        {
            char[] characters = text.ToCharArray();
            int end = SkipInteger(characters, 0);
            int places = 0;
            if (end < characters.Length && characters[end] is '.' or ',')
            {
                characters[end++] = '.';
                for (; end < characters.Length && IsDigit(characters[end]); end++)
                    places++;
            }

            if (end < characters.Length && characters[end] is 'E' or 'e')
                end = SkipInteger(characters, end + 1);
            if (end == 0 || !Decimals.TryParse(new string(characters, 0, end), out double value))
                return null;
            string rest = text.Substring(end).Trim();
            int space = rest.IndexOf(' ');
            return new Number(value, places, space < 0 ? rest : rest.Substring(0, space));
        }

        private static int SkipInteger(char[] characters, int at)
        {
            if (at < characters.Length && characters[at] is '+' or '-')
                at++;
            while (at < characters.Length && IsDigit(characters[at]))
                at++;
            return at;
        }

        private static bool IsDigit(char character) => character is >= '0' and <= '9';
    }
}
