using ThermoBench.Metrology.Languages;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Metrology.Readings;

/// <summary>One column of a sheet.</summary>
/// <param name="Name">As in a readings file: <c>probe 1</c>.</param>
/// <param name="Serial">Of its thermometer; empty if it has none.</param>
internal sealed record SheetChannel(string Name, Signal Signal, string Serial = "")
{
    /// <summary>It is a standard whose readout may show a temperature in place of the signal.</summary>
    public bool MayShowTemperature { get; init; }

    /// <summary>The one that its instrument is likely to show.</summary>
    public string Unit { get; init; } = SignalTable.Of(Signal).Unit;
}

/// <summary>The channels that are read at one moment.</summary>
/// <param name="Minutes">From the window's first row; null if the time does not matter.</param>
internal sealed record SheetRow(IReadOnlyList<string> Channels, double? Minutes = null);

/// <summary>The rows that become one <see cref="Window"/>.</summary>
internal sealed record SheetWindow(string Test, double SetpointCelsius, string Position, IReadOnlyList<SheetRow> Rows)
{
    public bool IsLike(SheetWindow other) => (Test, SetpointCelsius, Position) == (other.Test, other.SetpointCelsius, other.Position);
}

/// <summary>The empty table of a job's readings, for a person who reads the instruments by eye.</summary>
internal sealed record ReadingSheet(IReadOnlyList<SheetChannel> Channels, IReadOnlyList<SheetWindow> Windows)
{
    private const int MostRows = 10;

    // A window as long as this shows how the source behaves in time, so its rows say when they are read.
    private const int TimedSeconds = 600;
    private const int MostTimedRows = 31;

    /// <summary>How to take the readings, if not by waiting until they are steady.</summary>
    public Phrase? Advice { get; init; }

    /// <param name="serials">By the names of the channels.</param>
    public static ReadingSheet Of(Plan plan, IReadOnlyDictionary<string, string> serials)
    {
        List<SheetWindow> windows = [];
        double celsius = 0;
        foreach (Line step in plan.Steps())
        {
            if (step.Kind == StepKind.Set)
                celsius = step.Number("to");
            if (step.Kind is not (StepKind.Read or StepKind.Compare))
                continue;
            string[] pattern = [.. step.Indices("channels", plan.Channels.Length).Select(index => plan.Channels[index].Name)];
            if (step.Flag("join"))
                windows[^1] = Joined(windows[^1], RowsOf(step, pattern));
            else
                windows.Add(new(step.Text("test"), celsius, step.Text("position", ""), RowsOf(step, pattern)));
        }

        HashSet<string> read = [.. windows.SelectMany(window => window.Rows).SelectMany(row => row.Channels)];
        IEnumerable<SheetChannel> channels = plan.Channels.Where(channel => read.Contains(channel.Name)).Select(channel =>
            new SheetChannel(channel.Name, channel.Signal,
                serials.GetValueOrDefault(channel.Name, ""))
            {
                MayShowTemperature = channel.Curve is not null,
            });
        return new([.. channels], windows);
    }

    private static SheetWindow Joined(SheetWindow window, SheetRow[] more) =>
        window with { Rows = InRows(window.Rows.Concat(more).SelectMany(row => row.Channels), window.Rows) };

    private static SheetRow[] RowsOf(Line step, string[] pattern)
    {
        // Two references are read around the probes, which takes a second row. With one reference, one row is enough.
        if (step.Kind == StepKind.Compare)
            return InRows(step.Integers("references").Length > 1 ? pattern : pattern.Distinct(), []);

        int count = (int)step.Integer("count");
        double seconds = (count - 1) * step.Integer("every");
        if (seconds < TimedSeconds)
            return InRows(Enumerable.Repeat(pattern, count).SelectMany(pass => pass), []);
        int rows = Math.Min(count, MostTimedRows);
        return [.. Enumerable.Range(0, rows)
            .Select(row => new SheetRow([.. pattern.Distinct()], Math.Round(row * seconds / (rows - 1) / 60, 1)))];
    }

    /// <summary>Each channel's first reading goes in the first row, its second in the second, and so on.</summary>
    /// <param name="earlier">Rows that keep their place and their time.</param>
    private static SheetRow[] InRows(IEnumerable<string> readings, IReadOnlyList<SheetRow> earlier)
    {
        KeyValuePair<string, int>[] counts = [.. readings.CountBy(channel => channel)];
        int rows = Math.Min(counts.Max(channel => channel.Value), Math.Max(MostRows, earlier.Count));
        return
        [
            .. Enumerable.Range(0, rows).Select(row => new SheetRow(
                [.. counts.Where(channel => channel.Value > row).Select(channel => channel.Key)],
                earlier.ElementAtOrDefault(row)?.Minutes)),
        ];
    }
}
