using System.Text.RegularExpressions;
using ThermoBench.Files.Tables;
using ThermoBench.Files.Text;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Uncertainty;
using static ThermoBench.Files.Budgets.BudgetHeadings;
using Distribution = ThermoBench.Metrology.Uncertainty.Distribution;

namespace ThermoBench.Files.Budgets;

/// <summary>One row of a budget table. Its uncertainty has been brought to the unit of its estimate.</summary>
/// <param name="Coefficient">The sensitivity as it was typed; null if it was not.</param>
internal sealed partial record BudgetLine(Row Row, Input Input, BudgetUnit? Measure, double? Coefficient)
{
    // Laboratories round the divisor: 1.7 for √3.
    private const double Rounding = 0.025;

    /// <param name="sharedSymbols">Those that stand beside several quantities, and so name none.</param>
    public static BudgetLine Read(Row row, Table table, IReadOnlySet<string> sharedSymbols)
    {
        string symbol = row.Text(Symbol);
        string name = IsBlank(symbol) || sharedSymbols.Contains(symbol) ? row.Text(BudgetHeadings.Quantity) : symbol;
        if (name.Length == 0)
            throw new BadInputException(row.PlaceOf(BudgetHeadings.Quantity), "the quantity needs a name.");
        Distribution distribution = ReadDistribution(row);
        double estimate = table.Find(Estimate) is null ? 0 : row.Number(Estimate);

        string typed = row.Text(Uncertainty).Replace("+/-", "±");
        double uncertainty = distribution == Distribution.Constant && IsBlank(typed) ? 0
            : typed is ['±', .. string figure] && table.Numbers.TryRead(figure.Trim(), out double limit, out _) ? limit
            : row.Number(Uncertainty);
        if (uncertainty < 0)
            throw new BadInputException(row.PlaceOf(Uncertainty), $"an uncertainty cannot be negative, as {uncertainty} is.");
        if (distribution == Distribution.Constant && uncertainty != 0)
            throw new BadInputException(row.PlaceOf(Uncertainty), "a constant has no uncertainty.");

        Column column = table.Find(Uncertainty)!;
        (BudgetUnit? unit, double scale) = UnitOf(row, table, estimate);
        double standard = scale * uncertainty / (uncertainty == 0 ? 1 : DivisorOf(row, column, distribution));
        if (!double.IsFinite(standard))
            throw new BadInputException(row.PlaceOf(Uncertainty), "the uncertainty is too large to compute with.");

        string description = row.Text(Description) is "" && name != row.Text(BudgetHeadings.Quantity) ? row.Text(BudgetHeadings.Quantity) : row.Text(Description);
        var input = new Input(name, description, estimate, unit?.Text ?? "", distribution, standard, DegreesOfFreedom(row, distribution));
        var line = new BudgetLine(row, input, unit, Figure(row, Sensitivity));
        line.CompareWith(table.Find(Standard), BudgetUnit.Parse(column.Unit));
        return line;
    }

    /// <summary>The row is one of the results that a laboratory writes under its inputs.</summary>
    public static bool IsResult(Row row) => ResultName().IsMatch(row.Text(BudgetHeadings.Quantity))
        && (IsBlank(row.Text(Estimate)) || IsBlank(row.Text(BudgetHeadings.Distribution)));

    private static bool IsBlank(string cell) => cell is "" or "-" or "–" or "—" or "n/a" or "N/A";

    private static Distribution ReadDistribution(Row row)
    {
        string typed = row.Text(BudgetHeadings.Distribution);
        string words = string.Join(", ", Enum.GetValues<Distribution>().Select(Distributions.Word));
        string word = Column.Fold(WithoutFactor(typed)).TrimEnd('.', ',');
        return BudgetTable.DistributionWords.TryGetValue(word, out Distribution distribution)
            || BudgetTable.OtherWords.TryGetValue(word, out distribution)
            ? distribution
            : throw new BadInputException(
                row.PlaceOf(BudgetHeadings.Distribution), $"'{typed}' is not one of {words}.{Spelling.Suggestion(typed, BudgetTable.DistributionWords.Keys)}");
    }

