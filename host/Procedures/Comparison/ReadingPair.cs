namespace ThermoBench.Procedures.Comparison;

/// <summary>A probe's two readings in one cycle. TH-003 §5.4 checks the references alone, and takes the mean of these unseen.</summary>
internal static class ReadingPair
{
    // Two readings with one standard deviation differ by less than this many of it in 199 cycles of 200.
    private const double NoiseFactor = 4;

    /// <summary>The difference that the medium, the resolution and the noise explain. Each of those is in the budget already.</summary>
    public static double ExplainedKelvin(ComparisonJob job, UnitUnderTest probe, double celsius) =>
        (job.IsInIce(celsius) ? job.IcePoint!.HalfWidthKelvin : job.Medium.StabilityKelvin(celsius))
        + probe.StepKelvin(celsius)
        + (NoiseFactor * probe.Chain.Readout?.Noise?.Kelvin(probe.Chain.Thermometer, celsius, probe.Chain.Place) ?? 0);

    /// <summary>Beyond this the readings contradict each other: a bench takes them again, and a certificate has a caution.</summary>
    public static double LimitKelvin(ComparisonJob job, UnitUnderTest probe, double celsius) => 2 * ExplainedKelvin(job, probe, celsius);

    /// <summary>Half the difference in the probe's unit, to be a half-width; zero if the difference is explained.</summary>
    public static double HalfWidth(ComparisonJob job, UnitUnderTest probe, double celsius, IReadOnlyList<double> readings)
    {
        double difference = readings.Max() - readings.Min();
        return difference > (ExplainedKelvin(job, probe, celsius) + 1e-9) * probe.Slope(celsius) ? difference / 2 : 0;
    }

    public static bool Contradicts(ComparisonJob job, UnitUnderTest probe, double celsius, IReadOnlyList<double> readings) =>
        readings.Count > 1 && readings.Max() - readings.Min() > (LimitKelvin(job, probe, celsius) + 1e-9) * probe.Slope(celsius);
}
