using ThermoBench.Metrology;

namespace ThermoBench.Files.Toml;

/// <summary>A reader stops at its first problem. This holds the whole file against its declared keys, to find the others.</summary>
internal sealed class ProblemSearch
{
    private readonly List<Problem> _found = [];

    // The tables with an unknown key. What their readers miss is probably that key, misspelt.
    private readonly HashSet<string> _misspeltIn = [];

    /// <returns>The job's own problems by line, then those of each file that it names.</returns>
    public static IReadOnlyList<Problem> In(TomlSection file, KeyTable keys, IEnumerable<Problem> ofReader)
    {
        var search = new ProblemSearch();
        search.Search(file, keys);
        search.AddNew(ofReader);
        return [.. search._found.OrderBy(problem => problem.Place.Source == file.Place.Source ? "" : problem.Place.Source, StringComparer.Ordinal).ThenBy(problem => problem.Place.Line)];
    }

    private void Search(TomlSection table, KeyTable keys)
    {
        int before = _found.Count;
        List<Key> declared = [.. keys.Keys];
        string[] names = [.. declared.Select(key => key.Name)];
        List<string?> meant = [];
        foreach (TomlValue unknown in table.Except(names))
        {
            _found.Add(table.Unknown(unknown, names, out string? nearest));
            _misspeltIn.Add(table.Place.Key);
            meant.Add(nearest);
        }

        foreach (Key key in declared)
        {
            if (table.Peek(key.Name) is { } value)
                Search(value, key.Kind);
            else if (key.IsRequired && !meant.Contains(key.Name))
                _found.Add(table.Missing(key.Name));
        }

        if (_found.Count == before && keys.Reader is { } read)
            Try(() => read(table));
    }

    private void Search(TomlValue value, ValueKind kind)
    {
        // A value that names a file opens it here. Its kind may also read the tables within it, and meet one of their problems.
        IReadOnlyList<Problem> own = ProblemsOf(() => kind.Check(value));
        if (kind.Table is { } keys)
        {
            IEnumerable<TomlSection> tables = value.Sections();
            foreach (TomlSection table in kind.Shape == Shape.Named ? tables.SelectMany(named => named.Entries()).SelectMany(entry => entry.Sections()) : tables)
                Search(table, keys);
        }

        AddNew(own);
    }

    private void Try(Action read) => AddNew(ProblemsOf(read));

    private static IReadOnlyList<Problem> ProblemsOf(Action read)
    {
        try
        {
            read();
            return [];
        }
        catch (BadInputException refusal)
        {
            return refusal.Problems;
        }
    }

    private void AddNew(IEnumerable<Problem> problems) => _found.AddRange([.. problems.Where(problem => !IsKnown(problem))]);

    private bool IsKnown(Problem problem)
    {
        string key = problem.Place.Key, table = key[..Math.Max(0, key.LastIndexOf('.'))];
        return _found.Exists(known => known.Place.Key == key && (key.Length > 0 || known.Cause.Equals(problem.Cause)))
            || _misspeltIn.Contains(key)
            || (problem.Cause.Equals(TomlSection.IsMissing) && _misspeltIn.Contains(table));
    }
}
