using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Results;
using ThermoBench.Reports.Certificates;
using ThermoBench.Reports.Documents;
using ThermoBench.Reports.Figures;
using static ThermoBench.Reports.Documents.RichText;
using static ThermoBench.Reports.Languages.Translation;

namespace ThermoBench.Reports.Conformity;

/// <summary>Puts a statement of conformity into any procedure's part of a certificate.</summary>
internal static class ConformityParts
{
    private const int CurveSteps = 200;
    private const double LeastPercent = 0.01, MostPercent = 99;

    // Of the plot's width, to each side of a point.
    private const double TickShare = 0.02;

    /// <summary>The limits go on the plot of the deviations, and the statement after the section that holds it.</summary>
    public static IReadOnlyList<Part> Into(IReadOnlyList<Part> body, ConformityStatement statement, IReadOnlyList<PointResult> points)
    {
        List<Part> blocks = [.. body];
        int plot = blocks.FindIndex(block => block is Plot { DeviationUnit: not null });
        if (plot >= 0 && statement.Points is not [])
            blocks[plot] = WithLimits((Plot)blocks[plot], statement, points);
        int next = plot < 0 ? -1 : blocks.FindIndex(plot, block => block is Heading { Level: 1 });
        blocks.InsertRange(next < 0 ? blocks.Count : next, Section(statement));
        return blocks;
    }

    private static IEnumerable<Part> Section(ConformityStatement statement)
    {
        yield return new Heading(ConformityWording.Title);
        yield return new Paragraph(((RichText)ConformityWording.Overall(statement)).Bold());
        yield return new Facts(ConformityWording.Basis(statement));
        if (statement.Points is [])
            yield break;
        ReportedDecision[] rows = [.. statement.Points.Select(point => ReportedDecision.InItsUnit(statement, point))];
        yield return Table(statement, rows);
        string digits = rows.Any(row => row.HasMoreDigits) ? " " + Say($"Where the usual rounding would hide a limit or the reason for a verdict, this table has more digits than the results.") : "";
        yield return new Note(Say($"Verdicts come from the unrounded figures, and a deviation on a limit is within it.")
            + digits + " " + ConformityWording.RiskBasis);
        foreach (string caution in ConformityWording.Cautions(statement))
            yield return new Paragraph(caution);
    }

    private static TablePart Table(ConformityStatement statement, ReportedDecision[] rows)
    {
        var unit = TemperatureUnit.Of(statement.InFahrenheit);
        List<(TableColumn Column, Func<ReportedDecision, RichText> Cell)> columns =
        [
            (TableColumn.Number(Wording.Point, unit.Symbol), row => unit.Setpoint(row.Point.NominalCelsius)),
            (TableColumn.Number(Wording.Deviation, unit.DifferenceSymbol), row => Numbers.Signed(row.Deviation)),
            (TableColumn.Number(Marked($"*U*"), unit.DifferenceSymbol), row => Numbers.Fixed(row.Uncertainty)),
            (TableColumn.Number(Wording.Tolerance, unit.DifferenceSymbol), row => Interval(row, row.Point.Tolerance)),
        ];
        if (statement.Rule.Kind != RuleKind.Simple)
            columns.Add((TableColumn.Number(Say($"Acceptance limits"), unit.DifferenceSymbol), row => Interval(row, row.Point.Acceptance)));
        RichText Decided(PointConformity point) => ConformityWording.Word(statement, point.NominalCelsius, point.Verdict);
        columns.Add((TableColumn.Words(Say($"Verdict")), row => Decided(row.Point).Bold()));
        if (statement.Points.Any(point => point.FalseAcceptRisk is not null))
            columns.Add((TableColumn.Number(ConformityWording.FalseAcceptRisk, "%"), row => Percent(row.Point.FalseAcceptRisk)));
        if (statement.Points.Any(point => point.FalseRejectRisk is not null))
            columns.Add((TableColumn.Number(ConformityWording.FalseRejectRisk, "%"), row => Percent(row.Point.FalseRejectRisk)));
        return new TablePart([.. columns.Select(column => column.Column)],
            [.. rows.Select(row => columns.Select(column => column.Cell(row)).ToArray())])
        {
            Compact = true,
        };
    }

    public static string Interval(ReportedDecision row, Limits? limits) => limits switch
    {
        { Lower: { } lower, Upper: { } upper } => $"{Numbers.Signed(row.Round(lower))} … {Numbers.Signed(row.Round(upper))}",
        { Lower: { } lower } => $"≥ {Numbers.Signed(row.Round(lower))}",
        { Upper: { } upper } => $"≤ {Numbers.Signed(row.Round(upper))}",
        _ => "–",
    };

    private static string Percent(double? risk) => (100 * risk) switch
    {
        null => "–",
        < LeastPercent => $"< {Numbers.Plain(LeastPercent)}",
        > MostPercent => $"> {Numbers.Plain(MostPercent)}",
        double percent => Numbers.Significant(percent, 2),
    };

    private static Plot WithLimits(Plot plot, ConformityStatement statement, IReadOnlyList<PointResult> points)
    {
        Specification specification = statement.Specification;
        (double low, double high) = ResultParts.Stretch(points);
        double tick = TickShare * (high - low);
        (low, high) =
            (Math.Max(low, specification.Tolerance?.MinCelsius ?? low), Math.Min(high, specification.Tolerance?.MaxCelsius ?? high));
        double Scale(double celsius) => plot.DeviationUnit == "K" ? 1 : Slope(points, celsius);

        Func<Limits?, double?>[] sides = [limits => limits?.Lower, limits => limits?.Upper];
        IEnumerable<double> grid = Enumerable.Range(0, CurveSteps + 1).Select(step => double.Lerp(low, high, (double)step / CurveSteps));
        IEnumerable<PlotPoint[]> tolerance =
            from side in sides
            where side(statement.Points[0].Tolerance) is not null
            select grid.Select(celsius => new PlotPoint(celsius, Scale(celsius) * side(specification.At(celsius))!.Value)).ToArray();
        IEnumerable<PlotPoint[]> acceptance =
            from point in statement.Points
            from side in sides
            where statement.Rule.Kind != RuleKind.Simple && side(point.Acceptance) is not null
            let x = points.First(result => result.NominalCelsius == point.NominalCelsius).ReferenceCelsius
            let y = Scale(x) * side(point.Acceptance)!.Value
            select new PlotPoint[] { new(x - tick, y), new(x + tick, y) };
        static IEnumerable<Series> Lines(string label, Stroke stroke, IEnumerable<PlotPoint[]> lines) =>
            lines.Select((line, index) => new Series(index == 0 ? label : "", stroke, line));
        return plot with
        {
            Series = [.. plot.Series.Where(series => series.Stroke != Stroke.Limit),
                .. Lines(Wording.Tolerance, Stroke.Limit, tolerance), .. Lines(Say($"Acceptance limits"), Stroke.Guard, acceptance)],
            Caption = "",
        };
    }

    // The sensor's slope is known at the points only. Between them it serves just to draw.
    private static double Slope(IReadOnlyList<PointResult> points, double celsius)
    {
        PointResult? below = points.Where(point => point.ReferenceCelsius <= celsius).MaxBy(point => point.ReferenceCelsius);
        PointResult? above = points.Where(point => point.ReferenceCelsius > celsius).MinBy(point => point.ReferenceCelsius);
        return below is null || above is null
            ? (below ?? above)!.UnitPerKelvin
            : double.Lerp(below.UnitPerKelvin, above.UnitPerKelvin,
                (celsius - below.ReferenceCelsius) / (above.ReferenceCelsius - below.ReferenceCelsius));
    }
}
