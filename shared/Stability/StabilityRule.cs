namespace ThermoBench.Shared.Stability
{
    /// <summary>When a temperature counts as settled.</summary>
    internal sealed class StabilityRule
    {
        public StabilityRule(int windowSeconds, double bandKelvin, double spanKelvin, double driftKelvin)
        {
            WindowSeconds = windowSeconds;
            BandKelvin = bandKelvin;
            SpanKelvin = spanKelvin;
            DriftKelvin = driftKelvin;
        }

        public int WindowSeconds { get; }

        /// <summary>How far the temperature may still be from where it will end.</summary>
        public double BandKelvin { get; }

        /// <summary>The most that the highest and the lowest tenth of the window may differ by.</summary>
        public double SpanKelvin { get; }

        /// <summary>The most that a straight line through the window may rise or fall.</summary>
        public double DriftKelvin { get; }

        /// <summary>
        /// The span and drift that keep to a band. An exponential approach that moves by half the band in one window
        /// is within the band at its end for any time constant up to 2.4 windows; slower ones need the detector's tail test.
        /// </summary>
        public static StabilityRule ForBand(int windowSeconds, double bandKelvin) =>
            new(windowSeconds, bandKelvin, 1.5 * bandKelvin, 0.5 * bandKelvin);
    }
}
