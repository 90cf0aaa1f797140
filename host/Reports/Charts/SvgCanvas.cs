using System.Xml.Linq;
using OxyPlot;
using ThermoBench.Reports.Documents;

namespace ThermoBench.Reports.Charts;

/// <summary>Lets OxyPlot draw SVG for a page. Its own exporter writes style attributes, which the pages' security policy forbids.</summary>
internal sealed class SvgCanvas : ClippingRenderContext
{
    private const double Width = 320;
    private const double FontSize = 10;

    private readonly XElement _root = new("svg", new XAttribute("role", "img"));

    /// <summary>The axes and the data. Titles and key are left to the page.</summary>
    public static XElement Draw(Plot plot)
    {
        double height = plot.HeightMillimetres * 3;
        var canvas = new SvgCanvas();
        canvas._root.Add(new XAttribute("viewBox", $"0 0 {Width} {height}"), new XAttribute("aria-label", $"{plot.YTitle}, {plot.XTitle}"));
        new Chart(plot).Render(canvas, Width, height, FontSize);
        return canvas._root;
    }

    /// <summary>A series' sample for a key.</summary>
    public static XElement Sample(Plot plot, Series series)
    {
        var canvas = new SvgCanvas();
        canvas._root.Add(new XAttribute("viewBox", $"0 0 {Chart.SampleWidth} 8"), new XAttribute("aria-hidden", "true"));
        new Chart(plot).Sample(canvas, series, 0, 4);
        return canvas._root;
    }

    public override void DrawLine(IList<ScreenPoint> points, OxyColor stroke, double thickness,
        EdgeRenderingMode edgeRenderingMode, double[]? dashArray, LineJoin lineJoin) =>
        Shape("polyline", points, OxyColors.Undefined, stroke, thickness, dashArray);

    public override void DrawPolygon(IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness,
        EdgeRenderingMode edgeRenderingMode, double[]? dashArray, LineJoin lineJoin) =>
        Shape("polygon", points, fill, stroke, thickness, dashArray);

    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string? fontFamily, double fontSize, double fontWeight, double rotation,
        HorizontalAlignment horizontalAlignment, VerticalAlignment verticalAlignment, OxySize? maxSize) => _root.Add(new XElement(
            "text",
            new XAttribute("x", $"{p.X:0.#}"),
            new XAttribute("y", $"{p.Y + (fontSize * (0.35 - (0.5 * (int)verticalAlignment))):0.#}"),
            new XAttribute("text-anchor",
                horizontalAlignment switch { HorizontalAlignment.Left => "start", HorizontalAlignment.Right => "end", _ => "middle" }),
            new XAttribute("font-size", fontSize),
            new XAttribute("fill", Colour(fill)),
            text));

    public override OxySize MeasureText(string? text, string? fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(0.6 * fontSize * text.Length, fontSize);

    // A chart's axes span all its data, so nothing lies outside them.
    protected override void SetClip(OxyRect clippingRectangle)
    {
    }

    protected override void ResetClip()
    {
    }

    private static string Colour(OxyColor colour) => colour.IsVisible() ? $"var(--{Chart.NameOf(colour)})" : "none";

    private void Shape(string name, IList<ScreenPoint> points, OxyColor fill, OxyColor stroke,
        double thickness, double[]? dashes) => _root.Add(new XElement(
        name,
        new XAttribute("points", string.Join(' ', points.Select(point => $"{point.X:0.#},{point.Y:0.#}"))),
        new XAttribute("fill", Colour(fill)),
        new XAttribute("stroke", Colour(stroke)),
        new XAttribute("stroke-width", thickness),
        dashes is null ? null : new XAttribute("stroke-dasharray", string.Join(' ', dashes))));
}
