using System.Text.Json;
using System.Text.RegularExpressions;
using ThermoBench.App.Lab.Certificates;
using ThermoBench.App.Procedures;
using ThermoBench.App.Store;
using ThermoBench.Metrology;

namespace ThermoBench.App.Lab.Trail;

/// <summary>What a check of the whole store found.</summary>
/// <param name="Recomputed">How many issued certificates were evaluated again.</param>
/// <param name="Findings">The first hundred.</param>
internal sealed partial record Verification(string Head, long Links, int Recomputed, IReadOnlyList<string> Findings)
{
    public const string Limits =
        "Whoever can write to the store can also write a new chain. Keep the head somewhere else: checked against it later, the chain shows that nothing linked up to then has changed.";

    private const int MostFindings = 100;

    public bool Sound => Findings.Count == 0;

    /// <summary>Reads the store as it is at one moment, on a connection of its own, so that benches can go on writing.</summary>
    /// <param name="kept">A head that was noted earlier.</param>
    /// <param name="number">The one certificate to recompute; null for all.</param>
    public static Verification Of(string folder, string? kept = null, string? number = null)
    {
        if (kept is not null && !HeadForm().IsMatch(kept = kept.Trim().ToLowerInvariant()))
            throw new BadInputException("head", "a head is a number, a colon and 64 hexadecimal digits.");
        using var database = new Database(folder);
        database.Execute("BEGIN DEFERRED");
        var chain = new HashChain(database);
        ChainHead head = chain.Head;
        List<string> findings = [];
        void Report(string? finding)
        {
            if (finding is not null && findings.Count < MostFindings)
                findings.Add(finding);
        }

        chain.Check(kept, Report);
        var lab = new Laboratory(database, TimeProvider.System);
        List<long> issued = database.Query("SELECT id FROM certificates WHERE state = 'issued' AND ($1 IS NULL OR number = $1)", row => row.GetInt64(0), number);
        if (number is not null && issued is [])
            throw new BadInputException(number, "no certificate has been issued under this number.");
        issued.ForEach(id => Report(Recompute(lab, id)));
        return new Verification($"{head}", head.Links, issued.Count, findings);
    }

    private static string? Recompute(Laboratory lab, long id)
    {
        string name = $"{id}";
        try
        {
            StoredCertificate certificate = lab.Certificates.Get(id);
            name = certificate.Name;
            Report report = lab.Certifier.Evaluate(lab.Runs.Raw(certificate.Run), monteCarlo: null, job: lab.Certificates.Issuing.JobOf(certificate))[certificate.Unit];
            return Recomputation.Difference(lab.Certificates.File(id, ReportFolder.Json), report) is { } difference ? $"Certificate {name} does not follow from its job and readings: {difference}" : null;
        }
        catch (Exception problem) when (problem is BadInputException or NotStoredException or JsonException or FormatException or ArgumentException or Shared.Wire.WireException)
        {
            return $"Certificate {name} cannot be recomputed: {problem.Message}";
        }
    }

    [GeneratedRegex("^[0-9]+:[0-9a-f]{64}$")]
    private static partial Regex HeadForm();
}
