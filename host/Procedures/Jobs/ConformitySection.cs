using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Results;

namespace ThermoBench.Procedures.Jobs;

/// <summary>A job's table [conformity], which means the same in every procedure.</summary>
/// <param name="Classes">One for each unit under test if the tolerance is each unit's class; otherwise empty.</param>
/// <param name="OrderedCelsius">The job's points; empty if its procedure has no such key.</param>
internal sealed record ConformitySection(DecisionRule Rule, Specification Specification, IReadOnlyList<Tolerance?> Classes, IReadOnlyList<double> OrderedCelsius)
{
    /// <summary>Null if the job asks for no statement.</summary>
    /// <param name="classes">The class that the job names for each unit; empty if its procedure knows none.</param>
    public static ConformitySection? Read(TomlSection job, IReadOnlyList<Tolerance?> classes)
    {
        if (job.Optional(JobKeys.Conformity)?.Value is not { } table)
            return null;
        (DecisionRule rule, Specification specification) = (ReadRule(table), ReadSpecification(table));
        IReadOnlyList<double> ordered = job.Optional(JobKeys.Points)?.Value ?? [];
        if (table.Optional(ConformityKeys.Tolerance) is not { Value: null } byClass)
            return new(rule, specification, [], ordered);
        if (classes is [])
            throw byClass.Error("this procedure has no tolerance classes. Give a figure, such as \"0.5 K\".");
        return classes.Contains(null) ? throw byClass.Error("name the 'class' in every [[probe]].") : new(rule, specification, classes, ordered);
    }

    /// <summary>Reads all that does not depend on the rest of the job.</summary>
    public static object Check(TomlSection table) => (ReadRule(table), ReadSpecification(table));

    public ConformityStatement Statement(int unit, IReadOnlyList<PointResult> points) => ConformityStatement
        .Of(Rule, Classes is [] ? Specification : Specification with { Tolerance = Classes[unit] }, points)
        .WithUnread([.. OrderedCelsius.Except(points.Select(point => Math.Round(point.NominalCelsius, 2)))]);

    private static DecisionRule ReadRule(TomlSection table)
    {
        RuleKind kind = table.Get(ConformityKeys.Rule);
        if (kind != RuleKind.Simple)
            return new(kind, table.Get(ConformityKeys.GuardFactor));
        return table.Optional(ConformityKeys.GuardFactor) is { } factor
            ? throw factor.Error("simple acceptance has no guard band. Use rule = \"guard-band\" or \"four-way\".")
            : new(kind, 0);
    }

    private static Specification ReadSpecification(TomlSection table)
    {
        var specification = new Specification(table.Optional(ConformityKeys.Specification)?.Value ?? "");
        Stated<double?>? tolerance = table.Optional(ConformityKeys.Tolerance);
        Stated<double>? lower = table.Optional(ConformityKeys.Lower), upper = table.Optional(ConformityKeys.Upper), growth = table.Optional(ConformityKeys.Growth);
        if (tolerance is null == (lower ?? upper) is null)
            throw table.Error("give either 'tolerance', or one or both of 'lower' and 'upper'.");
        if (tolerance is { Value: null })
            return growth is null ? specification : throw growth.Error("a class has its own growth with temperature.");

        Limits limits = tolerance?.Value is { } half ? new(-half, half) : new(lower?.Value, upper?.Value);
        if (limits.Lower >= limits.Upper)
            throw lower!.Error("this must be below 'upper'. A limit below zero has a minus sign, such as \"-0.3 K\".");
        Combination combine = growth is null ? Combination.Sum : table.Get(ConformityKeys.Combine);
        if (combine == Combination.Greater && (limits.Lower > 0 || limits.Upper < 0))
            throw table.At(ConformityKeys.Combine).Error("\"greater\" needs limits on either side of zero.");
        return specification with { Fixed = limits, Growth = growth?.Value / 100 ?? 0, Combine = combine };
    }
}
