using System.Text.Json;
using System.Xml.Linq;
using ThermoBench.Metrology.Conformity;
using ThermoBench.Reports.Certificates;
using ThermoBench.Reports.Conformity;
using ThermoBench.Reports.Figures;
using static ThermoBench.Reports.Digital.DccXml;
using static ThermoBench.Reports.Languages.Translation;

namespace ThermoBench.Reports.Digital;

/// <summary>A statement of conformity in the digital certificate, with the refTypes of PTB's good-practice examples.</summary>
internal static class DccConformity
{
    private const string Kind = "basic_conformity";
    private const int ProbabilityDecimals = 5;

    public static XElement Overall(ConformityStatement statement)
    {
        IEnumerable<string> basis =
            ConformityWording.Basis(statement).Where(fact => !fact.Value.IsEmpty).Select(fact => $"{fact.Name}: {fact.Value}");
        return Element(
            "statement",
            RefType(Kind),
            Text("name", ConformityWording.Title),
            Element("norm", ConformityWording.Guide),
            Text("declaration", Wording.Lines([ConformityWording.Overall(statement), .. basis, .. ConformityWording.Cautions(statement)])),
            statement.Verdict is { } verdict ? Element("conformity", Word(verdict)) : null);
    }

    /// <summary>
    /// For the deviations. Its lists line up with theirs, so a point with no verdict or no acceptance interval cannot be left out of them:
    /// then each assessed point has an element of its own.
    /// </summary>
    public static XElement? AtPoints(ConformityStatement? statement)
    {
        if (statement?.Points is null or [])
            return null;
        ReportedDecision[] rows = [.. statement.Points.Select(point => ReportedDecision.Of(statement.Rule, point))];
        bool linesUp = statement.UndefinedCelsius is [] && rows.DistinctBy(row => row.Point.Acceptance is null).Count() == 1;
        return Element("measurementMetaData", rows.Chunk(linesUp ? rows.Length : 1).Select(chunk => MetaData(chunk, linesUp)));
    }

    private static XElement MetaData(ReportedDecision[] rows, bool linesUp)
    {
        XElement? Limit(string refType, string name, Func<PointConformity, double?> kelvin) =>
            kelvin(rows[0].Point) is null
                ? null
                : Quantity(refType, name, List(rows.Select(row => row.Round(kelvin(row.Point)!.Value)), "K"));
        return Element(
            "metaData",

            // A list of one would be read as holding for every point.
            RefType(linesUp ? Kind : "thermobench_conformityAtPoint"),
            Text("declaration", ConformityWording.RiskBasis),
            Element("conformityXMLList", string.Join(' ', rows.Select(row => Word(row.Point.Verdict)))),
            Element("data", Element(
                "list",
                Quantity("thermobench_assessedPoint", Wording.Point,
                    List(rows.Select(row => Rounding.Shortest(row.Point.NominalCelsius)), "°C")),
                Quantity("thermobench_assessedError", Wording.Deviation, List(rows.Select(row => row.Deviation), "K")),
                Limit("basic_toleranceLimitLower", Say($"Lower tolerance limit"), point => point.Tolerance.Lower),
                Limit("basic_toleranceLimitUpper", Say($"Upper tolerance limit"), point => point.Tolerance.Upper),
                Limit("basic_acceptanceLimitLower", Say($"Lower acceptance limit"), point => point.Acceptance?.Lower),
                Limit("basic_acceptanceLimitUpper", Say($"Upper acceptance limit"), point => point.Acceptance?.Upper),
                Quantity("thermobench_probabilityOutside", Say($"Probability of lying outside the tolerance"),
                    List(rows.Select(row => Rounding.ToPlace(row.Point.ProbabilityOutside, ProbabilityDecimals)), "1")))));
    }

    private static string Word(Verdict verdict) => JsonNamingPolicy.CamelCase.ConvertName(verdict.ToString());
}
