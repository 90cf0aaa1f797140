using System.Xml.Linq;
using ThermoBench.Metrology.Budgets;
using ThermoBench.Metrology.Results;
using ThermoBench.Reports.Certificates;
using ThermoBench.Reports.Figures;
using static ThermoBench.Reports.Digital.DccXml;
using static ThermoBench.Reports.Languages.Translation;

namespace ThermoBench.Reports.Digital;

/// <summary>
/// A point's uncertainty budget in the digital certificate. The schema has no type for one, so it is a list for each
/// input.
/// </summary>
internal static class DccBudgets
{
    private const int Digits = 4;

    /// <summary>Null if the point has no budget.</summary>
    public static XElement? Of(PointResult point) => point.Budget is [] ? null : Element(
        "metaData",
        RefType("thermobench_budget"),
        Text("name", Wording.BudgetAt(point.NominalCelsius).ToString()),
        Element("norm", "JCGM 100:2008"),
        Element(
            "data",
            Figure("thermobench_budgetPoint", Rounding.Shortest(point.NominalCelsius), Unit("°C")),
            point.Budget.Select(row => Input(row, point.Unit)),
            Figure("thermobench_combinedUncertainty", Rounding.Significant(point.StandardUncertainty, Digits), Unit(point.Unit))));

    private static XElement Input(BudgetRow row, string resultUnit)
    {
        // A laboratory's own term may be in a unit that has no name in the D-SI. Its contribution is still stated.
        string? unit = KnownUnit(row.Unit), difference = row.Unit == "°C" ? Unit("K") : unit;
        bool simple = difference is not null && !difference.Contains("tothe", StringComparison.Ordinal);
        string perUnit = difference == Unit(resultUnit) ? Unit("1") : difference == Unit("1")
            ? Unit(resultUnit)
            : $@"{Unit(resultUnit)}{difference}\tothe{{-1}}";
        XElement uncertainty = Si("measurementUncertaintyUnivariate", Si(
            "standardMU", Si("valueStandardMU", Numbers.ForMachines(Rounding.Significant(row.StandardUncertainty, Digits))),
                Si("distribution", row.Distribution)));
        return Element(
            "list",
            RefType("thermobench_budgetInput"),
            Text("name", $"{row.Symbol}: {Local(row.Quantity)}"),
            unit is null ? null : Figure("thermobench_estimate", Rounding.Shortest(row.Estimate, 9), unit, uncertainty),
            simple ? Figure("thermobench_sensitivity", Rounding.Shortest(row.Sensitivity, Digits), perUnit) : null,
            row.DegreesOfFreedom is { } freedom
                ? Figure("thermobench_degreesOfFreedom", Rounding.Shortest(freedom, Digits), Unit("1"))
                : null,
            Figure("thermobench_contribution", Rounding.Significant(row.Contribution, Digits), Unit(resultUnit)));
    }

    private static XElement Figure(string refType, Rounded value, string unit, XElement? uncertainty = null) =>
        Element("quantity", RefType(refType), Si("real", Si("value", Numbers.ForMachines(value)), Si("unit", unit), uncertainty));
}
