using System.Globalization;
using System.Text;
using ThermoBench.Files.Tables;
using ThermoBench.Files.Text;
using ThermoBench.Metrology;

namespace ThermoBench.Lab.Imports;

/// <summary>A list of instruments in a CSV file or on one sheet of a workbook: its headings and the rows under them.</summary>
/// <param name="Number">Of its sheet, if the workbook has several such lists; otherwise 0.</param>
/// <param name="Encoding">Null for a worksheet.</param>
internal sealed record InstrumentSheet(int Number, string[] Header, IReadOnlyList<(int Number, string[] Cells)> Rows, Encoding? Encoding)
{
    public const int MostRows = 10_000;

    private const int TitleRowsAtMost = 200;

    /// <summary>Every sheet that has such a list, so that none is left out in silence.</summary>
    /// <param name="content">Of a file that is not on the disk; <paramref name="path"/> is then only its name.</param>
    public static IReadOnlyList<InstrumentSheet> In(string path, byte[]? content)
    {
        using Stream bytes = Table.OpenBytes(path, content);
        BadInputException? unreadable = null;
        List<(Sheet Sheet, int Index, int HeaderRow, int Score)> found = [];
        foreach ((int index, Sheet sheet) in Sheet.Candidates(bytes, path).Index())
        {
            (int Row, int Score) best = (0, 0);
            try
            {
                foreach ((int number, string[] cells) in Numbered(sheet).Take(TitleRowsAtMost))
                    best = SheetColumns.Score(cells) is var score && score > best.Score ? (number, score) : best;
            }
            catch (BadInputException problem) when (sheet.Encoding is not null)
            {
                // The fault may be that of the wrong separator. With the right one it is met again below.
                unreadable ??= problem;
            }

            if (best.Score > 0)
                found.Add((sheet, index, best.Row, best.Score));
        }

        if (found is [])
        {
            throw unreadable ?? new BadInputException(path,
                "this file has no list of instruments. It needs a row of headings, with Serial number or Tag among them.");
        }

        if (found[0].Sheet.Encoding is not null)
            found = [found.MaxBy(one => one.Score)];
        return [.. found.Select(one => Read(one.Sheet, found.Count > 1 ? one.Index + 1 : 0, one.HeaderRow, path))];
    }

    private static InstrumentSheet Read(Sheet sheet, int number, int headerRow, string path)
    {
        string[] header = Numbered(sheet).ElementAt(headerRow - 1).Cells;
        bool IsData(string[] cells) => !cells.SequenceEqual(header) && cells.Where(cell => cell.Length > 0).Select(Search.Plain).ToList()
            is not ([] or [['#', ..]] or ["total" or "total:" or "summe" or "gesamt", ..]);
        List<(int Number, string[] Cells)> rows = [.. Numbered(sheet).Skip(headerRow).Where(row => IsData(row.Cells)).Take(MostRows + 1)];
        return rows.Count > MostRows
            ? throw new BadInputException(path, $"the list has more than the limit of {MostRows} rows. Split it into several files.")
            : new InstrumentSheet(number, header, rows, sheet.Encoding);
    }

    // A number of more than 15 digits comes with an exponent, which shows that a spreadsheet has rounded it.
    private static IEnumerable<(int Number, string[] Cells)> Numbered(Sheet sheet) => sheet.Records.Select((cells, index) =>
        (index + 1, Array.ConvertAll(cells, cell => cell as string ?? ((double)cell).ToString("G15", CultureInfo.InvariantCulture))));
}
