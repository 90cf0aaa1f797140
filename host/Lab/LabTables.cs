using ThermoBench.Lab.Store;

namespace ThermoBench.Lab;

/// <summary>The register, job drafts, uploaded readings, certificates, the audit trail and the hash chain.</summary>
internal sealed class LabTables : ITables
{
    public IReadOnlyList<string> Migrations =>
    [
        $"""
        CREATE TABLE links (
            id INTEGER PRIMARY KEY,
            kind INTEGER NOT NULL,
            a ANY NOT NULL,
            b ANY NOT NULL,
            digest BLOB NOT NULL,
            hash BLOB NOT NULL) STRICT;
        CREATE TABLE audit (
            id INTEGER PRIMARY KEY,
            at TEXT NOT NULL,
            who TEXT NOT NULL,
            action TEXT NOT NULL,
            subject TEXT NOT NULL,
            detail TEXT NOT NULL) STRICT;
        CREATE INDEX audit_by_subject ON audit (subject);
        CREATE TABLE entries (
            id INTEGER PRIMARY KEY,
            kind TEXT NOT NULL,
            name TEXT NOT NULL,
            owner INTEGER REFERENCES entries,
            due TEXT,
            version INTEGER NOT NULL,
            retired INTEGER NOT NULL DEFAULT 0) STRICT;
        CREATE TABLE entry_versions (
            entry INTEGER NOT NULL REFERENCES entries,
            version INTEGER NOT NULL,
            toml TEXT NOT NULL,
            at TEXT NOT NULL,
            who TEXT NOT NULL,
            PRIMARY KEY (entry, version)) STRICT;
        CREATE TABLE numbering (
            id INTEGER PRIMARY KEY CHECK (id = 1),
            prefix TEXT NOT NULL,
            first INTEGER NOT NULL,
            logo BLOB) STRICT;
        INSERT INTO numbering VALUES (1, 'C-', 1, NULL);
        CREATE TABLE drafts (
            id INTEGER PRIMARY KEY,
            title TEXT NOT NULL,
            procedure TEXT NOT NULL,
            toml TEXT NOT NULL,
            version INTEGER NOT NULL,
            at TEXT NOT NULL) STRICT;
        CREATE INDEX draft_titles ON drafts (id, title);
        CREATE TABLE sendings (
            plan TEXT PRIMARY KEY,
            draft INTEGER NOT NULL REFERENCES drafts) STRICT;
        CREATE INDEX sendings_by_draft ON sendings (draft, plan);
        CREATE TABLE uploads (
            run INTEGER PRIMARY KEY REFERENCES runs,
            name TEXT NOT NULL,
            content BLOB NOT NULL) STRICT;
        CREATE TABLE certificates (
            id INTEGER PRIMARY KEY,
            run INTEGER NOT NULL REFERENCES runs,
            unit INTEGER NOT NULL,
            job TEXT NOT NULL REFERENCES jobs,
            state TEXT NOT NULL CHECK (state IN ('draft', 'approved', 'issued', 'discarded')),
            item TEXT NOT NULL,
            model TEXT NOT NULL,
            serial TEXT NOT NULL,
            customer TEXT NOT NULL,
            simulated INTEGER NOT NULL,
            amends INTEGER REFERENCES certificates,
            reason TEXT,
            drafted_by TEXT NOT NULL,
            drafted_at TEXT NOT NULL,
            approved_by TEXT,
            approved_at TEXT,
            issued_by TEXT,
            issued_at TEXT,
            prefix TEXT,
            sequence INTEGER,
            number TEXT UNIQUE) STRICT;
        CREATE UNIQUE INDEX one_certificate ON certificates (run, unit, ifnull(amends, 0)) WHERE state <> 'discarded';
        CREATE INDEX certificates_by_run ON certificates (run);
        CREATE INDEX certificates_by_original ON certificates (amends);
        CREATE INDEX certificates_by_serial ON certificates (serial);
        CREATE TABLE certificate_files (
            certificate INTEGER NOT NULL REFERENCES certificates,
            name TEXT NOT NULL,
            content BLOB NOT NULL,
            PRIMARY KEY (certificate, name)) STRICT;
        {Refuse("links", "UPDATE", "1", AppendOnly)} {Refuse("links", "DELETE", "1", AppendOnly)}
        {Refuse("audit", "UPDATE", "1", AppendOnly)} {Refuse("audit", "DELETE", "1", AppendOnly)}
        {Refuse("certificates", "UPDATE", "old.state = 'issued'", Final)} {Refuse("certificates", "DELETE", "old.state = 'issued'", Final)}
        {Refuse("certificates", "INSERT", $"{Issued("new.id")} OR new.number IS NOT NULL", Final)}
        {Refuse("certificate_files", "UPDATE", $"{Issued("old.certificate")} OR {Issued("new.certificate")}", Final)}
        {Refuse("certificate_files", "DELETE", Issued("old.certificate"), Final)}
        {Refuse("certificate_files", "INSERT", Issued("new.certificate"), Final)}
        """,
        """
        CREATE TABLE spent_numbers (
            prefix TEXT PRIMARY KEY,
            sequence INTEGER NOT NULL) STRICT;
        ALTER TABLE numbering ADD COLUMN second_person INTEGER NOT NULL DEFAULT 0;
        """,
        "CREATE INDEX certificates_by_state ON certificates (state);",
    ];

    private static string AppendOnly => "This table is only ever added to.";

    private static string Final => "An issued certificate cannot be changed.";

    private static string Issued(string id) => $"EXISTS (SELECT 1 FROM certificates WHERE id = {id} AND state = 'issued')";

    private static string Refuse(string table, string statement, string when, string message) =>
        $"CREATE TRIGGER {table}_{statement} BEFORE {statement} ON {table} WHEN {when} BEGIN SELECT RAISE(ABORT, '{message}'); END;";
}
