using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Jobs;
using ThermoBench.Lab.Register;
using ThermoBench.Lab.Runs;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Lab.Certificates;

/// <summary>A job, or an entry that it names, which has been changed since it was stored for a run or a certificate.</summary>
/// <param name="File">Its name in the stored job.</param>
/// <param name="Entry">Null for the job itself.</param>
/// <param name="IsLater">
/// It seems to belong to later work, and not to put this right: a standard's new certificate, or a job that was run again.
/// </param>
internal sealed record Revision(string File, long? Entry, IReadOnlyList<ChangedKey> Keys, bool IsLater);

/// <summary>What a certificate would state with another job.</summary>
/// <param name="Changes">The figures and verdicts that would differ from those that it states.</param>
/// <param name="ChangesAnything">False if the certificate would be the same but for its number.</param>
internal sealed record Outlook(Report Report, ResultChanges Changes, bool ChangesAnything);

/// <summary>Brings what has been put right in the job's form and the register into a stored job.</summary>
internal sealed class Revising(Entries register, Drafts jobs, RunList runs, CertificateBook book, RunCertifier certifier)
{
    // No certificate states these.
    private static readonly Key[] OnlyInRegister =
        [InstrumentKeys.Location, InstrumentKeys.CalibrationInterval, InstrumentKeys.LastCalibrated, InstrumentKeys.NextDue];

    private static readonly JsonSerializerOptions AnyNumber = new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    /// <summary>The keys that differ between two states of a job, wherever they stand.</summary>
    public static IReadOnlyList<ChangedKey> Changes(JobFiles before, JobFiles after) => Changes(StatedKeys.Of(before), after);

    /// <summary>Empty for a run whose job came from a file.</summary>
    public IReadOnlyList<Revision> Since(long run, JobFiles stated)
    {
        if (runs.Get(run).Job is not { } draft)
            return [];
        JobFiles present = KeepingReasons(run, stated, jobs.Snapshot(jobs.Get(draft), Performer(run)));
        IReadOnlyList<StatedKey> before = StatedKeys.Of(stated);
        return
        [
            .. from file in stated.Texts.OrderBy(file => file.Key != stated.JobName)
               where present.Texts.GetValueOrDefault(file.Key, file.Value) != file.Value
               let keys = Changes(before, Merged(stated, present, [file.Key]))
               where keys.Count > 0
               let entry = Entry.NumbersIn(file.Key).Cast<long?>().FirstOrDefault()
               select new Revision(file.Key, entry, keys, entry is null ? WasRunAgain(run, draft) : IsRecalibration(keys)),
        ];
    }

    /// <summary>The corrections that a certificate's job lacks.</summary>
    public IReadOnlyList<Revision> Lacking(StoredCertificate certificate) =>
        [.. Since(certificate.Run, book.JobOf(certificate)).Where(revision => !revision.IsLater)];

    /// <summary>A stored job with the present texts of some of its files.</summary>
    /// <param name="files">Null for every revision that is not later work.</param>
    public JobFiles Taking(long run, JobFiles stated, IEnumerable<string>? files = null)
    {
        string[] taken = [.. Since(run, stated).Where(revision => files?.Contains(revision.File) ?? !revision.IsLater)
            .Select(revision => revision.File)];
        if (taken is [])
            return stated;

        // A changed job must pass the checks of one that is sent. An unchanged one may name an entry that has been retired since.
        JobFiles present = taken.Contains(stated.JobName)
            ? PresentJob(run)
            : jobs.Snapshot(jobs.Get(runs.Get(run).Job!.Value), Performer(run));
        return Merged(stated, KeepingReasons(run, stated, present), taken);
    }

    /// <summary>The job's form and the register as they stand now, for a run that was sent from the pages.</summary>
    public JobFiles PresentJob(long run)
    {
        long draft = runs.Get(run).Job ?? throw new BadInputException($"run {run}", "its job came from a file, not from these pages.");
        return jobs.Files(jobs.Get(draft), Performer(run));
    }

