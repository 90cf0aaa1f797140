using ThermoBench.Shared.Numerics;

namespace ThermoBench.Shared.Curves
{
    /// <summary>A function of temperature that is inverted by solving it, so that both directions agree.</summary>
    internal abstract class RisingFunction
    {
        private const double ToleranceKelvin = 1e-7;

        // Halving alone reaches the tolerance in 35 steps. Newton's method usually needs three to five.
        private const int MaxSteps = 100;

        // A value that is an end of the range but for round-off is in the range.
        private const double RoundOff = 1e-12;

        private bool _endsKnown;
        private bool _dipsFirst;
        private double _atMin;
        private double _atMax;

        protected RisingFunction(double minCelsius, double maxCelsius)
        {
            MinCelsius = minCelsius;
            MaxCelsius = maxCelsius;
        }

        public double MinCelsius { get; }

        public double MaxCelsius { get; }

        public abstract double Evaluate(double celsius, out double slope);

        /// <summary>False outside the range, and in a dip at its start (type B), where there are two solutions.</summary>
        public bool TrySolve(double value, out double celsius)
        {
            celsius = 0;
            FindEnds();
            double slack = RoundOff * (_atMax - _atMin);
            if (!Real.IsFinite(value) || slack <= 0 || value < _atMin - slack || value > _atMax + slack || (_dipsFirst && value <= _atMin))
                return false;

            celsius = value <= _atMin ? MinCelsius : value >= _atMax ? MaxCelsius : Solve(value);
            return true;
        }

        private void FindEnds()
        {
            if (_endsKnown)
                return;
            _atMin = Evaluate(MinCelsius, out double slope);
            _atMax = Evaluate(MaxCelsius, out _);
            _dipsFirst = slope < 0;
            _endsKnown = true;
        }

        // Newton's method inside a bracket. The bracket is halved where a step would leave it or gains too little,
        // as in the gap that two published pieces leave at their joint.
        private double Solve(double value)
        {
            double low = MinCelsius;
            double high = MaxCelsius;
            double lastStep = high - low;
            double celsius = low + (high - low) * (value - _atMin) / (_atMax - _atMin);
            for (int step = 0; step < MaxSteps && lastStep > ToleranceKelvin; step++)
            {
                double excess = Evaluate(celsius, out double slope) - value;
                if (excess > 0)
                    high = celsius;
                else
                    low = celsius;

                double next = 0.5 * (low + high);
                if (Real.Abs(excess) < 0.5 * lastStep * slope)
                {
                    double newton = celsius - excess / slope;
                    if (newton >= low && newton <= high)
                        next = newton;
                }

                lastStep = Real.Abs(next - celsius);
                celsius = next;
            }

            return celsius;
        }
    }
}
