using ThermoBench.Files.Budgets;
using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Budgets;
using ThermoBench.Metrology.Uncertainty;

namespace ThermoBench.Procedures.Jobs;

/// <summary>What [laboratory] says beyond its name and address, and the [[term]] tables of a job. They mean the same in every procedure.</summary>
internal static class LaboratorySection
{
    public static string Accreditation(TomlSection laboratory) => laboratory.Optional("accreditation")?.Text() ?? "";

    /// <param name="job">Null to check a laboratory on its own.</param>
    public static LaboratoryBudget Budget(TomlSection laboratory, TomlSection? job)
    {
        string? procedure = job?["procedure"].Choice(Job.Names);
        IReadOnlyList<T>? Rows<T>(TomlSection? table, string key, Func<TomlSection, T> read) => table?.Optional(key)?
            .List(row => (Value: read(row.Table()), Applies: Applies(row.Table(), procedure)))
            .Where(row => row.Applies).Select(row => row.Value).ToList();

        OwnTerm[] terms = [.. Rows(laboratory, "term", Term) ?? [], .. Rows(job, "term", Term) ?? []];
        foreach ((int index, OwnTerm term) in procedure is null ? [] : terms.Index())
        {
            if (terms[..index].FirstOrDefault(other => other.Name == term.Name && Overlap(other.Standard, term.Standard)) is { } twin)
                throw new BadInputException(term.Place, $"the term '{term.Name}' is also at {twin.Place}. Give each its own name, or its own range.");
        }

        return new LaboratoryBudget(terms, Rows(laboratory, "cmc", Capability));
    }

    private static bool Applies(TomlSection row, string? procedure) =>
        row.Optional("procedures")?.List(name => name.Choice(Job.Names)) is not [_, ..] names || procedure is null || names.Contains(procedure);

    private static bool Overlap(RangedFigure one, RangedFigure other) => one.MinCelsius < other.MaxCelsius && other.MinCelsius < one.MaxCelsius;

    private static RangedFigure Capability(TomlSection row) => Figure(row["range"], row["uncertainty"], figure => figure.Kelvin());

    private static OwnTerm Term(TomlSection row)
    {
        string name = row["name"].Text() is { Length: > 0 } text ? text : throw row["name"].Error("give the term a name. The budget prints it.");
        Distribution distribution = row["distribution"].Choice(
            [.. BudgetTable.DistributionWords.Where(word => word.Value != Distribution.Constant && !word.Key.Contains(' ')).Select(word => (word.Key, word.Value))]);
        double? freedom = (distribution == Distribution.StudentT ? row["dof"] : row.Optional("dof"))?.Number();
        if (freedom < 1)
            throw row["dof"].Error("the degrees of freedom must be 1 or more. Leave the key out if they are infinite.");

        // k has no default: an expanded uncertainty and a standard one look alike.
        bool bounded = distribution is not (Distribution.Normal or Distribution.StudentT);
        TomlValue size = row[bounded ? "half_width" : "uncertainty"];
        double divisor = bounded ? distribution.Divisor() : InstrumentParts.CoverageFactor(row);
        Dimension dimension = size.List(figure => figure.InAny(Dimension.Kelvin, Dimension.Millivolts, Dimension.Ohms).Dimension) is [Dimension first, ..] ? first : Dimension.Kelvin;
        (string unit, double scale) = dimension == Dimension.Kelvin ? ("K", 1) : dimension == Dimension.Ohms ? ("Ω", 1) : ("µV", 1000);
        return new OwnTerm(name, distribution, Figure(row.Optional("range"), size, figure => scale * figure.In(dimension) / divisor), unit, freedom, row.Place);
    }

    private static RangedFigure Figure(TomlValue? range, TomlValue figures, Func<TomlValue, double> read)
    {
        (double min, double max) = range?.CelsiusRange() ?? (double.NegativeInfinity, double.PositiveInfinity);
        return figures.Positive.List(read) switch
        {
            [double all] => new(min, max, all, all),
            [double atMin, double atMax] when range is not null => new(min, max, atMin, atMax),
            _ => throw figures.Error("give one figure, or one for each end of 'range'."),
        };
    }
}
