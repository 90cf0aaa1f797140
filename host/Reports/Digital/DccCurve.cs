using System.Xml.Linq;
using ThermoBench.Metrology.Blocks;
using ThermoBench.Metrology.Comparison;
using ThermoBench.Metrology.Fitting;
using ThermoBench.Metrology.Results;
using ThermoBench.Reports.Blocks;
using ThermoBench.Reports.Certificates;
using ThermoBench.Reports.Comparison;
using ThermoBench.Reports.Figures;
using static ThermoBench.Reports.Digital.DccXml;
using static ThermoBench.Reports.Languages.Translation;

namespace ThermoBench.Reports.Digital;

/// <summary>A fitted equation in the digital certificate, laid out as in PTB's good-practice example of a Pt100.</summary>
internal static class DccCurve
{
    private const string Celsius = @"{}^{\circ}\mathrm{C}";
    private const string Polynomial = $@"\sum_i d_i \, (t / {Celsius})^i";
    private const string InKelvins = $@"\Delta t / \mathrm{{K}} = {Polynomial}";

    /// <summary>Null if the result has no equation.</summary>
    public static XElement? Of(CalibrationResult result) => result switch
    {
        ComparisonResult { Fit: { Coefficients: [_, ..] } fit } => Result(
            [Content(CurveBlocks.Method(fit.Kind).ToString()), Formula(Latex(fit)), .. DeviationFunctions(fit), .. CurveBlocks.Extrapolation(fit).Select(note => Content(note.ToString()))],
            fit.Coefficients.Select(term => Coefficient(term.Name, Rounding.Significant(term.Value, CurveBlocks.Digits(term)))),
            fit.MinCelsius,
            fit.MaxCelsius,
            Quantity("thermobench_largestExpandedUncertainty", Say($"Largest expanded uncertainty of the curve, k = {Numbers.Plain(fit.CoverageFactor)}"), List([Rounding.Uncertainty(fit.Table.Max(row => row.ExpandedUncertaintyKelvin))], "K"))),
        BlockResult { Equation: { } equation } block => Result(
            [Content(BlockCertificate.EquationLead(block).ToString()), Formula(InKelvins), Content(BlockCertificate.EquationNote(block).ToString())],
            equation.Coefficients.Select((value, power) => Coefficient($"d{power}", Rounding.Significant(value, BlockCertificate.CoefficientDigits))),
            block.Points[0].NominalCelsius,
            block.Points[^1].NominalCelsius),
        _ => null,
    };

    private static XElement Result(XElement[] description, IEnumerable<XElement> coefficients, double minCelsius, double maxCelsius, XElement? uncertainty = null) => Element(
        "result",
        RefType("gp_coefficients"),
        Text("name", Say($"Coefficients")),
        Element("description", description),
        Element(
            "data",
            Element("list", coefficients),
            Quantity("basic_validityRangeMin", Wording.Lowest, List([Rounding.Shortest(minCelsius)], "°C")),
            Quantity("basic_validityRangeMax", Wording.Highest, List([Rounding.Shortest(maxCelsius)], "°C")),
            uncertainty));

    private static string Latex(Interpolation fit) => fit.Kind switch
    {
        FitKind.Cvd => $@"R = R_0 \, (1 + A t + B t^2 + C \, (t - 100\,{Celsius}) \, t^3)",
        FitKind.Its90 => @"R = R_\mathrm{tpw} W, \quad W - W_\mathrm{r}(t) = \Delta W",
        _ => fit.Merged is null ? InKelvins : $@"(E - E_\mathrm{{ref}}) / \mathrm{{\mu V}} = {Polynomial}",
    };

    // An ITS-90 coefficient's name is its letter and the number of its sub-range.
    private static IEnumerable<XElement> DeviationFunctions(Interpolation fit) =>
        from name in fit.Coefficients.Skip(1).Select(term => term.Name)
        where fit.Kind == FitKind.Its90
        group name[0] switch { 'a' => $"a_{name[1]} (W - 1)", 'b' when name[1] == '4' => @"b_4 (W - 1) \ln W", _ => $"{name[0]}_{name[1]} (W - 1)^{name[0] - 'a' + 1}" } by name[1] into terms
        select Formula($@"\Delta W = {string.Join(" + ", terms)}, \quad W {(terms.Key == '4' ? "<" : @"\geq")} 1");

    private static XElement Formula(string latex) => Element("formula", Element("latex", latex));

    private static XElement Coefficient(string name, Rounded value) => Element("quantity", Si(
        "real",
        Si("label", name),
        Si("value", Numbers.ForMachines(value)),
        Si("unit", Unit(name switch { "R0" or "Rtpw" => "Ω", "A" => "1/K", "B" => "1/K²", "C" => "1/K⁴", _ => "1" }))));
}
