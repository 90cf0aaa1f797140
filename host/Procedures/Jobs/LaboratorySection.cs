using ThermoBench.Files.Budgets;
using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Budgets;
using ThermoBench.Metrology.Uncertainty;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Procedures.Jobs;

/// <summary>What [laboratory] says beyond its name and address, and the [[term]] tables of a job. They mean the same in every procedure.</summary>
internal static class LaboratorySection
{
    /// <param name="job">Null to check a laboratory on its own.</param>
    public static LaboratoryBudget Budget(TomlSection laboratory, TomlSection? job)
    {
        string? procedure = job?.Get(JobKeys.Procedure);
        IReadOnlyList<T>? Rows<T>(
            TomlSection? table, Key<IReadOnlyList<TomlSection>> key, Func<TomlSection, T> read) => table?.Optional(key)?.Value
            .Select(row => (Value: read(row), Applies: Applies(row, procedure)))
            .Where(row => row.Applies).Select(row => row.Value).ToList();

        OwnTerm[] terms = [.. Rows(laboratory, LaboratoryKeys.Terms, Term) ?? [], .. Rows(job, JobKeys.Terms, Term) ?? []];
        foreach ((int index, OwnTerm term) in procedure is null ? [] : terms.Index())
        {
            if (terms[..index].FirstOrDefault(other => other.Name == term.Name && Overlap(other.Standard, term.Standard)) is { } twin)
                throw new BadInputException(term.Place, $"the term '{term.Name}' is also at {twin.Place}. Give each its own name, or its own range.");
        }

        return new LaboratoryBudget(terms, Rows(laboratory, LaboratoryKeys.Capabilities, Capability));
    }

    private static bool Applies(TomlSection row, string? procedure) =>
        row.Optional(LaboratoryKeys.ForProcedures)?.Value is not [_, ..] names || procedure is null || names.Contains(procedure);

    private static bool Overlap(RangedFigure one, RangedFigure other) =>
        one.MinCelsius < other.MaxCelsius && other.MinCelsius < one.MaxCelsius;

    private static RangedFigure Capability(TomlSection row) =>
        Figure(row.Get(LaboratoryKeys.CapabilityRange), row.Get(LaboratoryKeys.CapabilityUncertainty), figure => figure.Kelvin());

    private static OwnTerm Term(TomlSection row)
    {
        string name = row.Get(LaboratoryKeys.TermName);
        Distribution distribution = row.Get(LaboratoryKeys.TermDistribution);
        double? freedom = distribution == Distribution.StudentT
            ? row.Get(LaboratoryKeys.Freedom)
            : row.Optional(LaboratoryKeys.Freedom)?.Value;
        bool bounded = distribution is not (Distribution.Normal or Distribution.StudentT);
        TomlValue size = row.Get(bounded ? LaboratoryKeys.HalfWidth : LaboratoryKeys.TermUncertainty);
        double divisor = bounded ? distribution.Divisor() : row.Get(LaboratoryKeys.CoverageFactor);
        Dimension dimension = size.List(figure => figure.InAny(
            Dimension.Kelvin, Dimension.Millivolts, Dimension.Ohms).Dimension) is [Dimension first, ..] ? first : Dimension.Kelvin;
        SignalRow signal = SignalTable.Of(dimension.ToSignal());
        (string unit, double scale) = (signal.StatedUnit, signal.StatedPerUnit);
        return new OwnTerm(name, distribution,
            Figure(row.Optional(LaboratoryKeys.TermRange)?.Value, size, figure => scale * figure.In(dimension) / divisor),
            unit, freedom, row.Place);
    }

    private static RangedFigure Figure((double, double)? range, TomlValue figures, Func<TomlValue, double> read)
    {
        (double min, double max) = range ?? (double.NegativeInfinity, double.PositiveInfinity);
        return figures.Positive.List(read) switch
        {
            [double all] => new(min, max, all, all),
            [double atMin, double atMax] when range is not null => new(min, max, atMin, atMax),
            _ => throw figures.Error("give one figure, or one for each end of 'range'."),
        };
    }
}
