using System.Text.RegularExpressions;
using ThermoBench.Files.Tables;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Uncertainty;
using static ThermoBench.Files.Budgets.BudgetHeadings;

namespace ThermoBench.Files.Budgets;

/// <summary>The figures of a budget's row. A unit may stand in the cell, in a column of its own, under the heading or in it.</summary>
/// <param name="units">The row under the headings, if it holds their units.</param>
internal sealed partial class BudgetFigures(Row row, Table table, Row? units)
{
    public static bool IsBlank(string cell) => cell is "" or "-" or "–" or "—" or "n/a" or "N/A";

    public static bool IsRowOfUnits(Row row, Table table) => IsBlank(row.Text(BudgetHeadings.Quantity))
        && table.Columns.Select(column => Bare(row.Text(column))).All(cell => IsBlank(cell) || IsUnit(cell));

    /// <summary>A number, with or without its unit and a ± in front.</summary>
    public double Number(string column)
    {
        string figure = Parts(column).Figure;
        string plain = column == Uncertainty ? figure.Replace("+/-", "").TrimStart('±', ' ') : figure;
        return plain != row.Text(column) && table.Numbers.TryRead(plain, out double number, out _) ? number : row.Number(column);
    }

    /// <summary>A number, or a little arithmetic such as √3 or 1/0.385. Null for an empty cell.</summary>
    public double? Factor(string column)
    {
        string text = Root().Replace(Parts(column).Figure, "√");
        if (IsBlank(text))
            return null;
        if (column != Sensitivity && WithoutFactor(text) == "")
            return CoverageFactor(text);

        // Brackets around a number may be a spreadsheet's minus sign, so they are no arithmetic.
        if (!text.AsSpan().ContainsAny("√/(^") || text is ['#' or '(', ..])
            return Number(column);
        double value = Equation.Parse(DecimalComma().Replace(text, "."), row.PlaceOf(column), new Dictionary<string, Input>()).Estimate;
        return double.IsFinite(value)
            ? value
            : throw new BadInputException(row.PlaceOf(column), $"'{NumberReader.Shortened(text)}' is not a number.");
    }

    /// <summary>Null if the table gives the column none.</summary>
    public BudgetUnit? UnitOf(string column) => BudgetUnit.Parse(UnitText(column));

    /// <summary>The sensitivity per unit of the estimate, and the unit of their product if the table gives one such as K/Ω.</summary>
    public (double? Coefficient, BudgetUnit? Product) SensitivityPer(BudgetUnit? unit)
    {
        double? typed = Factor(Sensitivity);

        // K/K says only that a sensitivity has no unit.
        return typed is not null && UnitText(Sensitivity).Split('/').Select(BudgetUnit.Parse).ToArray() is [{ } product, { } per]
            && product.In(per) != 1 && unit?.In(per) is { } scale
            ? (typed * scale, product)
            : (typed, null);
    }

    /// <summary>The unit of the estimate, and how many of it make one of the uncertainty's.</summary>
    public (BudgetUnit? Unit, double Scale) UnitOfEstimate(double estimate)
    {
        (BudgetUnit? ofEstimate, BudgetUnit? ofUncertainty) = (UnitOf(Estimate), UnitOf(Uncertainty));
        bool isHeaded = (ofEstimate ?? BudgetUnit.Parse(Headed(Uncertainty))) is not null;
        BudgetUnit? inRow = BudgetUnit.Parse(row.Text(Unit)) ?? (isHeaded ? null : UnitInName());
        if (inRow is not null && ofEstimate is not null && inRow.In(ofEstimate) != 1)
            throw new BadInputException(row.PlaceOf(Unit), $"the row is in {inRow.Text}, but its estimate is given in {ofEstimate.Text}.");

        BudgetUnit? unit = inRow ?? ofEstimate;
        if (ofUncertainty is null)
            return (unit, 1);
        if (unit is not null && ofUncertainty.In(unit) is { } scale)
            return (unit, scale);
        string place = ofUncertainty.Text == table.Find(Uncertainty)!.Unit ? table.HeaderPlace : row.PlaceOf(Uncertainty);
        if (ofUncertainty.Kind == "%" || Relative().IsMatch(ofUncertainty.Text))
            throw new BadInputException(place, "a relative uncertainty is not understood. Give it in the unit of the estimate.");
        if (!ofUncertainty.IsKnown && NoUnit().IsMatch(ofUncertainty.Text))
        {
            throw new BadInputException(
                place, $"'{ofUncertainty.Text}' is not understood. Give U or the half-width in the unit of the estimate.");
        }

        if (unit is not null)
        {
            throw new BadInputException(
                row.Place, $"the estimate is in {unit.Text} and the uncertainty in {ofUncertainty.Text}. Give both in one unit.");
        }

        // Uncertainties in mK usually stand beside estimates in °C.
        return estimate == 0 || ofUncertainty.Scale == 1 || ofUncertainty.HasOwnZero
            ? (ofUncertainty, 1)
            : throw new BadInputException(
                row.PlaceOf(Estimate),
                $"the uncertainty is in {ofUncertainty.Text}, and the estimate has no unit. Give it in a column '{Unit}'.");
    }

