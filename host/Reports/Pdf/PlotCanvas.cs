using OxyPlot;
using PdfSharp.Drawing;
using ThermoBench.Reports.Documents;

namespace ThermoBench.Reports.Pdf;

/// <summary>Lets OxyPlot draw on a page as vectors. Its only text is the axes' numbers, which are level.</summary>
internal sealed class PlotCanvas(XGraphics page, Typesetter type) : ClippingRenderContext
{
    public override void DrawLine(IList<ScreenPoint> points, OxyColor stroke, double thickness,
        EdgeRenderingMode edgeRenderingMode, double[]? dashArray, LineJoin lineJoin)
    {
        if (points.Count > 1 && Pen(stroke, thickness, dashArray) is { } pen)
            page.DrawLines(pen, Points(points));
    }

    public override void DrawPolygon(IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness,
        EdgeRenderingMode edgeRenderingMode, double[]? dashArray, LineJoin lineJoin)
    {
        if (points.Count < 3)
            return;
        if (fill.IsVisible())
            page.DrawPolygon(new XSolidBrush(Colour(fill)), Points(points), XFillMode.Winding);
        if (Pen(stroke, thickness, dashArray) is { } pen)
            page.DrawPolygon(pen, Points(points));
    }

    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string? fontFamily, double fontSize, double fontWeight, double rotation,
        HorizontalAlignment horizontalAlignment, VerticalAlignment verticalAlignment, OxySize? maxSize)
    {
        // Both alignments count −1, 0, 1 from the left or the top.
        Line line = type.Set(text, new Style(fontSize, Colour(fill)));
        type.Draw(page, line, p.X - line.Width * ((int)horizontalAlignment + 1) / 2,
            p.Y - line.Style.Leading * ((int)verticalAlignment + 1) / 2);
    }

    public override OxySize MeasureText(string? text, string? fontFamily, double fontSize, double fontWeight)
    {
        Line line = type.Set(text ?? "", Style.Small with { Size = fontSize });
        return new OxySize(line.Width, string.IsNullOrEmpty(text) ? 0 : line.Style.Leading);
    }

    protected override void SetClip(OxyRect clippingRectangle)
    {
        page.Save();
        page.IntersectClip(new XRect(clippingRectangle.Left, clippingRectangle.Top, clippingRectangle.Width, clippingRectangle.Height));
    }

    protected override void ResetClip() => page.Restore();

    private static XColor Colour(OxyColor colour) => XColor.FromArgb(colour.R, colour.G, colour.B);

    private static XPoint[] Points(IList<ScreenPoint> points) => [.. points.Select(point => new XPoint(point.X, point.Y))];

    private static XPen? Pen(OxyColor colour, double thickness, double[]? dashes)
    {
        if (!colour.IsVisible() || thickness <= 0)
            return null;
        var pen = new XPen(Colour(colour), thickness) { LineJoin = XLineJoin.Round };
        if (dashes is { Length: > 0 })
            pen.DashPattern = dashes;
        return pen;
    }
}
