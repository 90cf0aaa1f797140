using ThermoBench.Files.Toml;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Store;
using ThermoBench.Lab.Trail;
using ThermoBench.Metrology;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Lab.Register;

/// <summary>The register. Every change is a new version, and the old ones stay.</summary>
internal sealed class Entries(LabStore store)
{
    /// <summary>So long before its due date, an instrument is shown as due.</summary>
    public const int WarningDays = 30;

    private const string Select =
        "SELECT id, kind, name, owner, due, entries.version, retired, toml FROM entries JOIN entry_versions ON entry = id AND entry_versions.version = entries.version";

    private const string Named = "entry.toml";

    public EntryList Listed { get; } = new(store.Database);

    /// <summary>The laboratory's own entry; null until it has been given.</summary>
    public Entry? Own => All(EntryKind.Laboratory) is [Entry own, ..] ? own : null;

    public Entry Get(long id) => Find(id) ?? throw new NotStoredException($"register entry {id}");

    /// <inheritdoc cref="EntryList.Page"/>
    public Paged<ListedEntry> List(int page, string? kind = null, string? search = null, long? owner = null, string? sort = null) =>
        Listed.Page(page, kind, search, owner, sort);

    /// <summary>Those that are in use.</summary>
    public IReadOnlyList<Entry> All(EntryKind kind) =>
        store.Database.Query($"{Select} WHERE kind = $1 AND NOT retired ORDER BY name COLLATE NOCASE", Entry.Read, kind.Name);

    /// <summary>References, readouts and customers' instruments, the earliest first: one page of them.</summary>
    public IReadOnlyList<ListedEntry> DueBy(DateOnly day) => Listed.Page(1, null, null, null, "due", day).Items;

    /// <summary>The entries that a job's text names.</summary>
    public IEnumerable<Entry> NamedIn(string toml) => Entry.NumbersIn(toml).Select(Find).OfType<Entry>();

    /// <summary>The oldest first.</summary>
    public IReadOnlyList<EntryVersion> History(long id) => store.Database.Query(
        "SELECT version, at, who, toml FROM entry_versions WHERE entry = $1 ORDER BY version",
        row => new EntryVersion(row.GetInt64(0), row.GetDateTimeOffset(1), row.GetString(2), row.GetString(3)),
        id);

    /// <summary>Reads an entry's text as the command line reads a file, with no other file within reach.</summary>
    public static T Load<T>(EntryKind kind, string toml, Func<TomlSection, T> read) =>
        TomlSection.Load(JobFiles.FromSnapshot(Named, new Dictionary<string, string> { [Named] = toml }), kind.Keys, read);

    /// <param name="before">The entry as whoever changes it has seen it; null for a new one.</param>
    /// <exception cref="BadInputException">Its place is the key's path.</exception>
    public Entry Save(EntryKind kind, TomlDocument document, long? owner, Entry? before, User user) => store.Database.Transact(() =>
    {
        if (kind == EntryKind.Laboratory && !user.Is(Role.Approver))
            throw new BadInputException(kind.Title, "only an approver can change the name that certificates are issued under.");
        string toml = document.ToString();
        (string name, DateOnly? due) = Describe(kind, document);
        if (owner is { } customer && (!kind.HasOwner || Find(customer)?.Kind != EntryKind.Customer.Name))
            throw new BadInputException("owner", "only a customer's instrument has an owner, who must be a customer in the register.");
        if (before is null && kind == EntryKind.Laboratory && Own is { } own)
            throw new BadInputException("kind", $"the laboratory is entry {own.Id}. Change that one.");

        Entry? stored = before is null ? null : Get(before.Id);
        if (stored?.Version != before?.Version)
        {
            throw new BadInputException("version",
                "someone has changed this entry since you opened it. Look at their change before you save yours over it.");
        }

        if (stored?.Toml == toml && stored.Owner == owner)
            return stored;

        long version = (stored?.Version ?? 0) + 1;
        long id = store.Database.Single<long>(
            "INSERT INTO entries (id, kind, name, owner, due, version) VALUES ($1, $2, $3, $4, $5, $6) ON CONFLICT DO UPDATE SET name = $3, owner = $4, due = $5, version = $6 RETURNING id",
            stored?.Id, kind.Name, name, owner, due?.ToString("O"), version);
        store.Database.Execute("INSERT INTO entry_versions VALUES ($1, $2, $3, $4, $5)", id, version, toml, store.Now, user.Name);
        new HashChain(store.Database).Seal(Sealed.Entry, id, version);
        store.Audit.Record(user.Name, stored is null ? "registered" : "changed", $"register/{id}", $"{name}, version {version}");
        return Get(id);
    });

    /// <summary>A retired entry stays on record, and no job can use it.</summary>
    public Entry Retire(long id, bool retired, string who) => store.Database.Transact(() =>
    {
        if (Get(id).Kind == EntryKind.Laboratory.Name)
            throw new BadInputException($"register entry {id}", "the laboratory cannot be retired.");
        if (store.Database.Execute("UPDATE entries SET retired = $2 WHERE id = $1 AND retired <> $2", id, retired) > 0)
            store.Audit.Record(who, retired ? "retired" : "brought back", $"register/{id}", Get(id).Name);
        return Get(id);
    });

    private static (string Name, DateOnly? Due) Describe(EntryKind kind, TomlDocument document)
    {
        try
        {
            return Load(kind, document.ToString(), kind.Describe);
        }
        catch (BadInputException refusal)
        {
            throw new BadInputException([.. refusal.Problems.Select(problem => problem.At(document.PathBehind(problem.Place.Key)))]);
        }
    }

    private Entry? Find(long id) => store.Database.Query($"{Select} WHERE id = $1", Entry.Read, id).SingleOrDefault();
}