    /// <summary>The reasons that were given for one certificate alone, and so were never in the job's form.</summary>
    public Dictionary<string, string> AcceptedSince(long run, JobFiles job)
    {
        static Dictionary<string, string> Reasons(JobFiles files) =>
            Drafts.Overrides(TomlDocument.Parse(files.Read(files.JobName), files.JobName));
        return Reasons(job).Except(Reasons(runs.Job(run)!)).ToDictionary();
    }

    /// <exception cref="BadInputException">The corrected job gives this unit no result.</exception>
    public Outlook OutlookOf(StoredCertificate certificate, JobFiles corrected)
    {
        JobChanges.RequireSameWiring(runs.Job(certificate.Run)!, corrected);
        Report report = certifier.Evaluate(runs.Raw(certificate.Run), monteCarlo: null, job: corrected).ElementAtOrDefault(certificate.Unit)
            ?? throw new BadInputException(corrected.JobName, "the corrected job no longer has this unit.");
        var changes = ResultChanges.Between(JsonNode.Parse(book.File(certificate.Id, ReportFolder.Json))!,
            JsonNode.Parse(ReportFolder.JsonOf(report))!);
        bool differs = changes.Figures.Count > 0 || book.Superseded(certificate) is not null
            || Printed(book.Recomputed(certificate)) != Printed(report);
        return new Outlook(report, changes, differs);
    }

    private static List<ChangedKey> Changes(IReadOnlyList<StatedKey> before, JobFiles after) =>
        [.. StatedKeys.Changes(before, StatedKeys.Of(after)).Where(change => !OnlyInRegister.Contains(change.Stated.Key))];

    // Issuing gives the number and the approver, whatever the job says.
    private static string Printed(Report report)
    {
        CertificateDetails details = report.Result.Details with { Number = "", AuthorisedBy = "" };
        report = report with { Result = report.Result with { Details = details } };
        string body = JsonSerializer.Serialize(report.Body.Cast<object>(), AnyNumber);
        return string.Concat([$"{details.Layout} {details.InFahrenheit}", ReportFolder.JsonOf(report), body, .. report.Files.Values]);
    }

    // A mistyped number is put right alone. A new certificate brings a new due date too.
    private static bool IsRecalibration(IReadOnlyList<ChangedKey> keys) =>
        keys.Count(change => change.Stated.Key == InstrumentKeys.Due || change.Stated.Key == InstrumentKeys.CertificateNumber
            || change.Stated.Key == InstrumentKeys.Calibrated) > 1
        && keys.Any(change => change.Stated.Key == InstrumentKeys.Due && string.CompareOrdinal(change.Now, change.Was) > 0);

    private static JobFiles Merged(JobFiles stated, JobFiles present, string[] taken) => JobFiles.FromSnapshot(
        stated.JobName,
        (taken.Contains(stated.JobName) ? present : stated).Texts.Keys.ToDictionary(
            name => name, name => taken.Contains(name) || !stated.Texts.ContainsKey(name) ? present.Read(name) : stated.Read(name)));

    private JobFiles KeepingReasons(long run, JobFiles stated, JobFiles present)
    {
        // The job's form may no longer name an entry that the stored job has.
        IEnumerable<Entry> named = register.NamedIn(stated.Read(stated.JobName)).Where(entry => !present.Texts.ContainsKey(entry.File));
        Dictionary<string, string> texts = new([.. present.Texts, .. named.Select(entry => KeyValuePair.Create(entry.File, entry.Toml))]);
        return JobFiles.FromSnapshot(present.JobName, texts).Accepting(AcceptedSince(run, stated));
    }

    private bool WasRunAgain(long run, long draft) =>
        runs.LatestOf(draft) is { } latest && latest.Id != run && JobText(latest.Id) != JobText(run);

    private string? JobText(long run) => runs.Job(run) is { } sent ? sent.Read(sent.JobName) : null;

    private string? Performer(long run) =>
        JobText(run) is { } text ? TomlDocument.Scalar(TomlDocument.Parse(text, "job")["certificate.performed_by"]) : null;
}
