using System.Text;
using ThermoBench.Lab.Benches;

namespace ThermoBench.Web.Live;

/// <summary>One line of a live plot.</summary>
/// <param name="Class">Gives its colour.</param>
/// <param name="Points">X is in Unix milliseconds.</param>
internal sealed record TrendLine(string Class, IReadOnlyList<(long X, double Y, bool Joined)> Points)
{
    /// <summary>No line is drawn across a time in which the channel gave nothing, or the bench was not heard.</summary>
    public static TrendLine Of(string look, Trend trend, Func<TrendPoint, double?> value)
    {
        IReadOnlyList<TrendPoint> points = trend.Points;
        long[] gaps = [.. points.Zip(points.Skip(1), (before, after) => after.UnixMilliseconds - before.UnixMilliseconds).Order()];
        long longest = Math.Max(60_000, gaps.Length == 0 ? 0 : 5 * gaps[(gaps.Length - 1) * 9 / 10]);
        List<(long X, double Y, bool Joined)> kept = [];
        foreach ((int index, TrendPoint point) in points.Index())
        {
            bool follows = trend.IsSimulated && index > 0 && value(points[index - 1]) is not null;
            if (value(point) is { } y)
                kept.Add((point.UnixMilliseconds, y, follows || (kept.Count > 0 && point.UnixMilliseconds - kept[^1].X <= longest)));
        }

        return new TrendLine(look, kept);
    }
}

/// <summary>The lines and the axes of a live plot. Places are percentages, so that it stretches to any width.</summary>
internal sealed class TrendChart
{
    private const int Colours = 6;
    private const int MostTimeMarks = 4;
    private const long Minute = 60_000;

    // A channel so much further from the setpoint than the nearest one is not in the source: the room's air, or a cold junction.
    private const double ElsewhereKelvin = 10;

    private static readonly long[] MinutesApart = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440];

    private readonly double _step;
    private readonly double _first;
    private readonly double _last;
    private readonly long _end;
    private readonly long _span;

    private TrendChart(IReadOnlyList<TrendLine> lines, double low, double high)
    {
        double rough = (high - low) / 4, decade = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        _step = decade * (rough <= decade ? 1 : rough <= 2 * decade ? 2 : rough <= 5 * decade ? 5 : 10);
        (_first, _last) = (Math.Floor(low / _step), Math.Ceiling(high / _step));
        long[] times = [.. lines.SelectMany(line => line.Points, (_, point) => point.X)];
        (Lines, _end, _span) = (lines, times.Max(), Math.Max(Minute, times.Max() - times.Min()));
    }

    public IReadOnlyList<TrendLine> Lines { get; }

    /// <summary>Half the width of a band about zero.</summary>
    public double? Band { get; private init; }

    public IEnumerable<double> Levels => Enumerable.Range(0, (int)(_last - _first) + 1).Select(index => (_first + index) * _step);

    public int Decimals => (int)Math.Clamp(-Math.Floor(Math.Log10(_step) + 1e-9), 0, 6);

    public static List<string> Channels(Trend trend) => [.. trend.Points.SelectMany(point => point.Celsius.Keys).Distinct()];

    public static string ClassOf(List<string> channels, string channel) => $"line{Math.Max(0, channels.IndexOf(channel)) % Colours}";

    /// <summary>Every channel and the setpoint, through the run. Null until there is a line to draw.</summary>
    public static TrendChart? Course(Trend trend)
    {
        if (trend.Points.Length < 2)
            return null;
        List<string> channels = Channels(trend);
        TrendLine[] lines =
        [
            TrendLine.Of("setpoint", trend, point => point.SetpointCelsius),
            .. channels.Select(channel => TrendLine.Of(ClassOf(channels, channel), trend, point => Reading(point, channel))),
        ];
        double[] values = [.. lines.SelectMany(line => line.Points, (_, point) => point.Y)];
        return new TrendChart(lines, values.Min() - 0.5, values.Max() + 0.5);
    }

    /// <summary>
    /// How far each channel lay from its present value; null unless the source holds a setpoint. The band is about where a temperature
    /// ends, which is not the setpoint: that difference is what a calibration measures.
    /// </summary>
    public static TrendChart? Stability(Trend trend)
    {
        if (trend.Points is not [.., { SetpointCelsius: { } setpoint } last])
            return null;
        long Age(TrendPoint point) => last.UnixMilliseconds - point.UnixMilliseconds;
        bool IsRecent(TrendPoint point) => point.SetpointCelsius == setpoint && Age(point) <= Trend.RecentMilliseconds;
        Trend recent = trend with { Points = [.. trend.Points.Reverse().TakeWhile(IsRecent).Reverse()] };
        List<string> channels = Channels(trend);
        double nearest = last.Celsius.Values.Min(celsius => Math.Abs(celsius - setpoint));
        bool IsInSource(double celsius) => Math.Abs(celsius - setpoint) <= nearest + ElsewhereKelvin;
        TrendLine[] lines = [.. last.Celsius.Where(now => IsInSource(now.Value)).Select(now => Line(now.Key))];

        // The end of an approach may leave the plot; the band must stay wide enough to see.
        double widest = lines.SelectMany(line => line.Points).Max(point => Math.Abs(point.Y));
        double reach = trend.BandKelvin is > 0 and { } band ? Math.Clamp(widest, 1.5 * band, 6 * band) : Math.Max(widest, 0.01);
        return new TrendChart(lines, -reach, reach) { Band = trend.BandKelvin };

        TrendLine Line(string channel)
        {
            // The mean of the last few, so that the noise of one reading does not shift the whole line.
            double? present = recent.Points.TakeLast(5).Where(point => Age(point) <= 30_000).Average(point => Reading(point, channel));
            return TrendLine.Of(ClassOf(channels, channel), recent, point => Reading(point, channel) - present);
        }
    }

    public double Down(double value) => Math.Clamp(100 * (_last - (value / _step)) / (_last - _first), -1e5, 1e5);

    /// <summary>Round times of day in this zone, each with its place from the left.</summary>
    public IEnumerable<(double Across, DateTime Time)> Times(TimeZoneInfo zone)
    {
        long days = (_span / (MostTimeMarks * 1440 * Minute)) + 1;
        long apart = Minute * MinutesApart.FirstOrDefault(minutes => _span < MostTimeMarks * minutes * Minute, days * 1440);
        long offset = (long)zone.GetUtcOffset(Moment(_end)).TotalMilliseconds;
        for (long at = ((_end - _span + offset + apart - 1) / apart * apart) - offset; at <= _end; at += apart)
            yield return (Across(at), TimeZoneInfo.ConvertTime(Moment(at), zone).DateTime);
    }

    /// <summary>In a box of 1000 by 100.</summary>
    public string Path(TrendLine line)
    {
        var path = new StringBuilder();
        foreach ((long x, double y, bool joined) in line.Points)
            path.Append($"{(joined ? 'L' : 'M')}{10 * Across(x):0.#} {Down(y):0.#}{(joined ? "" : "h0")}");
        return path.ToString();
    }

    private static double? Reading(TrendPoint point, string channel) =>
        point.Celsius.TryGetValue(channel, out double celsius) ? celsius : null;

    // A bench's clock may say anything.
    private static DateTimeOffset Moment(long unixMilliseconds) =>
        DateTimeOffset.FromUnixTimeMilliseconds(Math.Clamp(unixMilliseconds, 0, 1L << 47));

    private double Across(long unixMilliseconds) => 100 - (100.0 * (_end - unixMilliseconds) / _span);
}
