using ThermoBench.Metrology.Results;
using ThermoBench.Reports.Documents;
using ThermoBench.Reports.Figures;

namespace ThermoBench.Reports.Certificates;

/// <summary>The fixed words that all certificates share, in PDF and XML alike.</summary>
internal static partial class Wording
{
    public const string Language = "en";

    public const string Title = "Calibration certificate";
    public const string Simulated = "SIMULATED: readings from a virtual bench. No real instrument was calibrated.";
    public const string Reproduction = "This certificate may be reproduced only in full, unless the laboratory agrees otherwise in writing.";
    public const string OnlyThisItem = "The results relate only to the item named in this certificate, as it was at the time of calibration.";
    public const string Scale = "Temperatures are stated on the International Temperature Scale of 1990 (ITS-90).";
    public const string NeedsSignature = "This certificate is valid once it is signed.";
    public const string DraftMark = "DRAFT";
    public const string Draft = "This is a draft. It has not been issued and is not valid as a certificate.";
    public const string Released = "The persons named below released this certificate in the laboratory's records, so it bears no handwritten signature.";
    public const string AmendmentHeading = "Amendment";
    public const string End = "End of the certificate";
    public const string NotStated = "not stated";

    public const string Item = "Item";
    public const string Manufacturer = "Manufacturer";
    public const string Model = "Model";
    public const string Serial = "Serial number";
    public const string Condition = "Condition on receipt";
    public const string Customer = "Customer";
    public const string Order = "Order";
    public const string Method = "Method";
    public const string Place = "Place of calibration";
    public const string OwnPremises = "At the laboratory";
    public const string AmbientTemperature = "Ambient temperature";
    public const string Lowest = "Lowest";
    public const string Highest = "Highest";
    public const string Humidity = "Relative humidity";
    public const string Received = "Date of receipt";
    public const string Calibrated = "Date of calibration";
    public const string Issued = "Date of issue";
    public const string Readings = "Record of readings";
    public const string PerformedBy = "Calibrated by";
    public const string AuthorisedBy = "Authorised by";

    public const string Traceability = "Traceability";
    public const string TraceableThrough = "The results are traceable to the International System of Units (SI) through the standards listed.";
    public const string NoStandards = "No standard is named, so this certificate makes no statement of traceability.";
    public const string Role = "Used as";
    public const string Standard = "Standard";
    public const string StandardCertificate = "Certificate";
    public const string CertificateIssuer = "Issued by";
    public const string Due = "Due";

    public const string Departures = "Departures from the method";
    public const string NoDepartures = "None";
    public const string Remarks = "Remarks";

    public static string Number(string number) => $"No. {number}";

    public static string Amends(Amendment amendment) =>
        $"This certificate amends and replaces certificate no. {amendment.Number} of {Numbers.Date(amendment.Issued)}. Change and reason: {amendment.Reason}";

    public static string RoleOf(Deed deed) => deed switch { Deed.Drafted => "Drafted by", Deed.Approved => AuthorisedBy, _ => "Released by" };

    public static string Done(Act act) => $"{act.Person}, on {Numbers.Date(act.Date)}";

    public static string Page(int page, int pages) => $"Page {page} of {pages}";

    public static string Period(DateOnly first, DateOnly last) => first == last ? Numbers.Date(first) : $"{Numbers.Date(first)} to {Numbers.Date(last)}";

    public static string Room(Ambient ambient) =>
        ambient.HalfWidthKelvin is { } halfWidth ? $"{Numbers.Celsius(ambient.Celsius)} ± {Numbers.Plain(halfWidth)} K" : Numbers.Celsius(ambient.Celsius);

    public static RichText Identify(Identity identity) =>
        Lines(identity.Description, $"{identity.Manufacturer} {identity.Model}".Trim(), identity.Serial.Length > 0 ? $"Serial no. {identity.Serial}" : "");

    public static string Whereabouts(Party party) => Lines(party.Address, party.Contact);

    public static string Stated(string text) => text.Length > 0 ? text : NotStated;

    public static string DueDate(Standard standard) => standard.Due is { } due ? Numbers.Date(due) : NotStated;

    public static string Lines(params string[] lines) => string.Join('\n', lines.Where(line => line.Length > 0));

    public static string MissingCharacter(System.Text.Rune character) =>
        $"The certificate's typeface lacks the character U+{character.Value:X4}{(System.Text.Rune.IsControl(character) ? "" : $" ({character})")}, so the PDF shows its code.";

    private static string List(IReadOnlyList<string> items) => items.Count < 2 ? string.Concat(items) : $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}";
}
