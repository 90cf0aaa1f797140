using System.Xml.Linq;
using ThermoBench.Metrology.Results;
using ThermoBench.Reports.Certificates;
using ThermoBench.Reports.Digital;
using ThermoBench.Reports.Figures;
using static ThermoBench.Reports.Digital.DccXml;
using static ThermoBench.Reports.Languages.Translation;

namespace ThermoBench.Procedures.Transmitters;

/// <summary>A transmitter's own parts of the digital certificate.</summary>
internal sealed partial record TransmitterResult : IDccParts
{
    string IDccParts.Meaning =>
        Points is []
            ? Wording.NoReading
            : $"{TransmitterCertificate.Meaning} {TransmitterCertificate.Range(this, TemperatureUnit.Of(false))}.";

    IEnumerable<XElement> IDccParts.Conditions => new[] { AsFound, AsFoundFalling }.Where(points => points is not []).Select(Dcc.AsFound);

    IEnumerable<XElement> IDccParts.FurtherResults =>
    [
        .. Points is [] ? [] : new[] { Errors("thermobench_outputRising", Say($"On the way up"), Points) },
        .. Falling is [] ? [] : new[] { Errors("thermobench_outputFalling", Say($"On the way down"), Falling) },
    ];

    private XElement Errors(string refType, string name, IReadOnlyList<PointResult> points)
    {
        XElement Column(string kind, string heading, string unit, Func<PointResult, Rounded> value) =>
            Quantity(kind, heading, List(points.Select(value), unit));
        return Element("result", RefType(refType), Text("name", name), Element("data", Element(
            "list",
            Column("basic_referenceValue", Wording.Reference, "°C", point => ReportedPoint.Of(point).Reference),
            Column("thermobench_error", Wording.Deviation, "K", point => ReportedPoint.Of(point).Deviation),
            Column("thermobench_outputError", Say($"Error of the output"), OutputUnit, point => TransmitterCertificate.Error(this, point)),
            Column("thermobench_errorOfSpan", Say($"Error in % of span"), "%", point => TransmitterCertificate.OfSpan(this, point)))));
    }
}
