using System.Text.RegularExpressions;

namespace ThermoBench.Files.Text;

/// <summary>One spelling for the signs of units and numbers that look alike, in job files and in tables.</summary>
internal static partial class UnitSpelling
{
    /// <summary>With <c>u</c> for micro and <c>ohm</c> for Ω. Letter case is kept, for m against M.</summary>
    public static string Fold(string text)
    {
        string plain = string.Concat(Spelling.Narrow(text).Replace("+/-", "±").Select(Plain));
        return OhmWord().Replace(plain.Trim(), "ohm");
    }

    private static string Plain(char sign) => sign switch
    {
        '\u2212' or '\u2013' or '\u2011' => "-",
        '\u00BA' or '\u02DA' => "°",
        '\u00B5' or '\u03BC' or '\u039C' => "u",
        '\u03A9' or '\u2126' or '\u03C9' => "ohm",
        '\u2103' => "°C",
        '\u2109' => "°F",
        '\u212A' => "K",
        _ => char.IsWhiteSpace(sign) ? " " : sign.ToString(),
    };

    [GeneratedRegex("ohms$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex OhmWord();
}
