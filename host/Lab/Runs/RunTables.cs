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
        """
        CREATE INDEX runs_by_plan ON runs (plan);
        CREATE TABLE unit_results (
            run INTEGER NOT NULL,
            unit INTEGER NOT NULL,
            certificate INTEGER NOT NULL,
            evaluation INTEGER NOT NULL,
            verdict INTEGER,
            finished TEXT,
            simulated INTEGER NOT NULL,
            model TEXT NOT NULL,
            serial TEXT NOT NULL,
            entry INTEGER,
            PRIMARY KEY (run, unit, certificate)) STRICT;
        CREATE INDEX results_by_entry ON unit_results (entry, serial, model);
        INSERT INTO unit_results
            SELECT run, unit, id, 1,
                CASE result ->> '$.conformity.verdict' WHEN 'pass' THEN 0 WHEN 'conditional-pass' THEN 1 WHEN 'conditional-fail' THEN 2 WHEN 'fail' THEN 3 END,
                date(result ->> '$.finished'), simulated, model, serial, NULL
            FROM certificates JOIN (SELECT certificate, CAST(content AS TEXT) AS result FROM certificate_files WHERE name = 'result.json') ON certificate = id
            WHERE json_valid(result);
        """,
    ];
}
