using System.Globalization;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Metrology.Loggers;

/// <summary>One channel of a logger, in Ω, mV, °C or per cent. NaN stands for an invalid reading and never leaves this folder.</summary>
internal sealed record LogChannel(string Name, Signal Signal, Series Values);

/// <summary>A time that a job names: on a day, as the log's clock shows it, or elapsed from the first row.</summary>
internal sealed record LogTime(DateOnly? Day, double Seconds, bool Elapsed, string Place);

/// <summary>The rows from one index to another, both included.</summary>
internal readonly record struct Stretch(int First, int Last)
{
    public bool Overlaps(Stretch other) => First <= other.Last && other.First <= Last;
}

/// <summary>When a logger took each of its rows.</summary>
/// <param name="Seconds">From the first row. There is at least one, and they never go back.</param>
/// <param name="Start">Null for a log with no dates.</param>
/// <param name="ClockSeconds">What the time column shows in the first row, without its date.</param>
internal sealed record Log(string Source, Series Seconds, DateTimeOffset? Start, double ClockSeconds)
{
    private const double Day = 86_400;

    public int Rows => Seconds.Count;

    /// <summary>The usual time from one row to the next that shows another time: the median of up to a thousand steps, spread over the log.</summary>
    public double IntervalSeconds { get; } = MedianStep(Seconds);

    /// <summary>The first row at or after a time; <see cref="Rows"/> if there is none.</summary>
    public int RowAt(double seconds) => RowAt(Seconds, seconds);

    public Stretch Between(LogTime from, LogTime to)
    {
        (double start, double end) = (SecondsOf(from), SecondsOf(to));
        var rows = new Stretch(RowAt(start), RowAt(end + 1e-3) - 1);
        return end <= start ? throw new BadInputException(to.Place, "'to' must be later than 'from'.")
            : rows.Last < rows.First ? throw new BadInputException(from.Place, $"{Source} has no row in this time.")
            : rows;
    }

    /// <summary>In a form that a job can name it by.</summary>
    public string Time(int row)
    {
        long clock = (long)(ClockSeconds + Seconds[row]);
        return Start is { } start && ClockSeconds + Seconds[Rows - 1] >= Day
            ? start.AddSeconds(Seconds[row]).ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture)
            : $"{clock / 3600:00}:{clock / 60 % 60:00}:{clock % 60:00}";
    }

    public string Times(Stretch rows) => $"{Time(rows.First)} to {Time(rows.Last)}";

    public string Place(Stretch rows) => $"{Source}, {Times(rows)}";

    private static int RowAt(Series times, double seconds)
    {
        (int low, int high) = (0, times.Count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = times[middle] < seconds - 1e-6 ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private static double MedianStep(Series seconds)
    {
        List<double> steps = [];
        for (int row = 1; row < seconds.Count; row += 1 + (seconds.Count / 1000))
        {
            if (RowAt(seconds, seconds[row - 1] + 1e-4) is var next && next < seconds.Count)
                steps.Add(seconds[next] - seconds[row - 1]);
        }

        return steps is [] ? 0 : steps.Order().ElementAt(steps.Count / 2);
    }

    private double SecondsOf(LogTime time)
    {
        double slack = Math.Max(1, IntervalSeconds), length = Seconds[Rows - 1];
        double seconds = time.Elapsed ? time.Seconds : time.Seconds - ClockSeconds;
        if (time.Day is { } day)
        {
            DateTimeOffset dated = Start ?? throw new BadInputException(time.Place, $"{Source} has no dates. Give the time alone.");
            seconds += Day * (day.DayNumber - DateOnly.FromDateTime(dated.DateTime).DayNumber);
        }
        else if (!time.Elapsed)
        {
            seconds += seconds < -slack ? Day : 0;
            if (Start is not null && seconds + Day <= length)
                throw new BadInputException(time.Place, $"{Source} passes this time on more than one day. Put the date before it, as in \"{Time(0)}\".");
        }

        return seconds >= -slack && seconds <= length + slack
            ? seconds
            : throw new BadInputException(time.Place, $"this time is outside {Source}, which runs from {Times(new Stretch(0, Rows - 1))}.");
    }
}
