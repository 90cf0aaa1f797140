namespace ThermoBench.Files.Readings;

/// <summary>
/// A date, a time or both, in the forms that loggers and spreadsheets write. It is parsed by hand because a log has a
/// million.
/// </summary>
/// <param name="Seconds">From midnight; with no date, the hours may pass 24.</param>
internal readonly record struct Stamp(WrittenDate? Date, double? Seconds, int? OffsetMinutes)
{
    private const string Gap = ", \u00A0\u202F";

    // The first three letters of each month in English, German, Spanish and Portuguese.
    private static readonly string[] Months =
        ["jan ene", "feb fev", "mar mär mrz", "apr abr", "may mai", "jun", "jul", "aug ago", "sep set", "oct okt out", "nov",
            "dec dez dic"];

    private static readonly string[] Weekdays = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];

    public static Stamp? Parse(ReadOnlySpan<char> text) =>
        ParseUsual(text) ?? (RareStamps.Respelt(text) is { } usual ? ParseUsual(usual) : null);

    private static Stamp? ParseUsual(ReadOnlySpan<char> text)
    {
        text = WithoutWeekday(text.Trim());
        ReadOnlySpan<char> rest = text;
        WrittenDate? date = ReadDate(ref rest);
        rest = date is null ? text : rest.TrimStart("Tt_-" + Gap);
        if (rest.IsEmpty)
            return date is null ? null : new Stamp(date, null, null);
        if (ReadClock(ref rest) is not { } seconds)
            return null;
        if (date is null && !rest.IsEmpty)
        {
            rest = rest.TrimStart(Gap);
            if ((date = ReadDate(ref rest)) is null)
                return null;
        }

        int? offset = date is null ? null : ReadOffset(ref rest);

        // A row with tabs may have been parted at its decimal commas. The −12 of −12,5 is then no offset.
        if (offset is not null && text.Contains('\t'))
            return null;
        return rest.IsEmpty && (date is null || seconds < 86_401) ? new Stamp(date, seconds, offset) : null;
    }

    /// <summary>Such as <c>12:30.5</c> for 750.5 s. Null if the text is not minutes and seconds.</summary>
    public static double? MinutesAndSeconds(ReadOnlySpan<char> text)
    {
        int minutes = Digits(ref text, 1, 7), seconds = Take(ref text, ":") ? Digits(ref text, 2, 2) : -1;
        double fraction = Take(ref text, ".,") ? Fraction(ref text) : 0;
        return text.IsEmpty && minutes >= 0 && seconds is >= 0 and < 60 && fraction >= 0 ? (60.0 * minutes) + seconds + fraction : null;
    }

    private static ReadOnlySpan<char> WithoutWeekday(ReadOnlySpan<char> text)
    {
        if (text.Length < 4 || !char.IsAsciiLetter(text[0]))
            return text;
        foreach (string weekday in Weekdays)
        {
            if (text.StartsWith(weekday, StringComparison.OrdinalIgnoreCase))
                return text[Letters(text)..].TrimStart(Gap);
        }

        return text;
    }

    private static double? ReadClock(ref ReadOnlySpan<char> rest)
    {
        int hours = Digits(ref rest, 1, 5), before = rest.Length, minutes = Take(ref rest, ":") ? Digits(ref rest, 1, 2) : -1;
        double seconds = before - rest.Length == ":00".Length ? 0 : -1;

        // T&D writes 09:30'15.
        if (Take(ref rest, ":'"))
        {
            seconds = Digits(ref rest, 1, 2);

            // BenchLink writes its milliseconds after a colon.
            if (seconds >= 0 && rest is ['.' or ',' or ':', >= '0' and <= '9', ..])
            {
                bool colon = rest[0] == ':';
                rest = rest[1..];
                double fraction = colon ? Digits(ref rest, 3, 3) / 1000.0 : Fraction(ref rest);
                seconds = fraction >= 0 ? seconds + fraction : -1;
            }
        }

        rest = rest.TrimStart();
        if (rest is ['A' or 'a' or 'P' or 'p', ..] && rest[1..].TrimStart("." + Gap) is ['M' or 'm', .. var after])
        {
            hours = hours is >= 1 and <= 12 ? (hours % 12) + (rest[0] is 'P' or 'p' ? 12 : 0) : -1;
            rest = after.TrimStart('.').TrimStart();
        }

        return hours >= 0 && minutes is >= 0 and < 60 && seconds is >= 0 and < 61 ? (hours * 3600.0) + (minutes * 60) + seconds : null;
    }

    private static WrittenDate? ReadDate(ref ReadOnlySpan<char> rest)
    {
        if (ReadMonth(ref rest) is > 0 and int leading)
        {
            rest = rest.TrimStart("-/." + Gap);
            int day = Digits(ref rest, 1, 2);
            rest = rest.TrimStart("-/" + Gap);
            return day > 0 && ReadYear(ref rest) is >= 0 and int year ? new WrittenDate(leading, day, year, DateOrder.MonthFirst) : null;
        }

        // Hioki marks a two-digit year in front with an apostrophe. A spreadsheet's apostrophe may stand before any date.
        bool marked = Take(ref rest, "'");
        int length = rest.Length, first = Digits(ref rest, 1, 4), digits = length - rest.Length;
        if (first < 0 || digits == 3 || rest is not ['-' or '.' or '/' or ' ' or '年', ..])
            return null;
        char mark = rest[0];
        rest = mark == '.' ? rest[1..].TrimStart(' ') : rest[1..];
        int month = ReadMonth(ref rest), second = month > 0 ? month : Digits(ref rest, 1, 2);
        if (second < 0 || !(Take(ref rest, [mark == '年' ? '月' : mark]) || (month > 0 && Take(ref rest, " "))))
            return null;
        rest = mark == '.' ? rest.TrimStart(' ') : rest;
        int third = digits == 4 ? Digits(ref rest, 1, 2) : ReadYear(ref rest);
        Take(ref rest, "日");
        if (third < 0 || rest is [':', ..] || (digits == 4 && first < 100))
            return null;

        bool longYear = third >= 100;
        DateOrder? order = digits == 4 || (marked && mark == '-' && !longYear) ? DateOrder.YearFirst : month > 0 && longYear
            ? DateOrder.DayFirst
            : null;
        return new WrittenDate(first, second, third, order) { NamesMonth = month > 0, IsEuropean = mark == '.' && longYear };
    }

    /// <summary>Of two digits or four; −1 if there is none.</summary>
    private static int ReadYear(ref ReadOnlySpan<char> rest)
    {
        int length = rest.Length, year = Digits(ref rest, 2, 4);
        return length - rest.Length == 2 || year >= 1000 ? year : -1;
    }

    /// <summary>From 1; zero if the text does not start with a month's name.</summary>
    private static int ReadMonth(ref ReadOnlySpan<char> rest)
    {
        int letters = Letters(rest);
        for (int month = 0; letters >= 3 && month < Months.Length; month++)
        {
            if (Months[month].AsSpan().Contains(rest[..3], StringComparison.OrdinalIgnoreCase))
            {
                rest = rest[letters..];
                return month + 1;
            }
        }

        return 0;
    }

    private static int? ReadOffset(ref ReadOnlySpan<char> rest)
    {
        rest = rest.TrimStart();
        if (rest is [>= 'A' and <= 'Y', _, _, ..] && HoursOfZone(rest) is { } zone)
        {
            rest = [];
            return 60 * zone;
        }

        bool named = rest.StartsWith("UTC") || rest.StartsWith("GMT");
        rest = named ? rest[3..] : rest;
        if (Take(ref rest, "Zz") || (named && rest.IsEmpty))
            return 0;
        ReadOnlySpan<char> after = rest;
        if (!Take(ref after, "+-−"))
            return null;
        int hours = Digits(ref after, named ? 1 : 2, 2), minutes = Take(ref after, ":") || !after.IsEmpty ? Digits(ref after, 2, 2) : 0;
        if (hours < 0 || minutes is < 0 or > 59 || (60 * hours) + minutes > 14 * 60)
            return null;
        int sign = rest[0] == '+' ? 1 : -1;
        rest = after;
        return sign * ((60 * hours) + minutes);
    }

    /// <summary>Null also for a name that several zones share, such as CST or IST.</summary>
    private static int? HoursOfZone(ReadOnlySpan<char> name) => name switch
    {
        "PST" => -8,
        "PDT" or "MST" => -7,
        "MDT" => -6,
        "EST" or "CDT" => -5,
        "EDT" => -4,
        "WET" => 0,
        "CET" or "MEZ" or "WEST" or "BST" => 1,
        "CEST" or "MESZ" or "EET" => 2,
        "EEST" => 3,
        "JST" => 9,
        _ => null,
    };

    /// <summary>The digits after a decimal mark, of which LabVIEW writes nineteen; negative if there are none.</summary>
    private static double Fraction(ref ReadOnlySpan<char> rest)
    {
        int length = rest.Length;
        double fraction = Digits(ref rest, 1, 9) / Math.Pow(10, length - rest.Length);
        while (rest is [>= '0' and <= '9', ..])
            rest = rest[1..];
        return fraction;
    }

    private static int Letters(ReadOnlySpan<char> text)
    {
        int count = 0;
        while (count < text.Length && char.IsLetter(text[count]))
            count++;
        return count;
    }

    private static bool Take(ref ReadOnlySpan<char> rest, scoped ReadOnlySpan<char> anyOf)
    {
        bool found = !rest.IsEmpty && anyOf.Contains(rest[0]);
        rest = found ? rest[1..] : rest;
        return found;
    }

    /// <summary>−1 if there are too few.</summary>
    private static int Digits(ref ReadOnlySpan<char> rest, int least, int most)
    {
        (int value, int count) = (0, 0);
        for (; count < most && count < rest.Length && char.IsAsciiDigit(rest[count]); count++)
            value = (10 * value) + (rest[count] - '0');
        rest = rest[count..];
        return count >= least ? value : -1;
    }
}
