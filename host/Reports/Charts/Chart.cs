using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using PdfSharp.Drawing;
using ThermoBench.Reports.Documents;
using ThermoBench.Reports.Figures;
using Series = ThermoBench.Reports.Documents.Series;

namespace ThermoBench.Reports.Charts;

/// <summary>A plot's axes and data as OxyPlot draws them, on a PDF page and on a web page alike.</summary>
internal sealed class Chart(Plot plot)
{
    public const double SampleWidth = 16;

    private const double MarkerRadius = 2.2;

    public static readonly OxyThickness Margins = new(54, 4, 10, 17);

    private static readonly OxyColor BarColour = OxyColor.FromRgb(0xBF, 0xD2, 0xE6);
    private static readonly OxyColor[] Palette =
    [
        Oxy(Style.Accent),
        OxyColor.FromRgb(0xD9, 0x7A, 0x12),
        OxyColor.FromRgb(0x1B, 0x8A, 0x72),
        OxyColor.FromRgb(0x8A, 0x4F, 0xA8),
        Oxy(Style.Grey),
    ];

    /// <summary>What a page calls one of a chart's colours, so that its style sheet can change it for dark mode.</summary>
    public static string NameOf(OxyColor colour) => Array.IndexOf(Palette, colour) switch
    {
        _ when colour == Oxy(Style.Grey) => "muted",
        >= 0 and var index => $"series{index}",
        _ when colour == Oxy(Style.Warning) => "bad",
        _ when colour == Oxy(Style.Hairline) => "line",
        _ => colour == BarColour ? "bars" : "card",
    };

    public void Render(IRenderContext canvas, double width, double height, double fontSize)
    {
        IPlotModel model = Model(fontSize);
        model.Update(updateData: true);
        model.Render(canvas, new OxyRect(0, 0, width, height));

        // OxyPlot catches its own exceptions and would leave a certificate with a hole in it.
        if (((PlotModel)model).GetLastPlotException() is { } problem)
            throw new InvalidOperationException("A plot could not be drawn.", problem);
    }

    public void Sample(IRenderContext canvas, Series series, double x, double y)
    {
        if (series.Stroke != Stroke.Markers)
        {
            canvas.DrawLine([new(x, y), new(x + SampleWidth, y)], ColourOf(series),
                series.Stroke == Stroke.Bars ? 6 : 1, default, Dashes(series), default);
        }

        if (series.Stroke is Stroke.Markers or Stroke.LineWithMarkers)
            canvas.DrawCircle(x + SampleWidth / 2, y, MarkerRadius, ColourOf(series), OxyColors.Undefined, 0, default);
    }

    private static OxyColor Oxy(XColor colour) => OxyColor.FromRgb(colour.R, colour.G, colour.B);

    private OxyColor ColourOf(Series series) => series.Stroke switch
    {
        Stroke.Limit or Stroke.Guard => Oxy(Style.Warning),
        Stroke.Bars => BarColour,
        _ =>
            Palette[plot.Series.TakeWhile(other => !ReferenceEquals(other, series))
                .Count(other => other.Stroke is not (Stroke.Limit or Stroke.Guard or Stroke.Bars)) % Palette.Length],
    };

    private PlotModel Model(double fontSize)
    {
        var model = new PlotModel
        {
            Padding = new OxyThickness(0),
            PlotMargins = Margins,
            DefaultFontSize = fontSize,
            TextColor = Oxy(Style.Grey),
            PlotAreaBorderColor = Oxy(Style.Grey),
            PlotAreaBorderThickness = new OxyThickness(0.5),
        };
        PlotPoint[] points = [.. plot.Series.SelectMany(series => series.Points)];
        bool bars = plot.Series.Any(series => series.Stroke == Stroke.Bars);
        LinearAxis x = plot.XIsDate ? new DateAxis() : new LinearAxis();
        model.Axes.Add(Axis(x, AxisPosition.Bottom, [.. points.Select(point => point.X)], fromZero: false));
        LinearAxis y = Axis(
            new LinearAxis(),
            AxisPosition.Left,
            [.. points.SelectMany(point => new[] { point.Y - point.Uncertainty, point.Y + point.Uncertainty }),
                .. plot.ZeroLine ? [0.0] : Array.Empty<double>()],
            fromZero: bars);
        y.ExtraGridlines = plot.ZeroLine ? [0] : [];
        model.Axes.Add(y);

        // Markers lie on top of lines, and lines on top of bars.
        foreach (Series series in plot.Series.OrderByDescending(series => series.Stroke))
            model.Series.Add(Drawn(series));
        return model;
    }

    private static LinearAxis Axis(LinearAxis axis, AxisPosition position, double[] values, bool fromZero)
    {
        (double low, double high) = values.Length == 0 ? (0, 0) : (values.Min(), values.Max());
        double margin = high > low ? (high - low) * (position == AxisPosition.Left ? 0.1 : 0.05)
            : axis is DateAxis ? 1
            : Math.Max(1, Math.Abs(high) * 0.05);
        axis.Position = position;
        axis.Minimum = fromZero ? 0 : low - margin;
        axis.Maximum = high + margin;
        axis.IntervalLength = position == AxisPosition.Left ? 20 : 42;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = Oxy(Style.Hairline);
        axis.MajorGridlineThickness = 0.3;
        axis.ExtraGridlineColor = Oxy(Style.Grey);
        axis.ExtraGridlineThickness = 0.6;
        axis.TickStyle = TickStyle.None;
        axis.MajorTickSize = 0;
        axis.AxisTickToLabelDistance = 4;
        axis.LabelFormatter ??= value => Numbers.Fixed(value, Math.Max(0, Rounding.Significant(axis.ActualMajorStep, 1).Decimals));
        return axis;
    }

    private OxyPlot.Series.Series Drawn(Series series)
    {
        OxyColor colour = ColourOf(series);
        switch (series.Stroke)
        {
            case Stroke.Markers:
                var markers = new ScatterErrorSeries
                {
                    MarkerType = MarkerType.Circle,
                    MarkerSize = MarkerRadius,
                    MarkerFill = colour,
                    ErrorBarColor = colour,
                    ErrorBarStrokeThickness = 0.8,
                    ErrorBarStopWidth = 3,
                };

                // OxyPlot takes the whole length of a bar.
                markers.Points.AddRange(series.Points.Select(point => new ScatterErrorPoint(point.X, point.Y, 0, 2 * point.Uncertainty)));
                return markers;
            case Stroke.Bars:
                double half = series.Points.Count > 1 ? (series.Points[1].X - series.Points[0].X) / 2 : 0.5;
                var bars = new RectangleBarSeries { FillColor = colour, StrokeColor = OxyColors.White, StrokeThickness = 0.3 };
                foreach (PlotPoint point in series.Points)
                    bars.Items.Add(new RectangleBarItem(point.X - half, 0, point.X + half, point.Y));
                return bars;
            default:
                var line = new LineSeries
                {
                    Color = colour,
                    StrokeThickness = 1,
                    MinimumSegmentLength = 0.3,
                    Dashes = Dashes(series),
                    MarkerType = series.Stroke == Stroke.LineWithMarkers ? MarkerType.Circle : MarkerType.None,
                    MarkerSize = MarkerRadius,
                    MarkerFill = colour,
                };
                line.Points.AddRange(series.Points.Select(point => new DataPoint(point.X, point.Y)));
                return line;
        }
    }

    private static double[]? Dashes(Series series) => series.Stroke == Stroke.Limit ? [4, 2.5] : null;
}
