using System.Text.RegularExpressions;
using ThermoBench.Files.Readings;
using ThermoBench.Files.Text;
using ThermoBench.Shared.Curves;
using static ThermoBench.Files.Loggers.LogTable;

namespace ThermoBench.Files.Loggers;

/// <summary>Names a log's columns and finds their units, wherever the logger has put them.</summary>
internal sealed partial class ColumnUnits(LogTable table)
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    private const double DryIceKelvin = 190;

    private readonly HeadingUnit[] _headings = [.. Enumerable.Range(0, table.Width).Select(index => HeadingUnit.Of(table.Heading(index)))];

    private readonly string[][] _unitRows =
    [
        .. table.Headings.Where(IsRowOfUnits),
        .. table.Above.TakeLast(1).Where(row => IsRowOfUnits(row) && row.Length >= table.Width && !UnitWord().IsMatch(row[0])),
        .. table.Above.Where(row => row.Length > 0 && UnitWord().IsMatch(row[0])
            && (row.Skip(2).Any(cell => cell.Length > 0) || row[0] == "Y_Unit_Label")).TakeLast(1),
    ];

    /// <summary>The first column of units follows no readings, and readings follow the last.</summary>
    private readonly bool _unitsLead =
        Enumerable.Range(0, table.Width).Where(index => UnitWord().IsMatch(table.Heading(index))
            && table.Cells(index).Any(cell => ColumnUnit.Parse(cell) is not null)).ToArray() is [int first, ..] all
        && table.Cells(all[^1] + 1).Any(IsNumber)
        && (first == 0 || !table.Cells(first - 1).Any(IsNumber) || LogTimes.IsNamed(table.Heading(first - 1))
            || RowNumber().IsMatch(table.Heading(first - 1)));

    /// <summary>Some cell is a unit and nothing else, and few of the cells that follow the first unit are anything else.</summary>
    public static bool IsRowOfUnits(string[] row)
    {
        string[] cells = [.. row.Select(Bare).SkipWhile(cell => ColumnUnit.Parse(cell) is null).Where(cell => cell.Length > 0)];
        string[] units = [.. cells.Where(cell => ColumnUnit.Parse(cell) is not null)];

        // Lone letters that all differ, as in A, B, C, are names.
        return units.Any(HeadingUnit.IsPlainlyUnit)
            ? !row.Any(cell => HeadingUnit.Of(cell) is { Name.Length: > 0, IsKnown: true } && ColumnUnit.Parse(Bare(cell)) is null)
            : units.Any(unit => unit is "C" or "F" or "K" or "V") && 2 * units.Length >= cells.Length
            && !row.Any(cell => cell is "B" or "J" or "T" or "N") && !row.Any(TypeWord().IsMatch);
    }

    /// <summary>The row is a unit alone, or a line such as <c>Unit: °C</c>.</summary>
    public static bool StatesUnit(string[] row) => HeadingUnit.IsPlainlyUnit(Bare(Line(row)))
        || ColumnUnit.Parse(UnitInLine(row)) is not null;

    public LogColumn[] Columns()
    {
        LogColumn[] columns = [.. Enumerable.Range(0, table.Width).Select(Column)];
        if (UnitOfWholeFile() is { } common)
        {
            bool named = common.Unit.Signal == Signal.Celsius && columns.Any(column => Temperature().IsMatch(column.Name));
            bool Takes(LogColumn column) => column is { HasReadings: true, Unit: "" }
                && (named ? Temperature().IsMatch(column.Name) : !OtherQuantity().IsMatch(column.Name));
            columns = [.. columns.Select(column => Takes(column) ? column.In(common.Text) : column)];
        }

        // Columns of one name are told apart by their labels.
        HashSet<string> repeated = [.. columns.CountBy(column => column.Name).Where(count => count.Value > 1).Select(count => count.Key)];
        return [.. columns.Select(column => repeated.Contains(column.Name) && column.Labels is [var label, ..]
            ? column with { Name = $"{column.Name} {label}" }
            : column)];
    }

    private static string Bare(string cell) => Spelling.Narrow(cell).Trim('(', ')', '[', ']', ' ');

    private static string Line(string[] row) => string.Join(' ', row).Trim();

    private static string UnitInLine(string[] row) => Bare(UnitLine().Match(Line(row)).Groups["unit"].Value);

    /// <summary>What follows a channel's name at the start of a line; null if the line is not of that channel.</summary>
    private static string? After(string name, string[] row) =>
        Line(row) is var line && line.StartsWith(name, StringComparison.OrdinalIgnoreCase)
        && line[name.Length..] is [' ' or ':' or '=', ..] rest
            ? rest
            : null;

    private LogColumn Column(int index)
    {
        HeadingUnit heading = _headings[index];
        string name = heading.Name.Length > 0 ? heading.Name : table.Heading(index).Length > 0
            ? table.Heading(index)
            : LogColumn.ByPosition(index);
        IEnumerable<string> below = table.Headings.Skip(1).Except(_unitRows).Select(row => Cell(row, index));
        string label = OwnLabel().Match(heading.Label) is { Success: true } own ? own.Groups["label"].Value : heading.Label;
        var column = new LogColumn(index, table.Heading(index), name) { Labels = [.. below.Prepend(label).Where(text => text.Length > 0)] };
        if (Alarm().IsMatch(name) || (!heading.IsKnown && LogTimes.IsNamed(table.Heading(index))))
            return column;

        column = column with { HasReadings = table.Cells(index).Any(IsNumber) && !CountsRows(index) };
        if (heading.IsKnown && !IsLetterOfProbe(heading) && !IsTypeK(heading, index))
            return IsPulseCount(heading, column.Heading) ? column with { Unit = heading.Unit } : column.In(heading.Unit);
        if (heading.IsKnown)
            return column with { Name = column.Heading };
        if (_unitRows.Select(row => Bare(Cell(row, index))).FirstOrDefault(unit => ColumnUnit.Parse(unit) is not null) is { } inRow
            && !CountsRows(index))
        {
            return inRow == "c" ? column with { Unit = inRow } : column.In(inRow);
        }

        if (!column.HasReadings)
            return column;
        if (table.Cells(index).Select(UnitAfterNumber).FirstOrDefault(unit => unit is not null) is { } inCell)
            return column.In(inCell);

        // A column of units follows its readings, or stands before them as in an iButton's log.
        int? unitIndex = !_unitsLead ? index + 1 : index > 0 && UnitWord().IsMatch(table.Heading(index - 1)) ? index - 1 : null;
        if (unitIndex is not null && UnitInColumn(unitIndex.Value) is { } inColumn)
            return column.In(inColumn) with { UnitIndex = unitIndex };
        string? other = _unitRows.Select(row => Bare(Cell(row, index)))
            .FirstOrDefault(unit => unit.Length > 0 && unit.Length < 8 && !unit.Any(char.IsDigit));
        return column.In(UnitInSettings(name) ?? (LogTimes.IsUnit(other ?? heading.Unit) ? "" : other ?? heading.Unit));
    }

    /// <summary>
    /// Hioki writes <c>[C]</c> for degrees and <c>[c]</c> for counts. People who type a heading may mean degrees by
    /// either.
    /// </summary>
    private bool IsPulseCount(HeadingUnit heading, string whole) => !Temperature().IsMatch(heading.Name) && heading.Unit switch
    {
        "C" => Pulse().Match(heading.Name).Groups["word"].Success,
        "c" => Pulse().IsMatch(heading.Name) || (whole.EndsWith(']') && whole.Any(char.IsUpper))
            || _headings.Any(other => other.Unit == "C" || other.Unit.EndsWith("°C", StringComparison.Ordinal)),
        _ => false,
    };

    /// <summary>"Temp C" that stands beside "Temp B" is the third probe.</summary>
    private bool IsLetterOfProbe(HeadingUnit heading) => HeadingUnit.IsLetter(heading.Unit)
        && Enumerable.Range(0, table.Width).Any(index => table.Heading(index).StartsWith(heading.Name, StringComparison.Ordinal)
            && table.Heading(index)[heading.Name.Length..].Trim(' ', '_') is "A" or "B" or "a" or "b" or "(B)" or "[B]");

    /// <summary>"TC1 (K)" names a thermocouple's type if another has (J), or if its numbers would be colder than dry ice.</summary>
    private bool IsTypeK(HeadingUnit heading, int index) => heading.Unit == "K"
        && (_headings.Any(other => other.Unit is "J" or "T" or "N" or "E" or "R" or "S" or "B" && !LogTimes.IsNamed(other.Name))
            || (Thermocouple().IsMatch(heading.Name) && table.Cells(index).Any(cell => NumberIn(cell) < DryIceKelvin)));

    private bool CountsRows(int index) => RowNumber().IsMatch(table.Heading(index));

    private string? UnitInColumn(int index)
    {
        string[] cells = [.. table.Cells(index)];
        string? known = Array.Find(cells, cell => ColumnUnit.Parse(cell) is not null);
        return UnitWord().IsMatch(table.Heading(index)) ? known ?? Array.Find(cells, cell => !IsValue(cell))
            : table.Heading(index).Length == 0 || cells.All(HeadingUnit.IsPlainlyUnit) ? known
            : null;
    }

    /// <summary>From the channel's row in a list of settings above the headings.</summary>
    private string? UnitInSettings(string name)
    {
        int unitIndex = -1;
        foreach (string[] row in table.Above)
        {
            if (UnitAfterName().Match(After(name, row) ?? "").Groups["unit"].Value is var stated && HeadingUnit.IsPlainlyUnit(stated))
                return stated;
            if (!row.Take(2).Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                unitIndex = Array.FindIndex(row, UnitWord().IsMatch) is > 0 and int found ? found : unitIndex;
                continue;
            }

            if (unitIndex > 0 && ColumnUnit.Parse(Cell(row, unitIndex)) is not null)
                return row[unitIndex];
            if (row.Select(Bare).Where(HeadingUnit.IsPlainlyUnit).Distinct().ToArray() is [string only])
                return only;
        }

        return null;
    }

    private bool IsOfOneChannel(string[] row) =>
        _headings.Any(one => After(one.Name, row) is not null && !Temperature().IsMatch(one.Name) && !UnitWord().IsMatch(one.Name));

    /// <summary>From the only line such as <c>Unit: °C</c> above the headings.</summary>
    private (string Text, ColumnUnit Unit)? UnitOfWholeFile() =>
        table.Above.Except(_unitRows).Where(row => !IsOfOneChannel(row)).Select(UnitInLine)
            .Where(unit => ColumnUnit.Parse(unit) is not null).Distinct().ToArray() is [string only]
                ? (only, ColumnUnit.Parse(only)!)
                : null;

    [GeneratedRegex(@"(?<!\p{L})(units?|einheit(en)?|unidad(es?)?|unités?)(?!\p{L})", AnyCase)]
    private static partial Regex UnitWord();

    [GeneratedRegex(
        @"^([^:=]{0,30}\b(units?|einheit|unidade?|unité|scale)|(all )?temperatures?( are)?( in)?(?![ :=]+[CFK]$))"
        + @"\b[ :=]+(?<unit>.{1,16})$", AnyCase)]
    private static partial Regex UnitLine();

    // As in "CH1 unit: °C", "CH1 = °C" and "CH1: Bath (°C)".
    [GeneratedRegex(@"^( units?[ :=]+| ?[:=] ?)((?<unit>[^()]{1,16})|[^()]*\((?<unit>[^()]{1,16})\))$", AnyCase)]
    private static partial Regex UnitAfterName();

    [GeneratedRegex(@"\b(type|typ|tipo|sensor|thermocouple)\b", AnyCase)]
    private static partial Regex TypeWord();

    [GeneratedRegex(@"(?<!\p{L})(tc|t/c|type?)(?!\p{L})|thermo(couple|element)|termopar", AnyCase)]
    private static partial Regex Thermocouple();

    [GeneratedRegex("temp", AnyCase)]
    private static partial Regex Temperature();

    [GeneratedRegex(@"hum|feucht|umid|\brh\b|press|batt|status|event|flag", AnyCase)]
    private static partial Regex OtherQuantity();

    [GeneratedRegex(@"^p(ls)?[- ]?[0-9]|(?<word>\b(puls(es?)?|count(s|er)?)(?!\p{L}))|puls|count", AnyCase)]
    private static partial Regex Pulse();

    [GeneratedRegex("^alarm|alarm$", AnyCase)]
    private static partial Regex Alarm();

    [GeneratedRegex(@"^(#|id|index|no|nr|number|(record|scan|sample|row|sweep)s?( ?(#|no|number))?|serial (no|number))\.?$", AnyCase)]
    private static partial Regex RowNumber();

    [GeneratedRegex(@"LBL: (?<label>[^,)]+)")]
    private static partial Regex OwnLabel();
}
