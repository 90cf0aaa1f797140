using System.Globalization;
using System.Text.RegularExpressions;
using ThermoBench.Files.Readings;
using ThermoBench.Files.Tables;

namespace ThermoBench.Files.Loggers;

/// <summary>A part of a file that may be a log's table: rows of headings, and the first rows of values under them.</summary>
/// <param name="Number">Of the row that names the columns, from 1; zero if there is none.</param>
/// <param name="Above">The rows before the headings.</param>
/// <param name="Headings">The row of names, and the rows between it and the values.</param>
/// <param name="FirstRow">The number of the first row of values.</param>
internal sealed partial record LogTable(
    int Number, IReadOnlyList<string[]> Above, IReadOnlyList<string[]> Headings, int FirstRow, IReadOnlyList<string[]> Sample)
{
    /// <summary>How many columns have a heading; with no headings, how many the first rows have.</summary>
    public int Width { get; } = (Headings is [] ? Sample : Headings).Max(row => Array.FindLastIndex(row, cell => cell.Length > 0)) + 1;

    public static string Cell(string[] row, int index) => index < row.Length ? row[index] : "";

    /// <summary>Null if the cell is not a plain number, with either decimal mark.</summary>
    public static double? NumberIn(string cell) =>
        double.TryParse(Plain(cell), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number) ? number : null;

    /// <summary>A logger with cells of a fixed width writes <c>+ 23.4</c>.</summary>
    private static string Plain(string cell) =>
        (cell is ['+' or '-', ' ', .. var digits] ? cell[0] + digits.TrimStart() : cell).Replace(',', '.').Replace('−', '-');

    /// <summary>The unit of a cell such as <c>23.5 °C</c>; null for any other cell.</summary>
    public static string? UnitAfterNumber(string cell) =>
        NumberAndUnit().Match(cell) is { Success: true } parts && ColumnUnit.Parse(parts.Groups["unit"].Value) is not null
            ? parts.Groups["unit"].Value
            : null;

    public static bool IsStamp(string cell) => Stamp.Parse(cell) is not null || Stamp.MinutesAndSeconds(cell) is not null;

    public static bool IsNumber(string cell) => NumberIn(cell) is not null || UnitAfterNumber(cell) is not null;

    public static bool IsValue(string cell) =>
        cell.Length > 0 && (NumberIn(cell) is not null || IsStamp(cell) || UnitAfterNumber(cell) is not null);

    public string Heading(int index) => Headings is [var names, ..] ? Cell(names, index) : "";

    /// <summary>All that the rows of headings say of a column, in lower case.</summary>
    public string Words(int index) => Column.Fold(string.Join(' ', Headings.Select(row => Cell(row, index))));

    /// <summary>The filled cells of a column's first rows.</summary>
    public IEnumerable<string> Cells(int index) => Sample.Select(row => Cell(row, index)).Where(cell => cell.Length > 0);

    [GeneratedRegex(@"^[-+−]?[0-9]+([.,][0-9]+)?([eE][-+]?[0-9]+)?\s*(?<unit>[^0-9\s.,][^0-9]{0,11})$", RegexOptions.ExplicitCapture)]
    private static partial Regex NumberAndUnit();
}
