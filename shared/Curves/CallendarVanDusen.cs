namespace ThermoBench.Shared.Curves
{
    /// <summary>IEC 60751: R = R0 (1 + A t + B t² + C (t − 100 °C) t³), with C = 0 from 0 °C up.</summary>
    internal sealed class CallendarVanDusen : FunctionCurve
    {
        public const string KindName = "cvd";
        public const double StandardA = 3.9083e-3;
        public const double StandardB = -5.775e-7;
        public const double StandardC = -4.183e-12;

        private readonly Equation _equation;

        public CallendarVanDusen(double r0Ohms, double a, double b, double c)
            : this(new Equation(r0Ohms, a, b, c))
        {
        }

        private CallendarVanDusen(Equation equation)
            : base(equation) => _equation = equation;

        public double R0Ohms => _equation.R0;

        public override Signal Signal => Signal.Ohms;

        public override string Kind => KindName;

        /// <summary>R0 in Ω, A, B, C.</summary>
        public override double[] Parameters => new[] { _equation.R0, _equation.A, _equation.B, _equation.C };

        public static CallendarVanDusen Iec60751(double r0Ohms) => new(r0Ohms, StandardA, StandardB, StandardC);

        private sealed class Equation : RisingFunction
        {
            public readonly double R0;
            public readonly double A;
            public readonly double B;
            public readonly double C;

            public Equation(double r0, double a, double b, double c)
                : base(-200, 850)
            {
                R0 = r0;
                A = a;
                B = b;
                C = c;
            }

            public override double Evaluate(double celsius, out double slope)
            {
                double t = celsius;
                double c = t < 0 ? C : 0;
                slope = R0 * (A + t * (2 * B + c * t * (4 * t - 300)));
                return R0 * (1 + t * (A + t * (B + c * t * (t - 100))));
            }
        }
    }
}
