using System.Text;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Results;
using ThermoBench.Reports.Certificates;
using ThermoBench.Reports.Conformity;
using ThermoBench.Reports.Digital;
using ThermoBench.Reports.Documents;
using ThermoBench.Reports.Figures;
using ThermoBench.Reports.Pdf;
using static ThermoBench.Reports.Languages.Translation;

namespace ThermoBench.Reports.Printed;

/// <summary>The PDF certificate: what ISO/IEC 17025:2017 §7.8.2.1 and §7.8.4.1 ask of every one, around a procedure's body.</summary>
internal static class Certificate
{
    /// <summary>Writes the PDF, with the digital certificate attached as <c>certificate.xml</c>.</summary>
    /// <returns>Warnings to show to the user: one for each character that could not be printed.</returns>
    public static IReadOnlyList<string> Write(
        CalibrationResult result, IReadOnlyList<Part> body, DateOnly issued, Stream output, Release? release = null) =>
        [.. In(result.Details.Language, () => Print(result, body, issued, output, release ?? new Release()))
            .Select(Wording.MissingCharacter)];

    /// <summary>The warnings that a certificate with this text in it would give on this machine.</summary>
    public static IReadOnlyList<string> Warnings(string text) => [.. PdfWriter.Unprintable(text).Select(Wording.MissingCharacter)];

    private static IReadOnlyCollection<Rune> Print(
        CalibrationResult result, IReadOnlyList<Part> body, DateOnly issued, Stream output, Release release)
    {
        CertificateDetails details = result.Details;
        using var xml = new MemoryStream();
        Dcc.Write(result, issued, xml, release);

        Part[] laidOut = details.Layout == CertificateLayout.Full
            ? Full(result, body, issued, release)
            : Short(result, body, issued, release);
        Part[] blocks = [.. laidOut, new EndMark(Wording.End)];
        var document = new Document(
            $"{Wording.Title} {Wording.Number(details.Number)}", details.Laboratory.Name, Wording.Reproduction, Wording.Page, blocks)
        {
            Language = Code,
            Banner = result.Simulated ? Wording.Simulated : null,
            Watermark = release.IsDraft ? Wording.DraftMark : null,
            Attachments = [new Attachment("certificate.xml", xml.ToArray())],
        };
        return PdfWriter.Write(document, output);
    }

    private static Part[] Full(CalibrationResult result, IReadOnlyList<Part> body, DateOnly issued, Release release) =>
    [
        Letterhead(result.Details, release),
        new Facts(Item(result, release)),
        new Rule(),
        new Facts(Customer(result.Details)),
        new Rule(),
        new Facts(
        [
            .. Method(result),
            .. Listed(Wording.Departures, result.Departures is [] ? [Wording.NoDepartures] : result.Departures),
            .. Listed(Wording.Cautions, result.Cautions),
            .. Conditions(result),
            new(ConformityWording.Title, result.Conformity is { } conformity ? ConformityWording.OnCover(conformity) : ""),
        ]),
        new Rule(),
        new Facts(Dates(result, issued, release)),
        new Rule(),
        .. Closing(result.Details, release),
        new NewPage(),
        .. Traceability(result.Standards),
        .. body,
    ];

    /// <summary>
    /// The verdict and the results are on the first page. What follows a new page in the body is the annex, after the
    /// signatures.
    /// </summary>
    private static Part[] Short(CalibrationResult result, IReadOnlyList<Part> body, DateOnly issued, Release release) =>
    [
        Letterhead(result.Details, release) with { IsCompact = true },
        new Facts([.. Item(result, release), .. Customer(result.Details), .. Method(result), .. Dates(result, issued, release)]),
        result.Conformity is { } conformity
            ? new Highlight(ConformityWording.Overall(conformity), IsGood: conformity.Verdict == Verdict.Pass)
            : new Rule(),
        new Facts([.. Listed(Wording.Departures, result.Departures), .. Listed(Wording.Cautions, result.Cautions)]),
        .. body.TakeWhile(part => part is not NewPage),
        new Facts(Conditions(result)),
        .. Traceability(result.Standards),
        .. Closing(result.Details, release),
        .. body.SkipWhile(part => part is not NewPage),
    ];

