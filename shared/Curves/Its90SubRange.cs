using ThermoBench.Shared.Numerics;

namespace ThermoBench.Shared.Curves
{
    /// <summary>A thermometer's deviation function W − Wr in one ITS-90 sub-range, numbered 1 to 11 as in NIST SP 250-81.</summary>
    internal sealed class Its90SubRange
    {
        public const int MercuryToGallium = 5;

        // Sub-range 6 only: the thermometer's own W at the aluminium point, where the d term begins.
        private readonly double _aluminiumRatio;

        /// <param name="coefficients">a, b, then c (c1 to c5 in sub-ranges 1 to 3), then d: as many as <see cref="CoefficientCount"/>.</param>
        public Its90SubRange(int number, double[] coefficients)
        {
            Number = number;
            Coefficients = coefficients;
            if (number == 6)
            {
                var reference = new Its90Reference(0, Its90Reference.SilverCelsius);
                var toAluminium = new Its90SubRange(7, new[] { coefficients[0], coefficients[1], coefficients[2] });
                _aluminiumRatio = toAluminium.Ratio(reference.Evaluate(Its90Reference.AluminiumCelsius, out _));
            }
        }

        public int Number { get; }

        public double[] Coefficients { get; }

        public double MinCelsius => Number switch
        {
            1 => Its90Reference.HydrogenCelsius,
            2 => -248.5939,
            3 => -218.7916,
            4 => -189.3442,
            5 => -38.8344,
            _ => 0,
        };

        public double MaxCelsius => Number switch
        {
            5 or 11 => 29.7646,
            6 => Its90Reference.SilverCelsius,
            7 => Its90Reference.AluminiumCelsius,
            8 => 419.527,
            9 => 231.928,
            10 => 156.5985,
            _ => Its90Reference.WaterCelsius,
        };

        /// <summary>Zero if there is no such sub-range.</summary>
        public static int CoefficientCount(int number) => number switch
        {
            1 => 7,
            2 => 5,
            6 => 4,
            3 or 7 => 3,
            4 or 5 or 8 or 9 => 2,
            10 or 11 => 1,
            _ => 0,
        };

        /// <summary>W − Wr at the thermometer's own ratio W, which is above zero, and its derivative by W.</summary>
        public double Deviation(double ratio, out double derivative)
        {
            double[] k = Coefficients;
            double x = ratio - 1;
            if (Number == 4)
            {
                double log = Real.Log(ratio);
                derivative = k[0] + k[1] * (log + x / ratio);
                return x * (k[0] + k[1] * log);
            }

            double b = k.Length > 1 ? k[1] : 0;
            double c = Number == 6 || Number == 7 ? k[2] : 0;
            double deviation = x * (k[0] + x * (b + x * c));
            derivative = k[0] + x * (2 * b + 3 * x * c);
            if (Number == 6 && ratio > _aluminiumRatio)
            {
                double above = ratio - _aluminiumRatio;
                deviation += k[3] * above * above;
                derivative += 2 * k[3] * above;
            }
            else if (Number <= 3)
            {
                double log = Real.Log(ratio);
                int power = Number == 1 ? 3 : Number == 2 ? 1 : 2;
                double lower = Number == 1 ? log * log : Number == 2 ? 1 : log;
                for (int i = 2; i < k.Length; i++, power++, lower *= log)
                {
                    deviation += k[i] * lower * log;
                    derivative += k[i] * power * lower / ratio;
                }
            }

            return deviation;
        }

        /// <summary>The thermometer's W where the reference function has Wr. Zero if the coefficients allow none.</summary>
        public double Ratio(double referenceRatio)
        {
            double ratio = referenceRatio;
            for (int step = 0; step < 30; step++)
            {
                double excess = ratio - Deviation(ratio, out double derivative) - referenceRatio;
                if (!Real.IsFinite(excess) || !Real.IsFinite(derivative) || derivative >= 1)
                    return 0;
                double change = excess / (1 - derivative);
                ratio -= change;
                if (!Real.IsFinite(ratio) || ratio <= 0)
                    return 0;
                if (Real.Abs(change) < 1e-12 * ratio)
                    return ratio;
            }

            return 0;
        }
    }
}
