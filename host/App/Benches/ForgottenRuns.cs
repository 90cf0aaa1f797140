using System.Collections.Concurrent;
using System.Data.Common;
using ThermoBench.App.Lab.Trail;
using ThermoBench.App.Store;

namespace ThermoBench.App.Benches;

/// <summary>
/// Names a drive that was reformatted or exchanged. A board cannot tell an emptied drive from a new one, but the host
/// can: it holds an open run, and the bench says that it has handed over everything and is not in that run.
/// </summary>
internal sealed class ForgottenRuns(Database database, TimeProvider time, TextWriter log)
{
    private const string Action = "found drive-lost";

    private readonly ConcurrentDictionary<string, (string Run, string Outcome)> _checked = new();

    public void Hear(BenchClient bench)
    {
        if (bench is not { Heard: not null, Status: { Synced: true } status } || (_checked.TryGetValue(bench.Name, out var last) && last == (status.Run, status.Outcome)))
            return;
        try
        {
            Name(bench.Name, status.Run);
            _checked[bench.Name] = (status.Run, status.Outcome);
        }
        catch (DbException)
        {
            // The next status brings another try.
        }
    }

    private void Name(string bench, string present)
    {
        const string Forgotten = """
            SELECT id, run, through FROM runs WHERE bench = $1 AND run <> $2 AND outcome IS NULL
            AND NOT EXISTS (SELECT 1 FROM audit WHERE subject = 'runs/' || runs.id AND action = $3)
            """;
        foreach ((long id, string run, long through) in database.Query(Forgotten, row => (row.GetInt64(0), row.GetString(1), row.GetInt64(2)), bench, present, Action))
        {
            string message = $"The bench no longer has run {run}, which had not ended. Its drive was reformatted, exchanged or damaged. "
                + $"The {through} records that it had handed over are kept, but the run cannot be certified. Check the drive and that the source is off.";
            new AuditTrail(database, time).Record($"bench {bench}", Action, $"runs/{id}", message);
            log.WriteLine($"warning: bench {bench}: drive-lost: {message}");
        }
    }
}
