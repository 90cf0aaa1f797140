using System.Text.Json.Serialization;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Store;
using ThermoBench.Lab.Trail;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Lab.Runs;

/// <param name="Title">Of its job: the draft's title, or the name of the job's file.</param>
/// <param name="Job">The draft that it was sent from; null for a run of the command line.</param>
/// <param name="State"><c>open</c>, <c>incomplete</c>, <c>finished</c> or <c>stopped</c>.</param>
internal sealed record RunSummary(long Id, string Run, string Bench, DateTimeOffset Seen, string Title, long? Job, string State, bool Simulated)
{
    [JsonIgnore]
    public bool IsUpload => Bench == StoredRun.Uploaded;
}

/// <summary>Runs as people look for them, and their results.</summary>
internal sealed class RunList(LabStore store, RunCertifier certifier)
{
    // Subqueries and not joins, so that the rows before a page cost next to nothing.
    private const string Select = """
        SELECT id, run, bench, seen,
            coalesce((SELECT title FROM sendings JOIN drafts ON drafts.id = draft WHERE plan = runs.plan), (SELECT name FROM jobs WHERE plan = runs.plan), 'Unknown job'),
            (SELECT draft FROM sendings WHERE plan = runs.plan),
            CASE WHEN outcome IS NULL THEN 'open' WHEN through < last OR EXISTS (
                SELECT 1 FROM records INDEXED BY lost_records WHERE records.run = runs.id AND n <= last AND line GLOB 'lost *')
                OR EXISTS (SELECT 1 FROM conflicts WHERE conflicts.run = runs.id) THEN 'incomplete' ELSE outcome END,
            ifnull(simulated, 0)
        FROM runs
        """;

    private readonly Memo<IReadOnlyList<Report>> _results = new();

    public StoredRuns Stored { get; } = new(store.Database);

    /// <summary>The latest first.</summary>
    /// <param name="search">Part of the title, the bench's name or the run's.</param>
    public Paged<RunSummary> List(int page, string? search = null, long? job = null) => Paged.Query(
        store.Database,
        $"""
        {Select} WHERE ($2 IS NULL OR plan IN (SELECT plan FROM sendings WHERE draft = $2)) AND ($1 = '' OR instr(lower(bench || ' ' || run), lower($1)) OR plan IN (
            SELECT plan FROM sendings WHERE draft IN (SELECT id FROM drafts WHERE instr(lower(title), lower($1)))
            UNION ALL SELECT plan FROM jobs WHERE instr(lower(name), lower($1))))
        ORDER BY id DESC
        """,
        Read, page, search?.Trim() ?? "", job);

    public RunSummary Get(long id) => store.Database.Query($"{Select} WHERE runs.id = $1", Read, id).SingleOrDefault() ?? throw new NotStoredException($"run {id}");

    public StoredRun Raw(long id) => Stored.Find(id) ?? throw new NotStoredException($"run {id}");

    /// <summary>The job as it was sent; null if the run's first record is missing or another store sent it.</summary>
    public JobFiles? Job(long id) => new StoredJobs(store.Database).Files(Raw(id).Plan);

    /// <summary>With the job as it was sent.</summary>
    public IReadOnlyList<Report> Results(long id)
    {
        StoredRun run = Raw(id);

        // Not by its number alone: after a restore, that may be another run's, or this one's with fewer records.
        return _results.Of($"{run with { Written = false }} {Stored.Conflicts(run).Count}", () => certifier.Evaluate(run, MonteCarloOptions.Fixed()));
    }

    /// <summary>From now on this store acknowledges the run, although it did not send its job.</summary>
    public void TakeOver(long id, string who) => store.Audit.Record(who, StoredRun.TakenOver, $"runs/{Raw(id).Id}");

    private static RunSummary Read(Microsoft.Data.Sqlite.SqliteDataReader row) =>
        new(row.GetInt64(0), row.GetString(1), row.GetString(2), row.GetDateTimeOffset(3), row.GetString(4), row[5] as long?, row.GetString(6), row.GetBoolean(7));
}
