using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Results;

namespace ThermoBench.Procedures.Jobs;

/// <summary>The tables that every job has, whatever its procedure: [certificate], [laboratory], [customer] and [ambient].</summary>
internal static class DetailsSection
{
    public static CertificateDetails Read(TomlSection job)
    {
        TomlSection certificate = job["certificate"].Table(), laboratory = job["laboratory"].Table();
        return new CertificateDetails(Filled(certificate["number"]), Party(laboratory), Party(job["customer"].Table()), Ambient(job["ambient"].Table()))
        {
            Language = Language(job),
            Accreditation = LaboratorySection.Accreditation(laboratory),
            Budget = LaboratorySection.Budget(laboratory, job),
            Place = TextOf(certificate, "place"),
            Order = TextOf(certificate, "order"),
            PerformedBy = TextOf(certificate, "performed_by"),
            AuthorisedBy = TextOf(certificate, "authorised_by"),
            ConditionOnReceipt = TextOf(certificate, "condition_on_receipt"),
            Received = certificate.Optional("received")?.Date(),
            Date = certificate.Optional("date")?.Date(),
            Remarks = certificate.Optional("remarks")?.List<Phrase>(remark => remark.Text()) ?? [],
        };
    }

    public static Language Language(TomlSection job) => job["certificate"].Table().Optional("language")?.Choice<Language>() ?? default;

    public static Party Party(TomlSection party)
    {
        TomlValue? country = party.Optional("country");
        string code = country?.Text().ToUpperInvariant() ?? "";
        if (country is not null && code is not [>= 'A' and <= 'Z', >= 'A' and <= 'Z'])
            throw country.Error("write the two-letter ISO 3166 code, such as \"DE\".");
        string address = string.Join('\n', party.Optional("address")?.List(line => line.Text()) ?? []);
        return new Party(Filled(party["name"]), address, TextOf(party, "contact"), code);
    }

    private static Ambient Ambient(TomlSection room)
    {
        TomlValue temperature = room["temperature"];
        if (temperature.Celsius() is < -60 or > 70)
            throw temperature.Error($"'{temperature.Text()}' is not the temperature of a room. Check its unit.");
        TomlValue? humidity = room.Optional("humidity");
        if (humidity?.Percent() is < 0 or > 100)
            throw humidity.Error("relative humidity lies between 0 % and 100 %.");
        return new Ambient(temperature.Celsius(), room.Optional("variation")?.NotNegative.Kelvin(), humidity?.Percent());
    }

    private static string TextOf(TomlSection section, string key) => section.Optional(key)?.Text() ?? "";

    private static string Filled(TomlValue value) => value.Text() is { Length: > 0 } text ? text : throw value.Error("this cannot be empty.");
}
