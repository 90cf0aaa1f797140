using ThermoBench.Lab.Backups;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Store;

namespace ThermoBench.Tests.Schedules;

/// <summary>The real ingest on a real SQLite file, which can be killed, restarted and restored. One serves many schedules in turn.</summary>
internal sealed class FaultyHost : TimeProvider, IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("thermobench-faults-").FullName;
    private HashSet<(string Run, int Number)> _beforeRestores = [];

    public FaultyHost()
    {
        Database = Open();
        Backup.CopyDatabase(PathOf(Database.FileName), PathOf("empty.db"));
    }

    public Database Database { get; private set; }

    public long Milliseconds { get; set; }

    /// <summary>It dies with the next batch written and not committed.</summary>
    public bool Doomed { get; set; }

    public override DateTimeOffset GetUtcNow() => DateTimeOffset.FromUnixTimeMilliseconds(FaultyBoard.FirstUnixMilliseconds + Milliseconds);

    public void Empty()
    {
        Backup.CopyDatabase(PathOf("empty.db"), PathOf(Database.FileName));
        (_beforeRestores, Doomed, Milliseconds) = ([], false, 0);
    }

    public void BackUp() => Backup.CopyDatabase(PathOf(Database.FileName), PathOf("backup.db"));

    public void Restore()
    {
        _beforeRestores = EverHeld();
        Backup.CopyDatabase(PathOf("backup.db"), PathOf(Database.FileName));
    }

    public void Restart()
    {
        Database.Dispose();
        Database = Open();
    }

    /// <summary>The acknowledgement; null if the host was killed.</summary>
    public byte[]? Take(byte[] batch)
    {
        try
        {
            return Database.Transact(() => new Ingest(Database, this).Take("faulty", batch).Ack is var ack && !Doomed ? ack : throw new OperationCanceledException());
        }
        catch (OperationCanceledException)
        {
            Doomed = false;
            return null;
        }
    }

    public Dictionary<(string Run, int Number), string> Held() => Database
        .Query("SELECT runs.run, n, line FROM records JOIN runs ON runs.id = records.run", row => ((row.GetString(0), row.GetInt32(1)), row.GetString(2)))
        .ToDictionary();

    public HashSet<int> Held(string run) => [.. Database.Query("SELECT n FROM records WHERE run = (SELECT id FROM runs WHERE run = $1)", row => row.GetInt32(0), run)];

    public HashSet<(string Run, int Number)> EverHeld() => [.. _beforeRestores, .. Held().Where(row => !row.Value.StartsWith("lost ", StringComparison.Ordinal)).Select(row => row.Key)];

    public void Dispose()
    {
        Database.Dispose();
        Directory.Delete(_folder, recursive: true);
    }

    private string PathOf(string name) => Path.Combine(_folder, name);

    // A kill is played by a rollback, so waiting for the disk would show nothing.
    private Database Open()
    {
        var database = new Database(_folder);
        database.Execute("PRAGMA synchronous = OFF");
        return database;
    }
}
