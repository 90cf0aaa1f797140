using System.Globalization;
using CsvHelper;
using ThermoBench.Metrology.Readings;

namespace ThermoBench.Files.Readings;

/// <summary>A job's sheet as a readings file: empty, or with what a person has typed.</summary>
internal sealed record SheetFile(ReadingSheet Sheet)
{
    /// <summary>Of the calibration; null leaves it to be filled in.</summary>
    public DateOnly? Day { get; init; }

    /// <summary>In which a channel is typed.</summary>
    public Func<SheetChannel, string> Unit { get; init; } = channel => channel.Unit;

    /// <summary>The number in a cell, given the indices of its window and its row, and its channel.</summary>
    public Func<int, int, SheetChannel, string> Cell { get; init; } = (_, _, _) => "";

    public string Write()
    {
        using var text = new StringWriter();
        if (Day is null)
            text.Write($"# Type the day of the calibration in the first row under '{Headings.Start}' as year-month-day.\n");
        using (var csv = CsvWriter.Create(text, new CsvWriterOptions { NewLine = "\n" }, leaveOpen: true))
        {
            foreach (IEnumerable<string> record in Records())
            {
                foreach (string cell in record)
                    csv.WriteField(cell);
                csv.EndRecord();
            }
        }

        return text.ToString();
    }

    private static string Digits(double? value) => value?.ToString(CultureInfo.InvariantCulture) ?? "";

    private IEnumerable<IEnumerable<string>> Records()
    {
        IReadOnlyList<SheetWindow> windows = Sheet.Windows;
        bool hasPositions = windows.Any(window => window.Position.Length > 0);
        bool hasTwins = windows.Zip(windows.Skip(1)).Any(pair => pair.First.IsLike(pair.Second));
        bool hasTimes = windows.Any(window => window.Rows[0].Minutes is not null);
        IEnumerable<string> Where(string position, string number, string time) =>
            new[] { hasPositions ? position : null, hasTwins ? number : null, hasTimes ? time : null }.OfType<string>();

        yield return
        [
            Headings.Test, $"{Headings.Setpoint} (°C)", .. Where(Headings.Position, Headings.Window, $"{Headings.Time} (min)"),
            .. Sheet.Channels.Select(channel => $"{CellText.Escape(channel.Name)} ({Unit(channel)})"), Headings.Start,
        ];
        string start = $"{Day:yyyy-MM-dd}";
        foreach ((int index, SheetWindow window) in windows.Index())
        {
            foreach ((int number, SheetRow row) in window.Rows.Index())
            {
                yield return
                [
                    CellText.Escape(window.Test), Digits(window.SetpointCelsius),
                    .. Where(CellText.Escape(window.Position), Digits(index + 1), Digits(row.Minutes)),
                    .. Sheet.Channels.Select(channel => row.Channels.Contains(channel.Name) ? Cell(index, number, channel) : ""), start,
                ];
                start = "";
            }
        }
    }
}
