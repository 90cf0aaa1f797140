using System.Text;
using System.Xml;
using System.Xml.Linq;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Results;
using ThermoBench.Reports.Certificates;
using ThermoBench.Reports.Figures;
using static ThermoBench.Reports.Digital.DccXml;
using static ThermoBench.Reports.Languages.Translation;

namespace ThermoBench.Reports.Digital;

/// <summary>PTB's Digital Calibration Certificate, schema 3.3.0, with the same rounded figures as the PDF.</summary>
internal static class Dcc
{
    /// <summary>The schema demands a country, and none is made up. ISO 3166 leaves this code to users, but PTB's Schematron refuses it.</summary>
    private const string UnknownCountry = "ZZ";

    public static void Write(CalibrationResult result, DateOnly issued, Stream output, Release? release = null)
    {
        XElement root = In(result.Details.Language, () => Root(result, issued, release ?? new Release()));
        using var writer = XmlWriter.Create(
            output, new XmlWriterSettings { Indent = true, NewLineChars = "\n", Encoding = new UTF8Encoding(false) });
        root.Save(writer);
    }

    private static XElement Root(CalibrationResult result, DateOnly issued, Release release)
    {
        XNamespace instance = "http://www.w3.org/2001/XMLSchema-instance";
        return Element(
            "digitalCalibrationCertificate",
            new XAttribute(XNamespace.Xmlns + "dcc", DccNamespace),
            new XAttribute(XNamespace.Xmlns + "si", SiNamespace),
            new XAttribute(XNamespace.Xmlns + "xsi", instance),
            new XAttribute(instance + "schemaLocation", "https://ptb.de/dcc https://ptb.de/dcc/v3.3.0/dcc.xsd"),
            new XAttribute("schemaVersion", "3.3.0"),
            Administration(result, issued, release),
            Element("measurementResults", Measurement(result)));
    }

    private static XElement Administration(CalibrationResult result, DateOnly issued, Release release)
    {
        (CertificateDetails details, Identity item) = (result.Details, result.Item);
        return Element(
            "administrativeData",
            Element("dccSoftware", Software()),
            Core(result, issued, release),
            Element("items", Element(
                "item",
                Text("name", Local(item.Name)),
                OptionalText("description", Wording.Lines(
                    result.ItemSensor is { } sensor ? $"{Say($"Sensor")}: {Local(sensor)}" : "",
                    details.ConditionOnReceipt.Length > 0 ? $"{Wording.Condition}: {details.ConditionOnReceipt}" : "")),
                Identify(item))),
            Element("calibrationLaboratory", Contact("contact", details.Laboratory)),
            Element(
                "respPersons",
                Person(details.AuthorisedBy, Wording.AuthorisedBy, signs: true),
                Person(details.PerformedBy, Wording.PerformedBy, signs: false),
                release.Acts.Where(act => act.ReleaseStep != ReleaseStep.Approved)
                    .Select(act => Person(act.Person, Wording.RoleOf(act.ReleaseStep), signs: false))),
            Contact("customer", details.Customer),
            Element(
                "statements",
                result.Simulated ? Statement(Wording.Simulated, refType: "thermobench_simulated") : null,
                release.IsDraft ? Statement(Wording.Draft, refType: "thermobench_draft") : null,
                release.Amends is { } amends ? Statement(Wording.Amends(amends), Wording.AmendmentHeading, "thermobench_amendment") : null,
                result.Conformity is { } conformity ? DccConformity.Overall(conformity) : null,
                details.Accreditation.Length > 0
                    ? Statement(Wording.Accredited(result), Wording.Accreditation, "thermobench_accreditation")
                    : null,
                Statement(Wording.OnlyThisItem),
                Statement(Wording.Reproduction),
                Statement(Wording.Scale),
                Statement(result.Standards is [] ? Wording.NoStandards : Wording.TraceableThrough, Wording.Traceability),
                details.Place.Length > 0 ? Statement(details.Place, Wording.Place) : null,
                result.Departures.Select(departure => Statement(Local(departure), Wording.Departures)),
                result.Cautions.Select(caution => Statement(Local(caution), Wording.Cautions, "thermobench_caution")),
                details.Remarks.Select(remark => Statement(Local(remark), Wording.Remarks))));
    }