    private static double? DegreesOfFreedom(Row row, Distribution distribution)
    {
        bool infinite = IsBlank(row.Text(Dof)) || Column.Fold(row.Text(Dof)) is "∞" or "inf" or "infinite" or "infinity";
        double? dof = infinite ? null : row.Number(Dof);
        if (dof < 1)
            throw new BadInputException(row.PlaceOf(Dof), $"the degrees of freedom must be 1 or more, not {dof}. Leave the cell empty if they are infinite.");
        return dof is null && distribution == Distribution.StudentT
            ? throw new BadInputException(row.PlaceOf(Dof), "a t distribution needs its degrees of freedom.")
            : dof;
    }

    /// <summary>The unit of the estimate, and how many of it make one of the uncertainty's.</summary>
    private static (BudgetUnit? Unit, double Scale) UnitOf(Row row, Table table, double estimate)
    {
        BudgetUnit? ofEstimates = BudgetUnit.Parse(table.Find(Estimate)?.Unit ?? "");
        BudgetUnit? ofUncertainties = BudgetUnit.Parse(table.Find(Uncertainty)!.Unit);
        BudgetUnit? inRow = BudgetUnit.Parse(row.Text(Unit)) ?? ((ofEstimates ?? ofUncertainties) is null ? UnitInName(row) : null);
        if (inRow is not null && ofEstimates is not null && inRow.In(ofEstimates) != 1)
            throw new BadInputException(row.PlaceOf(Unit), $"the row is in {inRow.Text}, but the heading gives the estimates in {ofEstimates.Text}.");

        BudgetUnit? unit = inRow ?? ofEstimates;
        if (ofUncertainties is null)
            return (unit, 1);
        if (unit is not null && ofUncertainties.In(unit) is { } scale)
            return (unit, scale);
        if (ofUncertainties.Kind == "%" || Relative().IsMatch(ofUncertainties.Text))
            throw new BadInputException(table.HeaderPlace, "a relative uncertainty is not understood. Give it in the unit of the estimate.");
        if (NoUnit().IsMatch(ofUncertainties.Text))
        {
            throw new BadInputException(
                table.HeaderPlace, $"'{ofUncertainties.Text}' is not understood. Give U or the half-width in the unit of the estimate.");
        }

        if (unit is not null)
            throw new BadInputException(row.Place, $"the estimate is in {unit.Text} and the uncertainty in {ofUncertainties.Text}. Give both in one unit.");

        // Uncertainties in mK usually stand beside estimates in °C.
        return estimate == 0 || ofUncertainties.Scale == 1 || ofUncertainties.HasOwnZero
            ? (ofUncertainties, 1)
            : throw new BadInputException(row.PlaceOf(Estimate), $"the uncertainty is in {ofUncertainties.Text}, and the estimate has no unit. Give it in a column '{Unit}'.");
    }

    /// <summary>As in "Drift (mK)". A lone letter may be a symbol or a thermocouple's type.</summary>
    private static BudgetUnit? UnitInName(Row row)
    {
        Column name = Column.Parse(1, row.Text(BudgetHeadings.Quantity));
        bool isLetter = name.Unit is [var letter] && char.IsAsciiLetter(letter) && (letter != 'K' || Thermocouple().IsMatch(name.Name));
        return !isLetter && BudgetUnit.Parse(name.Unit) is { Kind: "k" or "ohm" or "v" } unit ? unit : null;
    }

