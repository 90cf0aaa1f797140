using ThermoBench.Files.Loggers;
using ThermoBench.Files.Readings;
using ThermoBench.Files.Tables;
using ThermoBench.Files.Text;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Loggers;
using ThermoBench.Metrology.Readings;
using ThermoBench.Shared.Plans;

namespace ThermoBench.Procedures.Jobs;

/// <summary>A job's [logger] table, and the way through it from a log to readings.</summary>
/// <param name="Channels">The log's name for each of the job's channels.</param>
/// <param name="Day">The job's date, for a log that has none.</param>
internal sealed record LoggerSection(
    IReadOnlyDictionary<string, TomlValue> Channels, LogOptions Options, DateOnly? Day, LoggerSettings Settings)
{
    /// <summary>Stands for a channel where the source's display showed the setpoint throughout.</summary>
    public const string Setpoint = "setpoint";

    private const int MostWindows = 1000;

    public static readonly OptionNames KeyNames = new(
        "dates = \"day-first\", \"month-first\" or \"year-first\" in the job's [logger]",
        "time_column in the job's [logger]",
        "time_format in the job's [logger]",
        "a line such as CH1 = \"°C\" in the job's [logger.units]");

    public static LoggerSection? Read(TomlSection job)
    {
        if (job.Optional(JobKeys.Logger)?.Value is not { } logger)
            return null;
        Dictionary<string, TomlValue> channels = [];
        foreach (TomlValue entry in logger.Get(LoggerKeys.Channels).Entries())
            channels[Name(entry.Key)] = entry.Text().Length > 0 ? entry : throw entry.Error("name the logger's channel.");
        DateOrder? dates = logger.Optional(LoggerKeys.Dates)?.Value;
        var options = new LogOptions(KeyNames)
        {
            Dates = dates,
            TimeColumn = logger.Optional(LoggerKeys.TimeColumn)?.Value,
            TimeFormat = logger.Optional(LoggerKeys.Format)?.Value,
            Units = [.. logger.TableOrEmpty(LoggerKeys.Units).Entries()
                .Select(entry => entry.Parsed((unit, place) => GivenUnit.Of(entry.Key, unit, place)))],
        };
        IReadOnlyList<NamedWindow> windows = [.. logger.Optional(LoggerKeys.Windows)?.Value.Select(table => Window(table, dates)) ?? []];
        IReadOnlyList<TimeRange> ignored = [.. logger.Optional(LoggerKeys.Ignore)?.Value.Select(table => Range(table, dates)) ?? []];
        if (Math.Max(windows.Count, ignored.Count) > MostWindows)
            throw logger.Error($"[logger] names more than the limit of {MostWindows} windows or ranges.");
        return new LoggerSection(
            channels,
            options,
            job.Get(JobKeys.Certificate).Optional(DetailsKeys.Day)?.Value,
            new LoggerSettings(windows, logger.Place)
            {
                Ignored = ignored,
                AlwaysAimed = logger.Get(LoggerKeys.AlwaysAimed),
                Simulated = logger.Get(LoggerKeys.Simulated),
            });
    }

    /// <param name="compile">Gives the job's plan for a day.</param>
    public (ReadingSet Readings, IReadOnlyList<string> Account) Readings(LogFile file, Func<DateOnly, Plan> compile)
    {
        file.Header.Check();
        ILookup<bool, KeyValuePair<string,
            TomlValue>> stated = Channels.ToLookup(pair => pair.Value.Text().Equals(Setpoint, StringComparison.OrdinalIgnoreCase));
        (string Name, TomlValue Entry, LogColumn Column)[] columns =
            [.. stated[false].Select(pair => (pair.Key, pair.Value, file.Header.Channel(pair.Value.Text(), pair.Value.Place)))];
        foreach ((string name, TomlValue entry, LogColumn column) in columns)
        {
            if (columns.First(other => other.Column == column).Name is var first && first != name)
                throw entry.Error($"'{column.Heading}' is already the {first}.");
            if (column.Known is null)
                throw entry.Error($"'{column.Heading}' is not a temperature, a resistance, a direct voltage or a humidity.");
        }

        (Log log, Series[] values) = file.Read([.. columns.Select(mapped => mapped.Column)]);
        Plan plan = compile(new ReadingSet(log.Source, []) { Start = log.Start }.Days(Day).First);
        RoomSensor[] room = [.. RoomReadings.Sensors.Where(sensor => plan.Header.Has(sensor.Key))];
        string[] known = [.. plan.Channels.Select(channel => channel.Name), .. room.Select(sensor => sensor.Channel)];
        string Known(string name, TomlValue entry) => known.FirstOrDefault(channel => Name(channel) == name)
            ?? throw entry.Error(
                $"the job reads no such channel.{Spelling.Suggestion(name, known)} Its channels are {string.Join(", ", known)}.");

        Dictionary<string, LogChannel> logged = columns.Zip(values).ToDictionary(
            pair => Known(pair.First.Name, pair.First.Entry), pair =>
                new LogChannel(pair.First.Column.Name, pair.First.Column.Known!.Signal, pair.Second));
        foreach (RoomSensor sensor in room.Where(
            sensor => logged.TryGetValue(sensor.Channel, out LogChannel? channel) && channel.Signal != sensor.Signal))
        {
            throw Channels[sensor.Channel].Error($"this channel must be in {sensor.Signal.Unit()}.");
        }

        string? display = null;
        foreach ((string name, TomlValue entry) in stated[true])
        {
            display = Known(name, entry);
            if (!plan.Channels.Any(
                channel => channel.Name == display && (channel.Input == PlanChannel.SourceInput || display == CommonNames.Indication)))
            {
                throw entry.Error($"only the source's own display can be \"{Setpoint}\".");
            }
        }

        (ReadingSet readings, IReadOnlyList<string> account) = LogReadings.Of(plan, log, logged, Settings with { ShowsSetpoint = display });
        readings = readings with { Events = [.. readings.Events, .. file.Events] };
        return (readings, [$"{file.Path}: {file.Header.Kind}, {log.Rows} rows", .. file.Notes.Select(note => note.ToString()), .. account]);
    }

    /// <summary>A TOML key has no spaces, so <c>probe_1</c> is the channel <c>probe 1</c>.</summary>
    private static string Name(string key) => Column.Fold(key.Replace('_', ' '));

    private static NamedWindow Window(TomlSection table, DateOrder? dates)
    {
        bool timed = table.Has(LoggerKeys.WindowFrom) || table.Has(LoggerKeys.WindowTo);
        string position = Column.Fold(table.Optional(LoggerKeys.Position)?.Value ?? "");
        var window = new NamedWindow(
            Column.Fold(table.Get(LoggerKeys.Test)), table.Optional(LoggerKeys.Setpoint)?.Value, position, table.Place)
        {
            Range = timed ? Range(table, dates) : null,
            Channel = table.Optional(LoggerKeys.Channel) is { } channel ? Name(channel.Value) : null,
            Typed = [.. table.TableOrEmpty(LoggerKeys.Typed).Entries()
                .SelectMany(entry => entry.List(value => Typed(Name(entry.Key), value)))],
            Accepted = table.Optional(LoggerKeys.Accept)?.Value,
        };
        return window is { Range: null, Typed: [], Accepted: null }
            ? throw table.Error("a [[logger.window]] needs 'from' and 'to', or values in 'typed'.")
            : window;
    }

    private static Sample Typed(string channel, TomlValue typed)
    {
        (double value, Dimension dimension) = typed.InAny(Dimension.Celsius, Dimension.Ohms, Dimension.Millivolts);
        return new Sample(channel, value, dimension.ToSignal());
    }

    private static TimeRange Range(TomlSection table, DateOrder? dates) =>
        new(Time(table.Get(LoggerKeys.From), dates), Time(table.Get(LoggerKeys.To), dates));

    private static LogTime Time(TomlValue value, DateOrder? dates) => Stamp.Parse(value.Text()) switch
    {
        { Date: null, Seconds: { } seconds } => new LogTime(null, seconds, Elapsed: false, value.Place),
        { Date: { } date, Seconds: { } seconds, OffsetMinutes: null } when date.Meanings(dates) is [var only] =>
            new LogTime(only.Day, seconds, Elapsed: false, value.Place),
        null when !value.Text().Contains(':') => new LogTime(null, value.Seconds(), Elapsed: true, value.Place),
        _ => throw value.Error(
            "write the time by the log's clock, as \"09:30:00\" or \"2026-03-04 09:30:00\", or from its first row, as \"95 min\"."),
    };
}
