using ThermoBench.Files.Instruments;
using ThermoBench.Files.Readings;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Register;

namespace ThermoBench.Lab.Imports;

/// <summary>The instruments as a table, under headings that the import reads.</summary>
internal static class Export
{
    private static readonly Key[] Further =
    [
        ThermometerKeys.SensorType, ThermometerKeys.Wires, ThermometerKeys.Resolution, ThermometerKeys.Diameter,
        ThermometerKeys.SensingLength, ThermometerKeys.Lowest, ThermometerKeys.Highest,
    ];

    private static readonly (string Heading, Func<ListedEntry, TomlDocument, string> Cell)[] Columns =
    [
        .. new Key[] { InstrumentKeys.Tag, InstrumentKeys.Serial, InstrumentKeys.Description,
            InstrumentKeys.Manufacturer, InstrumentKeys.Model }.Select(Stated),
        Stated(ThermometerKeys.Sensor),
        ("Owner", (entry, _) => entry.OwnerName),
        Stated(InstrumentKeys.Location),
        ("Interval", (entry, _) => $"{entry.Interval}"),

        // A table cannot show that a date comes from a virtual bench, so such dates are left out.
        ("Last calibrated", (entry, keys) => entry.Simulated ? keys.Text(InstrumentKeys.LastCalibrated.Name) : $"{entry.Calibrated:O}"),
        ("Due", (entry, keys) => entry.Simulated && entry.Interval is not null ? keys.Text(InstrumentKeys.NextDue.Name) : $"{entry.Due:O}"),
        ("Verdict", (entry, _) => entry.Simulated ? "" : $"{entry.Verdict}".Replace("Conditional", "Conditional ")),
        ("Kind", (entry, _) => entry.EntryKind.Title),
        .. Further.Select(Stated),
    ];

    /// <summary>Those that are in use.</summary>
    public static byte[] Of(IEnumerable<ListedEntry> entries)
    {
        IEnumerable<IEnumerable<string>> rows =
            from entry in entries
            where entry.IsInstrument && !entry.Retired
            let keys = TomlDocument.Parse(entry.Toml, entry.File)
            select Columns.Select(column => column.Cell(entry, keys));
        return CsvFile.Of(rows.Prepend(Columns.Select(column => column.Heading)));
    }

    private static (string, Func<ListedEntry, TomlDocument, string>) Stated(Key key) => (key.Label, (_, keys) => keys.Text(key.Name));
}
