using System.Text.Json.Nodes;
using ThermoBench.Files.Text;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Languages;

namespace ThermoBench.Files.Toml;

/// <summary>
/// A table of a job or an instrument file. When the function given to <c>Load</c> returns, any key that it has not
/// asked for, in any table or named file, is an error.
/// </summary>
internal sealed class TomlSection(Origin origin, string name)
{
    public static readonly Phrase IsMissing = ((Sentence)"this is missing.").ToPhrase();

    private readonly OrderedDictionary<string, TomlValue> _values = [];
    private readonly List<string> _asked = [];

    /// <summary>The table's first line.</summary>
    public Place Place => origin.Place;

    public JobFiles Files => origin.Files;

    /// <summary>It has taken keys from another kind of file.</summary>
    public bool IsCompleted { get; private set; }

    /// <summary>The keys whose values nobody has stated, and that are stand-ins.</summary>
    public HashSet<Key> Assumed { get; } = [];

    private IEnumerable<string> Unasked => _values.Keys.Where(key => !_asked.Contains(key));

    private string Within => name == "" ? "" : $" in [{name}]";

    public static T Load<T>(string path, KeyTable keys, Func<TomlSection, T> read) => Load(JobFiles.OnDisk(path), keys, read);

    /// <param name="read">Must ask for all that it needs before it returns: no lazy sequences.</param>
    /// <exception cref="BadInputException">With every problem that can be found.</exception>
    public static T Load<T>(JobFiles files, KeyTable keys, Func<TomlSection, T> read) => Parse(files).Read(keys, read);

    public static TomlSection Parse(JobFiles files) => new TomlTree(files, files.JobName).Parse();

    /// <summary>Reads a whole file, of which this is the top.</summary>
    public T Read<T>(KeyTable keys, Func<TomlSection, T> read)
    {
        try
        {
            T result = read(this);
            List<Problem> unused = [.. Tree().SelectMany(section => section.Unasked.Select(key => section.Unknown(section._values[key], section._asked, out _)))];
            return unused is [] ? result : throw new BadInputException(unused);
        }
        catch (BadInputException refusal)
        {
            throw new BadInputException(ProblemSearch.In(this, keys, refusal.Problems));
        }
    }

    /// <summary>The file's value, or else the key's default. With neither, the key is missing.</summary>
    public Stated<T> At<T>(Key<T> key) => Optional(key) ?? (key.Default is { } usual
        ? new(key.TypedKind, new TomlValue(origin.Within(key.Name), key.Name, usual))
        : throw new BadInputException(Missing(key.Name)));

    /// <inheritdoc cref="At"/>
    public T Get<T>(Key<T> key) => At(key).Value;

    /// <summary>Null if the file does not have the key, whatever its default.</summary>
    public Stated<T>? Optional<T>(Key<T> key) => Ask(key.Name) is { } value ? new(key.TypedKind, value) : null;

    public bool Has(Key key) => Ask(key.Name) is not null;

    /// <summary>A table whose keys are all optional: an empty one if the file has none.</summary>
    public TomlSection TableOrEmpty(Key<TomlSection> key) => Optional(key)?.Value ?? new TomlSection(origin.Within(key.Name), NameOf(key.Name));

    /// <summary>Every entry, for a table whose keys are the user's own words.</summary>
    public IReadOnlyList<TomlValue> Entries() => [.. _values.Keys.Select(key => Ask(key)!)];

    public BadInputException Error(Sentence cause) => new(Place, cause);

    /// <summary>Adds the keys that this table and those within it lack. Their values come from outside, so they can name no further file.</summary>
    /// <param name="source">The file that they were taken from.</param>
    public void Complete(TomlDocument keys, string source)
    {
        var noFiles = JobFiles.FromSnapshot(source, new Dictionary<string, string>());
        Complete(keys[""]!.AsObject(), new Origin(noFiles, new Place(source, Key: Place.Key)));
        IsCompleted = true;
    }

