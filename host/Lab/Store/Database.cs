using Microsoft.Data.Sqlite;

namespace ThermoBench.Lab.Store;

/// <summary>The host's SQLite file, safe for several threads and several processes. Values go in as <c>$1</c>, <c>$2</c>, and so on.</summary>
internal sealed class Database : IDisposable
{
    public const string FileName = "thermobench.db";

    // A bench offers a batch again every few seconds, so a failure that lasts is seen again within this time.
    private const int FailureMilliseconds = 30_000;

    private readonly SqliteConnection _connection;
    private readonly Lock _gate = new();
    private bool _transacting;
    private long _failingUntil = long.MinValue;

    /// <exception cref="StoreException">Its disk is full or read-only.</exception>
    public Database(string folder)
        : this(StoreFolder.Create(folder), DatabaseFile.Open, readOnly: false)
    {
    }

    private Database(string folder, Func<string, SqliteConnection> open, bool readOnly)
    {
        Folder = folder;
        string path = Path.Combine(folder, FileName);
        _connection = Guarded(() => open(path));
        try
        {
            Schema.Prepare(this, path);

            // A bench is told that it may drop a record, so a commit must survive a power cut.
            Execute(readOnly ? "PRAGMA query_only = ON" : "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL;");
        }
        catch
        {
            _connection.Dispose();
            throw;
        }
    }

    public string Folder { get; }

    /// <summary>That records are not being stored, or soon will not be; null if all is well.</summary>
    public string? Warning => StoreFolder.FreeMegabytes(Folder) switch
    {
        var free when free < 1 || Environment.TickCount64 < _failingUntil =>
            $"Records are not being stored. The disk of the host's store, {Folder}, is full or cannot be written. "
            + "Benches go on and keep their records until their own drives are full. Free some room, and the records follow by themselves.",
        < StoreFolder.FewMegabytes and var free => $"The disk of the host's store, {Folder}, is nearly full: {free} MB are left. Free some room, or records will not be stored.",
        _ => null,
    };

    /// <summary>For a command that only reads. It works when the disk is full or read-only, and then leaves the store as it is.</summary>
    public static Database ForReading(string folder)
    {
        try
        {
            return new Database(StoreFolder.Existing(folder));
        }
        catch (StoreException)
        {
            return new Database(folder, path => Schema.Updatable(DatabaseFile.OpenReadOnly(path)), readOnly: true);
        }
    }

    /// <summary>An empty store that takes nothing, for a command that must reach a bench whatever has become of the real one.</summary>
    public static Database Unusable(string folder) => new(folder, _ => DatabaseFile.Open(DatabaseFile.InMemory), readOnly: true);

    /// <summary>Within another transaction, the work is part of that one.</summary>
    public T Transact<T>(Func<T> work) => Guarded(() =>
    {
        if (_transacting)
            return work();
        using SqliteTransaction transaction = _connection.BeginTransaction();
        try
        {
            _transacting = true;
            T result = work();
            transaction.Commit();
            return result;
        }
        finally
        {
            _transacting = false;
        }
    });

    /// <summary>For an index that is kept up as it is read. If the disk is full or read-only the work is left undone, and reading goes on.</summary>
    public void TryTransact(Action work)
    {
        lock (_gate)
        {
            bool isOutermost = !_transacting;
            try
            {
                Transact(() =>
                {
                    work();
                    return true;
                });
            }
            catch (StoreException) when (isOutermost)
            {
                // The warning about the disk is on every page.
            }
        }
    }

    public int Execute(string sql, params object?[] values) => Run(sql, values, command => command.ExecuteNonQuery());

    public T? Single<T>(string sql, params object?[] values) =>
        Run(sql, values, command => command.ExecuteScalar() is T value ? value : default);

    public List<T> Query<T>(string sql, Func<SqliteDataReader, T> read, params object?[] values) => Run(sql, values, command =>
    {
        using SqliteDataReader reader = command.ExecuteReader();
        List<T> rows = [];
        while (reader.Read())
            rows.Add(read(reader));
        return rows;
    });

    public void Dispose()
    {
        lock (_gate)
            _connection.Dispose();
    }

    private T Run<T>(string sql, object?[] values, Func<SqliteCommand, T> run) => Guarded(() =>
    {
        using SqliteCommand command = _connection.CreateCommand();
        command.CommandText = sql;
        foreach ((int index, object? value) in values.Index())
            command.Parameters.AddWithValue($"${index + 1}", value ?? DBNull.Value);
        return run(command);
    });

    private T Guarded<T>(Func<T> work)
    {
        lock (_gate)
        {
            try
            {
                return work();
            }
            catch (SqliteException problem) when (StoreException.IsCause(problem))
            {
                _failingUntil = Environment.TickCount64 + FailureMilliseconds;
                throw new StoreException(Folder, problem);
            }
        }
    }
}
