using ThermoBench.Files.Readings;
using ThermoBench.Files.Tables;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Loggers;

namespace ThermoBench.Files.Loggers;

/// <param name="Readings">Of the channels that are read, which take eight bytes each.</param>
internal sealed record LogLimits(int Rows, int Channels, int Readings)
{
    public static readonly LogLimits Stated = new(10_000_000, 1000, 100_000_000);
}

/// <summary>A logger's export as it comes. docs/loggers.md describes the forms.</summary>
internal sealed class LogFile(string path, Stream bytes, LogHeader header, LogLimits limits) : IDisposable
{
    public string Path => path;

    public LogHeader Header => header;

    /// <summary>What the user should know of how the file was read.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Null if the file is not a log.</summary>
    /// <param name="content">Of a file that is not on the disk; <paramref name="path"/> is then only its name.</param>
    public static LogFile? Open(string path, byte[]? content, LogLimits? limits = null)
    {
        Stream bytes = Table.OpenBytes(path, content);
        LogHeader? header = null;
        try
        {
            return (header = LogHeader.Find(bytes, path)) is null ? null : new LogFile(path, bytes, header, limits ?? LogLimits.Stated);
        }
        finally
        {
            if (header is null)
                bytes.Dispose();
        }
    }

    /// <summary>The times, and the values of some channels: in Ω, mV, °C or per cent, or as they stand if the unit is another.</summary>
    /// <param name="option">What the user can set <paramref name="dayFirst"/> by.</param>
    public (Log Log, Series[] Values) Read(IReadOnlyList<Column> channels, bool? dayFirst, string option)
    {
        if (channels.Count > limits.Channels)
            throw new BadInputException(path, $"the log has more than the limit of {limits.Channels} channels.");
        var clock = new LogClock(path, header);
        var numbers = new LogNumbers(path);
        Func<double, double>[] toReading = [.. channels.Select(column => ColumnUnit.ForLog(column.Unit))];
        Series[] values = [.. channels.Select(_ => new Series())];
        (int width, int mostRows) = (header.Columns.Last(column => column.Heading.Length > 0).Index + 1, Math.Min(limits.Rows, limits.Readings / Math.Max(1, channels.Count)));
        (int Row, BadInputException? Problem) cutShort = default;
        foreach (Cells cells in header.Sheet.Scan())
        {
            if (cells.Number <= header.Number || IsNoReading(cells))
                continue;
            if (cutShort.Problem is { } problem)
                throw problem;
            if (clock.Rows == mostRows)
                throw TooLong(mostRows, channels.Count);
            RefuseExtraCells(cells, width);
            cutShort = (cells.Count < width ? cells.Number : 0, null);
            try
            {
                clock.Add(cells, numbers);
            }
            catch (BadInputException unreadable) when (cutShort.Row > 0 && clock.Rows > 0)
            {
                // A logger that was stopped in mid-row: that is forgiven in the last row alone.
                cutShort.Problem = unreadable;
                continue;
            }

            for (int i = 0; i < values.Length; i++)
                values[i].Add(toReading[i](numbers.Read(cells, channels[i])));
        }

        Log log = clock.Finish(dayFirst, option);
        Notes.AddRange(clock.Note is { } note ? [note] : []);
        if (cutShort.Row > 0)
        {
            Notes.Add($"The last row, {cutShort.Row}, is cut short, so its readings do not count.");
            foreach (Series series in cutShort.Problem is null ? values : [])
                series[log.Rows - 1] = double.NaN;
        }

        return (log, values);
    }

    public void Dispose() => bytes.Dispose();

    private BadInputException TooLong(int rows, int channels) =>
        new(path, $"the log has more than the limit of {(rows == limits.Rows ? $"{rows} rows" : $"{limits.Readings} readings, which is {rows} rows of {channels} channels")}. Export a part of it.");

    /// <summary>An empty row, a comment, or the headings again.</summary>
    private bool IsNoReading(Cells cells)
    {
        if (cells.Utf8(header.Time.Index) is [>= (byte)'0' and <= (byte)'9', ..])
            return false;
        return cells.Text(0).StartsWith('#') || Enumerable.Range(0, cells.Count).All(index => cells.Text(index).IsEmpty)
            || header.Columns.All(column => cells.Text(column.Index).Equals(column.Heading, StringComparison.OrdinalIgnoreCase));
    }

    // Decimal commas between commas would move every reading to another channel.
    private void RefuseExtraCells(Cells cells, int width)
    {
        for (int i = width; i < cells.Count; i++)
        {
            if (!cells.Text(i).IsEmpty)
                throw new BadInputException($"{path}, row {cells.Number}", $"cell {i + 1} has no column heading. If a comma is the decimal mark, export the log with semicolons or tabs.");
        }
    }
}
