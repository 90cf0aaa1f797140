using PdfSharp.Drawing;
using ThermoBench.Reports.Documents;

namespace ThermoBench.Reports.Pdf;

/// <summary>A slice of the text area that no page break can divide: a line, a rule, a plot.</summary>
/// <param name="Draw">Takes the page and the strip's top; x = 0 is the left margin. Null for space, which a page break swallows.</param>
internal sealed record Strip(double Height, Action<XGraphics, double>? Draw = null)
{
    /// <summary>Of the text area on A4, between margins of 22 mm and 18 mm.</summary>
    public const double Width = 170 * Style.Millimetre;

    public bool KeepWithNext { get; init; }

    /// <summary>What to put above this strip if it opens a page.</summary>
    public IReadOnlyList<Strip> Header { get; init; } = [];

    public static Strip Rule(XColor colour, double thickness, double margin = 0) =>
        new(thickness + 2 * margin, (page, top) => page.DrawRectangle(new XSolidBrush(colour), 0, top + margin, Width, thickness));

    /// <summary>The strips stay on one page, and with the next if <paramref name="withNext"/>.</summary>
    public static List<Strip> Together(IEnumerable<Strip> strips, bool withNext = false)
    {
        List<Strip> all = [.. strips];
        return [.. all.Select((strip, index) => strip with { KeepWithNext = withNext || index < all.Count - 1 })];
    }

    /// <summary>Columns of text side by side, one strip for each line.</summary>
    public static List<Strip> Across(Typesetter type, params TextColumn[] columns)
    {
        double leading = columns.SelectMany(column => column.Lines).Select(line => line.Style.Leading).DefaultIfEmpty().Max();
        return [.. Enumerable.Range(0, columns.Max(column => column.Lines.Count)).Select(index => new Strip(leading, (page, top) =>
        {
            foreach (TextColumn column in columns.Where(column => index < column.Lines.Count))
                type.Draw(page, column.Lines[index], column.X - column.Anchor * column.Lines[index].Width, top);
        }))];
    }

    /// <summary>Draws the strips one under the other and gives the bottom of the last.</summary>
    public static double Stack(XGraphics page, IEnumerable<Strip> strips, double top)
    {
        foreach (Strip strip in strips)
        {
            strip.Draw?.Invoke(page, top);
            top += strip.Height;
        }
        return top;
    }
}

/// <param name="Anchor">Which part of each line is at <paramref name="X"/>: 0 its left end, 0.5 its middle, 1 its right end.</param>
internal sealed record TextColumn(IReadOnlyList<Line> Lines, double X = 0, double Anchor = 0);
