using ThermoBench.Shared.Wire;

namespace ThermoBench.Shared.Plans
{
    /// <summary>
    /// What a step expects of its probes, as straight lines about the setpoint. That is enough for a provisional error
    /// and verdict, and a board needs no curve for it. Probes are counted in the order of <see cref="Probes"/>.
    /// </summary>
    internal sealed class Expectation
    {
        public const string Key = "probes";

        /// <summary>A limit of this size, in µK, leaves its side open.</summary>
        public const long Open = 2_000_000_000;

        // In millionths of each probe's unit: its ideal signal, and the signal of one kelvin at its tip and at its reference junction.
        private readonly long[] _expected;
        private readonly long[] _slopes;
        private readonly long[] _junctionSlopes;

        private readonly int[] _judged;
        private readonly long[] _lowerMicrokelvins;
        private readonly long[] _upperMicrokelvins;
        private readonly double _correctionKelvin;
        private readonly double _junctionCelsius;

        /// <param name="channels">How many the plan has.</param>
        /// <exception cref="WireException">The step's lists do not fit each other.</exception>
        public Expectation(Line step, int channels)
        {
            Probes = step.Indices(Key, channels);
            _expected = ListOf(step, "expected", Probes.Length);
            _slopes = ListOf(step, "slopes", Probes.Length);
            HasJunction = step.Has("junction-slopes");
            _junctionSlopes = HasJunction ? ListOf(step, "junction-slopes", Probes.Length) : new long[Probes.Length];
            _judged = step.Text("judged", "").Length > 0 ? step.Indices("judged", channels) : new int[0];
            _lowerMicrokelvins = ListOf(step, "lower", _judged.Length);
            _upperMicrokelvins = ListOf(step, "upper", _judged.Length);
            _correctionKelvin = step.Number("correction", 0);
            _junctionCelsius = step.Number("junction-at", 0);
            foreach (long slope in _slopes)
            {
                if (slope == 0)
                    throw step.Problem("slopes", "must not be zero");
            }
        }

        /// <summary>Their channels.</summary>
        public int[] Probes { get; }

        /// <summary>The last channel of the step's pattern measures the thermocouples' reference junction.</summary>
        public bool HasJunction { get; }

        public bool HasLimits => _judged.Length > 0;

        /// <summary>What a probe gives when it is so far above the setpoint, in its own unit.</summary>
        public double Signal(int probe, double kelvin) => (_expected[probe] + (kelvin * _slopes[probe])) / 1e6;

        /// <param name="millionths">The mean of the probe's readings.</param>
        /// <param name="referenceKelvin">How far the references read above the setpoint.</param>
        public long ErrorMicrokelvins(int probe, double millionths, double referenceKelvin, double junctionCelsius)
        {
            double signal = millionths + ((junctionCelsius - _junctionCelsius) * _junctionSlopes[probe]);
            double error = 1e6 * (((signal - _expected[probe]) / _slopes[probe]) - referenceKelvin - _correctionKelvin);
            return error >= Open ? Open - 1 : error <= -Open ? 1 - Open : (long)(error + (error < 0 ? -0.5 : 0.5));
        }

        /// <summary>False if the probe is not judged at this step.</summary>
        public bool TryLimits(int probe, out long lowerMicrokelvins, out long upperMicrokelvins)
        {
            int at = _judged.Length - 1;
            while (at >= 0 && _judged[at] != Probes[probe])
                at--;
            lowerMicrokelvins = at < 0 ? -Open : _lowerMicrokelvins[at];
            upperMicrokelvins = at < 0 ? Open : _upperMicrokelvins[at];
            return at >= 0;
        }

        private static long[] ListOf(Line step, string key, int count)
        {
            long[] values = step.Integers(key);
            return values.Length == count ? values : throw step.Problem(key, "must have one entry for each of its probes");
        }
    }
}
