using ThermoBench.App.Text;
using ThermoBench.Metrology;

namespace ThermoBench.App.Toml;

/// <summary>
/// A table of a job or an instrument file. The known keys are those that the reader asks for: when the function given
/// to <c>Load</c> returns, any other key in any table or named file is an error.
/// </summary>
internal sealed class TomlSection(Origin origin, string name)
{
    private readonly OrderedDictionary<string, TomlValue> _values = [];
    private readonly List<string> _asked = [];

    // Required keys that are absent. A near key stands in for each until the reader has finished.
    // Only then is it known whether that one is a misspelling or a key in its own right (minimum and maximum).
    private readonly List<string> _absent = [];

    /// <summary><c>job.toml:12</c>, the table's first line.</summary>
    public string Place => origin.Place;

    public JobFiles Files => origin.Files;

    /// <summary>A required key.</summary>
    public TomlValue this[string key]
    {
        get
        {
            if (Optional(key) is { } value)
                return value;
            string standIn = Unasked.FirstOrDefault(other => Spelling.Nearest(other, [Fold(key)]) is not null) ?? throw Missing(key);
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
            throw new BadInputException(problem.Place, $"{problem.Cause} {hint}");
        }

        foreach (TomlSection section in root.Tree())
            section.RefuseUnknownKeys();
        return result;
    }

    public TomlValue? Optional(string key)
    {
        key = Fold(key);
        if (!_asked.Contains(key))
            _asked.Add(key);
        return _values.GetValueOrDefault(key);
    }

    /// <summary>A table whose keys are all optional: an empty one if the file has none.</summary>
    public TomlSection TableOrEmpty(string key) => Optional(key)?.Table() ?? new TomlSection(origin, NameOf(key));

    /// <summary>Every entry, for a table whose keys are the user's own words.</summary>
    public IReadOnlyList<TomlValue> Entries() => [.. _values.Keys.Select(key => Optional(key)!)];

    public BadInputException Error(string cause) => new(Place, cause);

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

        var table = new TomlSection(at, NameOf(key));
        Add(new TomlValue(at, key, table));
        return table;
    }

    internal TomlSection AppendTable(string key, Origin at)
    {
        if (_values.GetValueOrDefault(Fold(key))?.Content is not List<TomlValue> list)
            Add(new TomlValue(at, key, list = []));
        var table = new TomlSection(at, NameOf(key));
        list.Add(new TomlValue(at, key, table));
        return table;
    }

    private IEnumerable<TomlSection> Tree() => _values.Values.SelectMany(value => value.Sections()).SelectMany(section => section.Tree()).Prepend(this);

    private BadInputException Missing(string key) => Error($"'{key}' is missing{Within}.");

    private BadInputException? FirstAbsent() => _absent is [var key, ..] ? Missing(key) : null;

    /// <summary>For a reader that failed before it had asked for everything: a misspelling that may be the real cause.</summary>
    private string? Suspicion() => Unasked
        .Select(key => Spelling.Nearest(key, _asked.Where(known => _absent.Contains(known) || (known.Length > 2 && !_values.ContainsKey(known)))) is { } meant
            ? $"Is '{_values[key].Key}' at {_values[key].Place} a misspelling of '{meant}'?"
            : null)
        .FirstOrDefault(hint => hint is not null);

    private void RefuseUnknownKeys()
    {
        if (Unasked.FirstOrDefault() is { } unknown)
        {
            string suggestion = Spelling.Suggestion(unknown, _asked.OrderBy(_values.ContainsKey));
            string help = suggestion != "" || _asked is [] ? suggestion : $" The keys here are {string.Join(", ", _asked)}.";
            throw new BadInputException(_values[unknown].Place, $"unknown key '{_values[unknown].Key}'{Within}.{help}");
        }

        if (FirstAbsent() is { } missing)
            throw missing;
    }
}
