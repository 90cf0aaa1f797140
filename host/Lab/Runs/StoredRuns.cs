using System.Text;
using ThermoBench.Lab.Store;
using ThermoBench.Lab.Trail;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Lab.Runs;

/// <param name="Seen">When its first record reached the host.</param>
/// <param name="Plan">Null until its first record is stored, as is <paramref name="Simulated"/>.</param>
/// <param name="Outcome"><c>finished</c> or <c>stopped</c>; null until its last record is stored.</param>
/// <param name="Through">Every record up to this one is stored.</param>
/// <param name="Written">Its readings and certificates have been written to its folder.</param>
internal sealed record StoredRun(
    long Id, string Bench, string Run, DateTimeOffset Seen, string? Plan, bool? Simulated, string? Outcome,
    long? Last, long Through, bool Written)
{
    /// <summary>Stands for the bench of uploaded readings. No bench can have this name.</summary>
    public const string Uploaded = "(file)";

    /// <summary>The action of the audit entry by which a store becomes the keeper of another store's run.</summary>
    public const string TakenOver = "took over";

    public bool IsWhole => Through >= Last;
}

/// <summary>The runs that benches have reported, and their raw records.</summary>
internal sealed class StoredRuns(Database database)
{
    public IReadOnlyList<StoredRun> All() => Where("1 ORDER BY id");

    public IReadOnlyList<StoredRun> Unwritten() => Where("NOT written AND through >= last");

    public StoredRun? Find(string bench, string run) => Where("bench = $1 AND run = $2", bench, run).SingleOrDefault();

    public StoredRun? Find(long id) => Where("id = $1", id).SingleOrDefault();

    /// <summary>Keeps a readings file byte for byte, as a run that has finished.</summary>
    /// <param name="job">Its name in <see cref="StoredJobs"/>.</param>
    public long KeepUpload(string job, string name, byte[] content, bool simulated, DateTimeOffset now) => database.Transact(() =>
    {
        long id = database.Single<long>(
            "INSERT INTO runs (bench, run, seen, plan, simulated, outcome, last, written) VALUES ($1, $2, $3, $4, $5, 'finished', 0, 1) RETURNING id",
            StoredRun.Uploaded, Guid.NewGuid().ToString("N")[..16], now.ToString("O"), job, simulated);
        database.Execute("INSERT INTO uploads VALUES ($1, $2, $3)", id, name, content);
        foreach (Sealed kind in new[] { Sealed.Run, Sealed.RunStart, Sealed.RunEnd, Sealed.Upload })
            new HashChain(database).Seal(kind, id);
        return id;
    });

    public (string Name, byte[] Content)? Upload(StoredRun run) =>
        database.Query(
            "SELECT name, content FROM uploads WHERE run = $1",
            row => ((string, byte[])?)(row.GetString(0), (byte[])row[1]),
            run.Id).SingleOrDefault();

    public void MarkWritten(StoredRun run) => database.Execute("UPDATE runs SET written = 1 WHERE id = $1", run.Id);

    /// <summary>Up to its end. A bench whose drive has lost the end record opens the run again, and what it adds does not count.</summary>
    public IReadOnlyList<Line> Records(StoredRun run) =>
        database.Query(
            "SELECT line FROM records WHERE run = $1 AND n <= coalesce($2, n) ORDER BY n",
            row => new Line(Encoding.UTF8.GetBytes(row.GetString(0)), 0),
            run.Id, run.Last);

    /// <summary>For each power-up that the host heard, by its first record: the Unix time in ms at which the run's clock read 0.</summary>
    public IReadOnlyDictionary<long, long> Anchors(StoredRun run) =>
        database.Query("SELECT since, origin FROM anchors WHERE run = $1", row => (row.GetInt64(0), row.GetInt64(1)), run.Id)
            .ToDictionary();

    /// <summary>The numbers under which a bench has sent two different records.</summary>
    public IReadOnlyList<long> Conflicts(StoredRun run) =>
        database.Query("SELECT DISTINCT n FROM conflicts WHERE run = $1 ORDER BY n", row => row.GetInt64(0), run.Id);

    private List<StoredRun> Where(string condition, params object?[] values) => database.Query(
        "SELECT id, bench, run, seen, plan, simulated, outcome, last, through, written FROM runs WHERE " + condition,
        row => new StoredRun(
            row.GetInt64(0), row.GetString(1), row.GetString(2), DateTimeOffset.Parse(row.GetString(3)), row[4] as string,
            row[5] is long simulated ? simulated != 0 : null, row[6] as string, row[7] as long?, row.GetInt64(8), row.GetBoolean(9)),
        values);
}
