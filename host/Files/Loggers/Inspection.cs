using ThermoBench.Files.Readings;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Loggers;
using ThermoBench.Metrology.Readings;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Files.Loggers;

/// <summary>Temperatures are in °C; anything else is in the unit of a log's heading, or in a readings file's ohm or mV.</summary>
/// <param name="Mean">Of the valid readings; null if there is none.</param>
internal sealed record InspectedChannel(string Name, string Unit, int Valid, int Invalid, double? Mean, double? Min, double? Max)
{
    /// <param name="values">NaN for an invalid reading.</param>
    public static InspectedChannel Of(string name, string unit, IEnumerable<double> values)
    {
        (int valid, int invalid, double sum, double min, double max) = (0, 0, 0, double.MaxValue, double.MinValue);
        foreach (double value in values)
        {
            if (double.IsNaN(value))
                invalid++;
            else
                (valid, sum, min, max) = (valid + 1, sum + value, Math.Min(min, value), Math.Max(max, value));
        }

        return valid == 0 ? new(name, unit, 0, invalid, null, null, null) : new(name, unit, valid, invalid, sum / valid, min, max);
    }
}

internal sealed record InspectedWindow(string Test, double SetpointCelsius, string Position, int Readings, string? Rejected);

/// <summary>How a readings file or a logger's export is understood.</summary>
/// <param name="Start">ISO 8601, with no offset where it is zero or not known; null if the file has no dates.</param>
/// <param name="Seconds">From the first time to the last.</param>
internal sealed record Inspection(string Kind, int Rows, string? Start, double? Seconds, IReadOnlyList<InspectedChannel> Channels)
{
    /// <summary>A log has none until a job is matched to it.</summary>
    public IReadOnlyList<InspectedWindow> Windows { get; init; } = [];

    public IReadOnlyList<Phrase> Notes { get; init; } = [];

    public static Inspection Of(string path, byte[]? content, LogOptions options)
    {
        using LogFile? file = LogFile.Open(path, content, options);
        return file is null ? OfReadings(path, content, options.Dates) : Of(file);
    }

    public static Inspection Of(LogFile file)
    {
        LogHeader header = file.Header;
        LogColumn[] columns = [.. header.Channels];
        (Log log, Series[] values) = file.Read(columns);
        string others = string.Join(
            ", ", header.Columns.Except(columns).Select(column => column.Heading).Where(heading => heading.Length > 0));
        string times = header.Times!.Time.Name, format = header.Times.Format!.Word;
        return new Inspection(
            header.Kind, log.Rows, Iso(log.Start), Math.Round(log.Seconds[log.Rows - 1], 6), [.. columns.Zip(values, Channel)])
        {
            Notes =
            [
                .. file.Notes,
                .. others is "" ? [] : new[] { Phrase.Of($"Not channels: {others}.") },
                Phrase.Of($"The readings start in row {header.Table.FirstRow}. Their times are under '{times}', in the format {format}."),
            ],
        };
    }

    private static InspectedChannel Channel(LogColumn column, Series values)
    {
        (string unit, double scale) = column.Known switch
        {
            null => (column.Unit, 1),
            { Signal: Signal.Millivolts } volts => (volts.Convert(1) switch { > 1 => "V", < 1 => "µV", _ => "mV" }, volts.Convert(1)),
            { Signal: Signal.Milliamperes } current =>
                (current.Convert(1) switch { > 1 => "A", < 1 => "µA", _ => "mA" }, current.Convert(1)),
            var known => (known.Signal.Unit(), 1),
        };
        return InspectedChannel.Of(column.Name, unit, Enumerable.Range(0, values.Count).Select(row => values[row] / scale));
    }

    private static Inspection OfReadings(string path, byte[]? content, DateOrder? dates)
    {
        ReadingSet readings = ReadingsFile.Read(path, content, dates, out int rows);
        Sample[] samples = [.. readings.Windows.SelectMany(window => window.Samples)];
        IEnumerable<InspectedChannel> channels = samples.GroupBy(sample => (sample.Channel, sample.Signal))
            .Select(group => InspectedChannel.Of(group.Key.Channel, group.Key.Signal.Unit(), group.Select(sample => sample.Value)));
        return new Inspection("readings file", rows, Iso(readings.Start),
            samples.Max(sample => sample.Seconds) - samples.Min(sample => sample.Seconds), [.. channels])
        {
            Windows = [.. readings.Windows.Select(window =>
                new InspectedWindow(window.Test, window.SetpointCelsius, window.Position, window.Samples.Count, window.Rejected))],
            Notes = [.. readings.Simulated ? ["The readings are marked as simulated."]
                : Array.Empty<string>(), .. readings.Events.Select(happened => happened.ToString())],
        };
    }

    private static string? Iso(DateTimeOffset? start) =>
        start?.ToString(start.Value.Offset == TimeSpan.Zero
            ? "yyyy-MM-ddTHH:mm:ss.FFF"
            : "yyyy-MM-ddTHH:mm:ss.FFFzzz", System.Globalization.CultureInfo.InvariantCulture);
}
