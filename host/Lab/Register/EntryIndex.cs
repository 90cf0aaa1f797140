using ThermoBench.Files.Instruments;
using ThermoBench.Files.Text;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Metrology;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Lab.Register;

/// <summary>
/// Copies of what the entries' texts say, to search and sort by. They are outside the chain, and can be made again at any time.
/// </summary>
internal sealed class RegisterTables : ITables
{
    public IReadOnlyList<string> Migrations =>
    [
        "",
        "",
        """
        CREATE TABLE entry_facts (
            entry INTEGER PRIMARY KEY,
            version INTEGER NOT NULL,
            tag TEXT NOT NULL,
            location TEXT NOT NULL,
            manufacturer TEXT NOT NULL,
            model TEXT NOT NULL,
            serial TEXT NOT NULL,
            interval TEXT NOT NULL,
            calibrated TEXT,
            due TEXT,
            due_stated TEXT) STRICT;
        """,
    ];
}

/// <summary>
/// Brings the index up to date before it is read. A store of an earlier release, or one just restored, gets its index the same
/// way.
/// </summary>
internal sealed class EntryIndex(Database database)
{
    private const string Changed = """
        SELECT id, entries.version FROM entries LEFT JOIN entry_facts AS facts ON entry = id WHERE facts.version IS NOT entries.version
        """;

    private const string Unlinked = """
        SELECT rowid, model, serial, coalesce((SELECT job FROM certificates WHERE id = certificate), (SELECT plan FROM runs WHERE
            id = result.run))
        FROM unit_results AS result WHERE entry IS NULL
        """;

    public void CatchUp()
    {
        if (database.Single<long>($"SELECT EXISTS ({Changed}) OR EXISTS ({Unlinked})") == 0)
            return;
        database.TryTransact(() =>
        {
            foreach ((long id, long version) in database.Query(Changed, row => (row.GetInt64(0), row.GetInt64(1))))
                Note(id, version);
            foreach (var result in database.Query(Unlinked, row =>
                (Row: row.GetInt64(0), Model: row.GetString(1), Serial: row.GetString(2), Job: row[3] as string)))
            {
                database.Execute("UPDATE unit_results SET entry = $2 WHERE rowid = $1", result.Row,
                    EntryOf(result.Job, result.Model, result.Serial));
            }
        });
    }

    // One entry that has been damaged must not hide the others.
    private static TomlDocument Parsed(string toml)
    {
        try
        {
            return TomlDocument.Parse(toml, "entry");
        }
        catch (BadInputException)
        {
            return TomlDocument.Parse("", "entry");
        }
    }

    private static string Text(TomlDocument entry, Key key) => Accents.Joined(entry.Text(key.Name).Trim());

    private static string? Day(TomlDocument entry, string path) =>
        DateOnly.TryParse(entry.Text(path), out DateOnly day) ? day.ToString("O") : null;

    private void Note(long id, long version)
    {
        List<(string Toml, string At)> versions = database.Query(
            "SELECT toml, at FROM entry_versions WHERE entry = $1 ORDER BY version DESC", row => (row.GetString(0), row.GetString(1)), id);
        TomlDocument entry = Parsed(versions.FirstOrDefault().Toml ?? "");
        string? due = Day(entry, InstrumentKeys.NextDue.Name);
        string? stated = due is null
            ? null
            : versions.TakeWhile(one => Day(Parsed(one.Toml), InstrumentKeys.NextDue.Name) == due).Last().At;
        Interval interval = Interval.Parse(Text(entry, InstrumentKeys.CalibrationInterval)) ?? Interval.Parse(Interval.Usual)!;
        database.Execute(
            "INSERT OR REPLACE INTO entry_facts VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11)",
            id, version, Text(entry, InstrumentKeys.Tag), Text(entry, InstrumentKeys.Location), Text(entry, InstrumentKeys.Manufacturer),
            Text(entry, InstrumentKeys.Model), Text(entry, InstrumentKeys.Serial), $"{interval}",
            Day(entry, "certificate.date") ?? Day(entry, InstrumentKeys.LastCalibrated.Name), due, stated);
    }

    /// <summary>
    /// The customer's instrument in a stored job that had this model and serial number then; 0 if it names none.
    /// So an instrument keeps its history when a mistake in its serial number is put right.
    /// </summary>
    private long EntryOf(string? job, string model, string serial) => (
        from file in new StoredJobs(database).Files(job)?.Texts.AsEnumerable() ?? []
        from id in Entry.NumbersIn(file.Key)
        let kind = database.Single<string>("SELECT kind FROM entries WHERE id = $1", id)
        where EntryKind.All.Any(known => known.Name == kind && known.HasOwner)
        let entry = Parsed(file.Value)
        where Text(entry, InstrumentKeys.Model) == model && Text(entry, InstrumentKeys.Serial) == serial
        select id).FirstOrDefault();
}
