using ThermoBench.Lab.Store;
using ThermoBench.Lab.Trail;

namespace ThermoBench.Lab.Backups;

/// <summary>The numbers that have been given. A restore takes certificates out of the store, but not out of customers' hands.</summary>
internal static class SpentNumbers
{
    private const string Given = "(SELECT prefix, sequence FROM certificates WHERE prefix IS NOT NULL UNION ALL SELECT prefix, sequence FROM spent_numbers)";

    public static string Number(string prefix, long count) => $"{prefix}{count:0000}";

    /// <summary>0 if none has been given.</summary>
    public static long Last(Database database, string prefix) =>
        database.Single<long>($"SELECT max(sequence) FROM {Given} WHERE prefix = $1", prefix);

    /// <summary>Tells a backup that is about to be restored how far the store that it replaces has counted.</summary>
    public static void CarryOver(Database replaced, Database restored)
    {
        List<(string Prefix, long Count)> lastOfEach =
            replaced.Query($"SELECT prefix, max(sequence) FROM {Given} GROUP BY prefix", row => (row.GetString(0), row.GetInt64(1)));
        foreach ((string prefix, long count) in lastOfEach.Where(last => last.Count > Last(restored, last.Prefix)))
        {
            restored.Execute("INSERT OR REPLACE INTO spent_numbers VALUES ($1, $2)", prefix, count);
            new AuditTrail(restored, TimeProvider.System).Record("the restore", "kept the count", "settings", $"Numbers up to {Number(prefix, count)} were given in the store that it replaced.");
        }
    }
}
