using System.Text.RegularExpressions;
using ThermoBench.Files.Readings;
using ThermoBench.Files.Tables;
using ThermoBench.Metrology.Languages;

namespace ThermoBench.Files.Loggers;

/// <summary>Where a log has its times, and how they are written.</summary>
/// <param name="Format">Null if neither the file nor the user says; <see cref="Doubt"/> then tells why.</param>
internal sealed partial record LogTimes(LogColumn Time, TimeFormat? Format)
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    // The years 2000 to 2060. Elapsed times do not come near the first pair.
    private const double FirstUnixSeconds = 946_684_800, LastUnixSeconds = 2_840_140_800, FirstSpreadsheetDay = 36_526,
        LastSpreadsheetDay = 58_441;

    /// <summary>Of several columns of times, the one with the earliest of these names is read.</summary>
    private static readonly string[] Preferred = ["time", "timestamp", "time stamp", "date time", "datetime", "date/time",
        "date and time", "elapsed time", "elapsed"];

    private static readonly string[] PartNames = ["year", "month", "day", "hour hours hr hh", "minute minutes min mm",
        "second seconds sec ss"];

    /// <summary>If the dates have a column of their own.</summary>
    public LogColumn? Date { get; init; }

    /// <summary>If the parts of a second have a column of their own.</summary>
    public (LogColumn Column, double SecondsPerUnit)? Fraction { get; init; }

    /// <summary>If AM and PM have a column of their own.</summary>
    public LogColumn? HalfDay { get; init; }

    /// <summary>If each part of the time has a column: those of the year, month, day, hour, minute and second. Otherwise empty.</summary>
    public IReadOnlyList<LogColumn?> Parts { get; init; } = [];

    public IEnumerable<LogColumn?> Columns => [Time, Date, Fraction?.Column, HalfDay, .. Parts];

    /// <summary>From a heading such as <c>Date Time, GMT-05:00</c>.</summary>
    public int? OffsetMinutes { get; init; }

    /// <summary>From a pattern such as <c>MM.DD.YYYY</c> in or above the headings.</summary>
    public DateOrder? Order { get; init; }

    /// <summary>The moment that elapsed times count from, if the file gives it above the headings.</summary>
    public DateTimeOffset? Zero { get; init; }

    /// <summary>Only the points in the date of <see cref="Zero"/> speak for its order.</summary>
    public bool IsZeroAssumed { get; init; }

    public Phrase? Doubt { get; init; }

    public static bool IsNamed(string heading) => heading.Length < 100 && TimeWord().IsMatch(heading);

    public static bool IsUnit(string unit) => TimeColumn.SecondsPerUnit(unit) is not null || unit == "mm:ss";

    /// <summary>Null if no column has times.</summary>
    /// <param name="given">The column that the user names.</param>
    public static LogTimes? Find(LogTable table, IReadOnlyList<LogColumn> columns, LogColumn? given, LogOptions options)
    {
        Stamp? First(LogColumn column) => Stamp.Parse(table.Cells(column.Index).FirstOrDefault());
        LogColumn?[] parts =
            [.. PartNames.Select(names => columns.FirstOrDefault(column => names.Split(' ').Contains(Column.Fold(column.Heading))))];
        bool inParts = parts is [_, _, _, not null, not null, _];
        LogTimes[] found = given is not null ? [Of(table, given, options)]
            : [.. columns.Where(column => column.Known is null && !(inParts && parts.Contains(column))
            && CouldBeTime(table, column)).Select(column => Of(table, column, options))];
        LogTimes? best = found.OrderBy(times => First(times.Time) is { Seconds: null })
            .ThenBy(times => times.Format is null)
            .ThenBy(times => Array.IndexOf(Preferred, Column.Parse(times.Time.Index, times.Time.Heading).Name) is >= 0 and int rank
                ? rank
                : Preferred.Length)
            .ThenBy(times => First(times.Time) is not { Date: not null })
            .ThenBy(times => First(times.Time) is null)
            .FirstOrDefault();
        if (best is null)
            return inParts ? new LogTimes(parts[3]!, TimeFormat.Clock) { Parts = parts } : null;
        if (best.Format?.SecondsPerUnit is not null)
            return best;

        // The nearest column of dates, where the times have none.
        LogColumn? date = First(best.Time) is { Date: not null } ? null : columns
            .Where(column => column != best.Time
                && (First(column) is { Date: not null, Seconds: null or 0 } || Column.Parse(0, column.Heading).Name == "date"))
            .MinBy(column => Math.Abs(column.Index - best.Time.Index));
        string words = $"{table.Words(best.Time.Index)} {(date is null ? "" : table.Words(date.Index))}";
        LogColumn? next = columns.ElementAtOrDefault(best.Time.Index + 1);
        Match fraction = FractionWord().Match(next?.Heading ?? "");
        bool wholeSeconds = table.Cells(best.Time.Index).All(cell => Stamp.Parse(cell)?.Seconds % 1 is 0 or null);
        double scale = fraction.Groups["milli"].Success ? 0.001 : 1;
        return best with
        {
            Date = date,
            HalfDay = next is not null && Column.Fold(table.Cells(next.Index).FirstOrDefault() ?? "") is "am" or "pm" ? next : null,
            Fraction = fraction.Success && wholeSeconds
                && table.Cells(next!.Index).All(cell => LogTable.NumberIn(cell) * scale is >= 0 and < 1) ? (next, scale) : null,
            OffsetMinutes = OffsetWord().Match(words) is { Success: true } offset
                ? Stamp.Parse($"2000-01-01 00:00 {offset.Value.ToUpperInvariant().Replace(" ", "")}")?.OffsetMinutes
                : null,
            Order = table.Above.Select(row => string.Join(' ', row)).Prepend(words).Select(OrderIn)
                .FirstOrDefault(order => order is not null),
        };
    }

    private static bool CouldBeTime(LogTable table, LogColumn column)
    {
        string[] cells = [.. table.Cells(column.Index).Take(20)];
        if (cells is [var first, ..] && LogTable.IsStamp(first))
            return true;
        bool named = IsNamed(table.Words(column.Index));
        if (cells is [] || LogTable.NumberIn(cells[0]) is null)
        {
            return named
                && (cells is [] ? table.Sample is [] : cells[0].Any(char.IsDigit) || Preferred.Contains(Column.Fold(column.Heading)));
        }

        // A setting such as "Integration time" stays the same.
        bool rises = cells.Length == 1 || cells.Skip(1).Any(cell => LogTable.NumberIn(cell) > LogTable.NumberIn(cells[0]));
        return Preferred.Contains(Column.Parse(column.Index, column.Heading).Name)
            || (rises && (named || UnitIn(table.Words(column.Index)) is not null));
    }

    private static LogTimes Of(LogTable table, LogColumn column, LogOptions options)
    {
        string words = table.Words(column.Index), first = table.Cells(column.Index).FirstOrDefault() ?? "", name = column.Name;
        Phrase option = options.Names.TimeFormat;
        LogTimes Unknown(Phrase doubt) => new(column, null) { Doubt = doubt };
        if (options.TimeFormat is { } given)
            return new(column, given);
        if (LogTable.NumberIn(first) is { } number)
        {
            return Counted(table, column, number, options)
                ?? Unknown(Phrase.Of(
                    $"the times under '{name}' are plain numbers, and the file does not give their unit. Give ms, s, min or h with {option}."));
        }

        bool twoParts = Stamp.MinutesAndSeconds(first) is not null;
        if (MinutesWord().IsMatch(words))
        {
            return twoParts || table.Sample.Count < 2 || !table.Cells(column.Index).All(cell => Stamp.Parse(cell)?.Seconds % 60 == 0)
                ? new(column, TimeFormat.MinutesAndSeconds)
                : Unknown(Phrase.Of(
                    $"'{name}' is headed as minutes and seconds, but a spreadsheet has made hours and minutes of its cells. Use the logger's original export."));
        }

        if (twoParts && first.AsSpan().ContainsAny('.', ','))
        {
            return Unknown(
                Phrase.Of($"a spreadsheet has cut the times to minutes and seconds, as in '{first}', and their dates and hours are lost. Use the logger's original export."));
        }

        // A clock seldom starts at midnight, and a stopwatch always does.
        bool stopwatch = twoParts && !HoursWord().IsMatch(words)
            && (Stamp.MinutesAndSeconds(first) is 0 or >= 24 * 60 || ElapsedWord().IsMatch(words)
                || UnitIn(words)?.SecondsPerUnit <= 60 || table.Above.Any(row => row.Any(MinutesWord().IsMatch)))
            && !table.Sample[0].Any(cell => Stamp.Parse(cell)?.Date is not null);
        return stopwatch
            ? Unknown(Phrase.Of(
                $"the times under '{name}' could be minutes and seconds, or hours and minutes. Give mm:ss or hh:mm with {option}."))
            : new(column, TimeFormat.Clock);
    }

    /// <summary>For times that are plain numbers; null if nothing gives their unit.</summary>
    private static LogTimes? Counted(LogTable table, LogColumn column, double first, LogOptions options)
    {
        string words = table.Words(column.Index);
        TimeFormat? unit = UnitIn(words);
        if ((unit is null || unit == TimeFormat.Seconds) && first is >= FirstUnixSeconds and <= LastUnixSeconds)
            return new(column, TimeFormat.Unix);
        if ((unit is null || unit == TimeFormat.Milliseconds) && first / 1000 is >= FirstUnixSeconds and <= LastUnixSeconds)
            return new(column, TimeFormat.UnixMilliseconds);

        // BenchVue heads its dates "Scan Sweep Time (Sec)", and a spreadsheet that lacks their format shows them as days.
        if (words.Contains("sweep time") && first is >= FirstSpreadsheetDay and <= LastSpreadsheetDay
            && table.Cells(column.Index).Take(2).All(cell => LogTable.NumberIn(cell) - first < 0.05))
        {
            return new(column, TimeFormat.Spreadsheet);
        }

        if (unit is not null)
            return new(column, unit);
        if (DateWord().IsMatch(words) && first is >= FirstSpreadsheetDay and <= LastSpreadsheetDay)
            return new(column, TimeFormat.Spreadsheet);

        // LabVIEW, Hioki and Keithley write seconds and do not say so.
        string? Setting(string label) => table.Above.LastOrDefault(row => row is [var name, _, ..] && Column.Fold(name) == label)?[1];
        string? zero = words == "x_value" && Column.Fold(Setting("x_dimension") ?? "time")
            .StartsWith("time", StringComparison.Ordinal) ? $"{Setting("date")} {Setting("time")}"
            : words == "relative time" && Setting("base time seconds") is not null ? ""
            : words == "time" ? Setting("trigger time")
            : null;
        if (zero is null)
            return null;
        DateTimeOffset? moment = Stamp.Parse(zero) is { Date: { } date, Seconds: { } seconds } stamp
            && date.Meanings(options.Dates) is [var only]
            ? date.Midnight(only.Order, stamp.OffsetMinutes)?.AddSeconds(seconds)
            : null;
        return moment is null || first >= FirstUnixSeconds ? new(column, TimeFormat.Seconds) : new(column, TimeFormat.Seconds)
        {
            Zero = moment,
            IsZeroAssumed = options.Dates is null && Stamp.Parse(zero)?.Date is { HasTwoMeanings: true },
        };
    }

    /// <summary>Null also for a multiple, as in <c>Time (10 ms)</c>, and for two parts, as in <c>Time (h.mm)</c>.</summary>
    private static TimeFormat? UnitIn(string words) =>
        !Multiple().IsMatch(words) && Word().Matches(words).Select(word => TimeColumn.SecondsPerUnit(word.Value)).OfType<double>()
            .Distinct().ToArray() is [double scale]
            ? Array.Find(TimeFormat.Named, format => format.SecondsPerUnit == scale)
            : null;

    private static DateOrder? OrderIn(string words) => DatePattern().Match(words) is { Success: true } pattern
        ? char.ToLowerInvariant(
            pattern.Value[0]) switch
        { 'd' or 't' => DateOrder.DayFirst, 'm' => DateOrder.MonthFirst, _ => DateOrder.YearFirst }
        : null;

    [GeneratedRegex(
        @"(?<!\p{L})(date|time|elapsed|datum|(uhr|mess|lauf)?zeit|fecha|hora|heure|(tiempo|tempo|temps|x_value|epoch|unix|millis)(?!\p{L}))|(?<=\p{Ll})(?-i:Time)|timestamp|[日時时][時間间刻付期]",
        AnyCase)]
    private static partial Regex TimeWord();

    [GeneratedRegex("elapsed|duration|run ?time|laufzeit|dauer|transcurrido|decorrido", AnyCase)]
    private static partial Regex ElapsedWord();

    [GeneratedRegex("date|datum|fecha", AnyCase)]
    private static partial Regex DateWord();

    [GeneratedRegex(@"(?<![\p{L}:.])((mm?|mins?|minutes?) ?[:.'] ?|mm(?=ss))(ss?|se[ck]s?|seconds?)(?!\p{L})", AnyCase)]
    private static partial Regex MinutesWord();

    [GeneratedRegex(@"(?<!\p{L})(hh?|hrs?|hours?) ?: ?m", AnyCase)]
    private static partial Regex HoursWord();

    [GeneratedRegex(@"^((?<milli>ms|msec|milliseconds?)|sec|fractional seconds?)$", AnyCase)]
    private static partial Regex FractionWord();

    [GeneratedRegex("(gmt|utc) ?[-+−] ?[0-9]{1,2}(:?[0-9]{2})?", AnyCase)]
    private static partial Regex OffsetWord();

    [GeneratedRegex(
        @"(?<!\p{L})((dd?|tt)[-./]mm?[-./][yja]{1,4}|mm?[-./]dd?[-./][ya]{1,4}|[yj]{1,4}[-./]mm?[-./](dd?|tt)"
        + @"|dmy|mdy|ymd|(day|month|year) first)(?!\p{L})", AnyCase)]
    private static partial Regex DatePattern();

    [GeneratedRegex(@"[(\[][^)\]]*[0-9][^)\]]*[)\]]|(?<!\p{L})(h|hrs?|min)[.,:]?(mm|ss)(?!\p{L})")]
    private static partial Regex Multiple();

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();
}
