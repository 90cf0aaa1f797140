using ThermoBench.Shared.Numerics;

namespace ThermoBench.Shared.Curves
{
    /// <summary>The ITS-90 reference function Wr(t90), from 13.8033 K to the silver point.</summary>
    internal sealed class Its90Reference : RisingFunction
    {
        public const double HydrogenCelsius = -259.3467;
        public const double WaterCelsius = 0.01;
        public const double AluminiumCelsius = 660.323;
        public const double SilverCelsius = 961.78;

        private readonly double[] _a =
        {
            -2.13534729, 3.18324720, -1.80143597, 0.71727204, 0.50344027, -0.61899395, -0.05332322,
            0.28021362, 0.10715224, -0.29302865, 0.04459872, 0.11868632, -0.05248134,
        };

        private readonly double[] _c =
        {
            2.78157254, 1.64650916, -0.13714390, -0.00649767, -0.00234444,
            0.00511868, 0.00187982, -0.00204472, -0.00046122, 0.00045724,
        };

        public Its90Reference(double minCelsius, double maxCelsius)
            : base(minCelsius, maxCelsius)
        {
        }

        public override double Evaluate(double celsius, out double slope)
        {
            double ratio;
            if (celsius >= WaterCelsius)
            {
                ratio = Polynomial.Evaluate(_c, (celsius - 481) / 481, out slope);
                slope /= 481;
                return ratio;
            }

            double kelvin = celsius + 273.15;
            ratio = Real.Exp(Polynomial.Evaluate(_a, (Real.Log(kelvin / 273.16) + 1.5) / 1.5, out slope));
            slope *= ratio / (1.5 * kelvin);
            return ratio;
        }
    }
}
