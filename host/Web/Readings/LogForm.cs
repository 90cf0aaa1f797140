using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using ThermoBench.Files.Loggers;
using ThermoBench.Files.Readings;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Readings;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Web.Readings;

/// <summary>What the user says of a log on the upload page. It starts from the job's [logger], and is written back there.</summary>
internal sealed class LogForm
{
    /// <summary>Is sent by a page that shows these fields.</summary>
    public const string MarkField = "log";

    public const string PatternField = "time_pattern", UnitPrefix = "unit/", ChannelPrefix = "channel/";

    private static readonly OptionNames FieldNames = new(
        Phrase.Of($"the field 'Order in the dates'"),
        Phrase.Of($"the field 'Column of times'"),
        Phrase.Of($"the field 'Format of the times'"),
        Phrase.Of($"the fields under 'Columns'"));

    private readonly TomlDocument _job;

    /// <param name="job">Is not changed.</param>
    public LogForm(TomlDocument job, IFormCollection form)
    {
        _job = job.Copy();
        if (!form.ContainsKey(MarkField))
            return;
        string format = form.Text(PatternField) is { Length: > 0 } pattern ? pattern : form.Text(LoggerKeys.Format.Name);
        Put(PathOf(LoggerKeys.Dates), form.Text(LoggerKeys.Dates.Name));
        Put(PathOf(LoggerKeys.TimeColumn), form.Text(LoggerKeys.TimeColumn.Name));
        Put(PathOf(LoggerKeys.Format), format);
        IEnumerable<(string Name, string Value)> Posted(string prefix) =>
            form.Keys.Where(key => key.StartsWith(prefix, StringComparison.Ordinal)).Select(key => (key[prefix.Length..], form.Text(key)));
        KeepUnits(Posted(UnitPrefix));

        // The job may also map channels that have no field here, such as the room's.
        foreach ((string channel, string column) in Posted(ChannelPrefix))
            Put(ChannelPath(channel), column);
    }

    /// <summary>The job with these answers.</summary>
    public TomlDocument MappedJob() => _job[PathOf(LoggerKeys.Channels)] is not null
        ? _job
        : throw new BadInputException("channels", Phrase.Of($"Choose the column of each thermometer."));

    /// <summary>A log's columns answer to this name in a job: their own, or their position where that is not enough.</summary>
    public static string NameOf(LogColumn column, IEnumerable<LogColumn> all) =>
        all.Count(other => TomlSection.Fold(other.Name) == TomlSection.Fold(column.Name)
            || TomlSection.Fold(other.Heading) == TomlSection.Fold(column.Name)) == 1
            ? column.Name
            : LogColumn.ByPosition(column.Index);

    public string this[Key key] => _job.Text(PathOf(key));

    public string ColumnOf(SheetChannel channel) => _job.Text(ChannelPath(channel.Name));

    /// <summary>Null for a file that is not a log. Units of columns that this file does not have are forgotten.</summary>
    /// <exception cref="BadInputException">The file cannot be read at all, or the pattern of times is none.</exception>
    public LogFile? Open(string name, byte[] content)
    {
        using (LogFile? plain = LogFile.Open(name, content, Options() with { Units = [] }))
        {
            if (plain is null)
                return null;
            KeepUnits([.. Units().Where(unit => LogColumn.Matches(plain.Header.Columns, unit.Name) is [_])]);
        }

        return LogFile.Open(name, content, Options());
    }

    private static string PathOf(Key key) => $"{JobKeys.Logger.Name}.{key.Name}";

    private static string ChannelPath(string channel) => $"{PathOf(LoggerKeys.Channels)}.{TomlSection.Fold(channel)}";

    private LogOptions Options() => new(FieldNames)
    {
        Dates = LoggerKeys.Dates.Kind.Words.ToList().FindIndex(word => word.Value == this[LoggerKeys.Dates]) is >= 0 and int order
            ? (DateOrder)order
            : null,
        TimeColumn = this[LoggerKeys.TimeColumn] is { Length: > 0 } column ? column : null,
        TimeFormat = this[LoggerKeys.Format] is { Length: > 0 } format ? TimeFormat.Parse(format, PatternField) : null,
        Units = [.. Units().Select(unit => GivenUnit.Of(unit.Name, unit.Value, UnitPrefix + unit.Name))],
    };

    private IEnumerable<(string Name, string Value)> Units() =>
        (_job[PathOf(LoggerKeys.Units)] as JsonObject ?? []).Select(entry => (entry.Key, TomlDocument.Scalar(entry.Value) ?? ""));

    // A column's name may hold a full stop, so it cannot be part of a path.
    private void KeepUnits(IEnumerable<(string Name, string Value)> units)
    {
        _job.Remove(PathOf(LoggerKeys.Units));
        JsonObject table = new(
            units.Where(unit => unit.Value.Length > 0).Select(unit => KeyValuePair.Create(unit.Name, (JsonNode?)unit.Value)));
        if (table.Count > 0)
            _job.Set(PathOf(LoggerKeys.Units), table);
    }

    private void Put(string path, string text)
    {
        if (text.Length > 0)
            _job.Set(path, text);
        else
            _job.Remove(path);
    }
}
