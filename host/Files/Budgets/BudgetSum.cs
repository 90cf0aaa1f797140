using ThermoBench.Metrology;
using ThermoBench.Metrology.Uncertainty;

namespace ThermoBench.Files.Budgets;

/// <summary>The model of a table that has no equation: the sum of sensitivity × quantity, in one unit.</summary>
internal static class BudgetSum
{
    // A kelvin figure above this is a temperature, and no correction.
    private const double LargestCorrectionKelvin = 70;

    /// <param name="notes">Gets what the reader should know of how the rows were added.</param>
    /// <param name="stated">The unit of the result, if a heading shows it.</param>
    public static Quantity Of(IReadOnlyList<BudgetLine> lines, bool hasSensitivities, BudgetUnit? stated, List<string> notes)
    {
        // Rows that count as they stand are in the unit of the result, or in a multiple of it.
        BudgetLine[] plain = [.. lines.Where(line => line.Measure is not null && IsPlain(line))];
        BudgetLine? leader = plain.OrderByDescending(line => line.Input.Estimate != 0).ThenByDescending(line => line.Measure!.HasOwnZero).FirstOrDefault();
        RefuseOneSensitivityForTwoUnits(lines);
        RefuseDoubtfulBlankUnit(lines, plain, leader);

        // Beside rows in mK, the sensitivity of a row in ohms may give kelvins or millikelvins.
        if (leader?.Measure is { Scale: not 1, HasOwnZero: false } multiple
            && lines.FirstOrDefault(line => !IsPlain(line) && line.Measure is { } own && own.In(multiple) is null) is { } turned)
        {
            leader = stated?.In(multiple) is null ? leader : leader with { Measure = stated };
            notes.Add(turned.Product is not null ? $"The result is in {leader.Measure!.Text}."
                : $"The result is in {leader.Measure!.Text}, so the sensitivity of '{turned.Input.Symbol}' is taken in "
                + $"{leader.Measure.Text} per {turned.Measure!.Text}.");
        }

        BudgetUnit? result = leader?.Measure ?? lines.Select(line => line.Product).FirstOrDefault(unit => unit is not null);
        var sum = Quantity.Sum(
            [.. lines.Select(line => (line.Product is null ? SensitivityOf(line, leader, notes) : Converted(line, result!)) * line.Input)]);

        string[] Named(Func<BudgetLine, bool> chosen) =>
            [.. lines.Where(line => line.Input.StandardUncertainty > 0 && chosen(line)).Select(line => $"'{line.Input.Symbol}'").Distinct()];
        if (Named(line => line.Coefficient == 0) is [_, ..] unseen)
            notes.Add($"A sensitivity of zero hides the uncertainty of {string.Join(", ", unseen)}. If it acts through a product or a square, give the equation with --model.");
        if (Named(line => line.Coefficient is null) is [_, ..] assumed)
        {
            notes.Add(hasSensitivities
                ? $"No sensitivity is given for {string.Join(", ", assumed)}, so +1 is taken."
                : "The table has no sensitivities, so every row is added with +1. For another model, give its equation with --model.");
        }

        return sum;
    }

    private static bool IsPlain(BudgetLine line) => line is { Product: null, Coefficient: null or 1 or -1 };

    private static double Converted(BudgetLine line, BudgetUnit result) => line.Coefficient * line.Product!.In(result)
        ?? throw new BadInputException(
            line.Row.PlaceOf(BudgetHeadings.Sensitivity),
            $"this sensitivity gives {line.Product.Text}, and other rows are in {result.Text}.");

    private static double SensitivityOf(BudgetLine line, BudgetLine? leader, List<string> notes)
    {
        double typed = line.Coefficient ?? 1;
        if (line.Measure is not { } unit || leader?.Measure is not { } result)
            return typed;
        string place = line.Row.PlaceOf(BudgetHeadings.Unit), units = $"this row is in {unit.Text} and '{leader.Input.Symbol}' is in {result.Text}.";
        if (unit.In(result) is not { } scale)
        {
            if (line.Coefficient is null)
                throw new BadInputException(place, $"{units} Give the sensitivity that turns one into the other.");
            if (IsPlain(line))
                notes.Add($"'{line.Input.Symbol}' is in {unit.Text} and the result in {result.Text}, yet its sensitivity is {typed}. Check it.");
            return typed;
        }

        bool otherZero = (unit.HasOwnZero || result.HasOwnZero) && (unit.HasOwnZero != result.HasOwnZero || scale != 1);
        double kelvin = Math.Abs((unit.HasOwnZero ? leader : line).Input.Estimate * (unit.HasOwnZero ? result : unit).Scale);
        if (otherZero && IsPlain(line) && line.Input.Estimate != 0 && ((unit.HasOwnZero && result.HasOwnZero) || kelvin > LargestCorrectionKelvin))
            throw new BadInputException(place, $"{units} Those scales have different zeros, so give all temperatures in one of them.");

        // A row in mK with the sensitivity 0.0005 has plainly been allowed for.
        double ratio = Math.Abs(typed) / scale;
        if (scale == 1 || typed == 0 || Math.Abs(ratio - 1) < 0.01 || (scale < 0.002 && ratio is >= 0.1 and < 1))
            return typed;
        if (!IsPlain(line))
            throw new BadInputException(place, $"{units} It is not plain whether its sensitivity of {typed} allows for that. Give the row in {result.Text}.");
        notes.Add($"Rows in {unit.Text} have been converted to {result.Text}, the unit of the result.");
        return typed * scale;
    }

    /// <summary>An empty unit may repeat the one above it. It may also be °C, in a table that names only its millikelvins.</summary>
    private static void RefuseDoubtfulBlankUnit(IReadOnlyList<BudgetLine> lines, BudgetLine[] plain, BudgetLine? leader)
    {
        if (Array.Find(plain, line => line.Measure is { Scale: not 1, HasOwnZero: false }) is not { Measure: { } multiple } other)
            return;
        bool mixed = plain.Any(line => line.Measure!.In(multiple) is not (null or 1));
        bool Repeats(BudgetLine line) =>
            !mixed && lines[0].Measure is not null && (line.Input.Estimate == 0 || leader!.Input.Estimate != 0);
        bool IsBlank(BudgetLine line) => line is { Measure: null, Input.StandardUncertainty: > 0 } && IsPlain(line);
        if (lines.FirstOrDefault(line => IsBlank(line) && !Repeats(line)) is { } blank)
        {
            throw new BadInputException(
                blank.Row.Place, $"this row has no unit, and '{other.Input.Symbol}' is in {multiple.Text}. Give each row its unit.");
        }
    }

    private static void RefuseOneSensitivityForTwoUnits(IEnumerable<BudgetLine> lines)
    {
        IEnumerable<BudgetLine> scaled =
            lines.Where(line => line is { Measure: not null, Product: null, Coefficient: not 0 } && !IsPlain(line));
        foreach (IGrouping<(string, double), BudgetLine> alike in scaled.GroupBy(line => (line.Measure!.Kind, Math.Abs(line.Coefficient!.Value))))
        {
            BudgetUnit first = alike.First().Measure!;
            if (alike.FirstOrDefault(line => line.Measure!.Scale != first.Scale) is { } other)
                throw new BadInputException(other.Row.PlaceOf(BudgetHeadings.Unit), $"rows in {first.Text} and in {other.Measure!.Text} have the same sensitivity. Give them in one unit.");
        }
    }
}
