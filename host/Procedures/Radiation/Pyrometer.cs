using ThermoBench.Metrology;

namespace ThermoBench.Procedures.Radiation;

/// <summary>A radiation thermometer as it is set and placed: the instrument, the reference or the check standard.</summary>
/// <param name="Name">For messages and prompts: "instrument".</param>
/// <param name="Emissivity">ε_RT, as set on it.</param>
internal sealed record Pyrometer(string Name, string Channel, string DetectorChannel, Band Band, double Emissivity, Place Place)
{
    /// <summary>Null for the thermometer that a calibrated source's certificate speaks of, which is not on the bench.</summary>
    public Sighting? Sighting { get; init; }

    /// <summary>It shows its detector's temperature, which is then recorded: INM guide §13.</summary>
    public bool ShowsDetector { get; init; }

    /// <summary>The reflected temperature set on it (§9), which takes the detector's place in equation 8.</summary>
    public double? ReflectedCelsius { get; init; }

    /// <summary>The bench's input that it is wired to, or <c>manual</c>.</summary>
    public string Input { get; init; } = "";

    public string? FrontEnd { get; init; }

    /// <summary>The change of its indication if the signal above a background changes by a share, over that share.</summary>
    public double KelvinPerRelativeContrast(double indicatedCelsius, double detectorCelsius, double backgroundCelsius)
    {
        SignalCurve curve = Band.Curve(SignalMethod.Planck);
        double received = Received(curve, indicatedCelsius, detectorCelsius);
        return Math.Abs(received - curve.Signal(backgroundCelsius)) / (Emissivity * curve.Slope(indicatedCelsius));
    }

    /// <summary>The signal that arrived, before its setting was applied.</summary>
    public double Received(SignalCurve curve, double indicatedCelsius, double detectorCelsius) =>
        Emissivity * curve.Signal(indicatedCelsius) + (1 - Emissivity) * curve.Signal(ReflectedCelsius ?? detectorCelsius);
}

/// <summary>Where a radiation thermometer stands and what it sees from there: INM guide §10.</summary>
/// <param name="DistanceMillimetres">To the plate, or to the cavity's aperture.</param>
/// <param name="DistanceToSpot">D:S.</param>
internal sealed record Sighting(double DistanceMillimetres, double DistanceToSpot, double SmallestSpotMillimetres)
{
    /// <summary>Up to here the guide's figure for atmospheric absorption holds: §13 and §17.</summary>
    public const double FurthestMillimetres = 1000;

    public double SpotMillimetres(double behindMillimetres = 0) =>
        Math.Max(SmallestSpotMillimetres, (DistanceMillimetres + behindMillimetres) / DistanceToSpot);
}
