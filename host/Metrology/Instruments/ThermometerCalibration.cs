namespace ThermoBench.Metrology.Instruments;

/// <summary>What is known of a calibrated thermometer, beside its curve.</summary>
/// <param name="Drift">Half-width of the change since the calibration.</param>
internal sealed record ThermometerCalibration(
    InstrumentCertificate Certificate, double MinCelsius, double MaxCelsius, double CoverageFactor, Amount Drift)
{
    /// <summary>One expanded uncertainty for the whole range; null if there is a table.</summary>
    public Amount? Expanded { get; init; }

    /// <summary>Expanded uncertainty in K against °C.</summary>
    public PointTable? ExpandedKelvin { get; init; }

    /// <summary>The expanded uncertainty that a job claims outside the range, with the same coverage factor. The certificate gives none there.</summary>
    public double? OutsideExpandedKelvin { get; init; }

    /// <summary>Nobody has stated the drift, and the certificate's largest uncertainty stands for it.</summary>
    public bool DriftIsAssumed { get; init; }

    public double? SelfHeatingKelvinPerMilliwatt { get; init; }

    public double? SelfHeatingHalfWidthKelvin { get; init; }

    public bool Covers(double celsius) =>
        celsius >= MinCelsius - Thermometer.MarginKelvin && celsius <= MaxCelsius + Thermometer.MarginKelvin;
}
