using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Results;
using ThermoBench.Reports.Certificates;
using ThermoBench.Reports.Conformity;
using ThermoBench.Reports.Documents;
using ThermoBench.Reports.Figures;
using static ThermoBench.Reports.Languages.Translation;

namespace ThermoBench.Procedures.Comparison;

/// <summary>A comparison's part of the short certificate.</summary>
internal static class ShortCertificate
{
    /// <param name="asFound">The verdicts before an adjustment; null if there are none.</param>
    public static IReadOnlyList<Part> Body(
        ComparisonJob job, UnitUnderTest probe, ComparisonResult result, ConformityStatement? asFound) => result.Points is []
        ? [new Heading(Wording.Results), new Paragraph(Wording.NoReading), new Heading(Say($"Conditions of measurement"))]
        :
        [
            new Heading(Wording.Results),
            Table(probe).Of(result.Points, result.Conformity),
            new Note(Key(job, probe, result) + " " + Wording.Coverage(result.Points)),
            .. result.Conformity is { } statement ? VerdictTable.Basis(statement) : [],
            .. probe.Adjustment is null ? Array.Empty<Part>() :
            [
                new Heading(Say($"As found"), 2),
                Table(probe).Of(result.AsFound, asFound),
                new Note(Say($"All other results are as left. Those in this table were found before this adjustment: {probe.Adjustment}")),
            ],
            .. probe.PrintsCurve ? CurveParts.Of(probe, result.Fit) : [],
            new Heading(Say($"Conditions of measurement")),
            new Facts([.. RecordParts.InShort(job, probe, result)]),
            .. probe.Details.Layout == CertificateLayout.Annex
                ? [new NewPage(), .. ComparisonCertificate.Budgets(result)]
                : Array.Empty<Part>(),
        ];

    public static VerdictTable Table(UnitUnderTest probe)
    {
        var unit = TemperatureUnit.Of(probe.Details.InFahrenheit);
        PointColumn[] signal =
        [
            new(TableColumn.Number(ComparisonCertificate.Reading(probe), probe.Unit),
                point => Numbers.Fixed(ReportedPoint.Of(point).Indication)),
            new(TableColumn.Number(Wording.Deviation, probe.Unit), point => Numbers.Signed(ReportedPoint.Of(point).Deviation)),
        ];
        var display = new PointColumn(
            TableColumn.Number(Wording.Indication, unit.Symbol), point => VerdictTable.Temperature(unit, point, point.Indication));
        return new VerdictTable(unit) { Readings = probe.Unit == "K" ? [display] : signal };
    }

    private static RichText Key(ComparisonJob job, UnitUnderTest probe, ComparisonResult result) => string.Join(' ', new[]
    {
        ComparisonCertificate.Meaning(result),
        job.AtNominal ? Say($"Each result is referred from the temperature measured to the nominal one.") : null,
        probe.Adjustment is null ? Say($"No adjustment is recorded, so these results are both as found and as left.") : null,
    }.OfType<string>());
}