    /// <summary>PTB's Schematron wants a letter before the version.</summary>
    private static XElement Software() =>
        Element("software", Text("name", "ThermoBench"), Element("release", $"v{typeof(Dcc).Assembly.GetName().Version!.ToString(3)}"));

    private static XElement Core(CalibrationResult result, DateOnly issued, Release release) => Element(
        "coreData",
        Element("countryCodeISO3166_1", Country(result.Details.Laboratory) ?? UnknownCountry),
        Element("usedLangCodeISO639_1", Code),
        Element("mandatoryLangCodeISO639_1", Code),
        Required("uniqueIdentifier", result.Details.Number),
        result.Details.Order.Length > 0
            ? Element("identifications", Identification("customer", result.Details.Order, Wording.Order))
            : null,
        result.Details.Received is { } received ? Date("receiptDate", received) : null,
        Date("beginPerformanceDate", result.Started),
        Date("endPerformanceDate", result.Finished),
        Element("performanceLocation", result.Details.AtCustomer ? "customer" : result.Details.Place.Length > 0 ? "other" : "laboratory"),
        release.IsDraft ? null : Date("issueDate", issued),
        release.Amends is { } amends ? Replaced(amends) : null);

    private static XElement[] Replaced(Amendment amends) =>
    [
        Element("reportAmendedSubstituted", Element("typeOfChange", "substituted"), Required("replacedUniqueIdentifier", amends.Number)),
        Element("previousReport", Text("referral", Wording.Title), Required("referralID", amends.Number),
            Element("procedure", "SHA256"), Element("value", amends.XmlSha256)),
    ];

    private static XElement Measurement(CalibrationResult result) => Element(
        "measurementResult",
        Text("name", result.Simulated ? $"{Wording.Results}. {Wording.Simulated}" : Wording.Results),
        Element(
            "usedMethods",
            Element("usedMethod", Text("name", Wording.Method), Required("norm", Local(result.Method))),
            Element("usedMethod", RefType("basic_uncertainty"), Text("name", Wording.ExpandedUncertainty),
                Text("description", Wording.Coverage(result.Points).ToString()), Element("norm", "JCGM 100:2008"))),
        Element("usedSoftware", Software()),
        result.Standards is [] ? null : Element("measuringEquipments", result.Standards.Select(Equipment)),
        Element("influenceConditions", Room(result.Details.Ambient), (result as IDccParts)?.Conditions),
        Element("results", AsLeft(result), (result as IDccParts)?.FurtherResults),
        result.Points.Select(DccBudgets.Of).Append(InstrumentFile(result)).OfType<XElement>().ToArray() is [_, ..] annexes
            ? Element("measurementMetaData", annexes)
            : null);

    /// <summary>The tables are rounded and have no drift or size. With this file, the certificate gives the next job what the file itself does.</summary>
    private static XElement? InstrumentFile(
        CalibrationResult result) => (result as IDccParts)?.InstrumentFile is not { } text ? null : Element(
        "metaData",
        RefType("thermobench_instrumentFile"),
        Element("data", Element(
            "byteData",
            Element("fileName", "instrument.toml"),
            Element("mimeType", "application/toml"),
            Element("dataBase64", Convert.ToBase64String(Encoding.UTF8.GetBytes(text))))));

    private static XElement AsLeft(CalibrationResult result) => Element(
        "result",
        RefType("gp_measuringResult1"),
        Text("name", Wording.Results),
        OptionalText("description", (result as IDccParts)?.Meaning ?? ""),
        Element(
            "data",
            (result as IDccParts)?.OwnData ?? (result.Points is [] ? [Text("text", Wording.NoReading)] : []),
            result.Points.GroupBy(point => (point.Unit, point.IndicationUnit))
                .Select((points, index) => Table([.. points], index + 1, result.Conformity))));

    /// <summary>The readings before an adjustment. They stand among the conditions, as in PTB's good-practice example.</summary>
    public static XElement AsFound(IEnumerable<PointResult> points) => Element(
        "influenceCondition",
        RefType("basic_adjustment"),
        Text("name", Say($"As found")),
        Element("status", "beforeAdjustment"),
        Element("data", Table([.. points], 2, null)));

