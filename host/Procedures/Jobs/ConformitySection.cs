using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Results;

namespace ThermoBench.Procedures.Jobs;

/// <summary>A job's table [conformity], which means the same in every procedure.</summary>
/// <param name="Classes">One for each unit under test if the tolerance is each unit's class; otherwise empty.</param>
/// <param name="OrderedCelsius">The job's points; empty if its procedure has no such key.</param>
internal sealed record ConformitySection(DecisionRule Rule, Specification Specification, IReadOnlyList<Tolerance?> Classes, IReadOnlyList<double> OrderedCelsius)
{
    private const double LargestGuardFactor = 10;

    /// <summary>Null if the job asks for no statement.</summary>
    /// <param name="classes">The class that the job names for each unit; empty if its procedure knows none.</param>
    public static ConformitySection? Read(TomlSection job, IReadOnlyList<Tolerance?> classes)
    {
        if (job.Optional("conformity")?.Table() is not { } table)
            return null;
        DecisionRule rule = ReadRule(table);
        IReadOnlyList<double> ordered = job.Optional("points") is { } points ? JobSections.Temperatures(points) : [];
        var specification = new Specification(table.Optional("specification")?.Text() ?? "");
        (TomlValue? tolerance, TomlValue? lower, TomlValue? upper, TomlValue? growth) = (table.Optional("tolerance"), table.Optional("lower"), table.Optional("upper"), table.Optional("growth"));
        if (tolerance is null == (lower ?? upper) is null)
            throw table.Error("give either 'tolerance', or one or both of 'lower' and 'upper'.");
        if (tolerance is { IsText: true } && tolerance.Text().Equals("class", StringComparison.OrdinalIgnoreCase))
        {
            return classes is [] ? throw tolerance.Error("this procedure has no tolerance classes. Give a figure, such as \"0.5 K\".")
                : classes.Contains(null) ? throw tolerance.Error("name the 'class' in every [[probe]].")
                : growth is not null ? throw growth.Error("a class has its own growth with temperature.")
                : new(rule, specification, classes, ordered);
        }

        Limits limits = tolerance?.Positive.Kelvin() is { } half ? new(-half, half) : new(lower?.Kelvin(), upper?.Kelvin());
        if (limits.Lower >= limits.Upper)
            throw lower!.Error("this must be below 'upper'. A limit below zero has a minus sign, such as \"-0.3 K\".");
        var combine = growth is null ? Combination.Sum : table.Optional("combine")?.Choice<Combination>() ?? Combination.Sum;
        if (combine == Combination.Greater && (limits.Lower > 0 || limits.Upper < 0))
            throw table["combine"].Error("\"greater\" needs limits on either side of zero.");
        return new(rule, specification with { Fixed = limits, Growth = growth?.NotNegative.Percent() / 100 ?? 0, Combine = combine }, [], ordered);
    }

    public ConformityStatement Statement(int unit, IReadOnlyList<PointResult> points) => ConformityStatement
        .Of(Rule, Classes is [] ? Specification : Specification with { Tolerance = Classes[unit] }, points)
        .WithUnread([.. OrderedCelsius.Except(points.Select(point => Math.Round(point.NominalCelsius, 2)))]);

    private static DecisionRule ReadRule(TomlSection table)
    {
        RuleKind kind = table["rule"].Choice<RuleKind>();
        TomlValue? factor = table.Optional("guard_factor");
        return kind == RuleKind.Simple ? (factor is null ? new(kind, 0) : throw factor.Error("simple acceptance has no guard band. Use rule = \"guard-band\" or \"four-way\"."))
            : factor?.Positive.Number() > LargestGuardFactor ? throw factor!.Error($"this is r in w = r·U, usually 1, and at most {LargestGuardFactor}.")
            : new(kind, factor?.Number() ?? 1);
    }
}
