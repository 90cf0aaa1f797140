using Microsoft.Data.Sqlite;
using ThermoBench.Metrology;

namespace ThermoBench.Lab.Store;

/// <summary>The tables of one area. Every implementation in this assembly is applied, so none may alter another's tables.</summary>
internal interface ITables
{
    /// <summary>The SQL that leads to version 1, 2 and so on; empty where the area did not change. What has been released is never edited.</summary>
    IReadOnlyList<string> Migrations { get; }
}

/// <summary>The database's tables. Its version is SQLite's user_version: the number of migrations that it has had.</summary>
internal static class Schema
{
    // "TBEN": tells our database from another program's.
    private const int ApplicationId = 0x5442454E;

    private static readonly ITables[] Areas =
        [.. Implementations.Of<ITables>().OrderBy(area => area.GetType().FullName, StringComparer.Ordinal)];

    private static readonly string[] Migrations =
    [
        .. Enumerable.Range(0, Areas.Max(area => area.Migrations.Count))
            .Select(index => string.Concat(Areas.Select(area => area.Migrations.ElementAtOrDefault(index)))),
    ];

    private static string IsCurrent => $"SELECT user_version = {Migrations.Length} AND application_id = {ApplicationId} FROM pragma_user_version, pragma_application_id";

    /// <summary>A read-only database itself if it is up to date, and otherwise a copy in memory.</summary>
    public static SqliteConnection Updatable(SqliteConnection readOnly)
    {
        using SqliteCommand check = readOnly.CreateCommand();
        check.CommandText = IsCurrent;
        if (check.ExecuteScalar() is 1L)
            return readOnly;
        using (readOnly)
        {
            SqliteConnection copy = DatabaseFile.Open(DatabaseFile.InMemory);
            readOnly.BackupDatabase(copy);
            return copy;
        }
    }

    public static void Prepare(Database database, string path)
    {
        try
        {
            // Nothing is then written, so a full disk does not stand in the way.
            if (database.Single<long>(IsCurrent) == 1)
                return;
            database.Transact(() =>
            {
                long version = database.Single<long>("PRAGMA user_version");
                if (database.Single<long>("PRAGMA application_id") != ApplicationId
                    && database.Single<long>("SELECT count(*) FROM sqlite_schema") > 0)
                {
                    throw new BadInputException(path, "this database belongs to another program.");
                }

                if (version > Migrations.Length)
                    throw new BadInputException(path, $"this database has version {version}, and this release reads up to {Migrations.Length}. Install a newer ThermoBench.");
                if (version < Migrations.Length)
                    database.Execute($"{string.Concat(Migrations[(int)version..])} PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {Migrations.Length};");
                return version;
            });
        }
        catch (SqliteException problem) when (problem.SqliteErrorCode is SQLitePCL.raw.SQLITE_NOTADB or SQLitePCL.raw.SQLITE_CORRUPT)
        {
            throw new BadInputException(path, "this file is damaged or is not a database. It has been left as it is.");
        }
    }
}
