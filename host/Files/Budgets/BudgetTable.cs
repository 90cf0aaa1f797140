using ThermoBench.Files.Tables;
using ThermoBench.Files.Text;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Uncertainty;

namespace ThermoBench.Files.Budgets;

/// <summary>A lab's own linear budget: the result is the sum over the rows of sensitivity × quantity.</summary>
/// <param name="Notes">How the table was understood, where that is not plain.</param>
internal sealed record BudgetTable(MeasurementModel Model, IReadOnlyList<string> Notes)
{
    public const int MostRows = 10_000;

    public static readonly IReadOnlyDictionary<string, Distribution> DistributionWords = new Dictionary<string, Distribution>(Enum.GetValues<Distribution>().ToDictionary(Distributions.Word))
    {
        ["gaussian"] = Distribution.Normal,
        ["uniform"] = Distribution.Rectangular,
        ["u shaped"] = Distribution.UShaped,
        ["arcsine"] = Distribution.UShaped,
    };

    public static BudgetTable Read(string path)
    {
        using var table = Table.Open(path, ["quantity", "estimate", "distribution", "uncertainty"], ["k", "sensitivity", "dof", "unit", "description"]);
        if ((table.Find("estimate")!.Unit, table.Find("uncertainty")!.Unit) is ({ Length: > 0 } first, { Length: > 0 } second) && AsDifference(first) != AsDifference(second))
            throw new BadInputException(table.HeaderPlace, $"the estimates are in {first} and the uncertainties in {second}. Give both in one unit.");
        if (table.Find("uncertainty")!.Unit is "%" or "ppm" && table.Find("estimate")!.Unit is "")
            throw new BadInputException(table.HeaderPlace, "a relative uncertainty is not understood. Give it in the unit of the estimate.");

        List<string> notes = [.. table.Others.Select(column => $"The column '{column.Heading}' is not used.")];
        Dictionary<string, Input> inputs = [];
        List<Quantity> terms = [];
        string? doubt = null;
        foreach (Row row in table.Rows())
        {
            if (terms.Count == MostRows)
                throw new BadInputException(row.Place, $"a budget has {MostRows} rows at most.");
            Input input = ReadInput(row);
            doubt ??= table.Doubt($"{input.Symbol} {row.Text("description")}") is { } cause ? $"{row.Place}: {cause}" : null;
            if (!inputs.TryAdd(input.Symbol, input))
            {
                if (Figures(inputs[input.Symbol]) != Figures(input))
                    throw new BadInputException(row.Place, $"'{input.Symbol}' stands in an earlier row with other figures. Give different quantities different names.");
                notes.Add($"'{input.Symbol}' stands in more than one row and is one input, whose sensitivities add. If the rows are independent, give them different names.");
            }

            terms.Add((row.OptionalNumber("sensitivity") ?? 1) * inputs[input.Symbol]);
        }

        return terms.Count > 0
            ? new(new MeasurementModel(Quantity.Sum(terms), path), [.. notes.Append(doubt).OfType<string>().Distinct()])
            : throw new BadInputException(table.HeaderPlace, "the table has no rows under its headings.");
    }

    // Letter case counts only where it parts mega from milli.
    private static (string Unit, bool Mega) AsDifference(string unit) => (Column.FoldUnit(unit) is var folded and not ("°c" or "c") ? folded : "k", unit.StartsWith('M'));

    private static (double, Distribution, double, double?) Figures(Input input) => (input.Estimate, input.Distribution, input.StandardUncertainty, input.DegreesOfFreedom);

    private static Input ReadInput(Row row)
    {
        if (row.Text("quantity") is not { Length: > 0 } name)
            throw new BadInputException(row.PlaceOf("quantity"), "the quantity needs a name.");
        Distribution distribution = ReadDistribution(row);

        double uncertainty = distribution == Distribution.Constant ? row.OptionalNumber("uncertainty") ?? 0 : row.Number("uncertainty");
        if (uncertainty < 0 || (distribution == Distribution.Constant && uncertainty != 0))
            throw new BadInputException(row.PlaceOf("uncertainty"), uncertainty < 0 ? $"an uncertainty cannot be negative, as {uncertainty} is." : "a constant has no uncertainty.");

        double? dof = Column.Fold(row.Text("dof")) is "∞" or "inf" or "infinite" or "infinity" ? null : row.OptionalNumber("dof");
        if (dof < 1)
            throw new BadInputException(row.PlaceOf("dof"), $"the degrees of freedom must be 1 or more, not {dof}. Leave the cell empty if they are infinite.");
        if (dof is null && distribution == Distribution.StudentT)
            throw new BadInputException(row.PlaceOf("dof"), "a t distribution needs its degrees of freedom.");

        double standardUncertainty = uncertainty / Divisor(row, distribution);
        return double.IsFinite(standardUncertainty)
            ? new(name, row.Text("description"), row.Number("estimate"), row.Text("unit"), distribution, standardUncertainty, dof)
            : throw new BadInputException(row.PlaceOf("uncertainty"), "the uncertainty is too large to compute with.");
    }

    private static Distribution ReadDistribution(Row row)
    {
        string typed = row.Text("distribution");
        return DistributionWords.TryGetValue(Column.Fold(typed), out Distribution distribution)
            ? distribution
            : throw new BadInputException(
                row.PlaceOf("distribution"),
                $"'{typed}' is not one of {string.Join(", ", Enum.GetValues<Distribution>().Select(Distributions.Word))}.{Spelling.Suggestion(typed, DistributionWords.Keys)}");
    }

    private static double Divisor(Row row, Distribution distribution)
    {
        double k = row.OptionalNumber("k") ?? 1;
        if (k <= 0)
            throw new BadInputException(row.PlaceOf("k"), $"k must be above zero, not {k}.");
        if (distribution is Distribution.Normal or Distribution.StudentT or Distribution.Constant)
            return k;

        // Labs fill this cell with 1, or with the rounded divisor. Any other value means that the uncertainty is not a half-width.
        return k == 1 || Math.Abs(k / distribution.Divisor() - 1) < 0.025
            ? distribution.Divisor()
            : throw new BadInputException(row.PlaceOf("k"), $"k = {k} does not go with a {distribution.Word()} distribution. Give its half-width as the uncertainty and leave k empty.");
    }
}
