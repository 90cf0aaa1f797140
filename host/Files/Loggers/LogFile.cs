using System.Text.RegularExpressions;
using ThermoBench.Files.Readings;
using ThermoBench.Files.Tables;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Loggers;
using ThermoBench.Metrology.Readings;

namespace ThermoBench.Files.Loggers;

/// <param name="Readings">Of the channels that are read, which take eight bytes each.</param>
internal sealed record LogLimits(int Rows, int Channels, int Readings)
{
    public static readonly LogLimits Stated = new(10_000_000, 1000, 100_000_000);
}

/// <summary>A logger's export as it comes. docs/reference/readings-files.md describes the forms.</summary>
internal sealed partial class LogFile(string path, Stream bytes, LogHeader header, LogLimits limits) : IDisposable
{
    private (int Count, int First) _remarks;

    public string Path => path;

    public LogHeader Header => header;

    /// <summary>What the user should know of how the file was read.</summary>
    public List<Phrase> Notes { get; } = [.. header.Notes];

    /// <summary>What the certificate must say of it.</summary>
    public List<RunEvent> Events { get; } = [];

    /// <summary>Null if the file is not a log.</summary>
    /// <param name="content">Of a file that is not on the disk; <paramref name="path"/> is then only its name.</param>
    public static LogFile? Open(string path, byte[]? content, LogOptions? options = null, LogLimits? limits = null)
    {
        Stream bytes = Table.OpenBytes(path, content);
        LogHeader? header = null;
        try
        {
            return (header = LogHeader.Find(bytes, path, options ?? LogOptions.None)) is null
                ? null
                : new LogFile(path, bytes, header, limits ?? LogLimits.Stated);
        }
        finally
        {
            if (header is null)
                bytes.Dispose();
        }
    }

    /// <summary>The times, and the values of some channels: in Ω, mV, °C or per cent, or as they stand if the unit is another.</summary>
    public (Log Log, Series[] Values) Read(IReadOnlyList<LogColumn> channels)
    {
        header.Check();
        if (channels.Count > limits.Channels)
            throw new BadInputException(path, $"the log has more than the limit of {limits.Channels} channels.");
        var clock = new LogClock(path, header);
        var numbers = new LogNumbers(path);
        Func<double, double>[] toReading = [.. channels.Select(column => ColumnUnit.ForLog(column.Known))];
        Series[] values = [.. channels.Select(_ => new Series())];
        Sweep? sweep = header.ChannelColumn is { } keys && channels.Any(column => column.Key is not null)
            ? new Sweep(keys, channels)
            : null;
        var lastRow = new LastRow(header, EndsWithLineBreak());
        int mostRows = Math.Min(limits.Rows, limits.Readings / Math.Max(1, channels.Count));
        foreach (Cells cells in header.Sheet.Scan())
        {
            if (cells.Number < header.Table.FirstRow || IsNoReading(cells) || sweep?.Takes(cells) == false)
                continue;
            lastRow.Is(cells);
            RefuseExtraCells(cells);
            bool opensRow = sweep?.IsFirst ?? true;
            try
            {
                if (opensRow)
                    clock.Add(cells, numbers);
            }
            catch (BadInputException unreadable) when (lastRow.IsShort && clock.Rows > 0)
            {
                lastRow.Problem = unreadable;
                continue;
            }

            if (clock.Rows > mostRows)
                throw TooLong(mostRows, channels.Count);
            for (int i = 0; i < values.Length; i++)
            {
                if (opensRow)
                    values[i].Add(double.NaN);
                if (channels[i].Key is null || channels[i].Key == sweep!.Key)
                    values[i][clock.Rows - 1] = toReading[i](numbers.Reading(cells, channels[i]));
            }
        }

        Log log = clock.Finish();
        Notes.AddRange(clock.Dates!.Note is { } note ? [note] : []);
        Events.AddRange(RunEvent.OfDate(clock.Dates.Event, log.Start));
        if (_remarks.Count > 0)
            Notes.Add(Phrase.Of($"Rows with a remark or a summary are passed over: {_remarks.Count}, from row {_remarks.First}."));
        if (lastRow.IsCutShort)
        {
            Notes.Add(Phrase.Of($"The last row, {lastRow.Number}, is cut short, so its readings do not count."));
            foreach (Series series in lastRow.Problem is null ? values : [])
                series[log.Rows - 1] = double.NaN;
        }

        return (log, values);
    }

    public void Dispose() => bytes.Dispose();

    private BadInputException TooLong(int rows, int channels) =>
        new(path, $"the log has more than the limit of {(rows == limits.Rows ? $"{rows} rows" : $"{limits.Readings} readings, which is {rows} rows of {channels} channels")}. Export a part of it.");

    /// <summary>In UTF-8 or UTF-16. A workbook's rows are always whole.</summary>
    private bool EndsWithLineBreak()
    {
        Span<byte> end = stackalloc byte[(int)Math.Min(2, bytes.Length)];
        bytes.Seek(-end.Length, SeekOrigin.End);
        bytes.ReadExactly(end);
        return end.TrimEnd((byte)0) is [.., (byte)'\n' or (byte)'\r'];
    }

    /// <summary>An empty row, a comment, a row of headings again, a remark or a summary.</summary>
    private bool IsNoReading(Cells cells)
    {
        if (cells.Utf8(header.Times!.Time.Index) is [>= (byte)'0' and <= (byte)'9', ..] && cells.Utf8(0) is not [>= (byte)'A', ..])
            return false;
        string[] row = [.. Enumerable.Range(0, cells.Count).Select(index => cells.Text(index).ToString())];
        bool Repeats(string[] headings) =>
            headings.Index().All(one => LogTable.Cell(row, one.Index).Equals(one.Item, StringComparison.OrdinalIgnoreCase));
        if (row.All(cell => cell.Length == 0) || row[0].StartsWith('#') || header.Table.Headings.Any(Repeats))
            return true;

        // Any other row could hold readings, another unit or headings in another order, and must not be passed over.
        bool isRemark = row.Where(cell => cell.Length > 0).ToArray() is [var only] && !char.IsDigit(only[0])
            && !LogTable.IsValue(only) && !only.AsSpan().ContainsAny(";\t|")
            && (!ColumnUnits.StatesUnit(row) || header.Table.Above.Any(above => above.Contains(only)));
        if (!isRemark && !(Summary().IsMatch(row[0]) && !LogTable.IsValue(LogTable.Cell(row, header.Times.Time.Index))))
            return false;
        _remarks = (_remarks.Count + 1, _remarks.Count == 0 ? cells.Number : _remarks.First);
        return true;
    }

    [GeneratedRegex(@"^((min|max)(imum)?|total)\b|^(avg|average|mean|mittelwert|std|standard dev)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Summary();

    // Decimal commas between commas would move every reading to another channel.
    private void RefuseExtraCells(Cells cells)
    {
        for (int i = header.Table.Width; i < cells.Count; i++)
        {
            if (!cells.Text(i).IsEmpty)
            {
                throw new BadInputException($"{path}, row {cells.Number}",
                    $"cell {i + 1} has no column heading. If a comma is the decimal mark, export the log with semicolons or tabs.");
            }
        }
    }
}
