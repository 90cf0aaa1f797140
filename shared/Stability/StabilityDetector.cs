using System;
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
        private const double Middle = (Bins - 1) / 2.0;

        // The sum of the squares of the bins' distances from the middle of the window.
        private const double Squares = Bins * ((Bins * Bins) - 1) / 12.0;

        // The tail test takes the decay from one window to the next as this many times what it looks, since a fast
        // part that is fading out hides a slow one; and as the slowest, a time constant of six windows, if it cannot tell.
        private const double DecayCaution = 3;
        private const double SlowestDecay = 0.85;

        // The rest of the band is left for the source's own fluctuation.
        private const double TailShare = 0.4;

        private readonly double _resolutionKelvin;
        private readonly long _binMilliseconds;

        // Newest first: this window, then the two before.
        private readonly double[] _means = new double[3 * Bins];
        private int _filled;
        private long _binEnd;
        private double _sum;
        private int _count;

        // Of the newest window, when it was last judged.
        private double _mean;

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
            Array.Copy(_means, 0, _means, 1, _means.Length - 1);
            _means[0] = _sum / _count;
            _sum = 0;
            _count = 0;
            _binEnd += _binMilliseconds;
            if (_filled < _means.Length)
                _filled++;
            if (HasWindow)
                Judge();
        }

        private void Judge()
        {
            double low = _means[0], high = low;
            for (int i = 1; i < Bins; i++)
            {
                double mean = _means[i];
                if (mean < low)
                    low = mean;
                else if (mean > high)
                    high = mean;
            }

            SpanKelvin = high - low;
            DriftKelvin = Drift(0);
            _mean = Mean(0);

            // One step of a display in the middle of the window tilts the line by one and a half steps.
            double drift = Beyond(DriftKelvin, 1.5);
            IsStable = Beyond(SpanKelvin, 1) <= Rule.SpanKelvin && drift <= Rule.DriftKelvin
                && IsNoFluke(drift) && Tail(drift) <= TailShare * Rule.BandKelvin;
        }

        // Noise can flatten one window's line by chance. Where it might have, the window before must agree.
        private bool IsNoFluke(double drift)
        {
            double perBin = DriftKelvin / Bins, scatter = 0;
            for (int i = 0; i < Bins; i++)
            {
                double residual = _means[i] - _mean - (perBin * (Middle - i));
                scatter += residual * residual;
            }

            double standardError = Bins * Real.Sqrt(scatter / (Bins - 2) / Squares);
            return drift + Beyond(2 * standardError, 1.5) <= Rule.DriftKelvin
                || (_filled >= 2 * Bins && Step(_mean, Mean(Bins)) <= Rule.DriftKelvin);
        }

        /// <summary>
        /// What is still to come if the approach goes on dying away as it has. The steps between the means of whole
        /// windows show a creep that noise hides in a single one; until there are three, the drift must do.
        /// </summary>
        private double Tail(double drift)
        {
            double middle = _filled < 3 * Bins ? 0 : Mean(Bins);
            double change = _filled < 3 * Bins ? drift : Step(_mean, middle);
            double before = _filled < 2 * Bins ? 0 : _filled < 3 * Bins ? Real.Abs(Drift(Bins)) : Step(middle, Mean(2 * Bins));
            double decay = before * SlowestDecay > change * DecayCaution ? change * DecayCaution / before : SlowestDecay;
            return change * decay / (1 - decay);
        }

        /// <summary>The size of a change, less what so many steps of a display's last digit explain.</summary>
        private double Beyond(double kelvin, double steps) => Real.Max(0, Real.Abs(kelvin) - (steps * _resolutionKelvin));

        private double Step(double mean, double meanBefore) => Beyond(mean - meanBefore, 1);

        private double Mean(int newest)
        {
            double sum = 0;
            for (int i = newest, end = newest + Bins; i < end; i++)
                sum += _means[i];
            return sum / Bins;
        }

        private double Drift(int newest)
        {
            double first = _means[newest], moment = 0;
            for (int i = 0; i < Bins; i++)
                moment += (Middle - i) * (_means[newest + i] - first);
            return Bins * moment / Squares;
        }
    }
}
