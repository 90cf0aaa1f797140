using System.Text.Json.Serialization;
using ThermoBench.Files.Loggers;
using ThermoBench.Files.Readings;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Store;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Readings;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Lab.Runs;

/// <summary>Something that keeps a run from its result.</summary>
/// <param name="Check">The name under which a reason accepts it; null if no reason can.</param>
internal sealed record Obstacle(string? Check, string Message)
{
    /// <summary>The same for a page: each cause with its key, in words that can be translated.</summary>
    [JsonIgnore]
    public IReadOnlyList<Problem> Problems { get; init; } = [new Problem("", Message)];
}

/// <summary>Takes a stored run to its certificates, by way of the job as it stood when the plan was sent.</summary>
internal sealed class RunCertifier(Database database, TimeProvider time)
{
    private readonly StoredRuns _runs = new(database);

    public HostClock Clock { get; init; } = new(database, time);

    public string FolderOf(StoredRun run) => Path.Combine(database.Folder, "runs", $"{run.Bench}-{run.Run}");

    /// <summary>Writes the readings, even of a run that cannot be certified, and then the certificates.</summary>
    /// <returns>What to tell the user.</returns>
    public string Write(StoredRun run, string folder)
    {
        IReadOnlyList<Report> reports = Evaluate(run, MonteCarloOptions.Fixed(), readings => ReportFolder.WriteReadings(readings, folder));
        new UnitResults(database).NoteRun(run.Id, reports.Select(report => report.Result));
        return ReportFolder.Write(reports, folder, DayOfIssue(run, reports[0].Result));
    }

    /// <summary>Today, unless the host's clock is in doubt now, or dated this run wrongly when it was heard.</summary>
    public DateOnly DayOfIssue(StoredRun run, CalibrationResult result)
    {
        Clock.RequireBelievable();
        DateOnly today = HostClock.Today(time);
        return result.Simulated || run.Bench == StoredRun.Uploaded || result.Finished <= today.AddDays(1)
            ? today
            : throw new BadInputException(
            $"run {run.Run}",
            $"it is dated {result.Finished:O}, which is later than today, {today:O}. If the host's clock is wrong now, set it. "
                + "If it was wrong then, correct the job on the run's page: give the true day as 'date' under [certificate].");
    }

    /// <summary>Every check that the run fails, and then anything else that stops it. Empty if it has a result.</summary>
    /// <param name="job">In place of the run's own.</param>
    public IReadOnlyList<Obstacle> Obstacles(StoredRun run, JobFiles? job = null)
    {
        List<Obstacle> found = [];
        try
        {
            (ReadingSet readings, string? objection) = Read(run, job);
            if (objection is not null)
                return [new Obstacle(null, objection)];
            Acceptance.PastChecks(job ?? new StoredJobs(database).Files(run.Plan)!, files => Tried(files, readings), []);
        }
        catch (BadInputException refusal)
        {
            found.Add(new Obstacle(null, refusal.Message) { Problems = refusal.Problems });
        }

        return found;

        IReadOnlyList<Report> Tried(JobFiles files, ReadingSet readings)
        {
            try
            {
                return Job.Load(files).Evaluate(readings, monteCarlo: null);
            }
            catch (BadInputException refusal) when (refusal.Check is { } check && !found.Exists(known => known.Check == check.Name))
            {
                found.Add(new Obstacle(check.Name, check.Cause) { Problems = [refusal.Problems[0]] });
                throw;
            }
        }
    }

    /// <param name="salvage">Is given the readings before anything can be refused.</param>
    /// <param name="job">In place of the run's own, for a correction.</param>
    public IReadOnlyList<Report> Evaluate(StoredRun run, MonteCarloOptions? monteCarlo, Action<ReadingSet>? salvage =
        null, JobFiles? job = null)
    {
        (ReadingSet readings, string? objection) = Read(run, job);
        if (readings.Windows.Count > 0)
            salvage?.Invoke(readings);
        return objection is null
            ? Job.Load(job ?? new StoredJobs(database).Files(run.Plan)!).Evaluate(readings, monteCarlo)
            : throw new BadInputException(readings.Source, objection);
    }

    /// <summary>The readings so far, and why they cannot be certified, if so.</summary>
    /// <param name="corrected">Reads an uploaded log if the run's own job is no longer accepted, and may give another day.</param>
    public (ReadingSet Readings, string? Objection) Read(StoredRun run, JobFiles? corrected = null)
    {
        if (_runs.Upload(run) is var (name, content))
            return (Uploaded(name, content, new StoredJobs(database).Files(run.Plan)!, corrected), null);

        string source = $"run {run.Run} of bench {run.Bench}";
        (Plan plan, JobFiles sent) = new StoredJobs(database).Find(run.Plan) ?? throw new BadInputException(source, run.Plan is null
            ? "its first record is missing, so its job is not known."
            : $"its plan, {run.Plan}, was not sent from this store. Its records are kept; send the same job from here, and it can be certified.");
        IReadOnlyList<Line> records = _runs.Records(run);
        ReadingSet readings = RunReadings.Of(source, plan, records, Anchors(run));
        long? gap = RunReadings.FirstGap(records) ?? (records.Count < run.Last ? records.Count + 1 : null);
        (string? flaw, RunEvent[] flawEvents) = (null, []);
        if (gap is not null)
            (flaw, flawEvents) = ($"record {gap} is missing", [new(RunEvent.RecordMissing, $"{gap}")]);
        else if (_runs.Conflicts(run) is [long n, ..])
            (flaw, flawEvents) = ($"the bench has sent two different records under the number {n}", [new(RunEvent.RecordConflict, $"{n}")]);

        // A bench with no clock is dated by the host's, which may have been wrong. A day that has been corrected since then goes first.
        bool isRedated = corrected is not null && DayOf(corrected) is { Length: > 0 } day
            && day != DayOf(sent) && records.All(record => record.Kind != RecordKind.Clock);
        readings = readings with
        {
            Bench = run.Bench,
            Start = readings.Start is { } start && !isRedated ? TimeZoneInfo.ConvertTime(start, time.LocalTimeZone) : null,

            // The file that is salvaged from a flawed run must not pass for a sound one.
            Events = [.. readings.Events, .. flawEvents],
        };
        return (readings, flaw is not null ? $"{flaw}, so the run cannot be certified." : run.Outcome switch
        {
            "finished" => null,
            null => "it has not ended, or its last records are still on the bench.",
            _ => "it was stopped before the end, so it gets no certificate.",
        });
    }

    private static string DayOf(JobFiles job) => TomlDocument.Parse(job.Read(job.JobName), job.JobName).Text("certificate.date");

    /// <summary>The file was accepted once, so a check that has become stricter since must not hide its readings.</summary>
    private static ReadingSet Uploaded(string name, byte[] content, JobFiles job, JobFiles? corrected)
    {
        try
        {
            return Acceptance.PastChecks(job, files => Job.Load(files).ReadingsIn(name, content), []);
        }
        catch (BadInputException)
        {
            if (corrected is not null)
                return Uploaded(name, content, corrected, null);
            using LogFile? log = LogFile.Open(name, content);
            if (log is null)
                return ReadingsFile.Read(name, content);
            throw;
        }
    }

    /// <summary>Earlier releases stored the host's time even when it could not be right.</summary>
    private Dictionary<long, long> Anchors(StoredRun run) =>
        _runs.Anchors(run).Where(anchor => anchor.Value >= HostClock.Earliest.ToUnixTimeMilliseconds()).ToDictionary();
}
