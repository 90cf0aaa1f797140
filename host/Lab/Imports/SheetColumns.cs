using System.Text.RegularExpressions;
using ThermoBench.Files.Instruments;
using ThermoBench.Files.Tables;
using ThermoBench.Files.Text;
using ThermoBench.Files.Toml;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Lab.Imports;

/// <summary>A column of a list of instruments.</summary>
/// <param name="Field">The name of the key that it fills, or <see cref="SheetColumns.Owner"/> or <see cref="SheetColumns.Kind"/>.</param>
/// <param name="Unit">As its heading states it; empty if that does not.</param>
internal sealed record SheetColumn(int Index, string Heading, string Field, string Unit);

/// <summary>The headings that people give to a list of instruments, in the four languages.</summary>
internal static partial class SheetColumns
{
    public const string Owner = "owner", Kind = "kind";

    // "Type" heads a sensor in one list and a model in the next, so its cells decide.
    private const string Type = "type";

    // Where two columns fit one field, the heading that stands earlier here is taken.
    private static readonly (string Field, string Headings)[] Usual =
    [
        (InstrumentKeys.Serial.Name,
            "serial number, serial, serial no, serial nr, serial num, s/n, ser no, numero de serie, n de serie, no de serie, "
            + "num de serie, n serie, no serie, serie, seriennummer, serien-nr, fabriknummer, fabr-nr"),
        (InstrumentKeys.Tag.Name,
            "tag, tag number, tag no, tag id, tag name, instrument tag, asset tag, asset id, asset number, asset no, asset, "
            + "equipment id, equipment number, equipment no, instrument id, inventory number, inventory no, etiqueta, identificador, identificacion, "
            + "identificacao, codigo, patrimonio, kennzeichen, kennung, messstelle, prufmittelnummer, prufmittel-nr, inventarnummer, id, id no"),
        (InstrumentKeys.Description.Name,
            "description, instrument description, descripcion, descricao, beschreibung, bezeichnung, designation, "
            + "instrument name, instrument, instrumento, name, nombre, nome, equipment, equipo, equipamento, gerat, item"),
        (InstrumentKeys.Manufacturer.Name, "manufacturer, maker, make, brand, mfr, mfg, fabricante, marca, hersteller, fabrikat"),
        (InstrumentKeys.Model.Name, "model, model number, model no, modelo, modell, part number, part no"),
        (ThermometerKeys.Sensor.Name,
            "sensor, sensor type, type of sensor, probe type, element, tipo de sensor, sensortyp, fuhler, fuhlertyp, sensorart"),
        (InstrumentKeys.Location.Name,
            "location, ubicacion, localizacion, localizacao, local, standort, einbauort, place, lugar, ort, room, area, site"),
        (Owner, "owner, customer, customer name, client, propietario, proprietario, cliente, kunde, eigentumer, besitzer, company, empresa, firma"),
        (InstrumentKeys.CalibrationInterval.Name, "interval, calibration interval, cal interval, intervalo, intervalo de calibracion, "
            + "intervalo de calibracao, intervall, kalibrierintervall, prufintervall, calibration frequency, frequency, frecuencia, frequencia, "
            + "periodicidad, periodicidade, period, periodo"),
        (InstrumentKeys.LastCalibrated.Name,
            "last calibrated, last calibration, last calibration date, last cal, last cal date, calibration date, "
            + "cal date, calibrated, calibrated on, date calibrated, ultima calibracion, fecha de calibracion, ultima calibracao, "
            + "data de calibracao, letzte kalibrierung, kalibrierdatum, kalibriert am"),
        (InstrumentKeys.NextDue.Name, "due, due date, due on, next due, next due date, next calibration, next calibration date, next cal, "
            + "next cal date, calibration due, calibration due date, cal due, cal due date, proxima calibracion, vencimiento, "
            + "fecha de vencimiento, vence, proxima calibracao, vencimento, validade, nachste kalibrierung, fallig, fallig am, falligkeit"),
        (ThermometerKeys.Resolution.Name, "resolution, resolucion, resolucao, auflosung"),
        (ThermometerKeys.Wires.Name, "wires, wiring, hilos, fios, leiter"),
        (ThermometerKeys.Diameter.Name, "diameter, diametro, durchmesser"),
        (Type, "kind, type, instrument type, tipo, typ, art"),
    ];

