using ThermoBench.Metrology.Certificates;
using ThermoBench.Metrology.Results;
using ThermoBench.Reports.Documents;
using ThermoBench.Reports.Figures;
using ThermoBench.Reports.Printed;
using static ThermoBench.Reports.Languages.Translation;

namespace ThermoBench.Reports.Certificates;

/// <summary>The fixed words that all certificates share, in PDF and XML alike.</summary>
internal static partial class Wording
{
    public static string Title => Say($"Calibration certificate");
    public static string Simulated => Say($"SIMULATED: readings from a virtual bench. No real instrument was calibrated.");
    public static string Reproduction => Say($"This certificate may be reproduced only in full, unless the laboratory agrees otherwise in writing.");
    public static string OnlyThisItem => Say($"The results relate only to the item named in this certificate, as it was at the time of calibration.");
    public static string Scale => Say($"Temperatures are stated on the International Temperature Scale of 1990 (ITS-90).");
    public static string NeedsSignature => Say($"This certificate is valid once it is signed.");
    public static string DraftMark => Say($"DRAFT");
    public static string Draft => Say($"This is a draft. It has not been issued and is not valid as a certificate.");
    public static string Released => Say($"The persons named below released this certificate in the laboratory's records, so it bears no handwritten signature.");
    public static string AmendmentHeading => Say($"Amendment");
    public static string End => Say($"End of the certificate");
    public static string NotStated => Say($"not stated");

    public static string Item => Say($"Item");
    public static string Manufacturer => Say($"Manufacturer");
    public static string Model => Say($"Model");
    public static string Serial => Say($"Serial number");
    public static string Condition => Say($"Condition on receipt");
    public static string Customer => Say($"Customer");
    public static string Order => Say($"Order");
    public static string Method => Say($"Method");
    public static string Place => Say($"Place of calibration");
    public static string PlaceOf(CertificateDetails details) =>
        details.AtCustomer ? Lines(Say($"At the customer's site"), details.Place)
        : details.Place.Length > 0 ? details.Place
        : Say($"At the laboratory");
    public static string AmbientTemperature => Say($"Ambient temperature");
    public static string Lowest => Say($"Lowest");
    public static string Highest => Say($"Highest");
    public static string Humidity => Say($"Relative humidity");
    public static string Received => Say($"Date of receipt");
    public static string Calibrated => Say($"Date of calibration");
    public static string Issued => Say($"Date of issue");
    public static string Readings => Say($"Record of readings");
    public static string PerformedBy => Say($"Calibrated by");
    public static string AuthorisedBy => Say($"Authorised by");

    public static string Traceability => Say($"Traceability");
    public static string TraceableThrough => Say($"The results are traceable to the International System of Units (SI) through the standards listed.");
    public static string NoStandards => Say($"No standard is named, so this certificate makes no statement of traceability.");
    public static string Role => Say($"Used as");
    public static string Standard => Say($"Standard");
    public static string StandardCertificate => Say($"Certificate");
    public static string CertificateIssuer => Say($"Issued by");
    public static string Due => Say($"Due");

    public static string Departures => Say($"Departures from the method");
    public static string Cautions => Say($"Cautions");
    public static string NoDepartures => Say($"None");
    public static string Remarks => Say($"Remarks");
    public static string Accreditation => Say($"Accreditation");

    /// <summary>The laboratory's own statement, and the points that it does not cover (ILAC P8). Empty if it makes none.</summary>
    public static string Accredited(CalibrationResult result)
    {
        string[] outside = [.. result.Points.Select(point => point.NominalCelsius)
            .Where(celsius => !result.Details.Budget.IsInScope(celsius)).Select(Numbers.Celsius)];
        return result.Details.Accreditation.Length == 0 || outside is []
            ? result.Details.Accreditation
            : Lines(result.Details.Accreditation, Say($"The results at {List(outside)} are outside the scope of the accreditation."));
    }

    public static string Number(string number) => Say($"No. {number}");

    public static string Amends(Amendment amendment) =>
        Say($"This certificate amends and replaces certificate no. {amendment.Number} of {Numbers.Date(amendment.Issued)}. Change and reason: {amendment.Reason}");

    public static string RoleOf(ReleaseStep deed) => deed switch
    {
        ReleaseStep.Drafted => Say($"Drafted by"),
        ReleaseStep.Approved => AuthorisedBy,
        _ => Say($"Released by"),
    };

    public static string Done(Act act) => Say($"{act.Person}, on {Numbers.Date(act.Date)}");

    public static string Page(int page, int pages) => Say($"Page {page} of {pages}");

    public static string Period(DateOnly first, DateOnly last) =>
        first == last ? Numbers.Date(first) : Say($"{Numbers.Date(first)} to {Numbers.Date(last)}");

    public static string Room(Ambient ambient) =>
        ambient.HalfWidthKelvin is { } halfWidth
            ? $"{Numbers.Celsius(ambient.Celsius)} ± {Numbers.Plain(halfWidth)} K"
            : Numbers.Celsius(ambient.Celsius);

    public static RichText Identify(Identity identity) =>
        Lines(Local(identity.Name), $"{identity.Manufacturer} {identity.Model}".Trim(),
            identity.Serial.Length > 0 ? Say($"Serial no. {identity.Serial}") : "");

    public static string Whereabouts(Party party) => Lines(party.Address, party.Contact);

    public static string Stated(string text) => text.Length > 0 ? text : NotStated;

    public static string DueDate(Standard standard) => standard.Due is { } due ? Numbers.Date(due) : NotStated;

    public static string Lines(params string[] lines) => string.Join('\n', lines.Where(line => line.Length > 0));

    public static string MissingCharacter(System.Text.Rune character) =>
        $"No font on this machine can print the character U+{character.Value:X4}{(System.Text.Rune.IsControl(character) ? "" : $" ({character})")}, so the PDF shows its code.";

    private static string List(string[] items) =>
        items.Length < 2 ? string.Concat(items) : Say($"{Numbers.List(items.SkipLast(1))} and {items[^1]}");
}