    private static string Bare(string unit) => unit.Trim('(', ')', '[', ']', ' ');

    private static bool IsUnit(string text) =>
        text.Split('/') is { Length: <= 2 } parts && parts.All(part => BudgetUnit.Parse(part) is { IsKnown: true });

    private (string Figure, string Unit) Parts(string column)
    {
        string text = row.Text(column);
        Match parts = column is K or Divisor ? Match.Empty : FigureAndUnit().Match(text);
        string unit = parts.Groups["unit"].Value;
        return IsUnit(unit) && unit.Contains('/') == (column == Sensitivity) ? (parts.Groups["figure"].Value, unit) : (text, "");
    }

    private string Headed(string column) =>
        Bare(units?.Text(column) ?? "") is var under && !IsBlank(under) ? under : table.Find(column)?.Unit ?? "";

    private string UnitText(string column) =>
        new[] { Parts(column).Unit, row.Text(UnitColumn(column)), Headed(column) }.FirstOrDefault(unit => !IsBlank(unit)) ?? "";

    /// <summary>As in "Drift (mK)". A lone letter may be a symbol or a thermocouple's type.</summary>
    private BudgetUnit? UnitInName()
    {
        Column name = Column.Parse(1, row.Text(BudgetHeadings.Quantity));
        bool isLetter = name.Unit is [var letter] && char.IsAsciiLetter(letter) && (letter != 'K' || Thermocouple().IsMatch(name.Name));
        return !isLetter && BudgetUnit.Parse(name.Unit) is { Kind: "k" or "ohm" or "v" } unit ? unit : null;
    }

    [GeneratedRegex(@"^(?<figure>.{0,40}[0-9])\s*(?<unit>[^0-9\s][^0-9]{0,20})$")]
    private static partial Regex FigureAndUnit();

    [GeneratedRegex("(sqrt|root|wurzel|ra[ií]z) ?(?=[0-9])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Root();

    // The comma of 1/1,000 may group thousands.
    [GeneratedRegex(@"(?<=\b0),|(?<=[0-9]),(?![0-9]{3}\b)")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"‰|\bpp[mb]\b|\brel|percent|reading|rdg|\bof\b|% ?fs|^[mµμun]?(?<unit>\w+)/\k<unit>$", RegexOptions.IgnoreCase)]
    private static partial Regex Relative();

    // A multiple such as 10^-3, a width that is not the half, a variance, or words that are too long for a unit.
    [GeneratedRegex(@"^[x×*]? ?(?!1/)[0-9]|1/10|full|width|range|span|peak|\bp(k-pk|-?p)\b|σ|sigma|^k |[KCV](²|\^?2)$|\p{L}{8}|\b[0-9]{2}",
        RegexOptions.IgnoreCase)]
    private static partial Regex NoUnit();

    [GeneratedRegex(@"couple|\b(tc|type)\b")]
    private static partial Regex Thermocouple();
}
