using System.Buffers.Text;
using ThermoBench.App.Tables;
using ThermoBench.App.Text;
using ThermoBench.Metrology;

namespace ThermoBench.App.Loggers;

/// <summary>Reads the numbers of one log. A logger groups no thousands, so a lone point or comma is the decimal mark; a file with both is refused.</summary>
internal sealed class LogNumbers(string path)
{
    private const int LongestPlain = 32;

    private byte _mark;

    /// <summary>NaN for an empty cell, and for one with a word or sign in place of a number, such as <c>OL</c> or <c>#DIV/0!</c>.</summary>
    public double Read(Cells cells, Column column)
    {
        if (cells.NumberAt(column.Index) is { } stored)
            return stored;
        ReadOnlySpan<byte> cell = cells.Utf8(column.Index);
        int at = cell.IndexOfAny((byte)'.', (byte)',');
        if (cell.Length <= LongestPlain)
        {
            Span<byte> plain = stackalloc byte[LongestPlain];
            cell.Replace(plain, (byte)',', (byte)'.');
            if (Utf8Parser.TryParse(plain[..cell.Length], out double value, out int length) && length == cell.Length)
                return at < 0 ? value : Marked(value, cell[at], cells, column);
        }

        string text = Spelling.Narrow(cells.Text(column.Index).ToString());
        at = text.LastIndexOfAny(['.', ',']);
        if (text.StartsWith('#') || !text.Any(char.IsDigit))
            return double.NaN;
        char mark = at < 0 ? '.' : text[at];
        return !new NumberReader(mark).TryRead(text, out double number, out string problem) ? throw new BadInputException(Place(cells, column), problem)
            : at < 0 ? number
            : Marked(number, (byte)mark, cells, column);
    }

    private double Marked(double value, byte mark, Cells cells, Column column)
    {
        _mark = _mark == 0 ? mark : _mark;
        return mark == _mark ? value
            : throw new BadInputException(Place(cells, column), $"'{cells.Text(column.Index)}' has '{(char)mark}' where earlier numbers have '{(char)_mark}' as their decimal mark. Export the log with one mark and no grouping of thousands.");
    }

    private string Place(Cells cells, Column column) => $"{path}, row {cells.Number}, column {column.Heading}";
}
