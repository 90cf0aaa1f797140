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

    public static byte[] Write(IEnumerable<CalibrationResult> results) => CsvFile.Of(results
        .SelectMany(result => result.Points.Select(point => Columns.Select(column => column.Cell(result, point))))
        .Prepend(Columns.Select(column => column.Heading)));
}
