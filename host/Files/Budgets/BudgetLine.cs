using System.Text.RegularExpressions;
using ThermoBench.Files.Tables;
using ThermoBench.Files.Text;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Uncertainty;
using static ThermoBench.Files.Budgets.BudgetFigures;
using static ThermoBench.Files.Budgets.BudgetHeadings;
using Distribution = ThermoBench.Metrology.Uncertainty.Distribution;

namespace ThermoBench.Files.Budgets;

/// <summary>One row of a budget table. Its uncertainty has been brought to the unit of its estimate.</summary>
/// <param name="Coefficient">The sensitivity as it was typed; null if it was not.</param>
internal sealed partial record BudgetLine(Row Row, Input Input, BudgetUnit? Measure, double? Coefficient)
{
    // Laboratories round the divisor: 1.7 for √3.
    private const double Rounding = 0.025;

    /// <summary>The unit of sensitivity × estimate, if the table gives the sensitivity's own.</summary>
    public BudgetUnit? Product { get; private init; }

    /// <param name="units">The row under the headings, if it holds their units.</param>
    /// <param name="sharedSymbols">Those that stand beside several quantities, and so name none.</param>
    public static BudgetLine Read(Row row, Table table, Row? units, IReadOnlySet<string> sharedSymbols)
    {
        var figures = new BudgetFigures(row, table, units);
        string symbol = row.Text(Symbol);
        string name = IsBlank(symbol) || sharedSymbols.Contains(symbol) ? row.Text(BudgetHeadings.Quantity) : symbol;
        if (name.Length == 0)
            throw new BadInputException(row.PlaceOf(BudgetHeadings.Quantity), "the quantity needs a name.");
        Distribution distribution = ReadDistribution(row);

        // A dash says that there is no correction. An empty cell may have been forgotten.
        double estimate = table.Find(Estimate) is null || row.Text(Estimate) is "-" or "–" or "—" ? 0 : figures.Number(Estimate);
        double uncertainty = distribution == Distribution.Constant && IsBlank(row.Text(Uncertainty)) ? 0 : figures.Number(Uncertainty);
        if (uncertainty < 0)
            throw new BadInputException(row.PlaceOf(Uncertainty), $"an uncertainty cannot be negative, as {uncertainty} is.");
        if (distribution == Distribution.Constant && uncertainty != 0)
            throw new BadInputException(row.PlaceOf(Uncertainty), "a constant has no uncertainty.");

        (BudgetUnit? unit, double scale) = figures.UnitOfEstimate(estimate);
        double standard = scale * uncertainty / (uncertainty == 0 ? 1 : DivisorOf(row, table, figures, distribution));
        if (!double.IsFinite(standard))
            throw new BadInputException(row.PlaceOf(Uncertainty), "the uncertainty is too large to compute with.");

        string description = row.Text(Description) is "" && name != row.Text(BudgetHeadings.Quantity) ? row.Text(BudgetHeadings.Quantity) : row.Text(Description);
        var input = new Input(name, description, estimate, unit?.Text ?? "", distribution, standard, DegreesOfFreedom(row, distribution));
        (double? coefficient, BudgetUnit? product) = figures.SensitivityPer(unit);
        var line = new BudgetLine(row, input, unit, coefficient) { Product = product };
        line.CompareWith(table.Find(Standard), figures.UnitOf(Standard) ?? figures.UnitOf(Uncertainty));
        return line;
    }

    /// <summary>The row has the name of a result that a laboratory writes under its inputs.</summary>
    /// <param name="above">In a list of ua, ub and uc, the last is an input too.</param>
    public static bool IsNamedAsResult(Row row, Row? above) =>
        ResultName().IsMatch(row.Text(BudgetHeadings.Quantity))
            && Column.Fold(above?.Text(BudgetHeadings.Quantity) ?? "") is not ("ub" or "u_b");

    public static bool IsResult(Row row, Row? above) =>
        IsNamedAsResult(row, above) && (IsBlank(row.Text(Estimate)) || IsBlank(row.Text(BudgetHeadings.Distribution)));

    private static Distribution ReadDistribution(Row row)
    {
        string typed = row.Text(BudgetHeadings.Distribution);
        string words = string.Join(", ", Enum.GetValues<Distribution>().Select(Distributions.Word));
        string word = BesideDistribution().Replace(Column.Fold(WithoutFactor(typed)), "").Trim('.', '-', ' ');
        return BudgetTable.DistributionWords.TryGetValue(word, out Distribution distribution)
            || BudgetTable.OtherWords.TryGetValue(word, out distribution)
            ? distribution
            : throw new BadInputException(
                row.PlaceOf(BudgetHeadings.Distribution), $"'{typed}' is not one of {words}.{Spelling.Suggestion(typed, BudgetTable.DistributionWords.Keys)}");
    }

