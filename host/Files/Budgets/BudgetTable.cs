using System.Globalization;
using System.Text.RegularExpressions;
using ThermoBench.Files.Tables;
using ThermoBench.Files.Text;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Uncertainty;

namespace ThermoBench.Files.Budgets;

/// <summary>A laboratory's own budget: a table of inputs, with an equation or else as the sum of sensitivity × quantity.</summary>
/// <param name="Notes">How the table was understood, where that is not plain.</param>
internal sealed partial record BudgetTable(MeasurementModel Model, IReadOnlyList<string> Notes)
{
    public const int MostRows = 10_000;
    public const string EquationOption = "--model", CorrelationOption = "--correlation";

    // The terms of higher order take time in proportion to the square of this.
    private const int MostRowsForHigherOrder = 200;

    public static readonly IReadOnlyDictionary<string, Distribution> DistributionWords = new Dictionary<string, Distribution>(Enum.GetValues<Distribution>().ToDictionary(Distributions.Word))
    {
        ["gaussian"] = Distribution.Normal,
        ["uniform"] = Distribution.Rectangular,
        ["u shaped"] = Distribution.UShaped,
        ["arcsine"] = Distribution.UShaped,
    };

    /// <summary>Abbreviations, and the words of the certificates' other languages. A lone U could be uniform or U-shaped.</summary>
    public static readonly IReadOnlyDictionary<string, Distribution> OtherWords = new (Distribution Shape, string Words)[]
    {
        (Distribution.Normal, "n,norm,gauss,gauß,gaussiana,normalverteilung"),
        (Distribution.StudentT, "student,student t,student's t,student-t,t-student"),
        (Distribution.Rectangular, "r,rect,rectangle,rechteck,rechteckverteilung,retangular,uniforme"),
        (Distribution.Triangular, "tri,triang,triangle,dreieck,dreieckverteilung"),
        (Distribution.UShaped, "u-shape,u shape,u-förmig"),
        (Distribution.Constant, "konstant,konstante,constante"),
    }.SelectMany(one => one.Words.Split(','), (one, word) => (word, one.Shape)).ToDictionary();

    /// <summary>The standard uncertainty with the next terms of the series. Null without an equation, and with correlations.</summary>
    public double? HigherOrderUncertainty { get; private init; }

    /// <param name="correlations">Each as <c>first,second=0.5</c>.</param>
    public static BudgetTable Read(string path, string? equation = null, IReadOnlyList<string>? correlations = null)
    {
        string[] optional = [.. BudgetHeadings.Optional, .. BudgetHeadings.WithUnits.Select(BudgetHeadings.UnitColumn)];
        using var table = Table.Open(path, BudgetHeadings.Required, optional, rename: BudgetHeadings.Rename);
        List<string> notes = [];
        Dictionary<string, Input> inputs = [];
        List<BudgetLine> lines = Lines(table, inputs, notes);
        notes.AddRange(table.Others.Select(column => Unused(column, table, lines)));
        Correlation[] pairs = [.. (correlations ?? []).Select(text => ReadCorrelation(text, inputs))];
        bool hasSensitivities = table.Find(BudgetHeadings.Sensitivity) is not null;
        if (table.Find(BudgetHeadings.Estimate) is null)
        {
            notes.Add(equation is null
                ? "The table has no estimates, so each is taken as 0."
                : throw new BadInputException(table.HeaderPlace, "the column 'estimate' is missing, and an equation needs it."));
        }

        if (equation is null)
        {
            return new(
                new MeasurementModel(BudgetSum.Of(lines, hasSensitivities, ResultUnit(table), notes), path, pairs), [.. notes.Distinct()]);
        }

        var model = new MeasurementModel(Equation.Parse(equation, EquationOption, inputs), path, pairs);
        RefuseMixedUnits([.. lines.Where(line => line.Measure is not null && model.Inputs.Contains(line.Input))]);
        RefuseDegrees(lines.Where(line => model.Inputs.Contains(line.Input)), equation);
        if (hasSensitivities)
            notes.Add("The sensitivities come from the equation. Those in the table are not used.");
        if (inputs.Values.Except(model.Inputs).Select(input => $"'{input.Symbol}'").ToList() is [_, ..] left)
            notes.Add($"The equation does not use {string.Join(", ", left)}.");

        Quantity With(Input old, Input other) => Equation.Parse(equation, EquationOption, new Dictionary<string, Input>(inputs) { [old.Symbol] = other });
        bool hasSeries = model.Groups.All(group => group.Members.Count == 1) && inputs.Count <= MostRowsForHigherOrder;
        return new(model, [.. notes.Distinct()]) { HigherOrderUncertainty = hasSeries ? HigherOrder.StandardUncertainty(model, With) : null };
    }

