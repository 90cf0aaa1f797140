using ThermoBench.Reports.Documents;
using ThermoBench.Reports.Figures;

namespace ThermoBench.Reports.Pdf;

/// <summary>Lays a table across the text area, with rules above and below and none upright.</summary>
internal sealed class TableLayout
{
    private const double Gutter = 9;

    /// <summary>A table of up to this many rows is never divided.</summary>
    private const int ShortTableRows = 20;

    private readonly Typesetter _type;
    private readonly TablePart _table;
    private readonly Style _style;
    private readonly Style _headingStyle;
    private readonly double _padding;
    private readonly Extent[] _extents;
    private readonly double[] _widths;

    public TableLayout(Typesetter type, TablePart table)
    {
        if (table.Rows.Concat(table.Totals).Any(row => row.Count != table.Columns.Count))
            throw new ArgumentException("Every row needs one cell for each column.", nameof(table));
        (_type, _table) = (type, table);
        (_style, _padding) = table.Compact ? (Style.Body with { Size = 7.5 }, 1.2) : (Style.Body with { Size = 8.5 }, 2.4);
        _headingStyle = new Style(_style.Size - 0.5, Style.Ink, Bold: true);
        _extents = [.. table.Columns.Select(Measure)];
        _widths = Share(Strip.Width - Gutter * (table.Columns.Count - 1));
    }

    public List<Strip> Lay()
    {
        List<Strip> header = Header();
        List<Strip> strips = [];
        List<IReadOnlyList<RichText>> rows = [.. _table.Rows, .. _table.Totals];
        for (int i = 0; i < rows.Count; i++)
        {
            Strip rule = i == rows.Count - 1 ? Strip.Rule(Style.Ink, 0.8)
                : i == _table.Rows.Count - 1 ? Strip.Rule(Style.Ink, 0.4)
                : Strip.Rule(Style.Hairline, 0.3);
            bool held = i < rows.Count - 1 && (rows.Count <= ShortTableRows || i == 0 || i >= _table.Rows.Count - 2);
            strips.AddRange(Strip.Together([Padding(), .. Strip.Across(_type, [.. rows[i].Select(Cell)]), Padding(), rule], held));
        }
        return [.. header, .. strips.Select(strip => strip with { Header = header })];
    }

    private Strip Padding() => new(_padding, (_, _) => { });

    private List<Strip> Header()
    {
        List<Line>[] headings = [.. _table.Columns.Select((column, i) => _type.Wrap(column.Heading, _headingStyle, _widths[i]))];
        int depth = headings.Max(lines => lines.Count);
        var blank = new Line([], _headingStyle);
        return Strip.Together(
            [
                Strip.Rule(Style.Ink, 0.8),
                Padding(),
                .. Strip.Across(_type,
                    [.. headings.Select((lines, i) => Aligned([.. Enumerable.Repeat(blank, depth - lines.Count), .. lines], i))]),
                .. Strip.Across(_type,
                    [.. _table.Columns.Select((column, i) =>
                        Aligned(_type.Wrap(column.Unit, _style with { Colour = Style.Grey }, _widths[i]), i))]),
                Padding(),
                Strip.Rule(Style.Ink, 0.4),
            ],
            withNext: true);
    }

    private double Left(int column) => _widths.Take(column).Sum() + Gutter * column;

    private TextColumn Aligned(List<Line> lines, int column) =>
        _table.Columns[column].IsNumber
            ? new TextColumn(lines, Left(column) + _widths[column] / 2, 0.5)
            : new TextColumn(lines, Left(column));

    private TextColumn Cell(RichText text, int column)
    {
        Extent extent = _extents[column];
        if (!_table.Columns[column].IsNumber || extent.Whole + extent.Fraction > _widths[column] + 0.01)
            return Aligned(_type.Wrap(text, _style, _widths[column]), column);
        Line line = _type.Set(text, _style);
        return new TextColumn([line], Left(column) + (_widths[column] + extent.Whole - extent.Fraction) / 2 - WholePart(line));
    }

    private static double WholePart(Line line) =>
        line.Glyphs.Take(Numbers.EndOfWholePart(string.Concat(line.Glyphs.Select(glyph => glyph.Character)))).Sum(glyph => glyph.Width);

    private Extent Measure(TableColumn column, int index)
    {
        RichText[] cells = [.. _table.Rows.Concat(_table.Totals).Select(row => row[index]), ""];
        double heading = Math.Max(_type.LongestWord(column.Heading, _headingStyle), _type.LongestWord(column.Unit, _style));
        if (column.IsNumber)
        {
            Line[] lines = [.. cells.Select(cell => _type.Set(cell, _style))];
            double whole = lines.Max(WholePart), fraction = lines.Max(line => line.Width - WholePart(line));
            double width = Math.Max(heading, whole + fraction);
            return new Extent(width, width, whole, fraction);
        }

        double least = Math.Max(heading, Math.Min(Strip.Width / 5, cells.Max(cell => _type.LongestWord(cell, _style))));
        double most = cells.SelectMany(cell => _type.Wrap(cell, _style, Strip.Width)).Select(line => line.Width).Append(least).Max();
        return new Extent(least, most);
    }

    /// <summary>Each column gets the least it needs, then words get room to stay in one line, and the rest is shared evenly.</summary>
    private double[] Share(double room)
    {
        double least = _extents.Sum(extent => extent.Least), most = _extents.Sum(extent => extent.Most);
        return [.. _extents.Select(extent =>
            most <= room ? extent.Most + (room - most) / _extents.Length
            : least <= room ? extent.Least + (extent.Most - extent.Least) * (room - least) / (most - least)
            : extent.Least * room / least)];
    }

    /// <param name="Whole">For numbers, the widest part before the decimal mark; <paramref name="Fraction"/> is the widest rest.</param>
    private sealed record Extent(double Least, double Most, double Whole = 0, double Fraction = 0);
}
