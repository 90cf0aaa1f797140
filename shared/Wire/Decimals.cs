namespace ThermoBench.Shared.Wire
{
    /// <summary>Decimal text. The device's own parsing and formatting of doubles cannot be trusted.</summary>
    internal static class Decimals
    {
        private const long MostDigits = 100_000_000_000_000_000;
        private const int LargestExponent = 280;

        /// <summary>Accepts a sign, digits with at most one point, and an exponent; no spaces. Good to a few ulp.</summary>
        public static bool TryParse(string text, out double value)
        {
            value = 0;
            char[] chars = text.ToCharArray();
            int at = 0;
            bool negative = TakeSign(chars, ref at);
            long mantissa = 0;
            int digits = 0, exponent = 0;
            bool afterPoint = false;
            for (; at < chars.Length && (IsDigit(chars[at]) || (chars[at] == '.' && !afterPoint)); at++)
            {
                if (chars[at] == '.')
                {
                    afterPoint = true;
                    continue;
                }

                digits++;
                if (mantissa < MostDigits)
                    mantissa = (mantissa * 10) + (chars[at] - '0');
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

        /// <summary>A number given in millionths, rounded half away from zero to 0 to 6 decimals.</summary>
        public static string Fixed(long millionths, int decimals)
        {
            long dropped = 1;
            for (int i = decimals; i < 6; i++)
                dropped *= 10;
            long kept = ((millionths < 0 ? -millionths : millionths) + (dropped / 2)) / dropped;
            string digits = kept.ToString().PadLeft(decimals + 1, '0');
            int point = digits.Length - decimals;
            string sign = millionths < 0 && kept != 0 ? "-" : "";
            return decimals == 0 ? sign + digits : sign + digits.Substring(0, point) + "." + digits.Substring(point);
        }

        /// <summary>For values below 10¹² in size.</summary>
        public static long Millionths(double value) => (long)((value * 1e6) + (value < 0 ? -0.5 : 0.5));

        public static string Text(double value, int decimals) => Fixed(Millionths(value), decimals);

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
