using System.Xml;
using System.Xml.Linq;
using ThermoBench.Reports.Certificates;
using ThermoBench.Reports.Figures;
using ThermoBench.Reports.Languages;

namespace ThermoBench.Reports.Digital;

/// <summary>The building blocks of a Digital Calibration Certificate and of its D-SI quantities.</summary>
internal static class DccXml
{
    public static readonly XNamespace DccNamespace = "https://ptb.de/dcc";
    public static readonly XNamespace SiNamespace = "https://ptb.de/si";

    private const double KelvinAtZeroCelsius = 273.15;

    public static XElement Element(string name, params object?[] content) => new(DccNamespace + name, content);

    public static XElement Si(string name, params object?[] content) => new(SiNamespace + name, content);

    public static XAttribute RefType(string refType) => new("refType", refType);

    /// <summary>Null for an empty text, which the schema forbids.</summary>
    public static XElement? Optional(string name, string text) => string.IsNullOrWhiteSpace(text) ? null : Element(name, Legal(text));

    public static XElement Required(string name, string text) => Optional(name, text) ?? Element(name, Wording.NotStated);

    /// <summary>An element that holds the text as its <c>content</c>.</summary>
    public static XElement Text(string name, string text) => Element(name, Content(text));

    public static XElement Content(string text)
    {
        XElement content = Required("content", text);
        content.Add(new XAttribute("lang", Translation.Code));
        return content;
    }

    public static XElement? OptionalText(string name, string text) => string.IsNullOrWhiteSpace(text) ? null : Text(name, text);

    public static XElement Quantity(string? refType, string name, params object?[] content) =>
        Element("quantity", refType is null ? null : RefType(refType), Text("name", name), content);

    public static XElement Condition(string refType, string name, params XElement[] quantities) =>
        Element("influenceCondition", RefType(refType), Text("name", name), Element("data", quantities));

    public static XElement Condition(string refType, string name, double value, string unit) =>
        Condition(refType, name, Quantity(null, name, Real(value, unit)));

    public static XElement Real(double value, string unit) => Si("real", Si("value", Math.Round(value, 9)), Si("unit", Unit(unit)));

    /// <summary>Celsius temperatures come in kelvins too, as in PTB's good-practice examples.</summary>
    public static XElement List(IEnumerable<Rounded> values, string unit, XElement? uncertainty = null)
    {
        XElement list = Si("realListXMLList", Si("valueXMLList", Joined(values)), Si("unitXMLList", Unit(unit)), uncertainty);
        return unit == "°C"
            ? Si("hybrid",
                List(values.Select(value => Rounding.ToPlace(value.Value + KelvinAtZeroCelsius, Math.Max(2, value.Decimals))), "K"), list)
            : list;
    }

    public static string Joined(IEnumerable<Rounded> values) => string.Join(' ', values.Select(Numbers.ForMachines));

    public static string Unit(string unit) =>
        KnownUnit(unit) ?? throw new ArgumentException($"No D-SI name for the unit '{unit}'.", nameof(unit));

    public static string? KnownUnit(string unit) => unit switch
    {
        "K" => @"\kelvin",
        "°C" => @"\degreecelsius",
        "µV" => @"\micro\volt",
        "Ω" => @"\ohm",
        "1/K" => @"\kelvin\tothe{-1}",
        "1/K²" => @"\kelvin\tothe{-2}",
        "1/K⁴" => @"\kelvin\tothe{-4}",
        "V" => @"\volt",
        "mV" => @"\milli\volt",
        "mA" => @"\milli\ampere",
        "A" => @"\ampere",
        "m" => @"\metre",
        "mm" => @"\milli\metre",
        "µm" => @"\micro\metre",
        "%" => @"\percent",
        "1" or "" => @"\one",
        _ => null,
    };

    /// <summary>A character that XML cannot hold is written as its code, as in the PDF. Soft hyphens serve only the PDF.</summary>
    private static string Legal(string text) =>
        string.Concat(text.Trim().Replace("\u00AD", "").EnumerateRunes()
            .Select(rune => rune.IsBmp && !XmlConvert.IsXmlChar((char)rune.Value) ? Numbers.Code(rune) : rune.ToString()));
}
