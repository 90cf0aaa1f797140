using ThermoBench.Lab.Store;

namespace ThermoBench.Lab.Runs;

/// <summary>The plans that were sent, and the runs and raw records that came back.</summary>
internal sealed class RunTables : ITables
{
    public IReadOnlyList<string> Migrations =>
    [
        """
        CREATE TABLE jobs (
            plan TEXT PRIMARY KEY,
            steps BLOB NOT NULL,
            name TEXT NOT NULL,
            files TEXT NOT NULL,
            sent TEXT NOT NULL) STRICT;
        CREATE INDEX job_names ON jobs (plan, name);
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
        "CREATE INDEX lost_records ON records (run, n) WHERE line GLOB 'lost *';",
    ];
}
