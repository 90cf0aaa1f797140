using ThermoBench.Files.Tables;
using ThermoBench.Metrology;

namespace ThermoBench.Files.Loggers;

/// <summary>Gathers the rows of a scanner that writes one channel to a row. A sweep ends when a channel comes again.</summary>
/// <param name="keys">The column that names each row's channel.</param>
internal sealed class Sweep(string path, LogColumn keys, IEnumerable<LogColumn> columns)
{
    private readonly HashSet<string> _known = [.. columns.Select(column => column.Key).OfType<string>()];
    private readonly HashSet<string> _seen = [];

    /// <summary>The channel of the latest row.</summary>
    public string Key { get; private set; } = "";

    /// <summary>Whether the row is the first of a sweep, which then has that row's time.</summary>
    public bool Opens(Cells cells)
    {
        ReadOnlySpan<char> cell = cells.Text(keys.Index);
        Key = _known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cell, out string? key) ? key : throw new BadInputException(
            $"{path}, row {cells.Number}",
            $"the channel '{NumberReader.Shortened(cell.ToString())}' is not in the log's first {TableSearch.SampleRows} rows. Export the same channels throughout.");
        if (_seen.Contains(Key))
            _seen.Clear();
        _seen.Add(Key);
        return _seen.Count == 1;
    }
}
