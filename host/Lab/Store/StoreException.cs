using System.Data.Common;
using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace ThermoBench.Lab.Store;

/// <summary>The store's disk does not take what is written. SQLite's own words for that name neither the place nor the remedy.</summary>
internal sealed class StoreException(string folder, SqliteException cause) : DbException(Words(folder, cause), cause)
{
    public static bool IsCause(SqliteException problem) =>
        problem.SqliteErrorCode is SQLITE_FULL or SQLITE_IOERR or SQLITE_READONLY or SQLITE_CANTOPEN;

    private static string Words(
        string folder, SqliteException cause) => $"The store in {folder} cannot be written. " + (cause.SqliteErrorCode == SQLITE_FULL
        ? "Its disk is full. Free some room there."
        : $"Check whether its disk is full or read-only, and whether this user may write there. ({cause.Message})");
}
