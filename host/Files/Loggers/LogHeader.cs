using System.Text.RegularExpressions;
using ThermoBench.Files.Readings;
using ThermoBench.Files.Tables;
using ThermoBench.Files.Text;
using ThermoBench.Metrology;

namespace ThermoBench.Files.Loggers;

/// <summary>The row of headings in a logger's export: a column of times, and channels that each have a unit.</summary>
/// <param name="Number">Of its row, from 1.</param>
/// <param name="Above">The rows before it, a line each.</param>
/// <param name="Date">If the dates have a column of their own.</param>
internal sealed partial record LogHeader(Sheet Sheet, int Number, IReadOnlyList<Column> Columns, IReadOnlyList<string> Above, Column Time, Column? Date)
{
    private static readonly string[] TimeNames = ["time", "timestamp", "time stamp", "date time", "datetime", "date/time", "date and time", "elapsed time", "elapsed", "date"];

    public IEnumerable<Column> Channels => Columns.Where(IsChannel);

    public string Kind => Columns switch
    {
        _ when Columns.Any(column => column.Name == "scan") => "Keysight BenchLink export",
        _ when Columns.Any(column => column.Name == "record #") => "Fluke 1586A export",
        _ when Time.Heading.Length == 0 => "PicoLog export",
        _ => "logger export",
    };

    /// <summary>Null for a readings file, and for anything else that is not a log.</summary>
    public static LogHeader? Find(Stream bytes, string path)
    {
        LogHeader? best = null;
        foreach (Sheet sheet in Sheet.Candidates(bytes, path))
        {
            List<string> above = [];
            try
            {
                foreach (object[] cells in sheet.Records.Take(Math.Min(ReadingsFile.LogTitleRowsAtMost, best?.Number ?? int.MaxValue)))
                {
                    Column[] columns = [.. cells.Select((cell, index) => Column.Parse(index, cell as string ?? $"{cell}"))];
                    if (Headings.Required.All(name => columns.Any(column => Spelling.Nearest(column.Name, [name]) is not null)))
                        return null;
                    if (Of(sheet, columns, above) is { } header)
                    {
                        best = header.Channels.Count() > (best?.Channels.Count() ?? 0) ? header : best;
                        break;
                    }

                    above.Add(string.Join(' ', cells));
                }
            }
            catch (BadInputException)
            {
                // The fault may be that of the wrong separator. If no other finds a log, the reader of tables reports it.
            }
        }

        return best;
    }

    /// <summary>The heading without its unit, as it is typed.</summary>
    public static string NameOf(Column column) => column.Heading[..column.Heading.LastIndexOfAny(['(', '[', '/'])].Trim();

    /// <summary>The channel that a job means by <c>Ch 101 (C)</c>, <c>Ch 101</c> or <c>101</c>, or by the label of <c>101 &lt;Bath&gt;</c>.</summary>
    public Column Channel(string name, string place, string path)
    {
        string wanted = Column.Fold(name);
        Column[] found = new Func<Column, bool>[]
        {
            column => Column.Fold(column.Heading) == wanted,
            column => column.Name == wanted,
            column => ShortNames().Match(column.Name).Groups.Values.Any(part => part.Success && part.Value == wanted),
        }.Select(test => Channels.Where(test).ToArray()).FirstOrDefault(columns => columns is not []) ?? [];
        return found is [Column only] ? only
            : throw new BadInputException(place, found is []
                ? $"{path} has no channel '{name}'. Its channels are {string.Join(", ", Channels.Select(NameOf))}."
                : $"'{name}' could be {string.Join(" or ", found.Select(column => $"'{column.Heading}'"))} of {path}. Write the whole heading, and give two columns of one name different names.");
    }

    private static LogHeader? Of(Sheet sheet, Column[] columns, List<string> above)
    {
        int first = Array.FindIndex(columns, column => column.Heading.Length > 0);
        Column? Named(string name) => Array.Find(columns, column => column.Name == name || Column.Fold(column.Heading) == name);

        // BenchLink can give each channel its own times, as 101(Time stamp). PicoLog leaves the heading of its times empty.
        Column? time = TimeNames.Select(Named).FirstOrDefault(column => column is not null)
            ?? Array.Find(columns, column => Column.Fold(column.Unit) == "time stamp")
            ?? (first > 0 && IsChannel(columns[first]) ? columns[first - 1] : null);
        return time is not null && columns.Any(column => IsChannel(column) && ColumnUnit.Parse(column.Unit) is not null)
            ? new LogHeader(sheet, above.Count + 1, columns, above, time, Named("date") is { Unit: not "time" and not "Time" } date && date != time ? date : null)
            : null;
    }

    private static bool IsChannel(Column column) =>
        Column.Fold(column.Unit) is not ("" or "time stamp" or "seconds") && !TimeNames.Contains(column.Name) && !column.Name.StartsWith("alarm", StringComparison.Ordinal) && !column.Name.EndsWith("alarm", StringComparison.Ordinal);

    [GeneratedRegex(@"^(?<name>(?:ch(?:annel)? ?(?=\d))?(?<number>.*?))(?: ?<(?<label>.*)>)?(?: (?:last|ave\.?|average))?$", RegexOptions.ExplicitCapture)]
    private static partial Regex ShortNames();
}
