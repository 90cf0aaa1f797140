using System.Text.Json.Serialization;
using ThermoBench.Metrology.Budgets;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Results;

namespace ThermoBench.Procedures.Switches;

/// <summary>The trip point or the reset point in °C, or the dead band in K. Its uncertainty is in K.</summary>
internal sealed record SwitchFigure(double Value, [property: JsonIgnore] PointResult Evaluated)
{
    /// <summary>Null if the job states none, and for the dead band.</summary>
    public double? Nominal { get; init; }

    public double StandardUncertainty => Evaluated.StandardUncertainty;

    public double CoverageFactor => Evaluated.CoverageFactor;

    public double ExpandedUncertainty => Evaluated.ExpandedUncertainty;

    /// <summary>Null if it has no limits.</summary>
    public Verdict? Verdict { get; init; }

    /// <summary>By which the bulb trailed the reference; null for the dead band.</summary>
    public double? LagSeconds => Fit?.LagSeconds;

    /// <summary>The standard deviation of one change; null for the dead band.</summary>
    public double? RepeatabilityKelvin => Fit?.RepeatabilityKelvin;

    public IReadOnlyList<BudgetRow> Budget => Evaluated.Budget;

    [JsonIgnore]
    public LagFit? Fit { get; init; }
}

/// <summary>
/// The test of a switch. Its points are the trip and the reset, as far as the job has nominal temperatures for them:
/// a point's reference is that nominal temperature, and its indication is the temperature at which the switch acts.
/// </summary>
internal sealed partial record SwitchResult : CalibrationResult
{
    /// <summary>Null, as are the reset and the dead band, after a <see cref="Failure"/>.</summary>
    public SwitchFigure? Trip { get; init; }

    public SwitchFigure? Reset { get; init; }

    public SwitchFigure? DeadBand { get; init; }

    public Failure? Failure { get; init; }

    public required IReadOnlyList<Crossing> Crossings { get; init; }

    [JsonIgnore]
    public SwitchJob Job { get; init; } = null!;

    public override IReadOnlyList<string> OtherFigures() => SwitchCertificate.Summary(this);
}
