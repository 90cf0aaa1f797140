using ThermoBench.Metrology.Languages;

namespace ThermoBench.Files.Readings;

internal enum DateOrder { DayFirst, MonthFirst, YearFirst }

/// <summary>The three numbers of a date as they are written. Their order may be for the user or the rest of the file to settle.</summary>
/// <param name="Order">What the date's own form shows, as a four-digit year in front does; null if nothing.</param>
internal readonly record struct WrittenDate(int First, int Second, int Third, DateOrder? Order)
{
    /// <summary>Two-digit years from this one on are of the twentieth century, as in POSIX.</summary>
    private const int FirstOldYear = 69;

    public static readonly DateOrder[] Orders = Enum.GetValues<DateOrder>();

    /// <summary>The second number was the name of a month.</summary>
    public bool NamesMonth { get; init; }

    /// <summary>Written as 04.03.2026, the form of ISO 8601's European forerunners, which have the day first.</summary>
    public bool IsEuropean { get; init; }

    /// <summary>It is one day with the day first, and another with the month first.</summary>
    public bool HasTwoMeanings => (As(DateOrder.DayFirst), As(DateOrder.MonthFirst)) is ({ } one, { } other) && one != other;

    public static Phrase Words(DateOrder order) => order switch
    {
        DateOrder.DayFirst => Phrase.Of($"day first"),
        DateOrder.MonthFirst => Phrase.Of($"month first"),
        _ => Phrase.Of($"year first"),
    };

    /// <summary>Null if there is no such day.</summary>
    public DateOnly? As(DateOrder order)
    {
        (int year, int month, int day) = (Order ?? order) switch
        {
            DateOrder.DayFirst => (Third, Second, First),
            DateOrder.MonthFirst => (Third, NamesMonth ? 0 : First, Second),
            _ => (First, Second, Third),
        };
        year += year >= 100 ? 0 : year >= FirstOldYear ? 1900 : 2000;
        bool exists = year is >= 1900 and <= 2999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        return exists ? new DateOnly(year, month, day) : null;
    }

    /// <summary>The days that this date could be, if nothing else is known.</summary>
    /// <param name="stated">The order that the user or the file states.</param>
    public (DateOrder Order, DateOnly Day)[] Meanings(DateOrder? stated)
    {
        WrittenDate date = this;
        DateOrder[] orders = stated is { } order ? [order] : IsEuropean && As(DateOrder.DayFirst) is not null
            ? [DateOrder.DayFirst]
            : Orders;
        return [.. orders.Where(one => date.As(one) is not null).Select(one => (one, date.As(one)!.Value)).DistinctBy(pair => pair.Item2)];
    }

    /// <summary>A date with no offset is given the offset zero.</summary>
    public DateTimeOffset? Midnight(DateOrder order, int? offsetMinutes) =>
        As(order) is { } day ? new DateTimeOffset(day, TimeOnly.MinValue, TimeSpan.FromMinutes(offsetMinutes ?? 0)) : null;
}
