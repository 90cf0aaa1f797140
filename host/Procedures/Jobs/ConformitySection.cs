using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Results;

namespace ThermoBench.Procedures.Jobs;

/// <summary>The span of an item whose points and tolerance may be given as shares of it.</summary>
internal sealed record RangeOfSpan(double Kelvin, IReadOnlyList<double> PointsCelsius);

/// <summary>A job's table [conformity], which means the same in every procedure, with the limits that its units bring.</summary>
/// <param name="Common">For every unit that has no tolerance of its own; null if the job states none.</param>
/// <param name="Own">One for each unit under test, or null where it brings none. Empty if the procedure's units cannot.</param>
/// <param name="OrderedCelsius">The job's points; empty if its procedure has no such key.</param>
internal sealed record ConformitySection(
    DecisionRule Rule, Specification? Common, IReadOnlyList<Specification?> Own, IReadOnlyList<double> OrderedCelsius)
{
    private const string NeedsLimits = "give either 'tolerance', or one or both of 'lower' and 'upper'.";

    /// <summary>Null if the job asks for no statement, and none of its units brings limits.</summary>
    public static ConformitySection? Read(TomlSection job, IReadOnlyList<Specification?> own, RangeOfSpan? span)
    {
        if (!job.Has(JobKeys.Conformity) && own.All(limits => limits is null))
            return null;
        TomlSection table = job.TableOrEmpty(JobKeys.Conformity);
        (DecisionRule rule, Specification specification) = (ReadRule(table), ReadSpecification(table, span?.Kelvin));
        own = [.. own.Select(limits => limits is null ? null : limits with { Source = specification.Source })];
        IReadOnlyList<double> ordered = span?.PointsCelsius ?? job.Optional(JobKeys.Points)?.Value ?? [];
        if (specification.Fixed is not null)
            return new(rule, specification, own, ordered);
        if (table.Optional(ConformityKeys.Tolerance) is { } byClass && (own is [] || own.Contains(null)))
        {
            throw byClass.Error(
                own is []
                    ? "this procedure has no tolerance classes. Give a figure, such as \"0.5 K\"."
                    : "name the 'class' in every [[probe]].");
        }

        return own.Any(limits => limits is not null) ? new(rule, null, own, ordered) : throw table.Error(NeedsLimits);
    }

    /// <summary>Reads all that does not depend on the rest of the job.</summary>
    public static object Check(TomlSection table) => (ReadRule(table), ReadSpecification(table, spanKelvin: 1));

    /// <summary>A unit's own tolerance goes before the job's, and the job's before the unit's class. Null if it is not judged.</summary>
    public Specification? LimitsOf(int unit) =>
        Own.ElementAtOrDefault(unit) is { Fixed: not null } own ? own : Common ?? Own.ElementAtOrDefault(unit);

    /// <summary>For a bench's provisional verdict; null if the unit is not judged at this temperature.</summary>
    /// <param name="expandedKelvin">Is asked for only if the rule has a guard band.</param>
    public Limits? Acceptance(int unit, double celsius, Func<double> expandedKelvin) =>
        LimitsOf(unit) is not { } limits || !limits.Covers(celsius) ? null
        : Rule.Kind == RuleKind.GuardBand ? Rule.Acceptance(limits.At(celsius), expandedKelvin()) ?? ExpectedProbe.Closed
        : limits.At(celsius);

    /// <param name="orderedCelsius">For a procedure whose points are not all under the job's key.</param>
    public ConformityStatement? Statement(int unit, IReadOnlyList<PointResult> points, IReadOnlyList<double>? orderedCelsius = null)
    {
        double[] unread = [.. (orderedCelsius ?? OrderedCelsius).Except(points.Select(point => Math.Round(point.NominalCelsius, 2)))];
        return LimitsOf(unit) is { } limits ? ConformityStatement.Of(Rule, limits, points).WithUnread(unread) : null;
    }

    private static DecisionRule ReadRule(TomlSection table)
    {
        RuleKind kind = table.Get(ConformityKeys.Rule);
        if (kind != RuleKind.Simple)
            return new(kind, table.Get(ConformityKeys.GuardFactor));
        return table.Optional(ConformityKeys.GuardFactor) is { } factor
            ? throw factor.Error("simple acceptance has no guard band. Use rule = \"guard-band\" or \"four-way\".")
            : new(kind, 0);
    }

    private static Specification ReadSpecification(TomlSection table, double? spanKelvin)
    {
        var specification = new Specification(table.Optional(ConformityKeys.Specification)?.Value ?? "");
        Stated<(double Value, Dimension Dimension)?>? tolerance = table.Optional(ConformityKeys.Tolerance);
        Stated<double>? lower = table.Optional(ConformityKeys.Lower), upper = table.Optional(ConformityKeys.Upper),
            growth = table.Optional(ConformityKeys.Growth);
        if (tolerance is not null && (lower ?? upper) is not null)
            throw table.Error(NeedsLimits);
        if (tolerance?.Value is null && (lower ?? upper) is null)
            return growth is null ? specification : throw growth.Error("a class has its own growth with temperature.");

        double? halfKelvin = tolerance?.Value?.Value;
        if (tolerance?.Value?.Dimension == Dimension.Percent)
        {
            specification = specification with { PercentOfSpan = halfKelvin };
            halfKelvin *= spanKelvin / 100 ?? throw tolerance.Error(
                "this item has no span. Give a temperature difference, and any share of the temperature as 'growth'.");
        }

        Limits limits = halfKelvin is { } half ? new(-half, half) : new(lower?.Value, upper?.Value);
        if (limits.Lower >= limits.Upper)
            throw lower!.Error("this must be below 'upper'. A limit below zero has a minus sign, such as \"-0.3 K\".");
        Combination combine = growth is null ? Combination.Sum : table.Get(ConformityKeys.Combine);
        if (combine == Combination.Greater && (limits.Lower > 0 || limits.Upper < 0))
            throw table.At(ConformityKeys.Combine).Error("\"greater\" needs limits on either side of zero.");
        return specification with { Fixed = limits, Growth = growth?.Value / 100 ?? 0, Combine = combine };
    }
}
