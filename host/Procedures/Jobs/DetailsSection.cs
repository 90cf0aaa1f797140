using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Results;

namespace ThermoBench.Procedures.Jobs;

/// <summary>The tables that every job has, whatever its procedure: [certificate], [laboratory], [customer] and [ambient].</summary>
internal static class DetailsSection
{
    public static CertificateDetails Read(TomlSection job)
    {
        TomlSection certificate = job.Get(JobKeys.Certificate), laboratory = job.Get(JobKeys.Laboratory);
        return new CertificateDetails(certificate.Get(DetailsKeys.Number), Party(laboratory),
            Party(job.Get(JobKeys.Customer)), Ambient(job.Get(JobKeys.Ambient)))
        {
            Language = Language(job),
            Accreditation = TextOf(laboratory, LaboratoryKeys.Accreditation),
            Budget = LaboratorySection.Budget(laboratory, job),
            AtCustomer = certificate.Get(DetailsKeys.AtCustomer),
            Place = TextOf(certificate, DetailsKeys.Place),
            Order = TextOf(certificate, DetailsKeys.Order),
            PerformedBy = TextOf(certificate, DetailsKeys.PerformedBy),
            AuthorisedBy = TextOf(certificate, DetailsKeys.AuthorisedBy),
            ConditionOnReceipt = TextOf(certificate, DetailsKeys.Condition),
            Received = certificate.Optional(DetailsKeys.Received)?.Value,
            Date = certificate.Optional(DetailsKeys.Day)?.Value,
            Remarks = [.. certificate.Optional(DetailsKeys.Remarks)?.Value ?? []],
        };
    }

    public static Language Language(TomlSection job) => job.Get(JobKeys.Certificate).Get(DetailsKeys.Language);

    public static Party Party(TomlSection party) => new(
        party.Get(DetailsKeys.Name),
        string.Join('\n', party.Optional(DetailsKeys.Address)?.Value ?? []),
        TextOf(party, DetailsKeys.Contact),
        TextOf(party, DetailsKeys.Country));

    private static Ambient Ambient(TomlSection room) =>
        new(room.Get(DetailsKeys.Temperature), room.Optional(DetailsKeys.Variation)?.Value, room.Optional(DetailsKeys.Humidity)?.Value);

    private static string TextOf(TomlSection section, Key<string> key) => section.Optional(key)?.Value ?? "";
}