    private static Letterhead Letterhead(CertificateDetails details, Release release) =>
        new(details.Laboratory.Name, Wording.Whereabouts(details.Laboratory), Wording.Title,
            Wording.Number(details.Number))
        { Logo = release.Logo };

    private static Fact[] Item(CalibrationResult result, Release release) =>
    [
        new(Wording.AmendmentHeading, ((RichText)(release.Amends is { } amends ? Wording.Amends(amends) : "")).Bold()),
        new(Wording.Item, ((RichText)result.Item.Name).Bold()),
        new(Say($"Sensor"), result.ItemSensor ?? ""),
        new(Wording.Manufacturer, result.Item.Manufacturer),
        new(Wording.Model, result.Item.Model),
        new(Wording.Serial, Wording.Stated(result.Item.Serial)),
        new(Say($"Owner's tag"), result.Item.Tag ?? ""),
        new(Wording.Condition, result.Details.ConditionOnReceipt),
    ];

    private static Fact[] Customer(CertificateDetails details) =>
        [new(Wording.Customer, Wording.Lines(details.Customer.Name, Wording.Whereabouts(details.Customer))),
            new(Wording.Order, details.Order)];

    private static Fact[] Method(CalibrationResult result) =>
        [new(Wording.Accreditation, Wording.Accredited(result)), new(Wording.Method, result.Method)];

    private static Fact[] Conditions(CalibrationResult result) =>
    [
        new(Wording.Place, Wording.PlaceOf(result.Details)),
        new(Wording.AmbientTemperature, Wording.Room(result.Details.Ambient)),
        new(Wording.Humidity, result.Details.Ambient.HumidityPercent is { } humidity ? $"{Numbers.Plain(humidity)} %" : ""),

        // The folders of the machine that evaluated the readings are not the customer's concern.
        new(Wording.Readings, Phrase.Recorded(Path.GetFileName(result.Readings))),
        .. Listed(Wording.Remarks, result.Details.Remarks),
    ];

    private static Fact[] Dates(CalibrationResult result, DateOnly issued, Release release) =>
    [
        new(Wording.Received, result.Details.Received is { } received ? Numbers.Date(received) : ""),
        new(Wording.Calibrated, Wording.Period(result.Started, result.Finished)),
        new(Wording.Issued, release.IsDraft ? "" : Numbers.Date(issued)),
    ];

    private static Part[] Closing(CertificateDetails details, Release release) =>
    [
        new Paragraph(
            $"{Wording.OnlyThisItem} {Wording.Scale} {(release.IsDraft ? Wording.Draft
                : release.Acts is [] ? Wording.NeedsSignature
                : Wording.Released)}"),
        release.Acts is []
            ? new Signatures([new(Wording.PerformedBy, details.PerformedBy), new(Wording.AuthorisedBy, details.AuthorisedBy)])
            : new Facts([new(Wording.PerformedBy, details.PerformedBy),
                .. release.Acts.Select(act => new Fact(Wording.RoleOf(act.ReleaseStep), Wording.Done(act)))]),
    ];

    private static Part[] Traceability(IReadOnlyList<Standard> standards) => standards is []
        ? [new Heading(Wording.Traceability), new Paragraph(Wording.NoStandards)]
        :
        [
            new Heading(Wording.Traceability),
            new Paragraph(Wording.TraceableThrough),
            new TablePart(
                [.. new[] { Wording.Role, Wording.Standard, Wording.StandardCertificate, Wording.CertificateIssuer, Wording.Due }
                    .Select(heading => TableColumn.Words(heading))],
                [.. standards.Select(standard => new RichText[]
                {
                    standard.Role,
                    Wording.Identify(standard.Identity),
                    Wording.Stated(standard.Certificate),
                    Wording.Stated(standard.CalibratedBy),
                    Wording.DueDate(standard),
                })]),
        ];

    private static IEnumerable<Fact> Listed(string name, IReadOnlyList<Phrase> items) =>
        items.Select((item, index) => new Fact(index == 0 ? name : "", item));
}
