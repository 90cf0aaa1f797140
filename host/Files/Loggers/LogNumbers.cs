using System.Buffers.Text;
using ThermoBench.Files.Readings;
using ThermoBench.Files.Tables;
using ThermoBench.Files.Text;
using ThermoBench.Metrology;

namespace ThermoBench.Files.Loggers;

/// <summary>
/// Reads the numbers of one log. A logger groups no thousands, so a lone point or comma is the decimal mark; a file with
/// both is refused.
/// </summary>
internal sealed class LogNumbers(string path)
{
    private const int LongestPlain = 32;

    private static readonly double[] PowersOfTen = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];

    private byte _mark;

    /// <summary>As <see cref="Read"/>, for a channel: one whose unit stands in every row must keep it.</summary>
    public double Reading(Cells cells, LogColumn channel)
    {
        double value = Read(cells, channel);
        if (channel.UnitIndex is { } index && !double.IsNaN(value) && cells.Text(index) is { IsEmpty: false } unit
            && !unit.SequenceEqual(channel.Unit))
        {
            RefuseOtherUnit(unit.ToString(), cells, channel);
        }

        return value;
    }

    /// <summary>NaN for an empty cell, and for a word or sign such as <c>OL</c> or <c>&gt;1372</c>.</summary>
    public double Read(Cells cells, LogColumn column)
    {
        if (cells.NumberAt(column.Index) is { } stored)
            return stored;
        ReadOnlySpan<byte> cell = cells.Utf8(column.Index);
        if (TryShort(cell, out double exact))
            return exact;
        int at = cell.IndexOfAny((byte)'.', (byte)',');
        if (cell.Length <= LongestPlain)
        {
            Span<byte> plain = stackalloc byte[LongestPlain];
            cell.Replace(plain, (byte)',', (byte)'.');
            if (cell is [(byte)'+' or (byte)'-', (byte)' ', .. var padded]
                && padded.TrimStart((byte)' ') is [>= (byte)'0' and <= (byte)'9', ..])
            {
                plain[1..(2 + padded.IndexOfAnyExcept((byte)' '))].Fill((byte)'0');
            }

            if (Utf8Parser.TryParse(plain[..cell.Length], out double value, out int length) && length == cell.Length)
                return at < 0 ? value : Marked(value, cell[at], cells, column);
        }

        string text = Spelling.Narrow(cells.Text(column.Index).ToString());
        if (LogTable.UnitAfterNumber(text) is { } unit)
        {
            RefuseOtherUnit(unit, cells, column);
            text = text[..^unit.Length].TrimEnd();
        }

        at = text.LastIndexOfAny(['.', ',']);
        if (text is ['#' or '<' or '>', ..] || !text.Any(char.IsDigit))
            return double.NaN;
        char mark = at < 0 ? '.' : text[at];
        return !new NumberReader(mark).TryRead(text, out double number, out string problem)
            ? throw new BadInputException(Place(cells, column), problem)
            : at < 0 ? number
            : Marked(number, (byte)mark, cells, column);
    }

    /// <summary>
    /// Nearly every cell: up to 15 characters with the file's mark. Digits and power of ten are then exact, so their
    /// quotient is correctly rounded.
    /// </summary>
    private bool TryShort(ReadOnlySpan<byte> cell, out double value)
    {
        value = 0;
        bool negative = cell is [(byte)'-', ..];
        cell = negative ? cell[1..] : cell;
        if (cell.Length < 2 || cell.Length > PowersOfTen.Length)
            return false;
        (long digits, int mark) = (0, -1);
        for (int i = 0; i < cell.Length; i++)
        {
            if ((uint)(cell[i] - '0') <= 9)
                digits = (10 * digits) + (cell[i] - '0');
            else if (cell[i] == _mark && mark < 0)
                mark = i;
            else
                return false;
        }

        value = (negative ? -digits : digits) / PowersOfTen[mark < 0 ? 0 : cell.Length - 1 - mark];
        return true;
    }

    private void RefuseOtherUnit(string unit, Cells cells, LogColumn column)
    {
        if (unit != column.Unit && !ColumnUnit.AreSame(unit, column.Unit))
        {
            throw new BadInputException(Place(cells, column),
                $"the unit here is '{unit}', and the column's is '{column.Unit}'. Export each channel in one unit.");
        }
    }

    private double Marked(double value, byte mark, Cells cells, LogColumn column)
    {
        _mark = _mark == 0 ? mark : _mark;
        return mark == _mark ? value
            : throw new BadInputException(
                Place(cells, column),
                $"'{cells.Text(column.Index)}' has '{(char)mark}' where earlier numbers have '{(char)_mark}' as their decimal mark. Export the log with one mark and no grouping of thousands.");
    }

    private string Place(Cells cells, LogColumn column) =>
        $"{path}, row {cells.Number}, column {(column.Heading.Length > 0 ? column.Heading : column.Index + 1)}";
}
