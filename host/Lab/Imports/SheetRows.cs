using System.Text.RegularExpressions;
using ThermoBench.Files.Instruments;
using ThermoBench.Files.Readings;
using ThermoBench.Files.Text;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Languages;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Lab.Imports;

/// <summary>Turns each row of a list into an entry's keys. A row that is wrong keeps its problems, and the others go on.</summary>
internal sealed partial class SheetRows
{
    private static readonly string[] DateFields = [InstrumentKeys.LastCalibrated.Name, InstrumentKeys.NextDue.Name];

    private readonly string _path;
    private readonly InstrumentSheet _sheet;
    private readonly ImportOptions _options;
    private readonly List<SheetColumn> _columns;
    private readonly SheetDates _dates;

    private SheetRows(string path, InstrumentSheet sheet, ImportOptions options)
    {
        (_path, _sheet, _options) = (path, sheet, options);
        _columns = SheetColumns.Of(sheet.Header, Filled);
        _dates = new SheetDates(_columns.Where(column => DateFields.Contains(column.Field))
            .SelectMany(column => Filled(column.Index)), options.DayFirst);
    }

    private IEnumerable<string> Unused => _sheet.Header.Where((heading, index) =>
        heading.Length > 0 && !_columns.Exists(column => column.Index == index) && Filled(index) is not []);

    public static ImportFile Read(string path, byte[]? content, ImportOptions options)
    {
        SheetRows[] sheets = [.. InstrumentSheet.In(path, content).Select(sheet => new SheetRows(path, sheet, options))];
        List<Candidate> candidates = [.. sheets.SelectMany(sheet => sheet._sheet.Rows.Select(row => sheet.Read(row.Number, row.Cells)))];
        return candidates is []
            ? throw new BadInputException(path, "the list has headings, but no rows.")
            : new ImportFile(candidates)
            {
                UnusedColumns = [.. sheets.SelectMany(sheet => sheet.Unused).Distinct()],
                NeedsDateOrder = Array.Exists(sheets, sheet => sheet._dates.NeedsOrder),
            };
    }

