using ThermoBench.Files.Tables;

namespace ThermoBench.Files.Loggers;

/// <summary>Gathers the rows of a scanner that writes one channel to a row. A sweep ends when a channel comes again.</summary>
/// <param name="keys">The column that names each row's channel.</param>
/// <param name="channels">Those that are read.</param>
internal sealed class Sweep(LogColumn keys, IEnumerable<LogColumn> channels)
{
    private readonly HashSet<string> _wanted = [.. channels.Select(column => column.Key).OfType<string>()];
    private readonly HashSet<string> _seen = [];

    /// <summary>The channel of the latest row.</summary>
    public string? Key { get; private set; }

    /// <summary>The latest row opens a sweep, which has that row's time.</summary>
    public bool IsFirst => _seen.Count == 1;

    /// <summary>False for the row of a channel that is not read.</summary>
    public bool Takes(Cells cells)
    {
        if (!_wanted.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cells.Text(keys.Index), out string? key))
            return false;
        if (_seen.Contains(key))
            _seen.Clear();
        _seen.Add(Key = key);
        return true;
    }
}
