using System.Text;
using CsvHelper;

namespace ThermoBench.Files.Readings;

/// <summary>A table for a spreadsheet. Users' text is marked so that no spreadsheet runs it.</summary>
internal static class CsvFile
{
    /// <summary>UTF-8 with a byte order mark, without which Excel misreads ° and µ.</summary>
    public static byte[] Of(IEnumerable<IEnumerable<object>> rows)
    {
        using var text = new StringWriter();
        using (var csv = CsvWriter.Create(text, new CsvWriterOptions { NewLine = "\n" }, leaveOpen: true))
        {
            foreach (IEnumerable<object> row in rows)
            {
                foreach (object cell in row)
                    csv.WriteField(cell switch { string words => Text(words), bool flag => flag ? "yes" : "no", _ => $"{cell}" });
                csv.EndRecord();
            }
        }

        return [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text.ToString())];
    }

    // Where the list separator is a semicolon or a tab, what follows one would begin a cell of its own.
    private static string Text(string words) =>
        CellText.Escape(string.Concat(words.Select(sign => sign == ';' ? ',' : char.IsControl(sign) ? ' ' : sign)));
}
