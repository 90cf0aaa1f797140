using System.Globalization;
using System.Text.RegularExpressions;
using ThermoBench.Files.Readings;
using ThermoBench.Files.Tables;
using ThermoBench.Files.Text;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Languages;

namespace ThermoBench.Files.Loggers;

/// <summary>How a logger's export is laid out, as far as the file and the user say. <see cref="Check"/> tells what is lacking.</summary>
internal sealed partial class LogHeader
{
    /// <summary>A table of fewer rows may be a summary that stands above the readings.</summary>
    private const int RowsOfALongTable = 4;

    private readonly string _path;
    private readonly List<Problem> _mistakes = [];

    private LogHeader(string path, Sheet sheet, LogTable table, LogOptions options)
    {
        (_path, Sheet, Table, Options) = (path, sheet, table, options);
        LogColumn[] columns = new ColumnUnits(table).Columns();
        LogColumn? time = options.TimeColumn is { } name ? Given(columns, name, Place) : null;
        Times = options.TimeColumn is not null && time is null ? null : LogTimes.Find(table, columns, time, options);
        ChannelColumn = Array.Find(columns, column => column != Times?.Time && NamesChannels(column, columns));
        LogColumn?[] taken = [.. Times?.Columns ?? [], ChannelColumn];
        List<LogColumn> rest = [.. columns.Except(taken).SelectMany(column => ByChannel(column!, columns))];
        foreach (GivenUnit given in options.Units)
        {
            if (Given(rest, given.Column, given.Place) is not { } column)
                continue;
            if (column.Known is not null && !ColumnUnit.AreSame(column.Unit, given.Unit))
                Notes.Add(Phrase.Of($"'{column.Name}' is read in {given.Unit}, as you state, although the file gives {column.Unit}."));
            rest[rest.IndexOf(column)] = column.In(given.Unit) with { UnitIndex = null, HasReadings = true };
        }

        (AllColumns, Columns) = (columns, rest);
    }

    public Sheet Sheet { get; }

    public LogTable Table { get; }

    public LogOptions Options { get; }

    /// <summary>Null if no column has times.</summary>
    public LogTimes? Times { get; }

    /// <summary>Where each row holds the reading of one channel, the column that says which.</summary>
    public LogColumn? ChannelColumn { get; }

    /// <summary>As the file has them.</summary>
    public IReadOnlyList<LogColumn> AllColumns { get; }

    /// <summary>Those that are not the times, with the user's units.</summary>
    public IReadOnlyList<LogColumn> Columns { get; }

    public IEnumerable<LogColumn> Channels => Columns.Where(column => column.Unit.Length > 0);

    public List<Phrase> Notes { get; } = [];

    public string Kind => Table.Headings.Take(1).SelectMany(names => names).Select(Column.Fold).ToArray() switch
    {
        var names when names.Contains("scan") => "Keysight BenchLink export",
        var names when names.Contains("record #") => "Fluke 1586A export",
        [_, ..] when Times?.Time is { Index: 0, Heading: "" } => "PicoLog export",
        _ => "logger export",
    };

    private string Place => $"{_path}, row {(Table.Number > 0 ? Table.Number : Table.FirstRow)}";

    private int KnownChannels => Columns.Count(column => column.Known is not null);

    private bool HasTimes => Times is not null && Table.Sample.Take(1).All(row => LogTable.Cell(row, Times.Time.Index).Any(char.IsDigit));

    private bool IsWhole => HasTimes && KnownChannels > 0;

    private bool IsLong => Table.Sample.Count >= RowsOfALongTable;

    private (bool, bool, bool, int, int) Merit =>
        (IsWhole, Times is not null, IsLong, KnownChannels, Columns.Count(column => column.HasReadings));

    /// <summary>Null for a readings file, and for a file with no table of numbers.</summary>
    public static LogHeader? Find(Stream bytes, string path, LogOptions options)
    {
        LogHeader? best = null;
        int spaced = 0;
        foreach (Sheet sheet in Sheet.Candidates(bytes, path))
        {
            if (Top(sheet) is not { } rows)
                return null;
            IEnumerable<LogTable> tables = TableSearch.In(rows)
                .Where(table => (table.Number > 0 ? table.Number : table.FirstRow) <= ReadingsFile.LogTitleRowsAtMost);
            spaced = spaced > 0 ? spaced : rows.FindIndex(IsPartedBySpaces) + 1;
            HashSet<string> headingsSeen = [];
            foreach (LogHeader header in tables.Select(table => new LogHeader(path, sheet, table, options)))
            {
                // Headings that come again continue their table.
                bool isTable = header.IsWhole || (header.Table.Sample is not [] && header.Columns.Any(column => column.HasReadings));
                if (!isTable
                    || (header.HasTimes && !headingsSeen.Add(string.Join('\n', header.AllColumns.Select(column => column.Heading)))))
                {
                    continue;
                }

                best = best is null || header.Merit.CompareTo(best.Merit) > 0 ? header : best;
                if (header.IsWhole && header.IsLong)
                    break;
            }
        }

        if (best is null && spaced > 0)
        {
            throw new BadInputException($"{path}, row {spaced}",
                "only spaces part the columns, so an empty cell could not be seen. Export the log with commas, semicolons or tabs.");
        }

        // A readings file that lacks one of its own columns is told so by its own reader.
        bool Has(string name) => best.AllColumns.Any(column => Column.Parse(column.Index, column.Heading).Name == name);
        return best is { IsWhole: false } && options.TimeColumn is null
            && (Has(Headings.Test) || (Has(Headings.Setpoint) && best.Times is null)) ? null : best;
    }

