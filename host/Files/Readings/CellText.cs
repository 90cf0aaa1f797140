using System.Text.RegularExpressions;

namespace ThermoBench.Files.Readings;

/// <summary>Keeps text as text in a readings file, by the leading apostrophe that spreadsheets use.</summary>
internal static partial class CellText
{
    /// <summary>Marks what a spreadsheet would run as a formula, or what would be read back as a comment, a number or a "no".</summary>
    public static string Escape(string text) => Misread().IsMatch(text) || (text.Length > 0 && IsNo(text)) ? "'" + text : text;

    public static string Unescape(string cell) => cell.StartsWith('\'') ? cell[1..] : cell;

    public static bool IsNo(string cell) => cell.ToLowerInvariant() is "" or "no" or "n" or "false" or "0" or "-";

    [GeneratedRegex(@"^[=+\-@#'\s]|^\d+,\d+$")]
    private static partial Regex Misread();
}
