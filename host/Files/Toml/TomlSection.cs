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

    // Required keys that are absent. A near key stands in for each until the reader has finished.
    // Only then is it known whether that one is a misspelling or a key in its own right (minimum and maximum).
    private readonly List<string> _absent = [];

    /// <summary>The table's first line.</summary>
    public Place Place => origin.Place;

    public JobFiles Files => origin.Files;

    /// <summary>A required key.</summary>
    public TomlValue this[string key]
    {
        get
        {
            if (Optional(key) is { } value)
                return value;
            string standIn = Unasked.FirstOrDefault(other => Spelling.Nearest(other, [Fold(key)]) is not null) ?? throw new BadInputException(Missing(key));
            _absent.Add(key);
            return _values[standIn];
        }
    }

    private IEnumerable<string> Unasked => _values.Keys.Where(key => !_asked.Contains(key));

    private string Within => name == "" ? "" : $" in [{name}]";

    public static T Load<T>(string path, Func<TomlSection, T> read) => Load(JobFiles.OnDisk(path), read);

    /// <param name="read">Must ask for all that it needs before it returns: no lazy sequences.</param>
    public static T Load<T>(JobFiles files, Func<TomlSection, T> read)
    {
        TomlSection root = new TomlTree(files, files.JobName).Parse();
        T result;
        try
        {
            result = read(root);
        }
        catch (BadInputException problem)
        {
            string? hint = root.Tree().Select(section => section.Suspicion()).FirstOrDefault(found => found is not null);
            if (hint is null)
                throw root.Tree().Select(section => section.FirstAbsent()).FirstOrDefault(found => found is not null) ?? problem;
            throw new BadInputException(problem.Problems[0] with { CauseInFile = $"{problem.Cause} {hint}" });
        }

        foreach (TomlSection section in root.Tree())
            section.RefuseUnknownKeys();
        return result;
    }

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
    public Stated<T>? Optional<T>(Key<T> key) => Optional(key.Name) is { } value ? new(key.TypedKind, value) : null;

    public bool Has(Key key) => Optional(key.Name) is not null;

    /// <summary>A table whose keys are all optional: an empty one if the file has none.</summary>
    public TomlSection TableOrEmpty(Key<TomlSection> key) => TableOrEmpty(key.Name);

    public TomlValue? Optional(string key)
    {
        key = Fold(key);
        if (!_asked.Contains(key))
            _asked.Add(key);
        return _values.GetValueOrDefault(key);
    }

    /// <summary>A table whose keys are all optional: an empty one if the file has none.</summary>
    public TomlSection TableOrEmpty(string key) => Optional(key)?.Table() ?? new TomlSection(origin.Within(key), NameOf(key));

    /// <summary>Every entry, for a table whose keys are the user's own words.</summary>
    public IReadOnlyList<TomlValue> Entries() => [.. _values.Keys.Select(key => Optional(key)!)];

    public BadInputException Error(Sentence cause) => new(Place, cause);

    internal TomlValue? Peek(string key) => _values.GetValueOrDefault(key);

    /// <summary>The values under any other names than these. A file's <c>format</c> is read with its syntax.</summary>
    internal IEnumerable<TomlValue> Except(IEnumerable<string> names) =>
        _values.Keys.Except(name == "" ? names.Append(TomlTree.FormatKey) : names).Select(key => _values[key]);

    internal Problem Missing(string key) => new(Place.Within(key), IsMissing) { CauseInFile = $"'{key}' is missing{Within}." };

    /// <param name="nearest">The known key that was probably meant; null if none is near.</param>
    internal Problem Unknown(TomlValue value, IReadOnlyList<string> known, out string? nearest)
    {
        nearest = Spelling.Nearest(Fold(value.Key), known.OrderBy(_values.ContainsKey));
        Sentence cause = nearest is not null ? (Sentence)$"unknown key '{value.Key}'{Within}. Did you mean '{nearest}'?"
            : known is [] ? (Sentence)$"unknown key '{value.Key}'{Within}."
            : (Sentence)$"unknown key '{value.Key}'{Within}. The keys here are {string.Join(", ", known)}.";
        return new Problem(value.Place, cause.ToPhrase());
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

    private IEnumerable<TomlSection> Tree() => _values.Values.SelectMany(value => value.Sections()).SelectMany(section => section.Tree()).Prepend(this);

    private BadInputException? FirstAbsent() => _absent is [var key, ..] ? new(Missing(key)) : null;

    /// <summary>For a reader that failed before it had asked for everything: a misspelling that may be the real cause.</summary>
    private string? Suspicion() => Unasked
        .Select(key => Spelling.Nearest(key, _asked.Where(known => _absent.Contains(known) || (known.Length > 2 && !_values.ContainsKey(known)))) is { } meant
            ? $"Is '{_values[key].Key}' at {_values[key].Place} a misspelling of '{meant}'?"
            : null)
        .FirstOrDefault(hint => hint is not null);

    private void RefuseUnknownKeys()
    {
        if (Unasked.FirstOrDefault() is { } unknown)
            throw new BadInputException(Unknown(_values[unknown], _asked, out _));
        if (FirstAbsent() is { } missing)
            throw missing;
    }
}
