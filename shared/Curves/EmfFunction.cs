using ThermoBench.Shared.Numerics;

namespace ThermoBench.Shared.Curves
{
    /// <summary>A thermocouple's emf in mV against a junction at 0 °C: polynomials in t / °C, piece by piece.</summary>
    internal sealed class EmfFunction : RisingFunction
    {
        /// <param name="limitsCelsius">Rising; one more than there are pieces. A joint belongs to the piece below it.</param>
        /// <param name="pieces">Coefficients, the constant term first.</param>
        /// <param name="bell">Type K's term a0 exp(a1 (t − a2)²), added above 0 °C.</param>
        public EmfFunction(double[] limitsCelsius, double[][] pieces, double[]? bell = null)
            : base(limitsCelsius[0], limitsCelsius[pieces.Length])
        {
            LimitsCelsius = limitsCelsius;
            Pieces = pieces;
            Bell = bell;
        }

        public double[] LimitsCelsius { get; }

        public double[][] Pieces { get; }

        public double[]? Bell { get; }

        /// <summary>This function with a polynomial added to every piece.</summary>
        public EmfFunction Plus(double[] polynomial)
        {
            var sums = new double[Pieces.Length][];
            for (int i = 0; i < sums.Length; i++)
            {
                sums[i] = new double[polynomial.Length > Pieces[i].Length ? polynomial.Length : Pieces[i].Length];
                Pieces[i].CopyTo(sums[i], 0);
                for (int power = 0; power < polynomial.Length; power++)
                    sums[i][power] += polynomial[power];
            }

            return new EmfFunction(LimitsCelsius, sums, Bell);
        }

        public override double Evaluate(double celsius, out double slope)
        {
            int piece = 0;
            while (piece < Pieces.Length - 1 && celsius > LimitsCelsius[piece + 1])
                piece++;
            double millivolts = Polynomial.Evaluate(Pieces[piece], celsius, out slope);
            if (Bell == null || celsius <= 0)
                return millivolts;

            double offset = celsius - Bell[2];
            double term = Bell[0] * Real.Exp(Bell[1] * offset * offset);
            slope += 2 * Bell[1] * offset * term;
            return millivolts + term;
        }
    }
}
