using System;

namespace ThermoBench.Shared.Numerics
{
    /// <summary>
    /// Double-precision functions for the device, whose own are single precision. An argument outside a function's
    /// domain throws: the device compares NaN wrongly, so none is ever returned.
    /// </summary>
    internal static class Real
    {
        private const int FractionBits = 52;
        private const int ExponentBias = 1023;
        private const long ExponentMask = 0x7FF0000000000000;
        private const long FractionMask = 0x000FFFFFFFFFFFFF;
        private const double SmallestNormal = 2.2250738585072014e-308;
        private const int SubnormalShift = 54;
        private const double RootTwo = 1.4142135623730951;

        // ln 2 in two parts. The first has few enough bits that its product with any exponent is exact.
        private const double Ln2High = 0.693145751953125;
        private const double Ln2Low = 1.4286068203094173e-6;

        /// <summary>Decided on the bits, so it is right on the device. Ask before comparing a value from outside.</summary>
        public static bool IsFinite(double x) => (BitConverter.DoubleToInt64Bits(x) & ExponentMask) != ExponentMask;

        public static double Abs(double x) => x < 0 ? -x : x;

        public static double Min(double a, double b) => a < b ? a : b;

        public static double Max(double a, double b) => a > b ? a : b;

        /// <summary>To the nearest whole number, halves away from zero. Throws beyond ±9e18.</summary>
        public static long Round(double x)
        {
            Require(IsFinite(x) && Abs(x) <= 9e18);
            long whole = (long)x;
            double rest = x - whole;
            return rest >= 0.5 ? whole + 1 : rest <= -0.5 ? whole - 1 : whole;
        }

        public static double Sqrt(double x)
        {
            Require(IsFinite(x) && x >= 0);
            if (x == 0)
                return 0;
            if (x < SmallestNormal)
                return Sqrt(x * PowerOfTwo(SubnormalShift)) * PowerOfTwo(-SubnormalShift / 2);

            // Halving the exponent is right within 7 %, and each of Heron's steps squares the error.
            double root = BitConverter.Int64BitsToDouble(
                (BitConverter.DoubleToInt64Bits(x) >> 1) + ((long)ExponentBias << (FractionBits - 1)));
            for (int step = 0; step < 4; step++)
                root += 0.5 * (x / root - root);
            return root;
        }

        /// <summary>The natural logarithm.</summary>
        public static double Log(double x)
        {
            Require(IsFinite(x) && x > 0);
            int shift = x < SmallestNormal ? SubnormalShift : 0;
            long bits = BitConverter.DoubleToInt64Bits(x * PowerOfTwo(shift));
            int exponent = (int)(bits >> FractionBits) - ExponentBias - shift;
            double mantissa = BitConverter.Int64BitsToDouble((bits & FractionMask) | ((long)ExponentBias << FractionBits));
            if (mantissa > RootTwo)
            {
                mantissa *= 0.5;
                exponent++;
            }

            // ln(1 + f) = 2 artanh s, and 2s = f − sf keeps the leading term exact.
            double f = mantissa - 1;
            double s = f / (2 + f);
            double square = s * s;
            double tail = 0;
            for (int n = 21; n >= 3; n -= 2)
                tail = (tail + 2.0 / n) * square;
            return exponent * Ln2High + (f - (s * (f - tail) - exponent * Ln2Low));
        }

        /// <summary>Zero below −708; throws above 709.</summary>
        public static double Exp(double x)
        {
            Require(IsFinite(x) && x <= 709);
            if (x < -708)
                return 0;

            int exponent = (int)Round(x / (Ln2High + Ln2Low));
            double rest = x - exponent * Ln2High - exponent * Ln2Low;
            double series = 1;
            for (int n = 13; n >= 3; n--)
                series = 1 + series * rest / n;
            return (1 + (rest + 0.5 * rest * rest * series)) * PowerOfTwo(exponent);
        }

        private static double PowerOfTwo(int exponent) => BitConverter.Int64BitsToDouble((long)(exponent + ExponentBias) << FractionBits);

        private static void Require(bool inDomain)
        {
            if (!inDomain)
                throw new ArgumentException("The number is outside the function's domain.");
        }
    }
}
