using System.Text.RegularExpressions;
using ThermoBench.Files.Text;
using ThermoBench.Metrology;

namespace ThermoBench.Lab.Imports;

/// <summary>Reads the dates of one list. Whether 03/04/2027 is in March or in April, only its other dates or the user can tell.</summary>
internal sealed partial class SheetDates
{
    private const int FirstYear = 1980, LastYear = 2199;

    // How each month's name begins in English, Spanish, Portuguese and German.
    private static readonly string[] Months =
        ["jan ene", "feb fev", "mar mrz", "apr abr", "may mai", "jun", "jul", "aug ago", "sep set", "oct out okt", "nov", "dec dic dez"];

    private readonly bool? _dayFirst;

    /// <param name="dayFirst">What the user has said; null to go by the cells.</param>
    public SheetDates(IEnumerable<string> cells, bool? dayFirst)
    {
        bool[] shown =
        [
            .. from cell in cells
               let parts = Parts(cell)
               where parts is [{ Length: <= 2 }, _, _] && (Day(parts, true) is null) != (Day(parts, false) is null)
               select Day(parts, true) is not null,
        ];
        _dayFirst = dayFirst ?? (shown.Distinct().ToList() is [bool only] ? only : null);
    }

    /// <summary>A date has been refused only because its order is not known.</summary>
    public bool NeedsOrder { get; private set; }

    public DateOnly Read(string cell, Place place)
    {
        // A spreadsheet counts days from 1899-12-30, and shows that count in a cell that has lost its format.
        if (int.TryParse(cell, out int count) && count is > 30_000 and < 80_000)
            return DateOnly.FromDateTime(DateTime.FromOADate(count));
        string[] parts = Parts(cell);

        // Nobody writes the month first with dots.
        bool? dayFirst = _dayFirst ?? (Dotted().IsMatch(cell) ? true : null);
        bool[] orders = dayFirst is { } known ? [known] : [true, false];
        return orders.Select(order => Day(parts, order)).OfType<DateOnly>().Distinct().ToList() switch
        {
            [DateOnly day] => day,
            [] => throw new BadInputException(place, $"'{cell}' is not a date. Write it as year-month-day, such as 2027-03-31."),
            _ => throw Ambiguous(),
        };

        BadInputException Ambiguous()
        {
            NeedsOrder = true;
            return new BadInputException(place, $"'{cell}' may have the day or the month first. Say which, or write it as year-month-day.");
        }
    }

    private static string[] Parts(string cell) =>
        [.. Part().Matches(TimeOfDay().Replace(Search.Plain(cell), "")).Select(part => part.Value)
            .Where(part => part is not ("de" or "st" or "nd" or "rd" or "th"))];

    private static DateOnly? Day(string[] parts, bool dayFirst)
    {
        (string year, string month, string day) = parts switch
        {
            [{ Length: 8 } joined] => (joined[..4], joined[4..6], joined[6..]),
            [{ Length: 4 } first, var second, var third] when char.IsAsciiDigit(first[0]) => (first, second, third),
            [var first, var second, var third] when char.IsLetter(second[0]) || (dayFirst && !char.IsLetter(first[0])) =>
                (third, second, first),
            [var first, var second, var third] => (third, first, second),
            _ => ("", "", ""),
        };
        int named = Array.FindIndex(Months, names =>
            Array.Exists(names.Split(' '), start => month.StartsWith(start, StringComparison.Ordinal)));
        string written = $"{(year.Length == 2 ? "20" : "")}{year}-{(named < 0 ? month : named + 1)}-{day}";
        return DateOnly.TryParseExact(written, "yyyy-M-d", out DateOnly date) && date.Year is >= FirstYear and <= LastYear ? date : null;
    }

    [GeneratedRegex("[0-9]+|[a-z]+")]
    private static partial Regex Part();

    [GeneratedRegex(@"[t ,]+[0-9]{1,2}:[0-9]{2}.*$")]
    private static partial Regex TimeOfDay();

    [GeneratedRegex(@"^[0-9]{1,2}\. ?[0-9]{1,2}\.")]
    private static partial Regex Dotted();
}
