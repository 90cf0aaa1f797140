using ThermoBench.Shared.Numerics;

namespace ThermoBench.Shared.Stability
{
    /// <summary>
    /// Judges one thermometer by span, by drift and by how much of a slow approach is still to come. It keeps the means
    /// of tenths of a window, not readings: that takes fixed memory, and noise does not pass for instability.
    /// </summary>
    internal sealed class StabilityDetector
    {
        private const int Bins = 10;

        // The tail test trusts a decay of at most this much per window; a slower or unknown one counts as this.
        private const double SlowestDecay = 0.85;

        private readonly double _resolutionKelvin;
        private readonly long _binMilliseconds;

        // Newest first: this window, then the one before.
        private readonly double[] _means = new double[2 * Bins];
        private int _filled;
        private long _binEnd;
        private double _sum;
        private int _count;

        public StabilityDetector(StabilityRule rule, double resolutionKelvin)
        {
            Rule = rule;
            _resolutionKelvin = resolutionKelvin;
            _binMilliseconds = rule.WindowSeconds * 1000L / Bins;
        }

        public StabilityRule Rule { get; }

        /// <summary>Whether a whole window has been seen, so that span and drift mean something.</summary>
        public bool HasWindow => _filled >= Bins;

        public double SpanKelvin { get; private set; }

        /// <summary>The rise of a least-squares line over the window.</summary>
        public double DriftKelvin { get; private set; }

        public bool IsStable { get; private set; }

        public void Add(long milliseconds, double celsius)
        {
            if (_count == 0 || milliseconds >= _binEnd + _binMilliseconds)
                StartAfresh(milliseconds);
            else if (milliseconds >= _binEnd)
                CloseBin();
            _sum += celsius;
            _count++;
        }

        // A whole bin without a reading is a gap, and nothing is judged across a gap.
        private void StartAfresh(long milliseconds)
        {
            _filled = _count = 0;
            _sum = 0;
            _binEnd = milliseconds + _binMilliseconds;
            IsStable = false;
        }

        private void CloseBin()
        {
            for (int i = _means.Length - 1; i > 0; i--)
                _means[i] = _means[i - 1];
            _means[0] = _sum / _count;
            _sum = _count = 0;
            _binEnd += _binMilliseconds;
            if (_filled < _means.Length)
                _filled++;
            if (!HasWindow)
                return;

            double low = _means[0], high = low;
            for (int i = 1; i < Bins; i++)
            {
                low = Real.Min(low, _means[i]);
                high = Real.Max(high, _means[i]);
            }

            SpanKelvin = high - low;
            DriftKelvin = Drift(0);

            // One step of a display in the middle of the window tilts the line by one and a half steps.
            double drift = Real.Max(0, Real.Abs(DriftKelvin) - (1.5 * _resolutionKelvin));
            IsStable = SpanKelvin <= Rule.SpanKelvin + _resolutionKelvin && drift <= Rule.DriftKelvin && Tail(drift) <= Rule.BandKelvin;
        }

        /// <summary>What is still to come if each window's drift is to the last as this one's is to the one before.</summary>
        private double Tail(double drift)
        {
            double decay = SlowestDecay;
            if (_filled == _means.Length)
            {
                double before = Real.Abs(Drift(Bins));
                if (before * SlowestDecay > drift)
                    decay = drift / before;
            }

            return drift * decay / (1 - decay);
        }

        private double Drift(int newest)
        {
            double moment = 0, squares = 0;
            for (int i = 0; i < Bins; i++)
            {
                double x = ((Bins - 1) / 2.0) - i;
                moment += x * (_means[newest + i] - _means[newest]);
                squares += x * x;
            }

            return Bins * moment / squares;
        }
    }
}
