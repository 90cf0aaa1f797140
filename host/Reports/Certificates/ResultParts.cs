using ThermoBench.Metrology.Results;
using ThermoBench.Reports.Documents;
using ThermoBench.Reports.Figures;
using static ThermoBench.Reports.Documents.RichText;

namespace ThermoBench.Reports.Certificates;

/// <summary>The blocks in which every procedure states its results. The points share their units.</summary>
internal static class ResultParts
{
    private const int CurveSteps = 200;

    /// <summary>The table of results and its key.</summary>
    public static IReadOnlyList<Part> Table(IReadOnlyList<PointResult> points)
    {
        (string unit, string indicationUnit) = Units(points);
        TableColumn[] columns =
        [
            TableColumn.Number(Wording.Point, "°C"),
            TableColumn.Number(Wording.Reference, "°C"),
            TableColumn.Number(Wording.Indication, indicationUnit),
            TableColumn.Number(Wording.Deviation, unit),
            TableColumn.Number(Wording.Correction, unit),
            TableColumn.Number(Marked($"{Wording.ExpandedUncertainty}\u00A0*U*"), unit),
            TableColumn.Number(Marked($"{Wording.CoverageFactor}\u00A0*k*")),
        ];
        return [new TablePart(columns, [.. points.Select(Row)]), new Note(Wording.ResultsKey)];
    }

    /// <param name="fitted">The deviation as a function of the temperature in °C.</param>
    /// <param name="tolerance">The half-width of the tolerance band as a function of the temperature in °C.</param>
    public static Plot DeviationPlot(
        IReadOnlyList<PointResult> points, Func<double, double>? fitted = null, Func<double, double>? tolerance = null)
    {
        PlotPoint[] measured =
            [.. points.Select(point => new PlotPoint(point.ReferenceCelsius, point.Deviation, point.ExpandedUncertainty))];
        (double low, double high) = Stretch(points);
        PlotPoint[] Curve(Func<double, double> y) =>
            [.. Enumerable.Range(0, CurveSteps + 1).Select(step => double.Lerp(low, high, (double)step / CurveSteps))
                .Select(x => new PlotPoint(x, y(x)))];

        List<Series> series = [new(Wording.DeviationWithBars, Stroke.Markers, measured)];
        if (fitted is not null)
            series.Add(new(Wording.FittedCurve, Stroke.Line, Curve(fitted)));
        if (tolerance is not null)
            series.AddRange(new(Wording.Tolerance, Stroke.Limit, Curve(tolerance)), new("", Stroke.Limit, Curve(x => -tolerance(x))));
        return new Plot(Wording.Axis(Wording.Temperature, "°C"), Wording.Axis(Wording.Deviation, Units(points).Unit),
            series)
        {
            ZeroLine = true,
            DeviationUnit = Units(points).Unit,
        };
    }

    /// <summary>The temperatures between which lines are drawn. A single point still needs some.</summary>
    public static (double Low, double High) Stretch(IReadOnlyList<PointResult> points)
    {
        (double low, double high) = (points.Min(point => point.ReferenceCelsius), points.Max(point => point.ReferenceCelsius));
        return high - low < 1 ? (low - 1, high + 1) : (low, high);
    }

    public static Paragraph CoverageStatement(IReadOnlyList<PointResult> points) => new(Wording.Coverage(points));

    private static (string Unit, string IndicationUnit) Units(IReadOnlyList<PointResult> points) =>
        points.Select(point => (point.Unit, point.IndicationUnit)).Distinct().Single();

    private static RichText[] Row(PointResult point)
    {
        ReportedPoint reported = ReportedPoint.Of(point);
        return
        [
            Numbers.Plain(point.NominalCelsius),
            Numbers.Fixed(reported.Reference),
            Numbers.Fixed(reported.Indication),
            ((RichText)Numbers.Signed(reported.Deviation)).Bold(),
            Numbers.Signed(reported.Correction),
            ((RichText)Numbers.Fixed(reported.Uncertainty)).Bold(),
            Numbers.Fixed(reported.CoverageFactor),
        ];
    }
}
