using System.Text;
using CsvHelper;
using ThermoBench.Files.Readings;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Metrology.Results;

namespace ThermoBench.Procedures.Jobs;

/// <summary>result.csv: one row for each point, unrounded. Users' text is marked so that no spreadsheet runs it.</summary>
internal static class ResultTable
{
    private static readonly (string Heading, Func<CalibrationResult, PointResult, object> Cell)[] Columns =
    [
        ("certificate", (result, _) => result.Details.Number),
        ("item", (result, _) => result.Item.Description),
        ("serial", (result, _) => result.Item.Serial),
        ("nominal (°C)", (_, point) => point.NominalCelsius),
        ("reference (°C)", (_, point) => point.ReferenceCelsius),
        ("indication", (_, point) => point.Indication),
        ("indication unit", (_, point) => point.IndicationUnit),
        ("deviation", (_, point) => point.Deviation),
        ("correction", (_, point) => point.Correction),
        ("standard uncertainty", (_, point) => point.StandardUncertainty),
        ("coverage factor", (_, point) => point.CoverageFactor),
        ("expanded uncertainty", (_, point) => point.ExpandedUncertainty),
        ("unit", (_, point) => point.Unit),
        ("simulated", (result, _) => result.Simulated),
    ];

    /// <summary>UTF-8 with a byte order mark, without which Excel misreads ° and µ.</summary>
    public static byte[] Write(IEnumerable<CalibrationResult> results)
    {
        IEnumerable<IEnumerable<object>> rows = results.SelectMany(result => result.Points.Select(point => Columns.Select(column => column.Cell(result, point))));
        using var text = new StringWriter();
        using (var csv = CsvWriter.Create(text, new CsvWriterOptions { NewLine = "\n" }, leaveOpen: true))
        {
            foreach (IEnumerable<object> row in rows.Prepend(Columns.Select(column => column.Heading)))
            {
                foreach (object cell in row)
                    csv.WriteField(cell switch { string words => Text(words), bool flag => flag ? "yes" : "no", _ => $"{cell}" });
                csv.EndRecord();
            }
        }

        return [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text.ToString())];
    }

    // Where the list separator is a semicolon or a tab, what follows one would begin a cell of its own.
    private static string Text(string words) => CellText.Escape(string.Concat(words.Select(sign => sign == ';' ? ',' : char.IsControl(sign) ? ' ' : sign)));
}
