using Microsoft.Data.Sqlite;
using ThermoBench.Files.Text;

namespace ThermoBench.Lab.Store;

/// <summary>The ways to open an SQLite file.</summary>
internal static class DatabaseFile
{
    public const string InMemory = ":memory:";

    /// <summary>On macOS a plain fsync leaves a commit in the drive's cache. Other systems ignore the setting.</summary>
    public static SqliteConnection Open(string path) => Open(path, SqliteOpenMode.ReadWriteCreate, "PRAGMA fullfsync = ON");

    /// <summary>
    /// For a disk that is full or read-only. Even to read, SQLite wants to make an index beside the file. If it cannot, no host is
    /// writing, since a host would have made one. Locks are then not needed, and the index can be kept in memory.
    /// </summary>
    public static SqliteConnection OpenReadOnly(string path)
    {
        const string FirstRead = "PRAGMA temp_store = MEMORY; SELECT count(*) FROM sqlite_schema";
        try
        {
            return Open(path, SqliteOpenMode.ReadOnly, FirstRead);
        }
        catch (SqliteException problem) when (StoreException.IsCause(problem))
        {
            // 'immutable' would leave out the commits that are still in the write-ahead log.
            string uri = $"file:{Uri.EscapeDataString(Path.GetFullPath(path))}";
            return new FileInfo($"{path}-wal") is { Exists: true, Length: > 0 }
                ? Open($"{uri}?vfs={(OperatingSystem.IsWindows() ? "win32" : "unix")}-none",
                    SqliteOpenMode.ReadOnly, $"PRAGMA locking_mode = EXCLUSIVE; {FirstRead}")
                : Open($"{uri}?immutable=1", SqliteOpenMode.ReadOnly, FirstRead);
        }
    }

    private static SqliteConnection Open(string source, SqliteOpenMode mode, string sql)
    {
        var settings = new SqliteConnectionStringBuilder { DataSource = source, Mode = mode, Pooling = false, ForeignKeys = true };
        var connection = new SqliteConnection(settings.ToString());
        try
        {
            connection.Open();

            // For queries only: SQLite's lower() knows no accents. No table or index may use these, or other programs could not read it.
            connection.CreateFunction("plain", (string? text) => text is null ? null : Search.Plain(text), isDeterministic: true);
            connection.CreateFunction("finds", (string? text, string words) => Search.Finds(text ?? "", words), isDeterministic: true);
            using SqliteCommand command = connection.CreateCommand();
            command.CommandText = sql;
            command.ExecuteNonQuery();
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }
}