    private static double? DegreesOfFreedom(Row row, Distribution distribution)
    {
        bool infinite = IsBlank(row.Text(Dof)) || Column.Fold(row.Text(Dof)) is "∞" or "oo" or "inf" or "inf." or "infinite" or "infinity";
        double? dof = infinite ? null : row.Number(Dof);
        if (dof < 1)
            throw new BadInputException(row.PlaceOf(Dof), $"the degrees of freedom must be 1 or more, not {dof}. Leave the cell empty if they are infinite.");
        return dof is null && distribution == Distribution.StudentT
            ? throw new BadInputException(row.PlaceOf(Dof), "a t distribution needs its degrees of freedom.")
            : dof;
    }

    private static double DivisorOf(Row row, Table table, BudgetFigures figures, Distribution distribution)
    {
        Column uncertainty = table.Find(Uncertainty)!;
        if (IsStandard(uncertainty))
        {
            return CoverageFactor(uncertainty) is null or 1 ? 1 : throw new BadInputException(
                row.PlaceOf(uncertainty), $"'{uncertainty.Heading}' is both a standard and an expanded uncertainty. Head it as one.");
        }

        double? k = figures.Factor(K), divisor = figures.Factor(Divisor), inHeading = CoverageFactor(uncertainty);
        double? beside = CoverageFactor(row.Text(BudgetHeadings.Distribution));
        string place = row.PlaceOf(divisor is null ? K : Divisor);
        if (new[] { k, divisor, inHeading, beside }.FirstOrDefault(factor => factor <= 0) is { } wrong)
            throw new BadInputException(place, $"k must be above zero, not {wrong}.");
        if (distribution is not (Distribution.Normal or Distribution.StudentT))
            return OfLimits(distribution, k ?? beside, divisor, inHeading, place);

        double[] factors = [.. new[] { divisor, k, inHeading, beside }.OfType<double>()];
        if (factors.Any(factor => !IsAbout(factor, factors[0])))
            throw new BadInputException(place, $"the table gives this row the factors {string.Join(" and ", factors.Distinct())}. Give one.");

        // A name or a note such as "certificate, k = 2" may or may not have been allowed for.
        return factors is [] && (IsExpanded(uncertainty) || table.Columns.Any(column => CoverageFactor(row.Text(column)) > 1))
            ? throw new BadInputException(place, "an expanded uncertainty needs its coverage factor. Give it in a column 'k'.")
            : factors.FirstOrDefault(1);
    }

    private static double OfLimits(Distribution distribution, double? k, double? divisor, double? inHeading, string place)
    {
        double usual = distribution.Divisor();
        if (k is null && divisor is null && inHeading is not null)
        {
            return inHeading == 1 ? 1 : throw new BadInputException(
                place, $"the heading says k = {inHeading}, which a {distribution.Word()} distribution does not have. If this is its half-width, give its divisor in a column '{Divisor}'.");
        }

        // Under "k", a 1 only fills the cell. Under "divisor" it says that the figure is a standard uncertainty already.
        double typed = divisor ?? (k is null or 1 ? usual : k.Value);
        return typed == 1 ? 1
            : IsAbout(typed, usual) ? usual
            : IsAbout(typed, 2 * usual) ? 2 * usual
            : throw new BadInputException(place, $"k = {typed} does not go with a {distribution.Word()} distribution. Give its half-width as the uncertainty and leave k empty.");
    }

    private static bool IsAbout(double typed, double exact) => Math.Abs((typed / exact) - 1) < Rounding;

    /// <summary>A table that also states each standard uncertainty shows whether it has been understood.</summary>
    private void CompareWith(Column? standard, BudgetUnit? own)
    {
        if (IsBlank(Row.Text(standard)) || Row.OptionalNumber(standard) is not { } stated)
            return;
        double found = Input.StandardUncertainty / (own is null || Measure is null ? 1 : own.In(Measure) ?? 1);
        string decimals = Row.Text(standard).Split('.', ',') is [_, string after] ? after : "";
        double allowed = Math.Max(0.06 * Math.Abs(stated), decimals.All(char.IsAsciiDigit) ? 0.51 * Math.Pow(10, -decimals.Length) : 0);

        // Some tables have the sensitivity in that column already.
        if (new[] { found, Math.Abs(found * Coefficient ?? found) }.All(ours => Math.Abs(ours - Math.Abs(stated)) > allowed))
        {
            throw new BadInputException(
                Row.PlaceOf(standard!), $"the row's other cells give {found:G3}, not {stated}. Check its divisor and its units.");
        }
    }

    [GeneratedRegex(@"^((combined|expanded|total)( standard| expanded)? uncertainty|effective degrees of freedom|coverage factor|total"
        + @"|combined|rss|root sum( of)? squares?|result|u \(k ?=.*\))[ ,]*(u_?c?|[vν]_?eff|k)? ?(\(.*\))?:?$|^u_?c ?(\(.*\))?$",
        RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex ResultName();

    [GeneratedRegex(@"distribution|\btype [ab]\b|[(),]")]
    private static partial Regex BesideDistribution();
}