    /// <summary>Refuses a log whose times or units are not known, with all that is lacking.</summary>
    public void Check()
    {
        List<Problem> problems = [.. _mistakes];
        OptionNames names = Options.Names;
        string all = Listed(AllColumns), unitless = Listed(Columns.Where(column => column is { HasReadings: true, Known: null }));
        Phrase headings = Table.Number > 0
            ? Phrase.Of($"this row was taken for the headings")
            : Phrase.Of($"the readings start in this row and have no headings");
        if (Times is null && Options.TimeColumn is null)
            problems.Add(new(Place, Phrase.Of($"{headings}, and no column has times. Choose one of {all} with {names.TimeColumn}.")));
        if (Times?.Doubt is { } doubt)
            problems.Add(new(Place, Phrase.Of($"{headings}, and {doubt}")));
        if (KnownChannels == 0 && _mistakes is [])
        {
            problems.Add(new(Place, Phrase.Of(
                $"{headings}, and these columns lack a unit of temperature, resistance, voltage or current: {unitless}. Give each its unit with {names.Unit}.")));
        }

        if (problems is not [])
            throw new BadInputException(problems);
    }

    /// <summary>The channel that a job names.</summary>
    public LogColumn Channel(string name, Place place)
    {
        LogColumn? found = LogColumn.Find(Channels, name, place, _path) ?? LogColumn.Find(Columns, name, place, _path);
        return found is null ? throw new BadInputException(
            place, $"{_path} has no channel '{name}'. Its channels are {string.Join(", ", Channels.Select(one => one.Name))}.")
            : found.Unit.Length == 0
            ? throw new BadInputException(place, $"{_path} gives no unit for '{found.Name}'. Give it with {Options.Names.Unit}.")
            : found;
    }

    /// <summary>The first rows as text; null if they show a readings file.</summary>
    private static List<string[]>? Top(Sheet sheet)
    {
        List<string[]> rows = [];
        try
        {
            foreach (object[] cells in sheet.Records.Take(ReadingsFile.LogTitleRowsAtMost + TableSearch.SampleRows))
            {
                rows.Add([.. cells.Select(cell => Convert.ToString(cell, CultureInfo.InvariantCulture)!)]);
                string[] names = [.. rows[^1].Where(cell => cell is [not (>= '0' and <= '9' or '-'), _, _, ..])
                    .Select(cell => Column.Parse(0, cell).Name)];
                if (Headings.Required.All(required => names.Any(name => Spelling.Nearest(name, [required]) is not null)))
                    return null;
            }
        }
        catch (BadInputException)
        {
            // The fault may be that of the wrong separator. If it is not, whoever reads the rows reports it.
        }

        return rows;
    }

    private static bool IsPartedBySpaces(string[] row) =>
        row is [var line] && line.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [var first, .., var last]
            && LogTable.IsValue(first) && LogTable.IsNumber(last);

    private static string Listed(IEnumerable<LogColumn> columns) =>
        string.Join(", ", columns.Take(30).Select(column => $"'{NumberReader.Shortened(column.Name)}'"));

    private LogColumn? Given(IReadOnlyList<LogColumn> columns, string name, Place place)
    {
        try
        {
            return LogColumn.Find(columns, name, place, _path)
                ?? throw new BadInputException(place, $"{_path} has no column '{name}'. Its columns are {Listed(columns)}.");
        }
        catch (BadInputException mistake)
        {
            // Another table of the file may have the column.
            _mistakes.AddRange(mistake.Problems);
            return null;
        }
    }

    private bool NamesChannels(LogColumn column, LogColumn[] all)
    {
        if (column.Known is not null || ChannelWord().Match(column.Heading) is not { Success: true } word)
            return false;
        if (word.Groups["quantity"].Success && !all.Any(other => other.UnitIndex is { } units && Table.Cells(units).Distinct().Count() > 1))
            return false;
        string[] keys = [.. Table.Cells(column.Index)];

        // A name may also be that of a step, which stays for many rows.
        if (word.Groups["vague"].Success && (keys is not [var first, var second, .. var rest] || first == second || !rest.Contains(first)))
            return false;
        bool areNames = keys.All(key => LogTable.NumberIn(key) is null
            || (key.All(char.IsAsciiDigit) && (word.Groups["channel"].Success || word.Groups["id"].Success)));
        return areNames && keys.Distinct().Count() > 1;
    }

    /// <summary>Parts a column that holds the readings of several channels in turn.</summary>
    private IEnumerable<LogColumn> ByChannel(LogColumn column, LogColumn[] all)
    {
        if (ChannelColumn is not { Index: int keyIndex } || !column.HasReadings
            || (column.Unit.Length == 0 && all.Any(other => other.Known is not null)))
        {
            return [column];
        }

        bool alone = all.Count(
            other => other != ChannelColumn && other.HasReadings && (other.Unit.Length > 0 || column.Unit.Length == 0)) == 1;
        return Table.Sample.Where(row => LogTable.Cell(row, keyIndex).Length > 0).DistinctBy(row => row[keyIndex]).Select(row =>
        {
            string key = row[keyIndex], name = alone ? key : $"{key} {column.Name}";
            string unit = column.UnitIndex is { } unitIndex
                ? LogTable.Cell(row, unitIndex)
                : LogTable.UnitAfterNumber(LogTable.Cell(row, column.Index)) ?? column.Unit;
            return (unit == column.Unit ? column : column.In(unit.Trim('-'))) with { Name = name, Heading = name, Key = key };
        });
    }

    [GeneratedRegex(
        @"^((?<channel>ch|chan|channel|kanal|canal)|(?<quantity>description|parameter|quantity|variable)|(?<vague>input|tag|name|label)"
        + @"|sensor|probe|device|entity)([ _]?((?<id>id|no\.?|number|#)|name))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex ChannelWord();
}
