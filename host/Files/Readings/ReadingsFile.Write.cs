using System.Globalization;
using CsvHelper;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Readings;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Files.Readings;

internal static partial class ReadingsFile
{
    /// <summary>Writes all that <see cref="Read"/> needs to give the same set, in columns that a spreadsheet keeps.</summary>
    public static void Write(ReadingSet readings, TextWriter output)
    {
        IEnumerable<Sample> silent = readings.Silent.Select(channel => new Sample(channel.Key, 0, channel.Value));
        Sample[] samples =
            [.. readings.Windows.SelectMany(window => window.Samples).Concat(silent).DistinctBy(sample => (sample.Channel, sample.Signal))];
        if (samples.Select(sample => sample.Channel).Intersect([.. Headings.Required, .. Headings.Optional]).FirstOrDefault() is { } taken)
            throw new BadInputException(readings.Source, $"a readings file cannot have a channel named '{taken}', which is one of its own columns.");
        Dictionary<(string, Signal), int> channels = samples.Index().ToDictionary(entry => (entry.Item.Channel, entry.Item.Signal), entry => entry.Index);

        using var csv = CsvWriter.Create(output, new CsvWriterOptions { NewLine = "\n" }, leaveOpen: true);
        bool hasCodes = readings.Events.Any(happened => EventCells.CodeOf(happened) is not null);
        void Record(IEnumerable<string?> cells, string? eventCode = null)
        {
            foreach (string? cell in hasCodes ? cells.Append(eventCode) : cells)
                csv.WriteField(cell ?? "");
            csv.EndRecord();
        }

        Record(
        [
            Headings.Test, $"{Headings.Setpoint} (°C)", Headings.Position, Headings.Window, $"{Headings.Time} (s)",
            .. samples.Select(sample => $"{CellText.Escape(sample.Channel)} ({sample.Signal.Unit()})"),
            Headings.Rejected, Headings.Simulated, Headings.Start, Headings.Event,
        ],
        Headings.EventCode);

        // The mark is in every row, so that it is still there when rows are deleted.
        string? simulated = readings.Simulated ? "yes" : null;
        string? start = readings.Start?.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFzzz", CultureInfo.InvariantCulture);
        foreach ((int index, Window window) in readings.Windows.Index())
        {
            string? rejected = window.Rejected is null ? null : CellText.Escape(window.Rejected.Length > 0 ? window.Rejected : "yes");
            foreach ((double? seconds, string?[] values) in Rows(window, channels))
            {
                Record([CellText.Escape(window.Test), Digits(window.SetpointCelsius), CellText.Escape(window.Position), Digits(index + 1), Digits(seconds), .. values, rejected, simulated, start, null]);
                start = null;
            }
        }

        foreach (RunEvent happened in readings.Events)
            Record([.. new string?[channels.Count + 6], simulated, null, CellText.Escape(happened.ToString())], EventCells.CodeOf(happened));
    }

    /// <summary>Samples share a row as long as they share a time and follow the order of the columns.</summary>
    private static IEnumerable<(double? Seconds, string?[] Values)> Rows(Window window, Dictionary<(string, Signal), int> channels)
    {
        (double? Seconds, string?[] Values) row = (null, new string?[channels.Count]);
        int last = -1;
        foreach (Sample sample in window.Samples)
        {
            int column = channels[(sample.Channel, sample.Signal)];
            if (last >= 0 && (column <= last || sample.Seconds != row.Seconds))
            {
                yield return row;
                row.Values = new string?[channels.Count];
            }
            (row.Seconds, row.Values[column], last) = (sample.Seconds, Digits(sample.Value), column);
        }
        yield return row;
    }

    private static string? Digits(double? value) => value?.ToString(CultureInfo.InvariantCulture);
}
