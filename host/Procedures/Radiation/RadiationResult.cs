using ThermoBench.Metrology.Certificates;

namespace ThermoBench.Procedures.Radiation;

internal sealed partial record RadiationResult : CalibrationResult
{
    public required ReferenceSystem ReferenceSystem { get; init; }

    public required SignalMethod Signal { get; init; }

    public required Formulas Formulas { get; init; }

    /// <summary><c>model</c> or <c>equation-48</c>.</summary>
    public required string Propagation { get; init; }

    public required RadiationConditions Conditions { get; init; }

    /// <summary>One for each of the points, in their order.</summary>
    public required IReadOnlyList<RadiancePoint> Radiance { get; init; }

    /// <summary>Null unless it was measured.</summary>
    public required SizeOfSourceFit? SizeOfSource { get; init; }

    public required AmbientEffect AmbientEffect { get; init; }
}

/// <summary>What the corrections hold for.</summary>
/// <param name="Emissivity">As set on the instrument.</param>
internal sealed record RadiationConditions(
    double Emissivity,
    double BandFromMicrometres,
    double BandToMicrometres,
    double DistanceMillimetres,
    double SpotMillimetres,
    SourceKind SourceKind,
    double SourceDiameterMillimetres,
    double SourceEmissivity,
    double SurroundingsCelsius,
    ForeheadMode? ForeheadMode,
    bool EmissivityIsAssumed);

/// <summary>The way from the reference's reading to what the instrument should indicate.</summary>
/// <param name="SourceCelsius">T_s.</param>
/// <param name="SakumaHattoriCelsius">T_REF by equation 5; null where that has no solution.</param>
/// <param name="PlanckCelsius">T_REF by equation 4; likewise.</param>
/// <param name="ReferenceUncertaintyKelvin">u(T_REF), equation 36 or 48.</param>
/// <param name="DetectorCelsius">Of the instrument; null if it was not recorded.</param>
/// <param name="CheckDeviationKelvin">The check standard's reading minus what it should indicate; null without one.</param>
internal sealed record RadiancePoint(
    double NominalCelsius,
    double ReferenceReadingCelsius,
    double SourceCelsius,
    double? SakumaHattoriCelsius,
    double? PlanckCelsius,
    double ReferenceUncertaintyKelvin,
    double? ReferenceDegreesOfFreedom,
    double? DetectorCelsius,
    double? CheckDeviationKelvin)
{
    /// <summary>Sakuma-Hattori − Planck.</summary>
    public double? SignalDifferenceKelvin => SakumaHattoriCelsius - PlanckCelsius;
}
