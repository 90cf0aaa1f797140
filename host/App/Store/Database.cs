using Microsoft.Data.Sqlite;

namespace ThermoBench.App.Store;

/// <summary>The host's SQLite file, safe for several threads and several processes. Values go in as <c>$1</c>, <c>$2</c>, and so on.</summary>
internal sealed class Database : IDisposable
{
    public const string FileName = "thermobench.db";

    private readonly SqliteConnection _connection;
    private readonly Lock _gate = new();
    private bool _transacting;

    public Database(string folder)
    {
        Folder = folder;
        StoreFolder.Create(folder);
        string path = Path.Combine(folder, FileName);
        _connection = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false, ForeignKeys = true }.ToString());
        try
        {
            _connection.Open();
            Schema.Prepare(this, path);

            // A bench is told that it may drop a record, so a commit must survive a power cut.
            Execute("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL;");
        }
        catch
        {
            _connection.Dispose();
            throw;
        }
    }

    public string Folder { get; }

    /// <summary>Within another transaction, the work is part of that one.</summary>
    public T Transact<T>(Func<T> work)
    {
        lock (_gate)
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
        }
    }

    public int Execute(string sql, params object?[] values) => Run(sql, values, command => command.ExecuteNonQuery());

    public T? Single<T>(string sql, params object?[] values) => Run(sql, values, command => command.ExecuteScalar() is T value ? value : default);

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

    private T Run<T>(string sql, object?[] values, Func<SqliteCommand, T> run)
    {
        lock (_gate)
        {
            using SqliteCommand command = _connection.CreateCommand();
            command.CommandText = sql;
            foreach ((int index, object? value) in values.Index())
                command.Parameters.AddWithValue($"${index + 1}", value ?? DBNull.Value);
            return run(command);
        }
    }
}
