using ThermoBench.Files.Tables;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Readings;

namespace ThermoBench.Files.Readings;

/// <summary>Reads the times of a readings file, row after row, as seconds from its start.</summary>
internal sealed class TimeColumn
{
    private const double SecondsInDay = 86400;
    private const double LongestSeconds = 36_600 * SecondsInDay;

    private readonly Column? _column;
    private readonly double? _secondsPerUnit;
    private readonly bool _isOverruled;
    private DateOrder? _order;
    private string? _form;
    private double? _origin;
    private double? _previous;
    private int _days;

    public TimeColumn(Table table, DateOrder? dates)
    {
        _column = table.Find(Headings.Time);
        string unit = Column.Fold(_column?.Unit ?? "");
        DateOrder? headed = unit switch
        {
            "day first" => DateOrder.DayFirst,
            "month first" => DateOrder.MonthFirst,
            "year first" => DateOrder.YearFirst,
            _ => null,
        };
        (_order, _isOverruled) = (dates ?? headed, dates is not null && headed is not null && dates != headed);
        _secondsPerUnit = SecondsPerUnit(unit);
        if (_secondsPerUnit is null && headed is null && unit is not ("" or "hh:mm" or "hh:mm:ss" or "utc"))
            throw new BadInputException(table.HeaderPlace, $"'{_column!.Unit}' is not a unit of time. Use s, min or h, or no unit for dates and clock times.");
    }

    /// <summary>A time with no offset is kept as typed, with the offset zero.</summary>
    public DateTimeOffset? Start { get; private set; }

    /// <summary>The code of what the certificate must say, if the order in the dates is open to doubt.</summary>
    public string? DateEvent { get; private set; }

    /// <summary>Null if the unit is not one of elapsed time.</summary>
    public static double? SecondsPerUnit(string unit) => Column.Fold(unit) switch
    {
        "ms" or "msec" or "millis" or "millisecond" or "milliseconds" => 0.001,
        "s" or "sec" or "secs" or "second" or "seconds" or "sek" or "sekunden" or "segundos" => 1,
        "min" or "mins" or "minute" or "minutes" or "minuten" or "minutos" => 60,
        "h" or "hr" or "hrs" or "hour" or "hours" => 3600,
        _ => null,
    };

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
        else if (Stamp.Parse(text) is { Date: null, Seconds: < SecondsInDay and double clock })
        {
            Expect("a clock time", text, place);
            seconds = clock + _days * SecondsInDay - (_origin ??= clock);
            if (seconds < _previous - (opensWindow ? 0 : SecondsInDay / 2))
                (_days, seconds) = (_days + 1, seconds + SecondsInDay);
        }
        else
        {
            DateTimeOffset moment = Moment(text, place) ?? throw new BadInputException(
                place, $"'{text}' is not a time. Write 2026-03-04 09:30:00 or 09:30:00, or give elapsed times a unit in the heading: time (min).");
            Expect(Stamp.Parse(text)?.OffsetMinutes is not null ? "a date with an offset" : "a date with no offset", text, place);
            seconds = (moment - (Start ??= moment)).TotalSeconds;
        }

        if (!(Math.Abs(seconds) <= LongestSeconds))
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

    private DateTimeOffset? Moment(string text, string place)
    {
        if (Stamp.Parse(text) is not { Date: { } date } stamp)
            return null;
        (DateOrder Order, DateOnly Day)[] meanings = date.Meanings(_order);
        if (meanings.Length > 1)
        {
            string days = string.Join(" or ", meanings.Select(meaning => $"{meaning.Day:O}"));
            throw new BadInputException(
                place, $"'{text}' could be {days}. Write the year first (2026-03-04), or head the column 'time (day first)' or 'time (month first)'.");
        }

        if (meanings is not [var (order, day)])
            return null;

        // A date such as 03/03/2026 does not show the order of those that follow.
        if (WrittenDate.Orders.Count(one => date.As(one) == day) == 1)
        {
            bool assumed = date.HasTwoMeanings && (_order is null || DateEvent is not null);
            (_order, DateEvent) = (order, _isOverruled ? RunEvent.DateOverruled : assumed ? RunEvent.DateAssumed : null);
        }

        return date.Midnight(order, stamp.OffsetMinutes)?.AddTicks((long)Math.Round((stamp.Seconds ?? 0) * TimeSpan.TicksPerSecond));
    }
}
