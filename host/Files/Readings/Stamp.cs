namespace ThermoBench.Files.Readings;

/// <summary>A date as it is written. Whether the first number is the day or the month may be for the rest of the file to settle.</summary>
/// <param name="DayFirst">What the date's own form shows; null if nothing.</param>
internal readonly record struct WrittenDate(int Year, int First, int Second, bool? DayFirst)
{
    /// <summary>Null if there is no such day.</summary>
    public DateOnly? As(bool dayFirst)
    {
        (int day, int month) = DayFirst ?? dayFirst ? (First, Second) : (Second, First);
        return Year is >= 1900 and <= 2999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(Year, month) ? new DateOnly(Year, month, day) : null;
    }

    /// <summary>A date with no offset is given the offset zero.</summary>
    public DateTimeOffset? Midnight(bool dayFirst, int? offsetMinutes) =>
        As(dayFirst) is { } day ? new DateTimeOffset(day, TimeOnly.MinValue, TimeSpan.FromMinutes(offsetMinutes ?? 0)) : null;
}

/// <summary>A date, a time or both, in the forms that loggers and spreadsheets write. It is parsed by hand because a log has a million.</summary>
/// <param name="Seconds">From midnight; with no date, the hours may pass 24.</param>
internal readonly record struct Stamp(WrittenDate? Date, double? Seconds, int? OffsetMinutes)
{
    private const string Months = "janfebmaraprmayjunjulaugsepoctnovdec";

    public static Stamp? Parse(ReadOnlySpan<char> text)
    {
        ReadOnlySpan<char> rest = text.Trim();
        WrittenDate? date = ReadDate(ref rest);
        rest = date is null ? text.Trim() : rest.TrimStart("Tt, \u00A0");
        if (rest.IsEmpty)
            return date is null ? null : new Stamp(date, null, null);

        int hours = Digits(ref rest, 1, 5), minutes = Take(ref rest, ":") ? Digits(ref rest, 2, 2) : -1;
        double seconds = 0;
        if (Take(ref rest, ":"))
        {
            seconds = Digits(ref rest, 2, 2);

            // BenchLink writes its milliseconds after a colon.
            bool colon = rest.StartsWith(':');
            if (seconds >= 0 && Take(ref rest, ".,:") && rest.Length is int length)
                seconds = (colon ? Digits(ref rest, 3, 3) : Digits(ref rest, 1, 9)) is >= 0 and int fraction ? seconds + (fraction / Math.Pow(10, length - rest.Length)) : -1;
        }

        rest = rest.TrimStart();
        if (rest is ['A' or 'a' or 'P' or 'p', 'M' or 'm', ..])
        {
            hours = hours is >= 1 and <= 12 ? (hours % 12) + (rest[0] is 'P' or 'p' ? 12 : 0) : -1;
            rest = rest[2..].TrimStart();
        }

        int? offset = date is null ? null : ReadOffset(ref rest);
        bool valid = rest.IsEmpty && hours >= 0 && (date is null || hours < 24) && minutes is >= 0 and < 60 && seconds is >= 0 and < 61;
        return valid ? new Stamp(date, (hours * 3600.0) + (minutes * 60) + seconds, offset) : null;
    }

    private static WrittenDate? ReadDate(ref ReadOnlySpan<char> rest)
    {
        int length = rest.Length, a = Digits(ref rest, 1, 4);
        bool yearFirst = length - rest.Length == 4;
        if (a < 0 || rest is not ['-' or '.' or '/' or ' ', ..])
            return null;
        ReadOnlySpan<char> mark = rest[..1];
        rest = rest[1..];
        int month = rest.Length > 3 && char.IsAsciiLetter(rest[0]) ? Months.AsSpan().IndexOf(rest[..3], StringComparison.OrdinalIgnoreCase) : -1;
        bool named = month >= 0 && month % 3 == 0;
        rest = named ? rest[3..] : rest;
        int b = named ? (month / 3) + 1 : Digits(ref rest, 1, 2), c = b >= 0 && Take(ref rest, mark) ? Digits(ref rest, yearFirst ? 1 : 4, yearFirst ? 2 : 4) : -1;

        // No country writes the month first with points.
        return c < 0 ? null : yearFirst ? new WrittenDate(a, c, b, DayFirst: true) : new WrittenDate(c, a, b, named || mark is "." ? true : null);
    }

    private static int? ReadOffset(ref ReadOnlySpan<char> rest)
    {
        if (Take(ref rest, "Zz"))
            return 0;
        ReadOnlySpan<char> after = rest;
        if (!Take(ref after, "+-−"))
            return null;
        int hours = Digits(ref after, 2, 2), minutes = Take(ref after, ":") || !after.IsEmpty ? Digits(ref after, 2, 2) : 0;
        if (hours < 0 || minutes is < 0 or > 59 || (60 * hours) + minutes > 14 * 60)
            return null;
        int sign = rest[0] == '+' ? 1 : -1;
        rest = after;
        return sign * ((60 * hours) + minutes);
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
