using System.Globalization;
using System.Text.RegularExpressions;

namespace ThermoBench.Files.Readings;

/// <summary>Rarer forms of a date and time, which are rewritten in a form that <see cref="Stamp"/> reads.</summary>
internal static partial class RareStamps
{
    /// <summary>Null if the text has none of these forms.</summary>
    public static string? Respelt(ReadOnlySpan<char> cell)
    {
        if (cell.Length is < 9 or > 40)
            return null;
        string text = cell.Trim().ToString();
        return Compact().Match(text) is { Success: true } compact ? compact.Result("$1-$2-$3 $4:$5:$6$7")
            : NoColons().Match(text) is { Success: true } marked ? marked.Result("$1 $2:$4:$5")
            : YearLast().Match(text) is { Success: true } unix ? unix.Result("$1 $3 $2")
            : Days().Match(text) is { Success: true, Groups: var parts } ? $"{(24 * Whole(parts[1])) + Whole(parts[2])}{parts[3]}"
            : null;
    }

    private static int Whole(Group digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    // ISO 8601's basic format: 20260514T093015.
    [GeneratedRegex("^(20[0-9]{2})([0-9]{2})([0-9]{2})[T_ ]([0-9]{2}):?([0-9]{2}):?([0-9]{2})(.*)$")]
    private static partial Regex Compact();

    // 14.05.2026 09.30.15, or 2026-05-14_09-30-15.
    [GeneratedRegex("^([-./0-9]{8,10})[T_ ]([0-9]{1,2})([-.])([0-9]{2})\\3([0-9]{2})$")]
    private static partial Regex NoColons();

    // Thu May 14 09:30:15 2026.
    [GeneratedRegex("^([A-Za-z ]+[0-9]{1,2}) ([0-9:.]+) ([0-9]{4})$")]
    private static partial Regex YearLast();

    // An elapsed time with its days: 1.09:30:15, or 1d 09:30:15.
    [GeneratedRegex("^([0-9]{1,3})(?:[. ]|d ?)([0-9]{1,2})(:[0-9]{2}:[0-9]{2}.*)$")]
    private static partial Regex Days();
}
