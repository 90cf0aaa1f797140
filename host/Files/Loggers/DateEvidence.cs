using System.Text.RegularExpressions;
using ThermoBench.Files.Readings;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Readings;

namespace ThermoBench.Files.Loggers;

/// <param name="Note">For the user, if the order had to be worked out.</param>
/// <param name="Event">The code of what the certificate must say, if the order is open to doubt.</param>
internal sealed record DateFinding(DateOrder Order, Phrase? Note = null, string? Event = null);

/// <summary>Settles the order of day, month and year in a log's dates, or refuses the log.</summary>
internal static partial class DateEvidence
{
    /// <param name="dates">Each that differs from the one before.</param>
    /// <param name="place">Of the first date.</param>
    public static DateFinding Order(LogHeader header, WrittenDate[] dates, string place)
    {
        DateOrder? headed = header.Times!.Order;
        if (dates is [] && header.Times.IsZeroAssumed)
            return ByPoints();
        if (dates.All(date => date.Order is not null))
            return new(DateOrder.YearFirst);
        if (header.Options.Dates is { } given)
        {
            return headed is null || headed == given
                ? new(given)
                : Noted(given, Phrase.Of($"you state so, although the file says otherwise")) with { Event = RunEvent.DateOverruled };
        }

        DateOrder[] possible = [.. WrittenDate.Orders.Where(order => dates.All(date => date.As(order) is not null))];
        if (headed is { } stated && possible.Contains(stated))
            return Noted(stated, Phrase.Of($"the file says so"));
        if (possible is [])
            return new(WrittenDate.Orders.MaxBy(order => dates.TakeWhile(date => date.As(order) is not null).Count()));
        if (possible is [var only])
            return Noted(only, Phrase.Of($"no other order gives dates"));
        if (dates.All(date => possible.All(order => date.As(order) == date.As(possible[0]))))
            return new(possible[0]);

        bool Follow(DateOrder order) => dates.Zip(dates.Skip(1))
            .All(pair => pair.Second.As(order)!.Value.DayNumber - pair.First.As(order)!.Value.DayNumber is 0 or 1);
        if (possible.Where(Follow).ToArray() is [var following])
            return Noted(following, Phrase.Of($"only then does each day follow the one before"));

        // BenchLink names a recording with the month first whatever the computer's settings, and writes its rows by those settings.
        WrittenDate first = dates[0];
        IEnumerable<string> above = header.Table.Above.Select(row => string.Join(' ', row));
        if (above.Any(line => BenchLinkName().Match(line).Groups["date"].Value == $"{first.Second}/{first.First}/{first.Third}"))
        {
            return Noted(DateOrder.DayFirst,
                Phrase.Of($"BenchLink's own name for the recording has the month first, and the rows have the other order"));
        }

        if (dates.All(date => date.IsEuropean))
            return ByPoints();

        Phrase Meaning(DateOrder order) => Phrase.Of($"{first.As(order)!.Value.ToString("O")} ({WrittenDate.Words(order)})");
        Phrase meanings = possible.Select(Meaning).Aggregate((one, other) => Phrase.Of($"{one} / {other}"));
        throw new BadInputException(place, $"the date could be any of these: {meanings}. Settle it with {header.Options.Names.Dates}.");
    }

    private static DateFinding ByPoints() =>
        Noted(DateOrder.DayFirst, Phrase.Of($"they are written with points, and nothing states another order"))
            with
        { Event = RunEvent.DateAssumed };

    private static DateFinding Noted(DateOrder order, Phrase reason) =>
        new(order, Phrase.Of($"Dates are read with the {WrittenDate.Words(order)}: {reason}."));

    [GeneratedRegex(@"^Name:\s+Data .* (?<date>[0-9]{1,2}/[0-9]{1,2}/[0-9]{4}) ", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex BenchLinkName();
}
