using System.Globalization;

namespace ThermoBench.Tests.Digital;

/// <summary>Writes made-up certificates with only the elements that are read.</summary>
internal static class Supplier
{
    public const string Celsius = @"\degreecelsius", Kelvin = @"\kelvin", Ohm = @"\ohm";

    public static string Indicator { get; } = Certificate(
        Table(Column("referenceValue", Celsius, [-10, 60, 120]), Column("measuredValue", Celsius, [-9.9, 60.3, 120.5]),
            Column("measurementError", Kelvin, [0.1, 0.3, 0.5], "0.04")));

    // The resistances are R0 (1 + A t + B t²).
    public static string Prt { get; } = Certificate(
        Table(Column("referenceValue", Kelvin, [273.15, 373.15, 473.15]),
            Column("measuredValue", Ohm, [100, 138.52, 175.88], "0.004 0.005 0.008"))
        + Table(Coefficient("R0", 100, Ohm), Coefficient("A", 3.91e-3, @"\kelvin\tothe{-1}"),
            Coefficient("B", -5.8e-7, @"\per\kelvin\tothe{2}")));

    // IEC 60584-1 gives 2.323, 5.239 and 9.587 mV for type S. These are 2 µV higher.
    public static string Thermocouple { get; } = Certificate(
        Table(Column("referenceValue", Celsius, [300, 600, 1000]), Column("measuredValue", @"\micro\volt", [2325, 5241, 9589], "3")));

    /// <summary>A probe with its readout. Each point has a list of its own, and the first is measured twice.</summary>
    public static string WithReadout { get; } = Certificate(string.Concat(new[] { (0, 0.1), (100, 0.3), (0, 0.12) }.Select(point =>
        Table(Column("referenceValue", Celsius, [point.Item1]), Column("indicationValue", Celsius, [point.Item1 + point.Item2], "0.04")))))
        .Replace("<dcc:items>", "<dcc:items><dcc:item><dcc:name><dcc:content>Indicator</dcc:content></dcc:name></dcc:item>");

    public static string[] All => [Indicator, Prt, Thermocouple, WithReadout];

    public static string Certificate(string results, string number = "S-1", string day = "2026-01-15") => $"""
        <dcc:digitalCalibrationCertificate xmlns:dcc="https://ptb.de/dcc" xmlns:si="https://ptb.de/si" schemaVersion="3.3.0">
        <dcc:administrativeData>
        <dcc:coreData><dcc:uniqueIdentifier>{number}</dcc:uniqueIdentifier><dcc:endPerformanceDate>{day}</dcc:endPerformanceDate></dcc:coreData>
        <dcc:items><dcc:item><dcc:name><dcc:content lang="de">Fühler</dcc:content><dcc:content lang="en">Probe</dcc:content></dcc:name>
        <dcc:identifications><dcc:identification refType="basic_serialNumber"><dcc:issuer>manufacturer</dcc:issuer><dcc:value>R-7</dcc:value></dcc:identification></dcc:identifications>
        </dcc:item></dcc:items>
        <dcc:calibrationLaboratory><dcc:contact><dcc:name><dcc:content>Example Supplier</dcc:content></dcc:name></dcc:contact></dcc:calibrationLaboratory>
        <dcc:statements><dcc:statement refType="basic_recalibration"><dcc:date>2099-12-31</dcc:date></dcc:statement></dcc:statements>
        </dcc:administrativeData>
        <dcc:measurementResults><dcc:measurementResult><dcc:results><dcc:result><dcc:data>
        {results}
        </dcc:data></dcc:result></dcc:results></dcc:measurementResult></dcc:measurementResults>
        </dcc:digitalCalibrationCertificate>
        """;

    public static string Table(params string[] quantities) => $"<dcc:list>\n{string.Join('\n', quantities)}\n</dcc:list>\n";

    public static string Column(string refType, string unit, IEnumerable<double> values, string expanded = null, string k = "2") =>
        $"""<dcc:quantity refType="basic_{refType}"><si:realListXMLList><si:valueXMLList>{string.Join(' ', values.Select(Digits))}</si:valueXMLList>"""
        + $"<si:unitXMLList>{unit}</si:unitXMLList>"
        + (expanded is null ? "" : $"<si:expandedUncXMLList><si:uncertaintyXMLList>{expanded}</si:uncertaintyXMLList>"
            + $"<si:coverageFactorXMLList>{k}</si:coverageFactorXMLList></si:expandedUncXMLList>")
        + "</si:realListXMLList></dcc:quantity>";

    public static string Coefficient(string label, double value, string unit) =>
        $"<dcc:quantity><si:real><si:label>{label}</si:label><si:value>{Digits(value)}</si:value><si:unit>{unit}</si:unit></si:real></dcc:quantity>";

    private static string Digits(double value) => value.ToString("G12", CultureInfo.InvariantCulture);
}