    private static XElement Table(PointResult[] points, int number, ConformityStatement? conformity)
    {
        ReportedPoint[] reported = [.. points.Select(ReportedPoint.Of)];
        XElement nominal = Element("measurementMetaData", Element(
            "metaData",
            RefType("basic_calibrationValue"),
            Element("data", Quantity(null, Wording.Point, List(points.Select(point => Rounding.Shortest(point.NominalCelsius)), "°C")))));
        string[] probabilities = [.. points.Select(point => XmlConvert.ToString(point.CoverageProbability))];
        XElement uncertainty = Si("measurementUncertaintyUnivariateXMLList", Si(
            "expandedMUXMLList",
            Si("valueExpandedMUXMLList", Joined(reported.Select(point => point.Uncertainty))),
            Si("coverageFactorXMLList", Joined(reported.Select(point => point.CoverageFactor))),
            Si("coverageProbabilityXMLList", probabilities.Distinct().Count() == 1 ? probabilities[0] : string.Join(' ', probabilities))));
        return Element(
            "list",
            RefType($"gp_table{number}"),
            Quantity("basic_referenceValue", Wording.Reference, List(reported.Select(point => point.Reference), "°C"), nominal),
            Quantity("basic_measuredValue", Wording.Indication, List(reported.Select(point => point.Indication), points[0].IndicationUnit)),
            Quantity("basic_measurementError", Wording.Deviation,
                List(reported.Select(point => point.Deviation), points[0].Unit, uncertainty), DccConformity.AtPoints(conformity)));
    }

    private static IEnumerable<XElement> Room(Ambient ambient)
    {
        yield return ambient.HalfWidthKelvin is { } halfWidth
            ? Condition(
                "basic_temperature",
                Wording.AmbientTemperature,
                Quantity("basic_temperatureMin", Wording.Lowest, Real(ambient.Celsius - halfWidth, "°C")),
                Quantity("basic_temperatureMax", Wording.Highest, Real(ambient.Celsius + halfWidth, "°C")))
            : Condition("basic_temperature", Wording.AmbientTemperature, ambient.Celsius, "°C");
        if (ambient.HumidityPercent is { } humidity)
            yield return Condition("basic_humidityRelative", Wording.Humidity, humidity / 100, "1");
    }

    private static XElement Equipment(Standard standard) => Element(
        "measuringEquipment",
        RefType("basic_normalUsed"),
        Text("name", Local(standard.Identity.Name)),
        Text("description", string.Join(
            "; ",
            Local(standard.Role),
            $"{Wording.CertificateIssuer}: {Wording.Stated(standard.CalibratedBy)}",
            $"{Wording.Due}: {Wording.DueDate(standard)}")),
        Identify(standard.Identity, Identification("other", standard.Certificate, Wording.StandardCertificate)));

    private static XElement?[] Identify(Identity identity, XElement? further = null) =>
    [
        identity.Manufacturer.Length > 0 ? Element("manufacturer", Text("name", identity.Manufacturer)) : null,
        Optional("model", identity.Model),
        Element("identifications", Identification("manufacturer", identity.Serial, Wording.Serial), further),
    ];

    private static XElement Identification(string issuer, string value, string name) =>
        Element("identification", Element("issuer", issuer), Required("value", value), Text("name", name));

    private static XElement Contact(string name, Party party) => Element(
        name,
        Text("name", party.Name),
        Element("location", Optional("countryCode", Country(party) ?? ""), Text("further", Wording.Whereabouts(party))));

    private static string? Country(Party party) =>
        party.Country.Length == 2 && party.Country.All(char.IsAsciiLetter) ? party.Country.ToUpperInvariant() : null;

    private static XElement Person(string name, string role, bool signs) =>
        Element("respPerson", Element("person", Text("name", name)), Element("role", role), signs ? Element("mainSigner", true) : null);

    private static XElement Statement(string text, string name = "", string? refType = null) =>
        Element("statement", refType is null ? null : RefType(refType), OptionalText("name", name), Text("declaration", text));

    private static XElement Date(string name, DateOnly date) =>
        Element(name, date.ToString("O", System.Globalization.CultureInfo.InvariantCulture));
}
