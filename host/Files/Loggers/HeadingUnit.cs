using System.Text.RegularExpressions;
using ThermoBench.Files.Readings;
using ThermoBench.Files.Tables;
using ThermoBench.Files.Text;

namespace ThermoBench.Files.Loggers;

/// <summary>A log's heading, parted at its unit: <c>101 (°C)- Bath</c>, <c>Temp, °C (LBL: Bath)</c> or <c>bath_degC</c>.</summary>
/// <param name="Unit">Empty if there is none.</param>
/// <param name="Label">What follows the unit.</param>
internal sealed partial record HeadingUnit(string Name, string Unit, string Label)
{
    private const int LongestHeading = 300;

    public bool IsKnown => ColumnUnit.Parse(Unit) is not null;

    /// <summary>A lone letter may as well be a thermocouple's type, a flag or the name of a probe.</summary>
    public static bool IsPlainlyUnit(string text) =>
        ColumnUnit.Parse(text) is not null && !IsLetter(text) && Column.Fold(text) is not ("contact" or "adc");

    public static bool IsLetter(string text) => text is [var letter] && char.IsAsciiLetter(letter);

    public static HeadingUnit Of(string heading)
    {
        heading = Spelling.Narrow(heading);
        if (heading.Length is 0 or > LongestHeading)
            return new(heading, "", "");

        // A unit at the end, as in a readings file, goes before any other.
        Column column = Column.Parse(0, heading);
        int opens = heading.LastIndexOf(heading[^1] switch { ')' => '(', ']' => '[', _ => '/' });
        HeadingUnit? atEnd = column.Unit.Length == 0 || opens < 0 || Quotient().IsMatch(heading)
            ? null
            : new(heading[..opens].Trim(), column.Unit, "");
        if (Multiple().IsMatch(heading) || (atEnd is { IsKnown: false } && Prefixed().IsMatch(atEnd.Unit)))
            return atEnd is { IsKnown: false } ? atEnd : new(heading, "", "");
        if (atEnd is { IsKnown: true } && !IsLetter(atEnd.Unit))
            return atEnd;

        Match[] brackets = InBrackets().Matches(heading).ToArray(), words = LooseUnit().Matches(heading).ToArray();
        static string UnitOf(Match match) => match.Groups["unit"].Value.Trim();
        Match? found = Array.FindLast(brackets, match => IsPlainlyUnit(UnitOf(match)))
            ?? Array.FindLast(words, match => IsPlainlyUnit(UnitOf(match)) && !HasNumberBefore(heading, match))
            ?? (atEnd is { IsKnown: true } ? null : Array.FindLast(brackets, match => ColumnUnit.Parse(UnitOf(match)) is not null));
        found ??= atEnd is { IsKnown: true } || LetterAfterQuantity().Match(heading) is not { Success: true } letter ? null : letter;
        if (found is null)
        {
            return atEnd is not null && (atEnd.IsKnown || (OtherUnit().IsMatch(atEnd.Unit) && !TightSlash().IsMatch(heading)))
                ? atEnd
                : new(heading, "", "");
        }

        string before = heading[..found.Index].TrimEnd(' ', ',', '_', '-', ':', '/', '(', '['),
            after = heading[(found.Index + found.Length)..].Trim(' ', ',', '_', '-', ':');
        return before.Length > 0 ? new(before, UnitOf(found), after) : new(after, UnitOf(found), "");
    }

    /// <summary>In "Bath 100 °C" and "Range 10 mV" the unit belongs to the number, and need not be that of the cells.</summary>
    private static bool HasNumberBefore(string heading, Match unit) =>
        RoundNumberAtEnd().IsMatch(heading.AsSpan(0, unit.Groups["unit"].Index))
            && !ChannelNumberAtEnd().IsMatch(heading.AsSpan(0, unit.Groups["unit"].Index));

    [GeneratedRegex(@"[(\[{](?<unit>[^()\[\]{}]{1,20})[)\]}]")]
    private static partial Regex InBrackets();

    [GeneratedRegex(
        @"( in )?(?<![/·])(?<unit>[°º˚*] ?[CFK]|[℃℉]|% ?r\.?[hf]\.?|%|(?<!\p{L})(?!(?-i:UV))((deg(rees?)?|grad)[ ._]?[CFK]|(?-i:o[CF])"
            + @"|celsius|fahrenheit|kelvin|k?ohms?|k?[ΩΩ]|[mµμu]V|VDC|volts?|mA))(?!\p{L}| ?[/*·.] ?\p{L})",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant)]
    private static partial Regex LooseUnit();

    [GeneratedRegex(
        @"(?<=(?i:temp).*)([ _,]+(?<unit>[CFcf])|(?<=\p{Ll})(?<unit>[CF]))$|, (?<unit>[CFKV])(?= \(|$)", RegexOptions.ExplicitCapture)]
    private static partial Regex LetterAfterQuantity();

    [GeneratedRegex(@"^[\p{L}%°][^:,]{0,11}$")]
    private static partial Regex OtherUnit();

    /// <summary>Such as <c>°C x10</c>, <c>°C/100</c>, <c>0.1 °C</c> or <c>m°C</c>, whose cells are not degrees.</summary>
    [GeneratedRegex(@"((?<![a-z0-9])x|[×*]) ?(10+|0[.,]0*1)(?![0-9])|([°º][CF]|deg ?[CF]|℃|[mµμu]V|Ω|[oO]hm) ?/ ?10+(?![0-9])"
        + @"|[(\[,] ?(0[.,]0*1|1/10+) ?([°º℃Ω]|deg|[mµμu]V|[oO]hm)|1/10+ ?[°º℃]|(?<!\p{L})(m|milli ?)[°º℃]")]
    private static partial Regex Multiple();

    /// <summary>In "Ohms (mΩ)" the brackets have the unit.</summary>
    [GeneratedRegex("^[nµμumMkG]([\u03A9\u2126VKA]|[oO]hms?)$")]
    private static partial Regex Prefixed();

    /// <summary>Such as mV/K, which is not kelvins.</summary>
    [GeneratedRegex(@"[ (\[]([mµμu]?V|[ΩΩ]|[oO]hm)/[^/()\[\]]+$")]
    private static partial Regex Quotient();

    [GeneratedRegex(@"\S/[^()\[\]]*$")]
    private static partial Regex TightSlash();

    [GeneratedRegex(@"(^|[ (_-])[0-9.]+ ?$")]
    private static partial Regex RoundNumberAtEnd();

    [GeneratedRegex(@"(?<!\p{L})(ch|channel|kanal|canal|probe|sensor|temp\p{L}*|t|tc)[ _-]?[0-9]{1,3} $",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ChannelNumberAtEnd();
}