    private static string Cell(string[] cells, int index) =>
        string.Join(' ', CellText.Unescape(cells.ElementAtOrDefault(index) ?? "")
            .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)) is var text
        && Blank().IsMatch(text) ? "" : Accents.Joined(text);

    private List<string> Filled(int index) => [.. _sheet.Rows.Select(row => Cell(row.Cells, index)).Where(cell => cell.Length > 0)];

    private Candidate Read(int number, string[] cells)
    {
        string place = _sheet.Number == 0 ? $"{_path}, row {number}" : $"{_path}, sheet {_sheet.Number}, row {number}";
        string Text(string field) => _columns.Find(column => column.Field == field) is { } column ? Cell(cells, column.Index) : "";
        EntryKind? kind = Text(SheetColumns.Kind) is { Length: > 0 } named ? SheetColumns.KindNamed(named) : EntryKind.Thermometer;
        var row = new Candidate(place, kind ?? EntryKind.Thermometer, TomlDocument.Parse("", place))
        {
            Sheet = _sheet.Number,
            Row = number,
            Owner = Text(SheetColumns.Owner) is { Length: > 0 } owner ? owner : _options.Owner,
            Headings = _columns.ToDictionary(column => column.Field, column => column.Heading),
        };
        foreach (SheetColumn column in _columns.Where(column => Cell(cells, column.Index).Length > 0))
        {
            try
            {
                Fill(row, column, Cell(cells, column.Index));
            }
            catch (BadInputException refusal)
            {
                row.Problems.AddRange(refusal.Problems);
            }
        }

        if (kind is null)
            row.Refuse(SheetColumns.Kind, $"'{Text(SheetColumns.Kind)}' is not a kind of instrument in the register.");
        else if (!kind.HasOwner)
            row.Refuse(SheetColumns.Kind, "a list cannot hold all the figures of the laboratory's own equipment. Add this one by itself.");
        else if (_sheet.Encoding is not null && cells.Skip(_sheet.Header.Length).Any(cell => cell.Length > 0))
            row.Refuse("", "the row has more cells than there are headings. If a comma is part of a text, put that cell in quotation marks.");
        else if (Text(InstrumentKeys.Serial.Name).Length + Text(InstrumentKeys.Tag.Name).Length == 0)
            row.Refuse("", "the row has neither a serial number nor a tag.");
        else if (kind == EntryKind.Thermometer && Text(ThermometerKeys.Sensor.Name).Length == 0)
            FindSensor(row, Text(InstrumentKeys.Description.Name));

        if (Text(InstrumentKeys.Serial.Name).Length == 0)
            row.Notes.Add(Phrase.Of($"It has no serial number. A certificate needs one."));
        if (row.Document.Text(InstrumentKeys.NextDue.Name) is { Length: > 0 } due
            && string.CompareOrdinal(due, row.Document.Text(InstrumentKeys.LastCalibrated.Name)) < 0)
        {
            row.Refuse(InstrumentKeys.NextDue.Name, "this is before its last calibration.");
        }

        return row;
    }

    private void Fill(Candidate row, SheetColumn column, string cell)
    {
        Place place = row.PlaceOf(column.Field);
        if (SpreadsheetError().IsMatch(cell))
            throw new BadInputException(place, $"the cell holds the spreadsheet's error {cell}.");
        if (CodePage.Doubt(cell, _sheet.Encoding) is { } doubt)
            throw new BadInputException(place, doubt);
        if (row.Kind.Keys.Keys.FirstOrDefault(key => key.Name == column.Field) is not { } key)
            return;
        if (key.Kind == Values.FreeText && Rounded().IsMatch(cell))
            throw new BadInputException(place, $"a spreadsheet has rounded this to {cell}. Format the column as text, and type it again.");
        if (key == ThermometerKeys.Sensor)
        {
            Take(row, SensorWords.In(cell) ?? throw new BadInputException(
                place, $"'{cell}' is not a known sensor. Write Pt100, Pt1000, a thermocouple's type such as K, or display."));
            return;
        }

        cell = key.Kind == Values.FreeText ? cell : Spelling.Narrow(cell);
        string unit = column.Unit.Length > 0 ? column.Unit : key.Kind.Unit;
        string value = key.Kind.Shape == Shape.Date ? _dates.Read(cell, place).ToString("O")
            : key == ThermometerKeys.Wires && cell is [>= '2' and <= '4', ' ' or '-' or 'w' or 'W', ..] ? cell[..1]
            : key.Kind.Unit.Length > 0 && char.IsAsciiDigit(cell[^1]) ? $"{cell} {unit}"
            : cell;
        row.Document.Set(key.Name, key == InstrumentKeys.CalibrationInterval && Interval.Parse(value) is { } interval
            ? $"{interval}"
            : value);
    }

    private static void Take(Candidate row, SensorWords words)
    {
        row.Document.Set(ThermometerKeys.Sensor.Name, words.Sensor);
        if (words.OfDisplay is { } inner)
            row.Document.TryAdd(ThermometerKeys.SensorType.Name, inner);
        if (words.Wires is { } wires)
            row.Document.TryAdd(ThermometerKeys.Wires.Name, wires);
    }

    private void FindSensor(Candidate row, string description)
    {
        if (SensorWords.In(description) is { } described)
        {
            Take(row, described);
            row.Notes.Add(Phrase.Of($"Its sensor was taken from its description."));
        }
        else if (_options.Sensor is { } usual)
        {
            Take(row, usual);
        }
        else
        {
            row.LacksSensor = true;
            row.Refuse(ThermometerKeys.Sensor.Name,
                "the row names no sensor. Write Pt100, Pt1000, a thermocouple's type such as K, or display.");
        }
    }

    [GeneratedRegex(@"^([-–—?]+|n/a|n\.a\.|k\.a\.|s/n|null|unknown)$", RegexOptions.IgnoreCase)]
    private static partial Regex Blank();

    [GeneratedRegex(@"^#(N/[ADV]$|NV$|[¡¿]?[A-Z/0_]+[!?]$|#{3,}$)")]
    private static partial Regex SpreadsheetError();

    [GeneratedRegex(@"^[0-9]([.,][0-9]+)?E\+[0-9]{2}$")]
    private static partial Regex Rounded();
}
