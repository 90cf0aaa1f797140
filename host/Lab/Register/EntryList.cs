using System.Text.Json.Serialization;
using Microsoft.Data.Sqlite;
using ThermoBench.Files.Instruments;
using ThermoBench.Files.Text;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Lab.Trail;
using ThermoBench.Metrology.Conformity;

namespace ThermoBench.Lab.Register;

/// <summary>An entry with what a list shows of it. Here a customer's instrument has a due date too.</summary>
internal sealed record ListedEntry : Entry
{
    public ListedEntry(Entry entry)
        : base(entry)
    {
    }

    public required string Tag { get; init; }

    public required string Location { get; init; }

    public required string Manufacturer { get; init; }

    public required string Model { get; init; }

    public required string Serial { get; init; }

    /// <summary>Empty if it has no owner.</summary>
    public required string OwnerName { get; init; }

    /// <summary>Null for one that goes by the due date of its own certificate, as a reference does.</summary>
    [JsonIgnore]
    public Interval? Interval { get; init; }

    /// <summary>The latest day on which it was calibrated, by a certificate issued here or by its entry.</summary>
    public DateOnly? Calibrated { get; init; }

    /// <summary>Of its latest calibration here; null if there is none, or that one had no tolerance.</summary>
    public Verdict? Verdict { get; init; }

    /// <summary>Its only calibrations here are from a virtual bench.</summary>
    public bool Simulated { get; init; }
}

/// <summary>One calibration of an instrument.</summary>
/// <param name="Job">The job on the pages that it was made with; null for a job file.</param>
/// <param name="Certificate">Null until one is drafted.</param>
internal sealed record PastCalibration(DateOnly Finished, long Run, long? Job, long? Certificate, Verdict? Verdict, bool Simulated);

/// <summary>The register as people look through it: with tags, owners, verdicts and due dates.</summary>
internal sealed class EntryList(Database database)
{
    // A job file names no entry, so its results are known by model and serial number.
    private const string OfEntry = """
        result.rowid IN (
            SELECT rowid FROM unit_results WHERE entry = facts.entry
            UNION ALL SELECT rowid FROM unit_results WHERE entry = 0 AND serial = facts.serial AND model = facts.model AND facts.serial <> '')
        """;

    private const string Issued = $"""
        FROM unit_results AS result CROSS JOIN certificates AS issued ON issued.id = result.certificate
        WHERE {OfEntry} AND issued.state = 'issued'
            AND NOT EXISTS (SELECT 1 FROM certificates AS later WHERE later.amends = issued.id AND later.state = 'issued')
        """;

    // A virtual bench never moves a date that a real calibration or a person has given.
    private const string Calibrated = $"""
        coalesce(
            nullif(max(ifnull((SELECT max(finished) {Issued} AND NOT result.simulated), ''), ifnull(facts.calibrated, '')), ''),
            (SELECT max(finished) {Issued} AND facts.due IS NULL))
        """;

    // A date that was typed in holds until a certificate is issued after it.
    private const string Due = $"""
        CASE WHEN entries.due IS NOT NULL THEN entries.due
            WHEN facts.due IS NOT NULL AND NOT EXISTS (
                SELECT 1 {Issued} AND NOT result.simulated AND issued.issued_at > facts.due_stated
                    AND (issued.amends IS NULL OR result.finished >= date(facts.due_stated))) THEN facts.due
            WHEN facts.interval <> 'none' THEN date({Calibrated}, facts.interval, 'floor') END
        """;

    private const string Latest =
        $"FROM unit_results AS result WHERE {OfEntry} AND {UnitResults.Holds} ORDER BY simulated, finished DESC, run DESC LIMIT 1";

    private const string From = """
        FROM entries LEFT JOIN entry_facts AS facts ON facts.entry = entries.id LEFT JOIN entries AS owners ON owners.id = entries.owner
        """;

    private const string Select = $"""
        SELECT entries.id, entries.kind, entries.name, entries.owner, {Due} AS next, entries.version, entries.retired,
            (SELECT toml FROM entry_versions WHERE entry = entries.id AND version = entries.version),
            facts.tag, facts.location, facts.manufacturer, facts.model, facts.serial, owners.name,
            iif(entries.due IS NULL, facts.interval, NULL), {Calibrated}, (SELECT verdict {Latest}), (SELECT simulated {Latest})
        {From}
        """;

    private const string Filter = """
        WHERE ($1 IS NULL OR entries.kind = $1) AND ($3 IS NULL OR entries.owner = $3) AND ($2 = '' OR finds(
            concat_ws(' ', entries.name, facts.tag, facts.location, facts.manufacturer, owners.name), $2))
        """;

    private const string TagOrName = "plain(ifnull(nullif(facts.tag, ''), entries.name))";

    private static readonly Sorting Order = new(
        $"entries.retired, {TagOrName}, entries.id",
        ("name", "plain(entries.name)"), ("tag", TagOrName), ("kind", "entries.kind"), ("owner", "plain(owners.name)"),
        ("location", "nullif(plain(facts.location), '')"), ("due", Due), ("verdict", $"(SELECT verdict {Latest})"));

