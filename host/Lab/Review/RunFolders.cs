using System.Text.Json;
using System.Text.Json.Nodes;
using ThermoBench.Lab.Certificates;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Lab.Review;

/// <summary>
/// The certificates that an earlier evaluation wrote into a run's folder. They are outside the numbered sequence and the chain,
/// but a laboratory that works from the command line has sent just these to its customers.
/// </summary>
internal sealed class RunFolders(Laboratory lab)
{
    private const string KeptPrefix = "evaluation-";

    /// <summary>Those that have a number and would now differ. A run that has certificates in the store goes by those.</summary>
    public IEnumerable<Superseded> Superseded() =>
        from run in lab.Runs.Stored.All()
        from earlier in Earlier(lab.Certifier.FolderOf(run))
        where earlier.Number != CertificateDetails.DraftNumber && lab.Certificates.OfRun(run.Id).Count == 0
        let name = $"{earlier.Number}, in {Path.GetRelativePath(lab.Database.Folder, earlier.Folder)}"
        let changed = Certificates.Superseded.Of(
            null, name, earlier.Result, () => lab.Certifier.Evaluate(run, monteCarlo: null)[earlier.Unit])
        where changed is not null
        select changed;

    /// <summary>Copies an earlier evaluation's files aside, before they are written again.</summary>
    /// <returns>What to tell the user.</returns>
    public static string KeepEarlier(string folder, IReadOnlyList<Report> reports)
    {
        List<string> lines = [];
        foreach (EarlierResult earlier in Earlier(folder).Where(earlier => earlier.Unit < reports.Count))
        {
            string kept = Path.Combine(earlier.Folder, $"{KeptPrefix}{Certificates.Superseded.VersionOf(earlier.Result)}");
            foreach (string file in Directory.GetFiles(earlier.Folder)
                .Where(file => !File.Exists(Path.Combine(kept, Path.GetFileName(file)))))
            {
                ReportFolder.Put(kept, Path.GetFileName(file), File.ReadAllBytes(file));
            }

            lines.Add($"The evaluation has been corrected since {earlier.Number} was written. Its files are kept in {kept}.");
            lines.AddRange(Certificates.Superseded.Of(null, earlier.Number, earlier.Result,
                () => reports[earlier.Unit])?.Sentences.Select(sentence => $"  {sentence}") ?? []);
        }

        return string.Concat(lines.Select(line => line + "\n"));
    }

    /// <summary>One unit's files are in the folder itself. Those of several are in folders that begin with their count from 1.</summary>
    private static List<EarlierResult> Earlier(string folder) => !Directory.Exists(folder) ? [] :
    [
        .. Directory.GetDirectories(folder).Order(StringComparer.Ordinal)
            .Select(inner =>
                int.TryParse(Path.GetFileName(inner).Split('-')[0], out int count) && count > 0 ? Read(inner, count - 1) : null)
            .Prepend(Read(folder, 0))
            .OfType<EarlierResult>(),
    ];

    private static EarlierResult? Read(string folder, int unit)
    {
        try
        {
            string path = Path.Combine(folder, ReportFolder.Json);
            return File.Exists(path) && File.ReadAllBytes(path) is var result
                && Certificates.Superseded.VersionOf(result) < CalibrationResult.PresentEvaluation
                && (string?)JsonNode.Parse(result)?["details"]?["number"] is { } number
                ? new EarlierResult(folder, unit, number, result)
                : null;
        }
        catch (Exception problem) when (problem is JsonException or InvalidOperationException)
        {
            // The folder is the user's, and this file is not a result of ours.
            return null;
        }
    }

    private sealed record EarlierResult(string Folder, int Unit, string Number, byte[] Result);
}
