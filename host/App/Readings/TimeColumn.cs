using System.Globalization;
using System.Text.RegularExpressions;
using ThermoBench.App.Tables;
using ThermoBench.Metrology;

namespace ThermoBench.App.Readings;

/// <summary>Reads the times of a readings file, row after row, as seconds from its start.</summary>
internal sealed partial class TimeColumn
{
    private const double SecondsInDay = 86400;

    private readonly Column? _column;
    private readonly double? _secondsPerUnit;
    private bool? _dayFirst;
    private string? _form;
    private double? _origin;
    private double? _previous;
    private int _days;

    public TimeColumn(Table table)
    {
        _column = table.Find(Headings.Time);
        string unit = Column.Fold(_column?.Unit ?? "");
        _dayFirst = unit switch { "day first" => true, "month first" => false, _ => null };
        _secondsPerUnit = unit switch
        {
            "s" or "sec" or "seconds" => 1,
            "min" or "minutes" => 60,
            "h" or "hours" => 3600,
            "" or "hh:mm" or "hh:mm:ss" or "utc" or "day first" or "month first" => null,
            _ => throw new BadInputException(table.HeaderPlace, $"'{_column!.Unit}' is not a unit of time. Use s, min or h, or no unit for dates and clock times."),
        };
    }

    /// <summary>A time with no offset is kept as typed, with the offset zero.</summary>
    public DateTimeOffset? Start { get; private set; }

    /// <summary>Dates the zero of elapsed times.</summary>
    public void StartAt(Row row, Column column)
    {
        DateTimeOffset start = Moment(row.Text(column), row.PlaceOf(column))
            ?? throw new BadInputException(row.PlaceOf(column), $"'{row.Text(column)}' is not a date. Write it as 2026-03-04 or 2026-03-04 09:30.");
        if (Start is null ? _origin is not null : start != Start)
            throw new BadInputException(row.PlaceOf(column), "a file has one start, and it stands in the first row.");
        Start = start;
    }

    /// <summary>Null for an empty cell.</summary>
    public double? Seconds(Row row, bool opensWindow)
    {
        string text = row.Text(_column);
        if (_column is null || text.Length == 0)
            return null;

        string place = row.PlaceOf(_column);
        double seconds;
        if (_secondsPerUnit is { } scale)
        {
            double elapsed = row.Number(_column) * scale;
            seconds = elapsed - (_origin ??= Start is null ? elapsed : 0);
        }
        else if (TimeOfDay(text) is { } clock)
        {
            Expect("a clock time", text, place);
            seconds = clock.TotalSeconds + _days * SecondsInDay - (_origin ??= clock.TotalSeconds);
            if (seconds < _previous - (opensWindow ? 0 : SecondsInDay / 2))
                (_days, seconds) = (_days + 1, seconds + SecondsInDay);
        }
        else
        {
            DateTimeOffset moment = Moment(text, place) ?? throw new BadInputException(
                place, $"'{text}' is not a time. Write 2026-03-04 09:30:00 or 09:30:00, or give elapsed times a unit in the heading: time (min).");
            Expect(Offset().IsMatch(text) ? "a date with an offset" : "a date with no offset", text, place);
            seconds = (moment - (Start ??= moment)).TotalSeconds;
        }

        if (!double.IsFinite(seconds))
            throw new BadInputException(place, $"'{text}' is too large for a time.");
        if (!opensWindow && seconds < _previous)
            throw new BadInputException(place, $"'{text}' is earlier than the row before. If a new window starts here, number it in a column '{Headings.Window}'.");
        return _previous = seconds;
    }

    private void Expect(string form, string text, string place)
    {
        if ((_form ??= form) != form)
            throw new BadInputException(place, $"'{text}' is {form}, but the first time is {_form}. Write all times in one way.");
    }

    private static TimeSpan? TimeOfDay(string text) =>
        TimeOnly.TryParseExact(text.Replace(',', '.').Replace('\u202F', ' '), ["H:mm", "H:mm:ss.FFFFFFF", "h:mm tt", "h:mm:ss.FFFFFFF tt"], CultureInfo.InvariantCulture, DateTimeStyles.None, out TimeOnly time)
            ? time.ToTimeSpan()
            : null;

    private DateTimeOffset? Moment(string text, string place)
    {
        Match date = Date().Match(text);
        if (!date.Success)
            return null;
        (string first, string second, string third) = (date.Groups["a"].Value, date.Groups["b"].Value, date.Groups["c"].Value);
        DateTimeOffset? On(string year, string month, string day) =>
            year.Length == 4 && DateTimeOffset.TryParse($"{year}-{month}-{day} {date.Groups["time"].Value.Replace(',', '.')}", CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset moment)
                ? moment
                : null;

        if (first.Length == 4)
            return On(first, second, third);
        (DateTimeOffset? dayFirst, DateTimeOffset? monthFirst) = (On(third, second, first), On(third, first, second));

        // No country writes the month first with points.
        _dayFirst ??= date.Groups["mark"].Value == "." ? true : dayFirst is null != monthFirst is null ? monthFirst is null : null;
        if (_dayFirst is null && dayFirst != monthFirst)
            throw new BadInputException(place, $"'{text}' could have the day or the month first. Write the year first (2026-03-04), or head the column 'time (day first)' or 'time (month first)'.");
        return _dayFirst == false ? monthFirst : dayFirst;
    }

    [GeneratedRegex(@"^(?<a>[0-9]{1,4})(?<mark>[-./])(?<b>[0-9]{1,2})\k<mark>(?<c>[0-9]{1,4})([Tt,]?\s*(?<time>(?<![0-9])[0-9]{1,2}:.+))?$")]
    private static partial Regex Date();

    [GeneratedRegex(@":\d\d([.,]\d+)?\s*([Zz]|[+-]\d\d(:?\d\d)?)$")]
    private static partial Regex Offset();
}
