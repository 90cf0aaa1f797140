using System.Xml.Linq;
using ThermoBench.Metrology.Fitting;
using ThermoBench.Reports.Certificates;
using ThermoBench.Reports.Figures;
using static ThermoBench.Reports.Digital.DccXml;
using static ThermoBench.Reports.Languages.Translation;

namespace ThermoBench.Reports.Digital;

/// <summary>A fitted equation in the digital certificate, laid out as in PTB's good-practice example of a Pt100.</summary>
internal static class DccCurve
{
    public const string Celsius = @"{}^{\circ}\mathrm{C}";
    public const string Polynomial = $@"\sum_i d_i \, (t / {Celsius})^i";
    public const string InKelvins = $@"\Delta t / \mathrm{{K}} = {Polynomial}";

    public static XElement Result(XElement[] description, IEnumerable<XElement> coefficients,
        double minCelsius, double maxCelsius, XElement? uncertainty = null) => Element(
        "result",
        RefType("gp_coefficients"),
        Text("name", Say($"Coefficients")),

        // PTB's Schematron allows one text in each language.
        Element(
            "description",
            Content(string.Join('\n', description.Where(part => !part.HasElements).Select(part => part.Value))),
            description.Where(part => part.HasElements)),
        Element(
            "data",
            Element("list", coefficients),
            Quantity("basic_validityRangeMin", Wording.Lowest, List([Rounding.Shortest(minCelsius)], "°C")),
            Quantity("basic_validityRangeMax", Wording.Highest, List([Rounding.Shortest(maxCelsius)], "°C")),
            uncertainty));

    public static XElement Formula(string latex) => Element("formula", Element("latex", latex));

    public static XElement Coefficient(string name, Rounded value) => Element("quantity", Si(
        "real",
        Si("label", name),
        Si("value", Numbers.ForMachines(value)),
        Si("unit", Unit(name switch { "R0" or "Rtpw" => "Ω", "A" => "1/K", "B" => "1/K²", "C" => "1/K⁴", _ => "1" }))));
}
