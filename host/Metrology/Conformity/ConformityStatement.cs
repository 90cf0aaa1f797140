using System.Text.Json.Serialization;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Results;
using ThermoBench.Metrology.Uncertainty;

namespace ThermoBench.Metrology.Conformity;

/// <summary>A statement of conformity: ISO/IEC 17025:2017 §7.8.6. It is decided on unrounded figures.</summary>
/// <param name="Points">Those at which the specification is defined.</param>
/// <param name="NotAssessedCelsius">The other calibration points.</param>
internal sealed record ConformityStatement(
    DecisionRule Rule, Specification Specification, IReadOnlyList<PointConformity> Points, IReadOnlyList<double> NotAssessedCelsius)
{
    /// <summary>The job's points at which a valid reading is missing. One that has no other reading is not assessed.</summary>
    public IReadOnlyList<double> NotReadCelsius { get; init; } = [];

    /// <summary>The points that were read, and at which the class is not defined.</summary>
    [JsonIgnore]
    public IReadOnlyList<double> UndefinedCelsius => [.. NotAssessedCelsius.Except(NotReadCelsius)];

    /// <summary>Its sentences and tables are in °F.</summary>
    [JsonIgnore]
    public bool InFahrenheit { get; init; }

    /// <summary>What the item is held to beside its deviations; null if there is nothing.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Requirement? Further { get; init; }

    /// <summary>The worst of all; null if nothing was assessed.</summary>
    public Verdict? Verdict => new[] { VerdictAtPoints, Further?.Verdict }.Max();

    /// <summary>The worst of the points'; null if none was assessed. An item that lacks a reading at a point fails.</summary>
    [JsonIgnore]
    public Verdict? VerdictAtPoints => NotReadCelsius is [] ? Points.Max(point => (Verdict?)point.Verdict) : Conformity.Verdict.Fail;

    /// <summary>The least of the points'.</summary>
    public double? ToleranceRatio => Points.Min(point => point.ToleranceRatio);

    /// <summary>For an item that gave no reading at all, which fails whatever its limits would have been.</summary>
    public static ConformityStatement OfDead(IReadOnlyList<double> celsius) =>
        new ConformityStatement(new DecisionRule(RuleKind.Simple, 0), new Specification(""), [], []).WithUnread(celsius);

    public static ConformityStatement Of(DecisionRule rule, Specification specification, IReadOnlyList<PointResult> points) => new(
        rule,
        specification,
        [.. points.Where(point => specification.Covers(point.NominalCelsius))
            .Select(point => PointConformity.Of(rule, specification.At(point.ReferenceCelsius), point))],
        [.. points.Select(point => point.NominalCelsius).Where(celsius => !specification.Covers(celsius))]);

    /// <summary>Null unless the uncertainty is so large at some point that not even a perfect item would be shown to conform.</summary>
    public Phrase? Hopeless()
    {
        if (Points.Where(point => point.Acceptance is null || point.ToleranceRatio < 1)
            .MinBy(point => point.ToleranceRatio) is not { } worst)
        {
            return null;
        }

        (double celsius, double? ratio, double kelvin) = (worst.NominalCelsius, worst.ToleranceRatio, worst.ExpandedUncertaintyKelvin);

        // Simple acceptance can still give a pass, which the sentence must not deny.
        return worst.Acceptance is null
            ? Phrase.Of($"At {celsius:0.###} °C the tolerance is only {ratio:0.0#} times the expanded uncertainty of {kelvin:0.###} K, so no item can be shown to pass.")
            : Phrase.Of($"At {celsius:0.###} °C the tolerance is only {ratio:0.0#} times the expanded uncertainty of {kelvin:0.###} K, which is too little for a reliable pass.");
    }

    public ConformityStatement WithUnread(IReadOnlyList<double> celsius) => this with
    {
        NotReadCelsius = celsius,
        NotAssessedCelsius = [.. NotAssessedCelsius.Concat(celsius.Except(Points.Select(point => point.NominalCelsius))).Order()],
    };
}

/// <summary>The decision on something that is no deviation, such as a switch's dead band. Both phrases are sentences.</summary>
internal sealed record Requirement(Phrase Demand, Phrase Finding, Verdict Verdict);

/// <summary>The decision at one point. Its figures are in K, whatever the unit of the result.</summary>
/// <param name="Acceptance">Null if the guard bands leave no interval.</param>
/// <param name="ProbabilityOutside">That the true deviation is outside the tolerance, by the exact distribution of the budget.</param>
internal sealed record PointConformity(double NominalCelsius, double DeviationKelvin, double ExpandedUncertaintyKelvin,
    Limits Tolerance, Limits? Acceptance, Verdict Verdict, double ProbabilityOutside)
{
    /// <summary>Another reading of the point is worse than the stated result, and the decision is on that reading.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool OnOtherReading { get; init; }

    /// <summary>Half the width of the tolerance interval over U: the test uncertainty ratio of ILAC G8. Null for one limit alone.</summary>
    public double? ToleranceRatio => (Tolerance.Upper - Tolerance.Lower) / (2 * ExpandedUncertaintyKelvin);

    /// <summary>The specific risk; null unless the point passes, if only conditionally.</summary>
    public double? FalseAcceptRisk => Verdict <= Verdict.ConditionalPass ? ProbabilityOutside : null;

    public double? FalseRejectRisk => Verdict <= Verdict.ConditionalPass ? null : 1 - ProbabilityOutside;

    public static PointConformity Of(DecisionRule rule, Limits tolerance, PointResult point)
    {
        double[] beyond = [.. point.OtherDeviations.Where(other => !tolerance.Contains(other / point.UnitPerKelvin))];
        if (beyond is not [] && tolerance.Contains(point.DeviationKelvin))
            return Of(rule, tolerance, point with { Deviation = beyond.MaxBy(Math.Abs) }) with { OnOtherReading = true };
        double slope = point.UnitPerKelvin, deviation = point.Deviation / slope, expanded = point.ExpandedUncertainty / slope;

        // Where the CMC has raised U, the distribution is widened in proportion.
        double Beyond(double? kelvin) => kelvin is { } margin ? LinearSum.Tail(point.Terms, margin * point.CoverageFactor / expanded) : 0;
        double outside = Math.Min(1, Beyond(tolerance.Upper - deviation) + Beyond(deviation - tolerance.Lower));
        return new(point.NominalCelsius, deviation, expanded, tolerance, rule.Acceptance(tolerance, expanded),
            rule.Decide(deviation, tolerance, expanded), outside);
    }
}
