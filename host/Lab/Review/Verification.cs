using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using ThermoBench.Lab.Certificates;
using ThermoBench.Lab.Store;
using ThermoBench.Lab.Trail;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Lab.Review;

/// <summary>What a check of the whole store found.</summary>
/// <param name="Recomputed">How many issued certificates were evaluated again.</param>
/// <param name="Findings">Signs of damage or tampering: the first hundred.</param>
/// <param name="Superseded">The certificates in force that a corrected evaluation would state otherwise, the gravest first.</param>
internal sealed partial record Verification(
    string Head, long Links, int Recomputed, IReadOnlyList<string> Findings, IReadOnlyList<Superseded> Superseded)
{
    public const string Limits =
        "Whoever can write to the store can also write a new chain. Keep the head somewhere else: checked against it later, the chain shows that nothing linked up to then has changed.";

    private const int MostFindings = 100;

    public bool Sound => Findings.Count == 0;

    /// <summary>What the list of superseded certificates means; null if it is empty.</summary>
    [JsonIgnore]
    public string? Correction => Superseded.Count == 0 ? null
        : $"The evaluation has been corrected since these certificates were issued, and they would now differ. Certificates listed: {Superseded.Count}. "
            + (Sound
                ? "The chain shows no sign of tampering. Decide for each whether to amend it."
                : "The findings above may be a cause too, so look into those first.");

    /// <summary>The changed figures of all certificates come before any caution, so that cautions cannot bury them.</summary>
    public IEnumerable<IGrouping<string, (Superseded Of, IReadOnlyList<string> Sentences)>> Sections() =>
        Superseded.Select(one => (Heading: "Other verdicts, other figures and refusals", Of: one, Sentences: one.Figures))
            .Concat(Superseded.Select(one => (Heading: "New cautions and departures", Of: one, Sentences: one.Remarks)))
            .Where(entry => entry.Sentences.Count > 0)
            .GroupBy(entry => entry.Heading, entry => (entry.Of, entry.Sentences));

    /// <summary>Reads the store as it is at one moment, on a connection of its own, so that benches can go on writing.</summary>
    /// <param name="kept">A head that was noted earlier.</param>
    /// <param name="number">The one certificate to recompute; null for all.</param>
    public static Verification Of(string folder, string? kept = null, string? number = null)
    {
        if (kept is not null && !HeadForm().IsMatch(kept = kept.Trim().ToLowerInvariant()))
            throw new BadInputException("head", "a head is a number, a colon and 64 hexadecimal digits.");
        using var database = Database.ForReading(folder);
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
        List<Superseded> superseded = [];
        issued.ForEach(id => Report(Recompute(lab, id, superseded)));
        if (number is null)
            superseded.AddRange(new RunFolders(lab).Superseded());
        return new Verification(
            $"{head}", head.Links, issued.Count, findings, [.. superseded.OrderByDescending(one => one.Figures.Count > 0)]);
    }

    /// <returns>A finding, or null. Only a result of the present version must come out the same.</returns>
    private static string? Recompute(Laboratory lab, long id, List<Superseded> superseded)
    {
        string name = $"{id}";
        try
        {
            StoredCertificate certificate = lab.Certificates.Get(id);
            name = certificate.Name;
            byte[] stored = lab.Certificates.File(id, ReportFolder.Json);
            int version = Certificates.Superseded.VersionOf(stored);
            if (version > CalibrationResult.PresentEvaluation)
                return $"Certificate {name} cannot be recomputed: it has version {version} of the evaluation. Install a newer ThermoBench.";
            if (version == CalibrationResult.PresentEvaluation)
            {
                string? difference = Recomputation.Difference(stored, lab.Certificates.Recomputed(certificate));
                return difference is null ? null : $"Certificate {name} does not follow from its job and readings: {difference}";
            }

            if (lab.Certificates.Superseded(certificate) is { } changed)
                superseded.Add(changed);
            return null;
        }
        catch (Exception problem)
            when (problem is BadInputException or NotStoredException or JsonException or FormatException or ArgumentException
            or InvalidOperationException or Shared.Wire.WireException)
        {
            return $"Certificate {name} cannot be recomputed: {problem.Message}";
        }
    }

    [GeneratedRegex("^[0-9]+:[0-9a-f]{64}$")]
    private static partial Regex HeadForm();
}
