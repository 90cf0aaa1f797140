namespace ThermoBench.Shared.Wire
{
    /// <summary>Decimal text. The device's own parsing and formatting of doubles cannot be trusted.</summary>
    internal static class Decimals
    {
        private const long MostDigits = 100_000_000_000_000_000;
        private const int LargestExponent = 280;

        private static readonly char[] Numerals = "0123456789".ToCharArray();
        private static readonly int[] PowersOfTen = { 1, 10, 100, 1000, 10_000, 100_000, 1_000_000 };

        /// <summary>Whether it is 1 to 17 digits and nothing else. That much the device's <c>long.Parse</c> reads rightly, and natively.</summary>
        public static bool IsDigits(string text) => text.TrimStart(Numerals).Length == 0 && text.Length is >= 1 and <= 17;

        /// <summary>Accepts a sign, digits with at most one point, and an exponent; no spaces. Good to a few ulp.</summary>
        public static bool TryParse(string text, out double value)
        {
            int point = text.IndexOf('.');
            string decimals = point < 0 ? "" : text.Substring(point + 1), digits = point < 0 ? text : text.Substring(0, point) + decimals;
            if (!IsDigits(digits) || decimals.Length >= PowersOfTen.Length)
                return TryParseAny(text, out value);
            value = long.Parse(digits) / (double)PowersOfTen[decimals.Length];
            return true;
        }

        /// <summary>A number given in millionths, rounded half away from zero to 0 to 6 decimals.</summary>
        public static string Fixed(long millionths, int decimals)
        {
            long dropped = PowersOfTen[6 - decimals];
            long kept = ((millionths < 0 ? -millionths : millionths) + (dropped / 2)) / dropped;
            string digits = kept.ToString();
            while (digits.Length <= decimals)
                digits = "0" + digits;
            int point = digits.Length - decimals;
            string sign = millionths < 0 && kept != 0 ? "-" : "";
            return decimals == 0 ? sign + digits : sign + digits.Substring(0, point) + "." + digits.Substring(point);
        }

        /// <summary>For values below 10¹² in size.</summary>
        public static long Millionths(double value) => (long)((value * 1e6) + (value < 0 ? -0.5 : 0.5));

        public static string Text(double value, int decimals) => Fixed(Millionths(value), decimals);

        private static bool TryParseAny(string text, out double value)
        {
            value = 0;
            char[] chars = text.ToCharArray();
            int at = 0;
            bool negative = TakeSign(chars, ref at);
            long mantissa = 0;
            int digits = 0, exponent = 0;
            bool afterPoint = false;
            for (; at < chars.Length; at++)
            {
                int digit = chars[at] - '0';
                if (digit is < 0 or > 9)
                {
                    if (chars[at] != '.' || afterPoint)
                        break;
                    afterPoint = true;
                    continue;
                }

                digits++;
                if (mantissa < MostDigits)
                    mantissa = (mantissa * 10) + digit;
                else
                    exponent++;
                if (afterPoint)
                    exponent--;
            }

            if (digits == 0 || !TakeExponent(chars, at, ref exponent) || exponent > LargestExponent || exponent < -LargestExponent)
                return false;

            double scale = 1;
            for (int i = exponent < 0 ? -exponent : exponent; i > 0; i--)
                scale *= 10;
            value = exponent < 0 ? mantissa / scale : mantissa * scale;
            if (negative)
                value = -value;
            return true;
        }

        private static bool IsDigit(char c) => c >= '0' && c <= '9';

        private static bool TakeSign(char[] chars, ref int at) =>
            at < chars.Length && (chars[at] == '-' || chars[at] == '+') && chars[at++] == '-';

        private static bool TakeExponent(char[] chars, int at, ref int exponent)
        {
            if (at == chars.Length)
                return true;
            if (chars[at] != 'e' && chars[at] != 'E')
                return false;
            at++;
            bool negative = TakeSign(chars, ref at);
            if (at == chars.Length || chars.Length - at > 3)
                return false;
            int written = 0;
            for (; at < chars.Length; at++)
            {
                if (!IsDigit(chars[at]))
                    return false;
                written = (written * 10) + (chars[at] - '0');
            }

            exponent += negative ? -written : written;
            return true;
        }
    }
}