    /// <summary>From a heading such as <c>sensitivity (K/Ω)</c>, <c>ui (°C)</c> or <c>standard uncertainty (°C)</c>.</summary>
    private static BudgetUnit? ResultUnit(Table table)
    {
        string[] units =
        [
            table.Find(BudgetHeadings.Sensitivity)?.Unit.Split('/')[0] ?? "",
            .. table.Others.Where(BudgetHeadings.IsDerived).Select(column => column.Unit),
            table.Find(BudgetHeadings.Standard)?.Unit ?? "",
        ];
        return units.Select(BudgetUnit.Parse).FirstOrDefault(unit => unit is { Kind: "k" or "ohm" or "v" });
    }

    private static List<BudgetLine> Lines(Table table, Dictionary<string, Input> inputs, List<string> notes)
    {
        List<BudgetLine> lines = [];
        string? doubt = null;
        Row[] rows = [.. table.Rows().Take(MostRows + 1)];
        if (rows.Length > MostRows)
            throw new BadInputException(rows[^1].Place, $"a budget has {MostRows} rows at most.");
        Row? units = rows is [var top, ..] && BudgetFigures.IsRowOfUnits(top, table) ? top : null;
        string[] CellsOf(Row row) => [.. table.Columns.Select(row.Text).Where(cell => cell.Length > 0)];
        Row[] titles = [.. rows.Where(row => CellsOf(row) is [var only] && only == row.Text(BudgetHeadings.Quantity))];
        RefuseRemarks(table, units, [.. table.Titles, .. titles.Select(row => row.Text(BudgetHeadings.Quantity))]);

        // The last row heads nothing, and may have been cut short.
        titles = [.. titles.Where(row => row != rows[^1])];
        notes.AddRange(titles.Select(row => $"{row.Place} has no figures, and is taken for a title."));
        rows = [.. rows.Except(titles).Where(row => row != units)];
        int count = rows.Length;
        while (count > 0 && BudgetLine.IsResult(rows[count - 1], rows.ElementAtOrDefault(count - 2)))
            count--;
        if (count < rows.Length)
            notes.Add($"{rows[count].Place} and any rows below it are taken for results, and are not used.");
        HashSet<string> sharedSymbols = [.. rows.GroupBy(row => row.Text(BudgetHeadings.Symbol))
            .Where(same => same.DistinctBy(row => row.Text(BudgetHeadings.Quantity)).Count() > 1).Select(same => same.Key)];
        foreach (Row row in rows[..count])
        {
            if (lines is [.., var above] && BudgetLine.IsNamedAsResult(row, above.Row))
            {
                throw new BadInputException(
                    row.Place, "this row looks like a result, yet stands among the inputs. Delete it or rename it.");
            }

            var line = BudgetLine.Read(row, table, units, sharedSymbols);
            string name = line.Input.Symbol;
            doubt ??= table.Doubt($"{name} {line.Input.Description}") is { } cause ? $"{row.Place}: {cause}" : null;
            if (!inputs.TryAdd(name, line.Input))
            {
                if (Figures(inputs[name]) != Figures(line.Input))
                    throw new BadInputException(row.Place, $"'{name}' stands in an earlier row with other figures. Give different quantities different names.");
                notes.Add($"'{name}' stands in more than one row and is one input, whose sensitivities add. If the rows are independent, give them different names.");
            }

            lines.Add(line with { Input = inputs[name] });
        }

        notes.AddRange(doubt is null ? [] : [doubt]);
        return lines is [] ? throw new BadInputException(table.HeaderPlace, "the table has no rows under its headings.") : lines;
    }

    /// <summary>A line such as "All uncertainties in mK" must not be passed over, unless the columns say as much.</summary>
    private static void RefuseRemarks(Table table, Row? units, IEnumerable<string> titles)
    {
        Column uncertainty = table.Find(BudgetHeadings.Uncertainty)!;
        bool hasUnits = units is not null || uncertainty.Unit.Length > 0
            || table.Columns.Any(column => column.Name.EndsWith(BudgetHeadings.Unit));
        bool hasFactor = (table.Find(BudgetHeadings.K) ?? table.Find(BudgetHeadings.Divisor)) is not null
            || BudgetHeadings.IsStandard(uncertainty) || BudgetHeadings.CoverageFactor(uncertainty) is not null;

        // Without estimates, the result is simply in the unit of the rows.
        bool IsDoubtful(string title) => OfAllRows().IsMatch(title) && ((!hasFactor && BudgetHeadings.CoverageFactor(title) > 1)
            || (!hasUnits && table.Find(BudgetHeadings.Estimate) is not null && InMultiple().IsMatch(title)));
        if (titles.FirstOrDefault(IsDoubtful) is { } remark)
        {
            throw new BadInputException(
                table.HeaderPlace,
                $"'{NumberReader.Shortened(remark)}' is not understood there. Say it in the heading: uncertainty (mK, k=2).");
        }
    }

