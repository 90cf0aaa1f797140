using System.Text;

namespace ThermoBench.Files.Text;

/// <summary>Compares texts as a person does who looks for something: letter case and accents do not count.</summary>
internal static class Search
{
    /// <summary>Whether the text holds every word that was asked for, in any order.</summary>
    public static bool Finds(string text, string words)
    {
        string plain = Plain(text);
        return Array.TrueForAll(Plain(words).Split(' ', StringSplitOptions.RemoveEmptyEntries), plain.Contains);
    }

    /// <summary>In small letters with no accents. The program runs without ICU, so no culture's comparison can do this.</summary>
    public static string Plain(string text) =>
        Ascii.IsValid(text) ? text.ToLowerInvariant() : string.Concat(Spelling.Narrow(text).Select(Plain));

    private static string Plain(char sign) => char.ToLowerInvariant(Accents.Removed(sign)) switch
    {
        >= '\u0300' and <= '\u036F' => "",
        'ß' => "ss",
        'æ' => "ae",
        'œ' => "oe",
        'ø' => "o",
        'ł' => "l",
        'đ' => "d",
        'ı' => "i",
        '‐' or '‑' or '–' or '−' => "-",
        var other => char.IsWhiteSpace(other) ? " " : other.ToString(),
    };
}
