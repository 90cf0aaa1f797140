using System.Security.Cryptography;
using ThermoBench.Lab.Backups;
using ThermoBench.Lab.Trail;
using ThermoBench.Metrology;
using ThermoBench.Reports.Pdf;

namespace ThermoBench.Lab.Register;

/// <summary>A certificate's number is the prefix and a count of at least four digits.</summary>
/// <param name="First">The count starts here, so that a laboratory can go on from its old numbers.</param>
internal sealed record Numbering(string Prefix, long First);

/// <param name="SecondPerson">Whoever calibrated or drafted cannot approve.</param>
internal sealed record Approval(bool SecondPerson);

/// <summary>The laboratory's own name, its logo, and how its certificates are approved and numbered.</summary>
internal sealed class Settings(LabStore store, Entries register)
{
    /// <summary>Simulated results have a count of their own, so that trying things out leaves no gap in the real one.</summary>
    public const string SimulatedPrefix = "SIM-";

    /// <summary>Null until it has been given.</summary>
    public Entry? Own => register.Own;

    public Numbering Numbering =>
        store.Database.Query("SELECT prefix, first FROM numbering", row => new Numbering(row.GetString(0), row.GetInt64(1))).Single();

    public Approval Approval => new(store.Database.Single<long>("SELECT second_person FROM numbering") != 0);

    public byte[]? LogoFile => store.Database.Single<byte[]>("SELECT logo FROM numbering");

    /// <summary>What the next certificate gets.</summary>
    public (string Prefix, long Count, string Number) Next(bool simulated)
    {
        (string prefix, long first) = simulated ? new Numbering(SimulatedPrefix, 1) : Numbering;
        long count = Math.Max(first, SpentNumbers.Last(store.Database, prefix) + 1);
        return (prefix, count, SpentNumbers.Number(prefix, count));
    }

    public void Set(Numbering numbering, string who)
    {
        if (numbering.Prefix.Length > 20
            || !numbering.Prefix.All(sign => char.IsAsciiLetterOrDigit(sign) || sign is '-' or '/' or '.')
            || numbering.Prefix is [.., >= '0' and <= '9'])
        {
            throw new BadInputException("prefix", "use up to 20 letters, digits, hyphens, slashes and dots, and do not end with a digit.");
        }

        if (numbering.Prefix.Equals(SimulatedPrefix, StringComparison.OrdinalIgnoreCase))
            throw new BadInputException("prefix", $"{SimulatedPrefix} is kept for simulated results.");
        if (numbering.First is < 1 or > 999_999_999)
            throw new BadInputException("first", "this must be a whole number from 1 to 999999999.");
        Change(who, "set the numbering", SpentNumbers.Number(numbering.Prefix, numbering.First),
            "UPDATE numbering SET prefix = $1, first = $2", numbering.Prefix, numbering.First);
    }

    public void Set(Approval approval, string who) =>
        Change(
            who, "set who approves",
            approval.SecondPerson ? "A second person" : "Any approver",
            "UPDATE numbering SET second_person = $1", approval.SecondPerson);

    /// <param name="file">Null for no logo.</param>
    public void SetLogo(byte[]? file, string who)
    {
        if (file is not null && Logo.Objection(file) is { } objection)
            throw new BadInputException("logo", objection);
        Change(who, "set the logo", file is null ? "None" : $"SHA-256 {Convert.ToHexStringLower(SHA256.HashData(file))}",
            "UPDATE numbering SET logo = $1", file);
    }

    private void Change(string who, string action, string detail, string sql, params object?[] values) => store.Database.Transact(() =>
    {
        store.Audit.Record(who, action, "settings", detail);
        return store.Database.Execute(sql, values);
    });
}
