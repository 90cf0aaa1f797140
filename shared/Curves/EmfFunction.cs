using ThermoBench.Shared.Numerics;

namespace ThermoBench.Shared.Curves
{
    /// <summary>A thermocouple's emf in mV against a junction at 0 °C: polynomials in t / °C, piece by piece.</summary>
    internal sealed class EmfFunction : RisingFunction
    {
        private readonly double[] _limitsCelsius;
        private readonly double[][] _pieces;
        private readonly double[]? _bell;

        /// <param name="limitsCelsius">Rising; one more than there are pieces. A joint belongs to the piece below it.</param>
        /// <param name="pieces">Coefficients, the constant term first.</param>
        /// <param name="bell">Type K's term a0 exp(a1 (t − a2)²), added above 0 °C.</param>
        public EmfFunction(double[] limitsCelsius, double[][] pieces, double[]? bell = null)
            : base(limitsCelsius[0], limitsCelsius[pieces.Length])
        {
            _limitsCelsius = limitsCelsius;
            _pieces = pieces;
            _bell = bell;
        }

        /// <summary>This function with a polynomial added to every piece.</summary>
        public EmfFunction Plus(double[] polynomial)
        {
            var sums = new double[_pieces.Length][];
            for (int i = 0; i < sums.Length; i++)
            {
                sums[i] = new double[polynomial.Length > _pieces[i].Length ? polynomial.Length : _pieces[i].Length];
                _pieces[i].CopyTo(sums[i], 0);
                for (int power = 0; power < polynomial.Length; power++)
                    sums[i][power] += polynomial[power];
            }

            return new EmfFunction(_limitsCelsius, sums, _bell);
        }

        public override double Evaluate(double celsius, out double slope)
        {
            int piece = 0;
            while (piece < _pieces.Length - 1 && celsius > _limitsCelsius[piece + 1])
                piece++;
            double millivolts = Polynomial.Evaluate(_pieces[piece], celsius, out slope);
            if (_bell == null || celsius <= 0)
                return millivolts;

            double offset = celsius - _bell[2];
            double term = _bell[0] * Real.Exp(_bell[1] * offset * offset);
            slope += 2 * _bell[1] * offset * term;
            return millivolts + term;
        }
    }
}