    internal TomlValue? Peek(string key) => _values.GetValueOrDefault(key);

    /// <summary>The values under any other names than these, which no reader has asked for either.</summary>
    internal IEnumerable<TomlValue> Except(IEnumerable<string> names) => Unasked.Except(names).Select(key => _values[key]);

    internal Problem Missing(string key) => new(Place.Within(key), IsMissing) { CauseInFile = $"'{key}' is missing{Within}." };

    /// <param name="nearest">The known key that was probably meant; null if none is near.</param>
    internal Problem Unknown(TomlValue value, IReadOnlyList<string> known, out string? nearest)
    {
        nearest = Spelling.Nearest(Fold(value.Key), known.OrderBy(_values.ContainsKey));
        Sentence cause = nearest is not null ? (Sentence)$"unknown key '{value.Key}'{Within}. Did you mean '{nearest}'?"
            : known is [] ? (Sentence)$"unknown key '{value.Key}'{Within}."
            : (Sentence)$"unknown key '{value.Key}'{Within}. The keys here are {string.Join(", ", known)}.";
        return new Problem(value.Place, cause.ToPhrase()) { IsUnusedKey = true };
    }

    internal static string Fold(string word) => Spelling.Narrow(word).Trim().ToLowerInvariant().Replace('-', '_').Replace(' ', '_');

    internal string NameOf(string key) => name == "" ? key : $"{name}.{key}";

    internal void Add(TomlValue value)
    {
        if (!_values.TryAdd(Fold(value.Key), value))
            throw new BadInputException(value.Place, $"'{value.Key}' is given twice; the first is at {_values[Fold(value.Key)].Place}.");
    }

    /// <summary>The table that a header or a dotted key leads through; of an array of tables, the latest.</summary>
    internal TomlSection OpenTable(string key, Origin at)
    {
        switch (_values.GetValueOrDefault(Fold(key))?.Content)
        {
            case TomlSection existing:
                return existing;
            case List<TomlValue> and [.., { Content: TomlSection latest }]:
                return latest;
        }

        at = OriginOf(key, at);
        var table = new TomlSection(at, NameOf(key));
        Add(new TomlValue(at, key, table));
        return table;
    }

    internal TomlSection AppendTable(string key, Origin at)
    {
        at = OriginOf(key, at);
        if (_values.GetValueOrDefault(Fold(key))?.Content is not List<TomlValue> list)
            Add(new TomlValue(at, key, list = []));
        Origin row = at.Within($"{list.Count}");
        var table = new TomlSection(row, NameOf(key));
        list.Add(new TomlValue(row, key, table));
        return table;
    }

    /// <summary>A line of the file, as the place of one of this table's keys.</summary>
    internal Origin OriginOf(string key, Origin line) => origin.Within(Fold(key)).OnLine(line.Place.Line);

    private void Complete(JsonObject keys, Origin at)
    {
        object Content(JsonNode? node, string key, Origin within)
        {
            if (node is JsonArray items)
                return items.Select((item, index) => new TomlValue(within, key, Content(item, key, within.Within($"{index}")))).ToList();
            if (node is not JsonObject inner)
                return TomlDocument.Scalar(node)!;
            var table = new TomlSection(within, NameOf(key));
            table.Complete(inner, within);
            return table;
        }

        foreach ((string key, JsonNode? node) in keys)
        {
            Origin within = at.Within(Fold(key));
            if (Peek(Fold(key)) is not { } own)
                Add(new TomlValue(within, key, Content(node, key, within)));
            else if (node is JsonObject inner)
                own.Table().Complete(inner, within);
        }
    }

    private TomlValue? Ask(string key)
    {
        if (!_asked.Contains(key))
            _asked.Add(key);
        return Peek(key);
    }

    private IEnumerable<TomlSection> Tree() => _values.Values.SelectMany(value => value.Sections()).SelectMany(section => section.Tree()).Prepend(this);
}
