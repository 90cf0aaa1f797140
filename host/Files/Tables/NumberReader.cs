using System.Globalization;
using System.Text.RegularExpressions;
using ThermoBench.Files.Text;

namespace ThermoBench.Files.Tables;

/// <summary>Reads the numbers of one table. Whether 1,234 is near one or near a thousand, only the rest of the table can tell.</summary>
/// <param name="usualMark">The decimal mark that goes with the table's separator: a comma for semicolons, else a point.</param>
internal sealed partial class NumberReader(char usualMark)
{
    private bool _pointSeen;
    private bool _commaSeen;

    /// <summary>Takes note of the decimal mark in a cell, if it is a number that leaves no doubt.</summary>
    public void Learn(string cell) => TryRead(cell, out _, out _);

    public bool TryRead(string cell, out double value, out string problem)
    {
        string text = Spelling.Narrow(cell).Replace('−', '-').Replace('–', '-').Replace('‑', '-');
        bool grouped = !TryPlain(text, out value);
        if (grouped)
        {
            Match match = Grouped().Match(text);
            if (!match.Success || !TryPlain(text = text.Replace(match.Groups["group"].Value, ""), out value))
            {
                problem = cell switch
                {
                    "" => "the cell is empty, and a number is needed.",
                    Sheet.Unsaved => "the formula in this cell has no saved value. Open the workbook in a spreadsheet program and save it again.",
                    _ => $"'{Shortened(cell)}' is not a number.",
                };
                return false;
            }
        }

        problem = "";
        int at = text.AsSpan().IndexOfAny('.', ',');
        if (at < 0)
            return true;
        char mark = text[at];
        if (grouped || !CouldBeThousands(text, at))
        {
            _pointSeen |= mark == '.';
            _commaSeen |= mark == ',';
            return true;
        }

        (bool same, bool other) = mark == '.' ? (_pointSeen, _commaSeen) : (_commaSeen, _pointSeen);
        if (!other && (same || mark == usualMark))
            return true;
        problem = $"'{cell}' is ambiguous: '{mark}' could be the decimal mark or could group thousands. Write {cell}0 or {text.Remove(at, 1)}.";
        return false;
    }

    /// <summary>0.01 for 50.00, for 50,00 and for 5.000E+1.</summary>
    public static double LastDigit(string number)
    {
        string[] parts = number.Split('e', 'E');
        int mark = parts[0].LastIndexOfAny(['.', ',']), places = mark < 0 ? 0 : parts[0][mark..].Count(char.IsAsciiDigit);
        return Math.Pow(10, (parts is [_, string power] && int.TryParse(power, out int exponent) ? exponent : 0) - places);
    }

    /// <summary>For a message.</summary>
    public static string Shortened(string cell) => cell.Length > 40 ? cell[..40] + "…" : cell;

    private static bool TryPlain(string text, out double value) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    private static bool CouldBeThousands(string text, int mark)
    {
        ReadOnlySpan<char> before = text.AsSpan(0, mark).TrimStart("+-"), after = text.AsSpan(mark + 1);
        return before is { Length: >= 1 and <= 3 } and not ['0', ..] && after.Length == 3 && !after.ContainsAnyExceptInRange('0', '9');
    }

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}(?<group>[.,'’ \u00A0\u2009\u202F])[0-9]{3}(\k<group>[0-9]{3})*((?!\k<group>)[.,][0-9]+)?$")]
    private static partial Regex Grouped();
}
