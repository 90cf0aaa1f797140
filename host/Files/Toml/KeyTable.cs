namespace ThermoBench.Files.Toml;

/// <summary>The keys that one kind of table may have, in the order in which a person fills them in.</summary>
/// <param name="title">Heads its table in the manual, so it is unique.</param>
/// <param name="shared">Tables whose keys it has too, before its own.</param>
internal sealed class KeyTable(string title, params KeyTable[] shared)
{
    private readonly List<Key> _own = [];

    public string Title => title;

    public IReadOnlyList<KeyTable> Shared => shared;

    public IReadOnlyList<Key> OwnKeys => _own;

    /// <summary>A key of its own takes the place of a shared one of the same name.</summary>
    public IEnumerable<Key> Keys =>
        shared.SelectMany(table => table.Keys).DistinctBy(key => key.Name).ExceptBy(_own.Select(own => own.Name), key => key.Name).Concat(_own);

    /// <summary>
    /// Reads such a table by itself, if that can be done. It is tried when a file has a mistake elsewhere, so that keys
    /// which contradict each other here are reported in the same run.
    /// </summary>
    public Func<TomlSection, object?>? Reader { get; init; }

    public Key<T> Required<T>(string name, ValueKind<T> kind, string label, string help = "") =>
        Add(new Key<T>(name, kind, label) { Help = help, IsRequired = true });

    /// <param name="when">Completes "Required …", as in "for a cavity".</param>
    public Key<T> RequiredWhen<T>(string when, string name, ValueKind<T> kind, string label, string help = "", bool advanced = false) =>
        Add(new Key<T>(name, kind, label) { Help = help, RequiredWhen = when, IsAdvanced = advanced });

    /// <param name="usual">The default. One that depends on other keys is described in the help.</param>
    public Key<T> Optional<T>(string name, ValueKind<T> kind, string label, string help = "", string? usual = null, bool advanced = false) =>
        Add(new Key<T>(name, kind, label) { Help = help, Default = usual, IsAdvanced = advanced });

    /// <summary>For a key that several tables have, or a shared key that is described differently here.</summary>
    public Key<T> Add<T>(Key<T> key)
    {
        _own.Add(key);
        return key;
    }
}