    // Whatever moves a due date is linked into the chain, so a count holds as long as the chain's head does.
    private readonly Memo<long> _dueCounts = new();

    /// <summary>By tag or else by name, retired ones last.</summary>
    /// <param name="search">Words of its name, tag, location, manufacturer or owner.</param>
    /// <param name="dueBy">Leaves out those that are retired, or not due by this day.</param>
    public Paged<ListedEntry> Page(int page, string? kind, string? search, long? owner, string? sort = null, DateOnly? dueBy = null)
    {
        new EntryIndex(database).CatchUp();

        // The numbers come first, so that dates and verdicts are worked out for one page only.
        Paged<long> ids = Paged.Query(
            database, $"SELECT entries.id {From} {Filter} AND ($4 IS NULL OR NOT entries.retired AND {Due} <= $4) {Order.By(sort)}",
            row => row.GetInt64(0), page, kind, search?.Trim() ?? "", owner, dueBy?.ToString("O"));
        Dictionary<long, ListedEntry> entries = database
            .Query($"{Select} WHERE entries.id IN ({string.Join(',', ids.Items)})", Read).ToDictionary(entry => entry.Id);
        return new Paged<ListedEntry>([.. ids.Items.Select(id => entries[id])], ids.Page, ids.More);
    }

    /// <summary>Every page at once.</summary>
    public IReadOnlyList<ListedEntry> All(string? kind = null, string? search = null, long? owner = null) =>
        Current().Query($"{Select} {Filter} {Order.By(null)}", Read, kind, search?.Trim() ?? "", owner);

    public ListedEntry Get(long id) =>
        Current().Query($"{Select} WHERE entries.id = $1", Read, id).SingleOrDefault()
            ?? throw new NotStoredException($"register entry {id}");

    /// <summary>The instrument that was one of a run's units; null if its job names none in the register.</summary>
    public ListedEntry? OfUnit(long run, int unit) => Current().Single<long?>(
        "SELECT entry FROM unit_results WHERE run = $1 AND unit = $2 AND entry > 0 ORDER BY certificate DESC LIMIT 1",
            run, unit) is { } id ? Get(id) : null;

    /// <summary>The other entries in use that seem to be the same instrument or, for a customer, have the same name.</summary>
    public IReadOnlyList<ListedEntry> Duplicates(ListedEntry entry)
    {
        var marking = Marking.Of(entry);
        List<long> near = Current().Query(
            $"SELECT entries.id, entries.name, ifnull(facts.serial, ''), ifnull(facts.tag, '') {From} WHERE entries.id <> $1 AND NOT entries.retired",
            row => (Id: row.GetInt64(0), Name: row.GetString(1), Serial: row.GetString(2), Tag: row.GetString(3)), entry.Id)
            .Where(other =>
                entry.IsInstrument ? marking.Resembles(other.Serial, other.Tag) : Search.Plain(other.Name) == Search.Plain(entry.Name))
            .Select(other => other.Id).ToList();
        return [.. near.Select(Get).Where(other => entry.IsInstrument ? marking.IsSameAs(Marking.Of(other)) : other.Kind == entry.Kind)];
    }

    /// <summary>How many that are in use fall due by this day.</summary>
    public long CountDue(DateOnly day) => _dueCounts.Of(
        $"{day:O} {new HashChain(database).Head}",
        () => Current().Single<long>($"SELECT count(*) {From} WHERE NOT entries.retired AND {Due} <= $1", day.ToString("O")));

    /// <summary>The latest first. A certificate that has been replaced is left out.</summary>
    public IReadOnlyList<PastCalibration> Calibrations(long id) => Current().Query(
        $"""
        SELECT finished, run, (SELECT draft FROM runs JOIN sendings USING (plan) WHERE runs.id = result.run),
            nullif(certificate, 0), verdict, simulated
        FROM entry_facts AS facts CROSS JOIN unit_results AS result
        WHERE facts.entry = $1 AND finished IS NOT NULL AND {OfEntry} AND {UnitResults.Holds} ORDER BY finished DESC, run DESC
        """,
        row => new PastCalibration(
            DateOnly.Parse(row.GetString(0)), row.GetInt64(1), row[2] as long?, row[3] as long?,
                UnitResults.VerdictIn(row, 4), row.GetBoolean(5)),
        id);

    private static ListedEntry Read(SqliteDataReader row) => new(Entry.Read(row))
    {
        Tag = row[8] as string ?? "",
        Location = row[9] as string ?? "",
        Manufacturer = row[10] as string ?? "",
        Model = row[11] as string ?? "",
        Serial = row[12] as string ?? "",
        OwnerName = row[13] as string ?? "",
        Interval = row[14] is string interval ? Interval.Parse(interval) : null,
        Calibrated = row[15] is string day ? DateOnly.Parse(day) : null,
        Verdict = UnitResults.VerdictIn(row, 16),
        Simulated = row[17] is 1L,
    };

    private Database Current()
    {
        new EntryIndex(database).CatchUp();
        return database;
    }
}
