using System.Security.Cryptography;
using System.Text;
using Microsoft.Data.Sqlite;
using ThermoBench.Lab.Store;

namespace ThermoBench.Lab.Trail;

/// <summary>The last link. It stands for everything that was stored up to it.</summary>
internal sealed record ChainHead(long Links, byte[] Hash)
{
    public override string ToString() => $"{Links}:{Convert.ToHexStringLower(Hash)}";
}

/// <summary>
/// One SHA-256 chain over the store's rows, in the order in which they were written, so records may come in any order.
/// No row is linked twice, so a link that is added later cannot vouch for a change to an earlier row.
/// </summary>
internal sealed class HashChain(Database database)
{
    private static readonly ChainHead Start = new(0, new byte[32]);

    public ChainHead Head =>
        database.Query("SELECT id, hash FROM links ORDER BY id DESC LIMIT 1", row => new ChainHead(row.GetInt64(0), (byte[])row[1]))
            .SingleOrDefault() ?? Start;

    /// <summary>Links a row as it stands. Call it within the transaction that wrote the row.</summary>
    public void Seal(Sealed kind, object a, object? b = null)
    {
        ChainHead head = Head;
        byte[] digest =
            Digest(kind, a, b ??= 0) ?? throw new InvalidOperationException($"There is no {string.Format(kind.Name, a, b)} to seal.");
        database.Execute("INSERT INTO links VALUES ($1, $2, $3, $4, $5, $6)", head.Links + 1,
            kind.Kind, a, b, digest, Link(head.Hash, kind.Kind, a, b, digest));
    }

    /// <summary>Says where the chain is broken, and which rows differ from their links.</summary>
    /// <param name="kept">A head that was noted earlier, through which the chain must still pass.</param>
    public void Check(string? kept, Action<string> report)
    {
        ChainHead head = Start;
        bool passed = kept is null || kept == $"{Start}";
        Each("SELECT id, kind, a, b, digest, hash FROM links ORDER BY id", row =>
        {
            var link = new ChainHead(row.GetInt64(0), (byte[])row[5]);
            if (link.Links != head.Links + 1 || !link.Hash.SequenceEqual(Link(head.Hash, row.GetInt64(1), row[2], row[3], (byte[])row[4])))
                report($"The chain is broken between links {head.Links} and {link.Links}.");
            head = link;
            passed = passed || kept == $"{link}";
        });
        if (!passed)
            report($"The chain does not pass through {kept}: it has been cut short or written anew.");
        foreach (Sealed kind in Sealed.All)
            CheckRows(kind, report);
    }

    private static byte[] Link(byte[] previous, long kind, object a, object b, byte[] digest) =>
        SHA256.HashData([.. previous, .. digest, .. Encoding.UTF8.GetBytes($"{kind}\n{a}\n{b}")]);

    private static byte[] Digest(string content) => SHA256.HashData(Encoding.UTF8.GetBytes(content));

    private byte[]? Digest(Sealed kind, object a, object b) =>
        database.Single<string>($"SELECT {kind.Content} FROM {kind.Rows} AND {kind.A} = $1 AND {kind.B} = $2", a, b) is { } content
            ? Digest(content)
            : null;

    // SQLite does the sorting, on disk if need be, so memory does not grow with the store.
    private void CheckRows(Sealed kind, Action<string> report) => Each(
        $"""
        SELECT key_a, key_b, sealed, (SELECT {kind.Content} FROM {kind.Rows} AND {kind.A} = key_a AND {kind.B} = key_b), times
        FROM (
            SELECT key_a, key_b, max(sealed) AS sealed, count(sealed) AS times
            FROM (SELECT a AS key_a, b AS key_b, digest AS sealed FROM links WHERE kind = {kind.Kind} UNION ALL SELECT {kind.A}, {kind.B}, NULL FROM {kind.Rows})
            GROUP BY key_a, key_b)
        """,
        row =>
        {
            string? flaw = row[2] is not byte[] digest ? "Inserted"
                : row.GetInt64(4) > 1 ? "Linked twice"
                : row[3] is not string content ? "Removed"
                : digest.SequenceEqual(Digest(content)) ? null
                : "Altered";
            if (flaw is not null)
                report($"{flaw}: {string.Format(kind.Name, row[0], row[1])}.");
        });

    private void Each(string sql, Action<SqliteDataReader> visit) => database.Query(sql, row =>
    {
        visit(row);
        return false;
    });
}
