using ThermoBench.Files.Tables;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Readings;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Files.Readings;

/// <summary>Readings as a table that can be typed by hand. docs/reference/readings-files.md describes it.</summary>
internal static partial class ReadingsFile
{
    /// <summary>How far down a logger's export may have its headings. BenchLink lists every channel's settings first.</summary>
    public const int LogTitleRowsAtMost = 1000;

    private static readonly string Otherwise = $"A logger's export needs, in its first {LogTitleRowsAtMost} rows, a column of times and a unit in each channel's heading: Ch 101 (C).";

    public static ReadingSet Read(string path, byte[]? content = null) => Read(path, content, null, out _);

    /// <param name="dates">The order in its dates, which goes before any in its heading.</param>
    /// <param name="rows">How many rows hold readings.</param>
    public static ReadingSet Read(string path, byte[]? content, DateOrder? dates, out int rows)
    {
        rows = 0;
        using Table table = Table.Open(path, Headings.Required, Headings.Optional, content, Otherwise);
        Column setpoint = table.Find(Headings.Setpoint)!;
        if (ColumnUnit.Parse(setpoint.Unit) is not { Signal: Signal.Celsius } setpointUnit)
            throw new BadInputException(table.HeaderPlace, $"the column '{setpoint.Heading}' needs a unit of temperature: write 'setpoint (°C)', or °F or K.");
        Channel[] channels = [.. table.Others.Select(column => ChannelOf(column, table))];
        var times = new TimeColumn(table, dates);

        List<OpenWindow> windows = [];
        List<RunEvent> events = [];
        bool simulated = false;
        foreach (Row row in table.Rows())
        {
            simulated |= !CellText.IsNo(row.Text(Headings.Simulated));
            events.AddRange(EventCells.Read(row));
            if (row.Text(Headings.Start).Length > 0)
                times.StartAt(row, table.Find(Headings.Start)!);
            if (row.Text(Headings.Test).Length == 0 && row.Text(setpoint).Length == 0 && channels.All(channel => row.Text(channel.Column).Length == 0))
                continue;

            rows++;
            var key = new WindowKey(
                Name(row.Text(Headings.Test)) is { Length: > 0 } test ? test : throw Empty(row, Headings.Test),
                setpointUnit.Read(row, setpoint) ?? throw Empty(row, Headings.Setpoint),
                Position(row, table.Find(Headings.Position)),
                row.OptionalNumber(Headings.Window));
            bool opens = windows is [] || windows[^1].Key != key;
            if (opens)
                windows.Add(new OpenWindow(key, row.Place, [], []));
            Add(row, times.Seconds(row, opens), channels, windows[^1]);
        }

        if (windows is [])
            throw new BadInputException(path, "there are no readings under the column headings.");
        Dictionary<string, double> steps = channels.Where(channel => channel.FinestStep is not null).DistinctBy(channel => channel.Name)
            .ToDictionary(channel => channel.Name, channel => Math.Round(channel.Unit.Convert(channel.FinestStep!.Value) - channel.Unit.Convert(0), 10));
        Dictionary<string, Signal> silent =
            channels.ExceptBy(steps.Keys, channel => channel.Name).ToDictionary(channel => channel.Name, channel => channel.Unit.Signal);
        return new ReadingSet(path, [.. windows.Select(Close)])
        {
            Start = times.Start,
            Simulated = simulated,
            Events = [.. events, .. RunEvent.OfDate(times.DateEvent, times.Start)],
            WrittenSteps = steps,
            Silent = silent,
        };
    }

    private static Channel ChannelOf(Column column, Table table) => ColumnUnit.Parse(column.Unit) is { } unit
        ? new Channel(Name(column.Name), column, unit)
        : throw new BadInputException(
            table.HeaderPlace,
            $"the column '{column.Heading}' {(column.Unit.Length == 0 ? "has no unit" : "has a unit that is not known")}. "
            + $"Head a channel like '{column.Name} (°C)', with °C, °F, K, ohm, V, mV, µV, mA or %. Free text goes in a column 'note'.");

    private static void Add(Row row, double? seconds, Channel[] channels, OpenWindow window)
    {
        foreach (Channel channel in channels)
        {
            if (channel.Unit.Read(row, channel.Column) is not { } value)
                continue;
            window.Samples.Add(new Sample(channel.Name, value, channel.Unit.Signal, seconds));
            channel.FinestStep = Math.Min(channel.FinestStep ?? double.MaxValue, NumberReader.LastDigit(row.Text(channel.Column)));
        }

        string rejected = row.Printed(Headings.Rejected);
        if (!CellText.IsNo(rejected) && !window.Reasons.Contains(CellText.Unescape(rejected)))
            window.Reasons.Add(CellText.Unescape(rejected));
    }

    private static Window Close(OpenWindow window) => window is { Samples: [], Reasons: [] }
        ? throw new BadInputException(window.Place, "this window has no reading. Fill it in or delete its rows.")
        : new Window(window.Key.Test, window.Key.SetpointCelsius, window.Key.Position, window.Samples, window.Place)
        {
            Rejected = window.Reasons is [] ? null : string.Join("; ", window.Reasons),
        };

    /// <summary>20 under the heading <c>position (mm)</c> is the position <c>20 mm</c>.</summary>
    private static string Position(Row row, Column? column) =>
        row.Text(column) is [.., >= '0' and <= '9'] number ? Name($"{number} {column!.Unit}") : Name(row.Text(column));

    private static string Name(string cell) => Column.Fold(CellText.Unescape(cell));

    private static BadInputException Empty(Row row, string column) => new(row.PlaceOf(column), $"the cell is empty. Every row of readings needs its {column}.");

    private sealed record Channel(string Name, Column Column, ColumnUnit Unit)
    {
        /// <summary>In the column's own unit.</summary>
        public double? FinestStep { get; set; }
    }

    private readonly record struct WindowKey(string Test, double SetpointCelsius, string Position, double? Number);

    private sealed record OpenWindow(WindowKey Key, string Place, List<Sample> Samples, List<string> Reasons);
}
