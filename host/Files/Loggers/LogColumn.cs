using System.Text.RegularExpressions;
using ThermoBench.Files.Readings;
using ThermoBench.Files.Tables;
using ThermoBench.Metrology;

namespace ThermoBench.Files.Loggers;

/// <summary>A column of a log, or those of its cells that belong to one channel.</summary>
/// <param name="Name">The heading without its unit.</param>
internal sealed partial record LogColumn(int Index, string Heading, string Name)
{
    /// <summary>As the file or the user writes it; empty if neither does.</summary>
    public string Unit { get; init; } = "";

    /// <summary>Null if no procedure reads the unit.</summary>
    public ColumnUnit? Known { get; init; }

    /// <summary>Further names, from after the unit or from other rows of headings.</summary>
    public IReadOnlyList<string> Labels { get; init; } = [];

    /// <summary>The column that gives the unit in every row, if there is one.</summary>
    public int? UnitIndex { get; init; }

    /// <summary>Where each row holds the reading of one channel: this channel's name in the column that says which.</summary>
    public string? Key { get; init; }

    /// <summary>It has numbers, and they are neither times nor the count of rows.</summary>
    public bool HasReadings { get; init; }

    /// <summary>The name that any column answers to, whatever its heading.</summary>
    public static string ByPosition(int index) => $"column {index + 1}";

    /// <summary>
    /// The columns that may be meant by <c>Ch 101 (C)</c>, <c>Ch 101</c> or <c>101</c>, by a label, or by <c>column
    /// 3</c>.
    /// </summary>
    public static LogColumn[] Matches(IEnumerable<LogColumn> columns, string name)
    {
        string wanted = Column.Fold(name);
        return new Func<LogColumn, bool>[]
        {
            column => Column.Fold(column.Heading) == wanted,
            column => Column.Fold(column.Name) == wanted,
            column => ShortNames().Match(Column.Fold(column.Name)).Groups.Values.Any(part => part.Success && part.Value == wanted),
            column => column.Labels.Any(label => Column.Fold(label) == wanted),
            column => ByPosition(column.Index) == wanted,
        }.Select(test => columns.Where(test).ToArray()).FirstOrDefault(matches => matches is not []) ?? [];
    }

    /// <summary>The one column that is meant; null if there is none.</summary>
    public static LogColumn? Find(IEnumerable<LogColumn> columns, string name, Place place, string path)
    {
        LogColumn[] found = Matches(columns, name);
        string choices = string.Join(", ", found.Select(column => $"'{column.Heading}' ({ByPosition(column.Index)})"));
        return found.Length <= 1 ? found.FirstOrDefault()
            : throw new BadInputException(
                place, $"'{name}' could be any of {choices} of {path}. Write the whole heading, or the words in brackets.");
    }

    public LogColumn In(string unit) => this with { Unit = unit, Known = ColumnUnit.Parse(unit) };

    [GeneratedRegex(@"^(?<name>(?:ch(?:annel)? ?(?=\d))?(?<number>.*?))(?: ?<(?<label>.*)>)?(?: (?:last|ave\.?|average))?$",
        RegexOptions.ExplicitCapture)]
    private static partial Regex ShortNames();
}