    private static (double, Distribution, double, double?, double?) Figures(Input input) =>
        (input.Estimate, input.Distribution, input.StandardUncertainty, input.DegreesOfFreedom, BudgetUnit.Parse(input.Unit)?.Scale);

    /// <summary>Numbers under a heading that is not known may be the divisors, sensitivities or degrees of freedom that the table lacks.</summary>
    private static string Unused(Column column, Table table, List<BudgetLine> lines)
    {
        bool lacksOne = (table.Find(BudgetHeadings.K) ?? table.Find(BudgetHeadings.Divisor)) is null
            || new[] { BudgetHeadings.Estimate, BudgetHeadings.Sensitivity, BudgetHeadings.Dof }.Any(name => table.Find(name) is null);
        bool hasNumbers = lines.Select(line => line.Row.Text(column))
            .Any(cell => cell is ['√' or '∞', ..] || table.Numbers.TryRead(cell.TrimEnd('%', ' '), out _, out _));
        bool hasUnits = lines.All(line => BudgetUnit.Parse(line.Row.Text(column)) is null or { Kind: "k" or "ohm" or "v" })
            && lines.Any(line => BudgetUnit.Parse(line.Row.Text(column)) is { Scale: not 1 });
        return ((hasNumbers && lacksOne) || hasUnits) && !BudgetHeadings.IsDerived(column)
            ? throw new BadInputException(
                table.HeaderPlace,
                $"the column '{column.Heading}' is not known, and may belong in the result. "
                + "Head it estimate, k, sensitivity, dof or unit, or else 'note'.")
            : $"The column '{column.Heading}' is not used.";
    }

    // An equation takes each figure as it stands. It may or may not divide the millikelvins by 1000.
    private static void RefuseMixedUnits(BudgetLine[] lines)
    {
        foreach (IGrouping<string, BudgetLine> kind in lines.GroupBy(line => line.Measure!.Kind))
        {
            BudgetLine first = kind.First();
            if (kind.FirstOrDefault(line => line.Measure!.Scale != first.Measure!.Scale) is { } other)
            {
                throw new BadInputException(
                    other.Row.PlaceOf(BudgetHeadings.Unit),
                    $"this row is in {other.Measure!.Text} and '{first.Input.Symbol}' is in {first.Measure!.Text}. An equation converts no units, so give both in one.");
            }
        }
    }

    private static void RefuseDegrees(IEnumerable<BudgetLine> lines, string equation)
    {
        bool needsRadians = Regex.IsMatch(equation, @"\b(sin|cos|tan)\s*\(", RegexOptions.IgnoreCase)
            && !Regex.IsMatch(equation, @"\b(pi|π|180)\b|0\.01745|57\.[23]");
        if (needsRadians && lines.FirstOrDefault(line => line.Measure?.Kind == "°") is { } angle)
        {
            throw new BadInputException(
                angle.Row.PlaceOf(BudgetHeadings.Unit),
                $"sin, cos and tan take radians. Write {angle.Input.Symbol} * pi / 180 in the equation.");
        }
    }

    private static Correlation ReadCorrelation(string text, Dictionary<string, Input> inputs)
    {
        if (text.Split('=') is not [string names, string figure] || names.Split(',', StringSplitOptions.TrimEntries) is not [string first, string second]
            || !double.TryParse(figure.Replace(',', '.').Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out double coefficient))
        {
            throw new BadInputException(CorrelationOption, $"'{text}' is not two quantities and their coefficient. Write it like V,I=-0.36.");
        }

        Input Named(string name) => inputs.GetValueOrDefault(name.Trim('[', ']'))
            ?? throw new BadInputException(CorrelationOption, $"'{name}' is not a quantity of the table.{Spelling.Suggestion(name, inputs.Keys)}");
        return new(Named(first), Named(second), coefficient);
    }

    [GeneratedRegex(
        @"uncertainties|unsicherheiten|incertidumbres|incertezas|\bvalues\b|\bunits?\b|^\W*uncertainty (in|at)\b", RegexOptions.IgnoreCase)]
    private static partial Regex OfAllRows();

    [GeneratedRegex(@"(?<![0-9] ?|\p{L})[mµμ](K|V|°C|[\u03A9\u2126]|[oO]hm)|(?i:millikelvin)|(in|en|em) (%|ppm)")]
    private static partial Regex InMultiple();
}
