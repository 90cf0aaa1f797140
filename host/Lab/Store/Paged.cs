using Microsoft.Data.Sqlite;

namespace ThermoBench.Lab.Store;

/// <param name="Page">From 1.</param>
/// <param name="More">A further page follows.</param>
internal sealed record Paged<T>(IReadOnlyList<T> Items, int Page, bool More);

internal static class Paged
{
    public const int Size = 25;

    public static Paged<T> Query<T>(Database database, string sql, Func<SqliteDataReader, T> read, int page, params object?[] values)
    {
        page = Math.Max(1, page);
        List<T> rows = database.Query($"{sql} LIMIT {Size + 1} OFFSET {(page - 1L) * Size}", read, values);
        return new Paged<T>([.. rows.Take(Size)], page, rows.Count > Size);
    }
}
