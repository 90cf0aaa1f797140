using System.Text.Json.Serialization;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Metrology.Results;

namespace ThermoBench.Procedures.Blocks;

internal sealed partial record BlockResult : CalibrationResult
{
    public required DryBlock Block { get; init; }

    public required string ReferenceSerial { get; init; }

    public required double ReferenceDiameterMillimetres { get; init; }

    /// <summary><c>reference</c>, or <c>zone-centre</c> for the middle of the axial and radial spreads.</summary>
    public required string ResultAt { get; init; }

    /// <summary>Null if the axial spread was not measured in this calibration.</summary>
    public AxialMethod? AxialMethod { get; init; }

    public required IReadOnlyList<Characteristic> Characterisation { get; init; }

    public IReadOnlyList<InterpolationCheck> InterpolationChecks { get; init; } = [];

    /// <summary>One for each of the points, in their order.</summary>
    public required IReadOnlyList<BlockPoint> Series { get; init; }

    /// <summary>Null from a single point.</summary>
    public DeviationEquation? Equation { get; init; }
}

/// <param name="FurthestInZoneKelvin">The measured place in the zone that differs most from the result, against it; null if not known.</param>
internal sealed record BlockPoint(double NominalCelsius, BlockSeries Rising, BlockSeries Falling, double? FurthestInZoneKelvin)
{
    /// <summary>Of the deviation: falling − rising.</summary>
    public double HysteresisKelvin => Falling.DeviationKelvin - Rising.DeviationKelvin;

    /// <summary>The stability that a series shows, where that is worse than the characterisation's and takes its place; otherwise null.</summary>
    public Spread? StabilityInSeries { get; init; }

    /// <summary>U for a short sensor anywhere in the zone, where the result's own U does not reach the zone's far end; otherwise null.</summary>
    public double? ZoneExpandedUncertaintyKelvin { get; init; }

    [JsonIgnore]
    public double ReferenceSwingKelvin => Math.Max(Rising.ReferenceSwingKelvin, Falling.ReferenceSwingKelvin);

    [JsonIgnore]
    public double IndicationSwingKelvin => Math.Max(Rising.IndicationSwingKelvin, Falling.IndicationSwingKelvin);
}

/// <summary>The deviation in K as a polynomial in the indication in °C, by least squares.</summary>
/// <param name="Coefficients">From the constant upwards.</param>
internal sealed record DeviationEquation(IReadOnlyList<double> Coefficients, double LargestResidualKelvin)
{
    public double At(double celsius) => Coefficients.Reverse().Aggregate((sum, coefficient) => (sum * celsius) + coefficient);

    /// <summary>A line through two or three points; a parabola through more, so that it leaves a residual to judge it by.</summary>
    public static DeviationEquation? Through(IReadOnlyList<PointResult> points)
    {
        if (points.Count < 2)
            return null;
        double[] coefficients = MathNet.Numerics.Fit.Polynomial(
            [.. points.Select(point => point.Indication)], [.. points.Select(point => point.Deviation)], points.Count < 4 ? 1 : 2);
        var fitted = new DeviationEquation(coefficients, 0);
        return fitted with { LargestResidualKelvin = points.Max(point => Math.Abs(point.Deviation - fitted.At(point.Indication))) };
    }
}
