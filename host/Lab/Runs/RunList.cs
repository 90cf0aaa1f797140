using System.Text.Json.Serialization;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Store;
using ThermoBench.Lab.Trail;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Lab.Runs;

/// <param name="Title">Of its job: the draft's title, or the name of the job's file.</param>
/// <param name="Job">The draft that it was sent from; null for a run of the command line.</param>
/// <param name="State"><c>open</c>, <c>incomplete</c>, <c>finished</c> or <c>stopped</c>.</param>
internal sealed record RunSummary(long Id, string Run, string Bench, DateTimeOffset Seen, string Title,
    long? Job, string State, bool Simulated)
{
    /// <summary>The title of a run whose job was not sent from this store.</summary>
    public const string UnknownJob = "Unknown job";

    /// <summary>The worst of its units', by their certificates where they have any. Null without a result or a tolerance.</summary>
    public Verdict? Verdict { get; init; }

    [JsonIgnore]
    public bool IsUpload => Bench == StoredRun.Uploaded;
}

/// <summary>Runs as people look for them, and their results.</summary>
internal sealed class RunList(LabStore store, RunCertifier certifier)
{
    private const string Title = $"""
        coalesce((SELECT title FROM sendings JOIN drafts ON drafts.id = draft WHERE plan = runs.plan),
            (SELECT name FROM jobs WHERE plan = runs.plan), '{RunSummary.UnknownJob}')
        """;

    private const string Worst = $"(SELECT max(verdict) FROM unit_results AS result WHERE result.run = runs.id AND {UnitResults.Holds})";

    // Subqueries and not joins, so that the rows before a page cost next to nothing.
    private const string Select = $"""
        SELECT id, run, bench, seen, {Title},
            (SELECT draft FROM sendings WHERE plan = runs.plan),
            CASE WHEN outcome IS NULL THEN 'open' WHEN through < last OR EXISTS (
                SELECT 1 FROM records INDEXED BY lost_records WHERE records.run = runs.id AND n <= last AND line GLOB 'lost *')
                OR EXISTS (SELECT 1 FROM conflicts WHERE conflicts.run = runs.id) THEN 'incomplete' ELSE outcome END,
            ifnull(simulated, 0), {Worst}
        FROM runs
        """;

    private static readonly Sorting Order =
        new("id DESC", ("date", "id"), ("job", $"plain({Title})"), ("bench", "bench"), ("verdict", Worst));

    private readonly UnitResults _noted = new(store.Database);
    private readonly Memo<IReadOnlyList<Report>> _results = new();

    public StoredRuns Stored { get; } = new(store.Database);

    /// <summary>The latest first.</summary>
    /// <param name="search">Words of the title, or of the bench's name and the run's.</param>
    public Paged<RunSummary> List(int page, string? search = null, long? job = null, string? sort = null)
    {
        Paged<long> ids = Paged.Query(
            store.Database,
            $"""
            SELECT id FROM runs
            WHERE {(job is null ? "$2 IS NULL" : "plan IN (SELECT plan FROM sendings WHERE draft = $2)")} AND ($1 = '' OR finds(bench || ' ' || run, $1) OR plan IN (
                SELECT plan FROM sendings WHERE draft IN (SELECT id FROM drafts WHERE finds(title, $1))
                UNION ALL SELECT plan FROM jobs WHERE finds(name, $1)))
            {Order.By(sort)}
            """,
            row => row.GetInt64(0), page, search?.Trim() ?? "", job);
        return new Paged<RunSummary>([.. ids.Items.Select(Get)], ids.Page, ids.More);
    }

    /// <summary>A job's verdict is that of its latest run. Null if it has none.</summary>
    public RunSummary? LatestOf(long job) =>
        store.Database.Single<long?>("SELECT max(id) FROM runs WHERE plan IN (SELECT plan FROM sendings WHERE draft = $1)",
            job) is { } id ? Get(id) : null;

    /// <summary>A finished run whose verdict has not been noted yet is evaluated now, once.</summary>
    public RunSummary Get(long id)
    {
        RunSummary run = Summary(id);
        if (run.State != "finished" || _noted.Has(id))
            return run;
        try
        {
            _noted.NoteRun(id, certifier.Evaluate(Raw(id), monteCarlo: null).Select(report => report.Result));
        }
        catch (Exception problem) when (problem is BadInputException or Shared.Wire.WireException)
        {
            // A run whose job is not known yet can be certified once that job is sent from here.
            if (Job(id) is not null)
                _noted.NoteRun(id, []);
        }

        return Summary(id);
    }

    public StoredRun Raw(long id) => Stored.Find(id) ?? throw new NotStoredException($"run {id}");

    /// <summary>The job as it was sent; null if the run's first record is missing or another store sent it.</summary>
    public JobFiles? Job(long id) => new StoredJobs(store.Database).Files(Raw(id).Plan);

    /// <summary>With the job as it was sent.</summary>
    public IReadOnlyList<Report> Results(long id)
    {
        StoredRun run = Raw(id);

        // Not by its number alone: after a restore, that may be another run's, or this one's with fewer records.
        return _results.Of($"{run with { Written = false }} {Stored.Conflicts(run).Count}", () =>
            certifier.Evaluate(run, MonteCarloOptions.Fixed()));
    }

    /// <summary>From now on this store acknowledges the run, although it did not send its job.</summary>
    public void TakeOver(long id, string who) => store.Audit.Record(who, StoredRun.TakenOver, $"runs/{Raw(id).Id}");

    private static RunSummary Read(Microsoft.Data.Sqlite.SqliteDataReader row) =>
        new(row.GetInt64(0), row.GetString(1), row.GetString(2), row.GetDateTimeOffset(3), row.GetString(4),
            row[5] as long?, row.GetString(6), row.GetBoolean(7))
        {
            Verdict = UnitResults.VerdictIn(row, 8),
        };

    private RunSummary Summary(long id) =>
        store.Database.Query($"{Select} WHERE runs.id = $1", Read, id).SingleOrDefault() ?? throw new NotStoredException($"run {id}");
}
