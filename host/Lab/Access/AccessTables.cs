using ThermoBench.Lab.Store;

namespace ThermoBench.Lab.Access;

/// <summary>People and benches share one table, since a broker knows both by a user name alone.</summary>
internal sealed class AccessTables : ITables
{
    public IReadOnlyList<string> Migrations =>
    [
        """
        CREATE TABLE accounts (
            login TEXT PRIMARY KEY COLLATE NOCASE,
            name TEXT NOT NULL,
            role TEXT NOT NULL CHECK (role IN ('bench', 'viewer', 'operator', 'approver')),
            password TEXT) STRICT;
        CREATE TABLE secrets (
            hash TEXT PRIMARY KEY,
            login TEXT NOT NULL COLLATE NOCASE REFERENCES accounts ON DELETE CASCADE,
            purpose TEXT NOT NULL CHECK (purpose IN ('session', 'key', 'invitation')),
            expires INTEGER) STRICT;
        """,
    ];
}
