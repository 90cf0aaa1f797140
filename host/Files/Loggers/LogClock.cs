using System.Text.RegularExpressions;
using ThermoBench.Files.Readings;
using ThermoBench.Files.Tables;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Loggers;

namespace ThermoBench.Files.Loggers;

/// <summary>Reads a log's times row by row, and dates them at the end, when all of the file can show whether the day or the month is first.</summary>
internal sealed partial class LogClock(string path, LogHeader header)
{
    private const double Day = 86_400;
    private const double LongestSeconds = 3660 * Day;

    private readonly double? _secondsPerUnit = TimeColumn.SecondsPerUnit(header.Time.Unit);
    private readonly Series _seconds = new();
    private readonly List<(int Index, int Row, WrittenDate Date, int? OffsetMinutes)> _days = [];
    private int _midnights;

    /// <summary>How the order of day and month was settled, if it had to be.</summary>
    public string? Note { get; private set; }

    public int Rows => _seconds.Count;

    public void Add(Cells cells, LogNumbers numbers)
    {
        Stamp? stamp = _secondsPerUnit is { } scale ? new Stamp(null, scale * numbers.Read(cells, header.Time), null) : Stamp.Parse(cells.Text(header.Time.Index));
        if (header.Date is { } column && _secondsPerUnit is null && stamp is { Date: null } time)
            stamp = Stamp.Parse(cells.Text(column.Index))?.Date is { } day ? time with { Date = day } : throw NotATime(cells, column);
        if (stamp is not { Seconds: >= -LongestSeconds and <= LongestSeconds and double seconds } read)
            throw NotATime(cells, header.Time);
        if (Rows > 0 && (read.Date is null != _days is [] || (_days is [var first, ..] && first.OffsetMinutes is null != read.OffsetMinutes is null)))
            throw new BadInputException(Place(cells.Number), "this time is not written as the first is: with or without a date, and with or without an offset.");

        bool sameDay = read.Date is not { } date || (_days is [.., var last] && (last.Date, last.OffsetMinutes) == (date, read.OffsetMinutes));
        if (!sameDay)
            _days.Add((Rows, cells.Number, read.Date!.Value, read.OffsetMinutes));
        if (read.Date is null && _secondsPerUnit is null && Rows > 0 && seconds + (_midnights * Day) < _seconds[Rows - 1] - (Day / 2))
            _midnights++;
        seconds += _midnights * Day;
        if (sameDay && Rows > 0 && seconds < _seconds[Rows - 1])
            throw GoesBack(cells.Number);
        _seconds.Add(seconds);
    }

    /// <param name="option">What the user can set <paramref name="dayFirst"/> by.</param>
    public Log Finish(bool? dayFirst, string option)
    {
        if (Rows == 0)
            throw new BadInputException(path, "there are no readings under the column headings.");
        double clock = _seconds[0];
        bool order = dayFirst ?? Settle(option);
        DateTimeOffset[] midnights = [.. _days.Select(day => day.Date.Midnight(order, day.OffsetMinutes)
            ?? throw new BadInputException(Place(day.Row), $"there is no such date{(day.Date.DayFirst is not null ? "" : order ? " with the day first" : " with the month first")}."))];
        for (int row = 0, day = -1; row < Rows; row++)
        {
            day += day + 1 < _days.Count && _days[day + 1].Index == row ? 1 : 0;
            _seconds[row] += (day < 0 ? 0 : (midnights[day] - midnights[0]).TotalSeconds) - clock;
            if (row > 0 && _seconds[row] < _seconds[row - 1])
                throw GoesBack(_days[day].Row);
        }

        return new Log(path, _seconds, midnights is [var midnight, ..] ? midnight.AddMilliseconds(Math.Round(1000 * clock)) : null, clock);
    }

    private bool Settle(string option)
    {
        DateOnly?[] Days(bool dayFirst) => [.. _days.Select(day => day.Date.As(dayFirst))];
        static bool Follow(DateOnly?[] days) => days.Zip(days.Skip(1)).All(pair => pair.Second!.Value.DayNumber - pair.First!.Value.DayNumber is 0 or 1);
        (DateOnly?[] byDay, DateOnly?[] byMonth) = (Days(true), Days(false));
        if (byDay.SequenceEqual(byMonth))
            return true;
        if (byDay.Contains(null) || byMonth.Contains(null))
            return Noted(!byDay.Contains(null), "no other order gives dates");
        if (Follow(byDay) != Follow(byMonth))
            return Noted(Follow(byDay), "only then does each day follow the one before");

        // BenchLink names a recording with the month first whatever the computer's settings, and writes its rows by those settings.
        WrittenDate first = _days[0].Date;
        if (header.Above.Select(line => BenchLinkName().Match(line)).Any(name => name.Groups["date"].Value == $"{first.Second}/{first.First}/{first.Year}"))
            return Noted(true, "BenchLink's own name for the recording has the month first, and the rows have the other order");
        throw new BadInputException(Place(_days[0].Row), $"the date could be {byDay[0]:yyyy-MM-dd} (day first) or {byMonth[0]:yyyy-MM-dd} (month first). Settle it with {option}.");
    }

    private bool Noted(bool dayFirst, string reason)
    {
        Note = dayFirst ? $"Dates are read with the day first: {reason}." : $"Dates are read with the month first: {reason}.";
        return dayFirst;
    }

    private string Place(int row) => $"{path}, row {row}";

    private BadInputException GoesBack(int row) =>
        new(Place(row), "the time goes back. If the clock was changed or two logs were joined, export elapsed times or times with an offset, or part the file here.");

    private BadInputException NotATime(Cells cells, Column column) => new(
        $"{Place(cells.Number)}, column {column.Index + 1}",
        $"'{NumberReader.Shortened(cells.Text(column.Index).ToString())}' is not a time. Export dates with four-digit years and times such as 09:30:00, or head elapsed times with their unit: time (s).");

    [GeneratedRegex(@"^Name:\s+Data .* (?<date>[0-9]{1,2}/[0-9]{1,2}/[0-9]{4}) ", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex BenchLinkName();
}