    private static double DivisorOf(Row row, Column uncertainty, Distribution distribution)
    {
        if (IsStandard(uncertainty))
        {
            return CoverageFactor(uncertainty) is null or 1 ? 1 : throw new BadInputException(
                row.PlaceOf(uncertainty), $"'{uncertainty.Heading}' is both a standard and an expanded uncertainty. Head it as one.");
        }

        double? k = Figure(row, K), divisor = Figure(row, Divisor), inHeading = CoverageFactor(uncertainty);
        double? beside = CoverageFactor(row.Text(BudgetHeadings.Distribution));
        string place = row.PlaceOf(divisor is null ? K : Divisor);
        if (new[] { k, divisor, inHeading, beside }.FirstOrDefault(factor => factor <= 0) is { } wrong)
            throw new BadInputException(place, $"k must be above zero, not {wrong}.");
        if (distribution is not (Distribution.Normal or Distribution.StudentT))
            return OfLimits(distribution, k ?? beside, divisor, inHeading, place);

        double[] factors = [.. new[] { divisor, k, inHeading, beside }.OfType<double>()];
        if (factors.Any(factor => !IsAbout(factor, factors[0])))
            throw new BadInputException(place, $"the table gives this row the factors {string.Join(" and ", factors.Distinct())}. Give one.");
        return factors is [] && IsExpanded(uncertainty)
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

    /// <summary>A number, or a little arithmetic such as √3 or 1/0.385. Null for an empty cell.</summary>
    private static double? Figure(Row row, string column)
    {
        string text = row.Text(column);
        if (IsBlank(text))
            return null;

        // Brackets around a number may be a spreadsheet's minus sign, so they are no arithmetic.
        if (!text.AsSpan().ContainsAny("√/(^") || text is ['#' or '(', ..])
            return row.OptionalNumber(column);
        double value = Equation.Parse(text, row.PlaceOf(column), new Dictionary<string, Input>()).Estimate;
        return double.IsFinite(value) ? value : throw new BadInputException(row.PlaceOf(column), $"'{NumberReader.Shortened(text)}' is not a number.");
    }

    /// <summary>A table that also states each standard uncertainty shows whether it has been understood.</summary>
    private void CompareWith(Column? standard, BudgetUnit? ofUncertainties)
    {
        if (IsBlank(Row.Text(standard)) || Row.OptionalNumber(standard) is not { } stated)
            return;
        BudgetUnit? own = BudgetUnit.Parse(standard!.Unit) ?? ofUncertainties;
        double found = Input.StandardUncertainty / (own is null || Measure is null ? 1 : own.In(Measure) ?? 1);
        string decimals = Row.Text(standard).Split('.', ',') is [_, string after] ? after : "";
        double allowed = Math.Max(0.06 * Math.Abs(stated), decimals.All(char.IsAsciiDigit) ? 0.51 * Math.Pow(10, -decimals.Length) : 0);

        // Some tables have the sensitivity in that column already.
        if (new[] { found, Math.Abs(found * Coefficient ?? found) }.All(ours => Math.Abs(ours - Math.Abs(stated)) > allowed))
            throw new BadInputException(Row.PlaceOf(standard), $"the row's other cells give {found:G3}, not {stated}. Check its divisor and its units.");
    }

    [GeneratedRegex(@"^((combined|expanded|total)( standard| expanded)? uncertainty|effective degrees of freedom|coverage factor|total)"
        + @"[ ,]*(u_?c?|[vν]_?eff|k)? ?(\(.*\))?:?$", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex ResultName();

    [GeneratedRegex(@"‰|\bpp[mb]\b|\brel|percent|reading|rdg|\bof\b|% ?fs|^[mµμun]?(?<unit>\w+)/\k<unit>$", RegexOptions.IgnoreCase)]
    private static partial Regex Relative();

    // A multiple such as 10^-3, or a width that is not the half.
    [GeneratedRegex(@"^[x×*]? ?(?!1/)[0-9]|1/10|full|width|range|span|peak|\bp(k-pk|-?p)\b|σ|sigma", RegexOptions.IgnoreCase)]
    private static partial Regex NoUnit();

    [GeneratedRegex(@"couple|\b(tc|type)\b")]
    private static partial Regex Thermocouple();
}
