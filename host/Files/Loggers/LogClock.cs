using ThermoBench.Files.Readings;
using ThermoBench.Files.Tables;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Loggers;

namespace ThermoBench.Files.Loggers;

/// <summary>Reads a log's times row by row, and dates them at the end, when all of the file can show the order in its dates.</summary>
internal sealed class LogClock(string path, LogHeader header)
{
    private const double Day = 86_400;
    private const double LongestSeconds = 3660 * Day;

    /// <summary>A thousand years, which keeps a date that is counted from an epoch within the calendar.</summary>
    private const double FarthestSeconds = 100 * LongestSeconds;

    private readonly LogTimes _times = header.Times!;
    private readonly TimeFormat _format = header.Times!.Format!;
    private readonly Series _seconds = new();
    private readonly List<(int Index, int Row, WrittenDate Date, int? OffsetMinutes)> _days = [];
    private int _midnights;

    /// <summary>How the order in the dates was settled; null until <see cref="Finish"/>.</summary>
    public DateFinding? Dates { get; private set; }

    public int Rows => _seconds.Count;

    public void Add(Cells cells, LogNumbers numbers)
    {
        if (Read(cells, numbers) is not { Seconds: >= -LongestSeconds and <= FarthestSeconds and double seconds } read)
            throw NotATime(cells, _times.Time);
        if (Rows > 0 && seconds - _seconds[0] > LongestSeconds)
            throw NotATime(cells, _times.Time);
        if (Rows > 0 && (read.Date is null != _days is []
            || (_days is [var first, ..] && first.OffsetMinutes is null != read.OffsetMinutes is null)))
        {
            throw new BadInputException(Place(cells.Number),
                "this time is not written as the first is: with or without a date, and with or without an offset.");
        }

        bool sameDay = read.Date is not { } date
            || (_days is [.., var last] && (last.Date, last.OffsetMinutes) == (date, read.OffsetMinutes));
        bool wraps = read.Date is null && _format.SecondsPerUnit is null && _format != TimeFormat.MinutesAndSeconds;
        if (wraps && Rows > 0 && seconds + (_midnights * Day) < _seconds[Rows - 1] - (Day / 2))
            _midnights++;
        seconds += _midnights * Day;
        if (sameDay && Rows > 0 && seconds < _seconds[Rows - 1])
            throw GoesBack(cells.Number);
        if (!sameDay)
            _days.Add((Rows, cells.Number, read.Date!.Value, read.OffsetMinutes));
        _seconds.Add(seconds);
    }

    public Log Finish()
    {
        if (Rows == 0)
            throw new BadInputException(path, "there are no readings under the column headings.");
        double first = _seconds[0];
        Dates = DateEvidence.Order(header, [.. _days.Select(day => day.Date)], _days is [var top, ..] ? Place(top.Row) : path);
        DateOrder order = Dates.Order;
        DateTimeOffset[] midnights = [.. _days.Select(
            day => day.Date.Midnight(order, day.OffsetMinutes ?? _times.OffsetMinutes) ?? throw NoSuchDate(day.Row, day.Date, order))];
        for (int row = 0, day = -1; row < Rows; row++)
        {
            day += day + 1 < _days.Count && _days[day + 1].Index == row ? 1 : 0;
            _seconds[row] += (day < 0 ? 0 : (midnights[day] - midnights[0]).TotalSeconds) - first;
            if (row > 0 && _seconds[row] < _seconds[row - 1])
                throw GoesBack(_days[day].Row);
        }

        if (midnights is [var midnight, ..])
            return new Log(path, _seconds, midnight.AddMilliseconds(Math.Round(1000 * first)), first);
        return (_format.Epoch ?? _times.Zero)?.AddMilliseconds(Math.Round(1000 * first)) is { } start
            ? new Log(path, _seconds, start, start.TimeOfDay.TotalSeconds)
            : new Log(path, _seconds, null, first <= LongestSeconds ? first : 0);
    }

    private Stamp? Read(Cells cells, LogNumbers numbers)
    {
        if (_format.SecondsPerUnit is { } scale)
        {
            // A count of days has too few digits to give whole seconds.
            double counted = scale * numbers.Read(cells, _times.Time);
            return new Stamp(null, _format == TimeFormat.Spreadsheet ? Math.Round(counted, 3) : counted, null);
        }

        if (_times.Parts.Count > 0)
            return FromParts([.. _times.Parts.Select(part => part is null ? null : cells.Text(part.Index).ToString())]);
        Stamp? stamp = _format.Read(_times.HalfDay is { } half
            ? $"{cells.Text(_times.Time.Index).ToString()} {cells.Text(half.Index).ToString()}"
            : cells.Text(_times.Time.Index));
        if (_times.Date is { } column)
        {
            if (stamp is null && _format.IsPattern && cells.Text(column.Index).ToString() is var date)
                stamp = _format.Read($"{date} {cells.Text(_times.Time.Index)}");
            else if (stamp is { Date: null } time)
                stamp = time with { Date = DateIn(cells, column) ?? throw NotATime(cells, column) };
        }

        return _times.Fraction is var (part, unit) && stamp is { } whole
            ? whole with { Seconds = whole.Seconds + (unit * numbers.Read(cells, part)) }
            : stamp;
    }

    /// <summary>Some loggers write the date only when it changes.</summary>
    private WrittenDate? DateIn(Cells cells, LogColumn column) =>
        cells.Text(column.Index).IsEmpty && _days is [.., var last] ? last.Date : Stamp.Parse(cells.Text(column.Index))?.Date;

    private static Stamp? FromParts(string?[] parts)
    {
        string date = parts is [{ } year, { } month, { } day, ..] ? $"{(year.Length == 2 ? "'" : "")}{year}-{month}-{day} " : "";
        return Stamp.Parse($"{date}{parts[3]}:{parts[4]}:{parts[5] ?? "0"}");
    }

    private string Place(int row) => $"{path}, row {row}";

    private BadInputException NoSuchDate(int row, WrittenDate date, DateOrder order) => date.Order is null
        ? new(Place(row), $"there is no such date with the {WrittenDate.Words(order)}.")
        : new(Place(row), "there is no such date.");

    private BadInputException GoesBack(int row) => row == header.Table.FirstRow + 1
        ? new(Place(row), "the time goes back. If the newest row comes first, export or sort the log with the oldest first.")
        : new(Place(row),
            "the time goes back. If the clock was changed or two logs were joined, export elapsed times or times with an offset, or part the file here.");

    private BadInputException NotATime(Cells cells, LogColumn column)
    {
        string cell = NumberReader.Shortened(cells.Text(column.Index).ToString());
        return new(
            $"{Place(cells.Number)}, column {column.Index + 1}",
            $"'{cell}' is not a time. If all times are written like this, give their format with {header.Options.Names.TimeFormat}.");
    }
}