    private static readonly Dictionary<string, (string Field, int Rank)> Known = Usual
        .SelectMany(field => field.Headings.Split(", ").Select((heading, rank) => (Heading: Squeezed(heading), field.Field, Rank: rank)))
        .Concat(
            from kind in EntryKind.All
            where kind.HasOwner
            from key in kind.Keys.Keys
            where key.Kind.Shape is Shape.Text or Shape.Choice or Shape.Date
            from heading in new[] { key.Name, key.Label }
            select (Heading: Squeezed(heading), Field: key.Name, Rank: int.MaxValue))
        .DistinctBy(one => one.Heading).ToDictionary(one => one.Heading, one => (one.Field, one.Rank));

    /// <summary>How many of a row's cells are known headings; 0 unless one of them identifies an instrument.</summary>
    public static int Score(IReadOnlyList<string> row)
    {
        string[] fields = [.. Recognised(row).Select(found => found.Column.Field).Distinct()];
        return fields.Contains(InstrumentKeys.Serial.Name) || fields.Contains(InstrumentKeys.Tag.Name) ? fields.Length : 0;
    }

    /// <param name="cellsOf">The filled cells of a column.</param>
    public static List<SheetColumn> Of(IReadOnlyList<string> header, Func<int, IReadOnlyList<string>> cellsOf)
    {
        List<SheetColumn> ranked = [.. Recognised(header).OrderBy(found => found.Rank).Select(found => found.Column)];
        List<SheetColumn> columns = [.. ranked.Where(column => column.Field != Type).DistinctBy(column => column.Field)];
        foreach (SheetColumn column in ranked.Where(column => column.Field == Type))
        {
            IReadOnlyList<string> cells = cellsOf(column.Index);
            bool Mostly(Func<string, bool> fits) => 2 * cells.Count(fits) > cells.Count;
            string[] fields = Mostly(cell => KindNamed(cell) is not null) ? [Kind]
                : Mostly(cell => SensorWords.In(cell) is not null) ? [ThermometerKeys.Sensor.Name, InstrumentKeys.Description.Name]
                : [InstrumentKeys.Model.Name, InstrumentKeys.Description.Name];
            if (fields.Except(columns.Select(taken => taken.Field)).FirstOrDefault() is { } field)
                columns.Add(column with { Field = field });
        }

        return [.. columns.OrderBy(column => column.Index)];
    }

    public static EntryKind? KindNamed(string cell) =>
        EntryKind.All.FirstOrDefault(kind => Squeezed(kind.Name) == Squeezed(cell) || Squeezed(kind.Title) == Squeezed(cell));

    // "Nº de serie", "Serial-No." and "serial_number" differ only in what is left out here.
    private static string Squeezed(string heading) => string.Concat(Search.Plain(heading).Where(char.IsAsciiLetterOrDigit));

    private static IEnumerable<(SheetColumn Column, int Rank)> Recognised(IReadOnlyList<string> row)
    {
        foreach ((int index, string heading) in row.Index().Where(cell => cell.Item.Length is > 0 and < 100))
        {
            var bracketed = Column.Parse(index, heading);
            Match worded = TrailingUnit().Match(Search.Plain(heading));
            (string Name, string Unit)[] readings =
                [(heading, ""), (bracketed.Name, bracketed.Unit), (worded.Groups["name"].Value, worded.Groups["unit"].Value)];
            if (Array.Find(readings, reading => Known.ContainsKey(Squeezed(reading.Name))) is ({ } name, { } unit))
                yield return (new SheetColumn(index, heading, Known[Squeezed(name)].Field, unit), Known[Squeezed(name)].Rank);
        }
    }

    [GeneratedRegex(@"^(?<name>.+?)[ _,]*((in|en|em)[ _])?(?<unit>months|years|weeks|days|meses|anos|dias|monate|jahre|tage|mm|°c|°f)n?$")]
    private static partial Regex TrailingUnit();
}
