using System.Globalization;
using System.Text.RegularExpressions;
using ThermoBench.Files.Readings;
using ThermoBench.Metrology;

namespace ThermoBench.Files.Loggers;

/// <summary>How the cells of a log's time column are written.</summary>
/// <param name="Word">What the user calls it.</param>
/// <param name="SecondsPerUnit">Null unless the cells are plain numbers.</param>
/// <param name="Epoch">The moment that such numbers count from; null for elapsed times.</param>
internal sealed partial record TimeFormat(string Word, double? SecondsPerUnit = null, DateTimeOffset? Epoch = null)
{
    /// <summary>Dates and clock times in any form that <see cref="Stamp"/> reads.</summary>
    public static readonly TimeFormat Clock = new("hh:mm:ss");
    public static readonly TimeFormat MinutesAndSeconds = new("mm:ss");
    public static readonly TimeFormat Milliseconds = new("ms", 0.001);
    public static readonly TimeFormat Seconds = new("s", 1);
    public static readonly TimeFormat Minutes = new("min", 60);
    public static readonly TimeFormat Hours = new("h", 3600);
    public static readonly TimeFormat Unix = new("unix", 1, DateTimeOffset.UnixEpoch);
    public static readonly TimeFormat UnixMilliseconds = new("unix-ms", 0.001, DateTimeOffset.UnixEpoch);
    public static readonly TimeFormat Spreadsheet = new("spreadsheet", 86_400, new DateTimeOffset(1899, 12, 30, 0, 0, 0, TimeSpan.Zero));

    public static readonly TimeFormat[] Named =
        [Milliseconds, Seconds, Minutes, Hours, MinutesAndSeconds, Clock with { Word = "hh:mm" }, Clock, Unix, UnixMilliseconds,
            Spreadsheet];

    /// <summary>The user's own pattern, as .NET writes it.</summary>
    private string? Pattern { get; init; }

    public bool IsPattern => Pattern is not null;

    /// <summary>One of the named formats, or a pattern such as <c>YYYYMMDD hhmmss</c> in any letter case.</summary>
    public static TimeFormat Parse(string text, Place place)
    {
        string word = text.Trim().ToLowerInvariant();
        if (Array.Find(
            Named, format => format.Word == word || format.SecondsPerUnit == (TimeColumn.SecondsPerUnit(word) ?? -1)) is { } named)
        {
            return named;
        }

        // As in a spreadsheet, "mm" is the minute after the hour, and the month anywhere else.
        string[] parts = word.Length > 100 ? [] : [.. PatternParts().Matches(word).Select(part => part.Value)];
        string[] fields = [.. parts.Where(part => part is [var letter, ..] && "ymdhs".Contains(letter))];
        bool halfDays = parts.Any(part => part is "am/pm" or "tt");
        int field = -1;
        string pattern = string.Concat(parts.Select(part => part switch
        {
            "am/pm" or "tt" => "tt",
            ['f', ..] => new string('F', 7),
            ['y' or 'm' or 'd' or 'h' or 's', ..] => (++field > 0 && fields[field - 1][0] == 'h', part[0]) switch
            {
                (false, 'm') => part.ToUpperInvariant(),
                (_, 'h') when !halfDays => part.ToUpperInvariant(),
                _ => part,
            },
            "." => part,
            _ => $"\\{part.ToUpperInvariant()}",
        }));
        bool hasDate = pattern.Contains('y') && pattern.Contains('M') && pattern.Contains('d');
        bool hasPartOfDate = pattern.AsSpan().ContainsAny('y', 'M', 'd');
        return pattern.Contains('m') && hasDate == hasPartOfDate
            ? new TimeFormat(text.Trim()) { Pattern = pattern }
            : throw new BadInputException(
                place, $"'{text}' is not a format of times. Give one of {string.Join(", ", Named.Select(one => one.Word))}, or a pattern such as DD/MM/YYYY hh:mm:ss.");
    }

    /// <summary>For cells that are not plain numbers. Null if the text is not in this format.</summary>
    public Stamp? Read(ReadOnlySpan<char> text)
    {
        if (Pattern is null)
        {
            return ReferenceEquals(this, MinutesAndSeconds) && Stamp.MinutesAndSeconds(text) is { } seconds
                ? new Stamp(null, seconds, null)
                : Stamp.Parse(text);
        }

        if (!DateTime.TryParseExact(text, Pattern, CultureInfo.InvariantCulture, DateTimeStyles.AllowWhiteSpaces, out DateTime time))
            return null;
        WrittenDate? date = Pattern.Contains('y') ? new WrittenDate(time.Year, time.Month, time.Day, DateOrder.YearFirst) : null;
        return new Stamp(date, time.TimeOfDay.TotalSeconds, null);
    }

    [GeneratedRegex("am/pm|tt|y{2,4}|m{1,4}|d{1,2}|h{1,2}|s{1,2}|f+|.", RegexOptions.Singleline)]
    private static partial Regex PatternParts();
}
