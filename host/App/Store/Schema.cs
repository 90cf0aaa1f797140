using Microsoft.Data.Sqlite;
using ThermoBench.Metrology;

namespace ThermoBench.App.Store;

/// <summary>The database's tables. Its version is SQLite's user_version: the number of migrations that it has had.</summary>
internal static class Schema
{
    // "TBEN": tells our database from another program's.
    private const int ApplicationId = 0x5442454E;

    // A released migration is never edited; a change is a new one at the end.
    private static readonly string[] Migrations =
    [
        """
        CREATE TABLE jobs (
            plan TEXT PRIMARY KEY,
            steps BLOB NOT NULL,
            name TEXT NOT NULL,
            files TEXT NOT NULL,
            sent TEXT NOT NULL) STRICT;
        CREATE TABLE runs (
            id INTEGER PRIMARY KEY,
            bench TEXT NOT NULL,
            run TEXT NOT NULL,
            seen TEXT NOT NULL,
            plan TEXT,
            simulated INTEGER,
            outcome TEXT,
            last INTEGER,
            through INTEGER NOT NULL DEFAULT 0,
            written INTEGER NOT NULL DEFAULT 0,
            UNIQUE (bench, run)) STRICT;
        CREATE TABLE records (
            run INTEGER NOT NULL REFERENCES runs,
            n INTEGER NOT NULL,
            line TEXT NOT NULL,
            PRIMARY KEY (run, n)) STRICT, WITHOUT ROWID;
        CREATE TABLE conflicts (
            run INTEGER NOT NULL REFERENCES runs,
            n INTEGER NOT NULL,
            line TEXT NOT NULL,
            PRIMARY KEY (run, n, line)) STRICT, WITHOUT ROWID;
        CREATE TABLE anchors (
            run INTEGER NOT NULL REFERENCES runs,
            since INTEGER NOT NULL,
            origin INTEGER NOT NULL,
            PRIMARY KEY (run, since)) STRICT, WITHOUT ROWID;
        """,
    ];

    public static void Prepare(Database database, string path)
    {
        try
        {
            database.Transact(() =>
            {
                long version = database.Single<long>("PRAGMA user_version");
                if (database.Single<long>("PRAGMA application_id") != ApplicationId && database.Single<long>("SELECT count(*) FROM sqlite_schema") > 0)
                    throw new BadInputException(path, "this database belongs to another program.");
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
