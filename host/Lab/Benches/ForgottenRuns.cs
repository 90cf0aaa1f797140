using System.Collections.Concurrent;
using System.Data.Common;
using ThermoBench.Lab.Backups;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Lab.Trail;

namespace ThermoBench.Lab.Benches;

/// <summary>
/// Follows up a run that the store lacks part of, although its bench says that it has handed over everything. The store may have been
/// restored, or another host may have answered, so the bench is first asked to offer the run again. Only if it does not has it lost
/// the run. A board cannot tell an emptied drive from a new one, so the host must name that.
/// </summary>
/// <param name="askAgain">Takes the bench's name and the run's.</param>
internal sealed class ForgottenRuns(Database database, TimeProvider time, TextWriter log, Action<string, string> askAgain)
{
    private const int AsksBeforeLost = 5;
    private const int MostAsksInVain = 30;

    private static readonly TimeSpan BetweenAsks = TimeSpan.FromSeconds(1);

    private readonly ConcurrentDictionary<string, (string Run, string Outcome)> _checked = new();
    private readonly ConcurrentDictionary<(string Bench, string Run), Asking> _asking = new();

    /// <summary>The bench has sent a batch of this run, so it still has it.</summary>
    public void Offered(string bench, string run)
    {
        if (_asking.TryGetValue((bench, run), out Asking? asking))
            asking.WasOffered = true;
    }

    public void Hear(BenchClient bench)
    {
        if (bench is not { Heard: not null, Status: { Synced: true } status }
            || (_checked.TryGetValue(bench.Name, out var last) && last == (status.Run, status.Outcome)))
        {
            return;
        }

        try
        {
            if (Lacking(bench.Name, status).ConvertAll(run => FollowUp(bench.Name, status, run)).TrueForAll(settled => settled))
                _checked[bench.Name] = (status.Run, status.Outcome);
        }
        catch (DbException)
        {
            // The next status brings another try.
        }
    }

    /// <summary>The runs that are over on the bench and not in the store. Those of another store's jobs are that store's concern.</summary>
    private List<OpenRun> Lacking(string bench, BenchReport status)
    {
        const string Open = """
            SELECT id, run, through, outcome IS NOT NULL FROM runs
            WHERE bench = $1 AND (run <> $2 OR $3) AND (outcome IS NULL OR through < last) AND (plan IS NULL OR plan IN (SELECT plan FROM jobs))
            AND NOT EXISTS (SELECT 1 FROM audit WHERE subject = 'runs/' || runs.id AND action GLOB 'found *-lost')
            """;
        bool hasEnded = status.Outcome.Length > 0;
        List<OpenRun> runs = database.Query(
            Open,
            row => new OpenRun(row.GetInt64(0), row.GetString(1), row.GetInt64(2), row.GetBoolean(3)),
            bench, status.Run, hasEnded);
        if (hasEnded && new StoredJobs(database).WasSent(status.Plan) && new StoredRuns(database).Find(bench, status.Run) is null)
            runs.Add(new OpenRun(null, status.Run, 0, HasEnd: false));
        return runs;
    }

    /// <returns>Whether nothing more is to be done for this run.</returns>
    private bool FollowUp(string bench, BenchReport status, OpenRun run)
    {
        Asking asking = _asking.AddOrUpdate(
            (bench, run.Name),
            _ => new Asking(run.Through),
            (_, old) => old.Through == run.Through ? old : new Asking(run.Through));
        if (asking.IsGivenUp)
            return true;
        if (asking.Count > 0 && time.GetElapsedTime(asking.At) < BetweenAsks)
            return false;

        // A bench that names no run has an empty journal. One status proves nothing, since it may be older than
        // records that another command has put in the same store.
        if (asking.Count >= AsksBeforeLost && (status.Run.Length == 0 || (!asking.WasOffered && run.Name != status.Run)))
        {
            // A gap in a run that has ended shows on its page, and says nothing of the drive.
            if (!run.HasEnd)
                Name(bench, run, blamesDrive: status.Run.Length == 0 || !WasRestoredSince(run));
        }
        else if (asking.Count >= MostAsksInVain)
        {
            log.WriteLine($"warning: bench {bench}: records of run {run.Name} do not come. If a host of release 0.2.0 or older is on this broker, stop it. Otherwise check the bench's drive.");
        }
        else
        {
            (asking.Count, asking.At) = (asking.Count + 1, time.GetTimestamp());
            askAgain(bench, run.Name);
            return false;
        }

        return asking.IsGivenUp = true;
    }

    /// <summary>By the order of the chain, since no clock can be relied on: the run has had no record since the last restore.</summary>
    private bool WasRestoredSince(OpenRun run) => database.Single<long>(
        """
        SELECT (SELECT max(id) FROM links WHERE kind = $2 AND a = (SELECT max(id) FROM audit WHERE subject = 'settings' AND action = $3))
            > (SELECT max(id) FROM links WHERE kind = $4 AND a = $1)
        """,
        run.Id, Sealed.Audit.Kind, Backup.Restored, Sealed.Record.Kind) == 1;

    private void Name(string bench, OpenRun run, bool blamesDrive)
    {
        string fault = blamesDrive ? "drive-lost" : "records-lost";
        string kept = $"The {run.Through} records that it had handed over are kept, but the run cannot be certified.";
        string message = blamesDrive
            ? $"The bench no longer has run {run.Name}, which had not ended. Its drive was reformatted, exchanged or damaged. {kept} Check the drive and that the source is off."
            : $"The store was restored from a backup that lacks the end of run {run.Name}, and the bench no longer has it. {kept} The store that was replaced may hold the rest.";
        new AuditTrail(database, time).Record($"bench {bench}", $"found {fault}", $"runs/{run.Id}", message);
        log.WriteLine($"warning: bench {bench}: {fault}: {message}");
    }

    /// <param name="Id">Null if the store has nothing of it.</param>
    /// <param name="HasEnd">The store has its last record, and a gap before that.</param>
    private sealed record OpenRun(long? Id, string Name, long Through, bool HasEnd);

    /// <summary>The requests that have brought no further record.</summary>
    private sealed class Asking(long through)
    {
        public long Through => through;

        public int Count { get; set; }

        public long At { get; set; }

        public bool WasOffered { get; set; }

        public bool IsGivenUp { get; set; }
    }
}
