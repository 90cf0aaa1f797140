using static ThermoBench.Files.Loggers.LogTable;

namespace ThermoBench.Files.Loggers;

/// <summary>Finds the tables in the top of a file. A table starts where a column turns from words to numbers or times.</summary>
internal static class TableSearch
{
    public const int SampleRows = 200;

    private const int MostHeadingRows = 12;

    public static IEnumerable<LogTable> In(List<string[]> rows)
    {
        string[] previous = [];
        bool valuesSeen = false;
        for (int start = 0; start < rows.Count; start++)
        {
            string[] row = rows[start];
            if (IsTitle(row))
                continue;
            int lead = Array.FindIndex(row, IsValue);
            if (lead >= 0 && !IsValue(Cell(previous, lead)))
            {
                string[][] sample = [.. rows.Skip(start).Where(one => !IsTitle(one)).TakeWhile(one => IsValue(Cell(one, lead)))
                    .Take(SampleRows)];
                LogTable table = Headed(rows, start, lead, sample);

                // Rows with no headings after an earlier table are the rest of that table.
                if (table.Number > 0 || !valuesSeen)
                    yield return table;
                valuesSeen |= lead == 0 || table.Number > 0 && LogTimes.IsNamed(table.Heading(lead));
            }

            previous = row;
        }

        // Headings with nothing under them.
        if (previous is not [] && !previous.Any(IsValue) && rows.LastIndexOf(previous) is int last)
            yield return new LogTable(last + 1, rows[..last], [previous], last + 2, []);
    }

    /// <summary>An empty row, a ruled line, or a row with words in its first cell alone that are not the unit of the times.</summary>
    private static bool IsTitle(string[] row) => Array.FindLastIndex(row, cell => cell.Length > 0) < 1
        ? !IsValue(Cell(row, 0)) && !LogTimes.IsUnit(Cell(row, 0).Trim('(', ')', '[', ']'))
        : row.All(cell => cell.Length > 3 && !cell.AsSpan().ContainsAnyExcept('-', '='));

    /// <param name="lead">The first column that has a value.</param>
    private static LogTable Headed(List<string[]> rows, int start, int lead, string[][] sample)
    {
        int[] valued = [.. Enumerable.Range(0, rows[start].Length).Where(index => sample.Take(5).Any(row => IsValue(Cell(row, index))))];
        (int Index, (bool, bool, int) Merit) best = (-1, default);
        for (int index = start - 1, seen = 0; index >= 0 && seen < MostHeadingRows; index--)
        {
            string[] row = rows[index];
            if (IsTitle(row))
            {
                if (best.Index >= 0)
                    break;
                continue;
            }

            if (IsValue(Cell(row, lead)) || row.Any(IsStamp))
                break;
            seen++;
            string[] names = [.. valued.Select(column => Cell(row, column)).Where(cell => cell.Length > 0)];
            bool namesTime = row.Any(LogTimes.IsNamed),
                hasUnits = row.Any(cell => HeadingUnit.Of(cell) is { Name.Length: > 0, IsKnown: true });
            if (!(namesTime && hasUnits) && (2 * names.Length < valued.Length || ColumnUnits.IsRowOfUnits(row))
                && !(hasUnits && best.Index < 0))
            {
                continue;
            }

            // Of two rows that name the times equally well, the upper one has the logger's own names.
            (bool, bool, int) merit = (namesTime, hasUnits, namesTime
                ? names.Distinct().Count()
                : names.Distinct().Count(name => !IsValue(name)));
            int better = merit.CompareTo(best.Merit);
            if (best.Index < 0 || better > 0 || (better == 0 && namesTime && !hasUnits))
                best = (index, merit);
        }

        // With no better row, one of units serves for the names too.
        if (best.Index < 0 && start > 0 && ColumnUnits.IsRowOfUnits(rows[start - 1]))
            best.Index = start - 1;
        return best.Index < 0
            ? new LogTable(0, rows[..start], [], start + 1, sample)
            : new LogTable(best.Index + 1, rows[..best.Index],
                [Widened(rows, best.Index, valued), .. rows[(best.Index + 1)..start].Where(row => !IsTitle(row))], start + 1, sample);
    }

    /// <summary>
    /// Yokogawa heads only its times, and names the channels in the first of some rows above that leave the times'
    /// columns empty.
    /// </summary>
    private static string[] Widened(List<string[]> rows, int index, int[] valued)
    {
        int named = Array.FindLastIndex(rows[index], cell => cell.Length > 0) + 1;
        bool NamesTheRest(string[] row) => row.Take(named).Skip(1).All(cell => cell.Length == 0)
            && valued.Where(column => column >= named).All(column => Cell(row, column).Length > 0);
        return named > 1 && valued[^1] >= named && rows[Math.Max(0, index - MostHeadingRows)..index].Find(NamesTheRest) is { } above
            ? [.. rows[index].Take(named), .. above.Skip(named)]
            : rows[index];
    }
}
