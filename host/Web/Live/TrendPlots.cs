using System.Text;
using ThermoBench.Lab.Benches;

namespace ThermoBench.Web.Live;

/// <summary>The live plots, as SVG whose lines stretch to any width while the lettering keeps its size.</summary>
internal static class TrendPlots
{
    private const int Colours = 6;

    // A channel so much further from the setpoint than the nearest one is not in the source: the room's air, or a cold junction.
    private const double ElsewhereKelvin = 10;

    public static List<string> Channels(Trend trend) => [.. trend.Points.SelectMany(point => point.Celsius.Keys).Distinct()];

    public static int Colour(List<string> channels, string channel) => Math.Max(0, channels.IndexOf(channel)) % Colours;

    /// <summary>Every channel and the setpoint, through the run.</summary>
    public static Html Course(Trend trend)
    {
        if (trend.Points.Length < 2)
            return $"""<p class="muted">The plot begins with the first temperatures.</p>""";
        List<string> channels = Channels(trend);
        List<Series> series =
        [
            Series.Of("setpoint", trend.Points, point => point.SetpointCelsius),
            .. channels.Select(channel => Series.Of($"line{Colour(channels, channel)}", trend.Points, point => point.Celsius.TryGetValue(channel, out double celsius) ? celsius : null)),
        ];
        double[] values = [.. series.SelectMany(line => line.Points, (_, point) => point.Y)];
        return Draw("Temperatures in °C", series, values.Min() - 0.5, values.Max() + 0.5, null);
    }

    /// <summary>
    /// How far each channel lay from its present value. The band is about where a temperature ends, which is not the setpoint: that
    /// difference is what a calibration measures.
    /// </summary>
    public static Html Stability(Trend trend)
    {
        Html heading = $"""<div class="spread"><h2>Stability</h2>{Html.If(trend.BandKelvin is not null, $"""<small class="key band">band ±{trend.BandKelvin:0.###} K</small>""")}</div>""";
        if (trend.Points is not [.., { SetpointCelsius: { } setpoint } last])
            return $"""{heading}<p class="muted">This is shown while the source holds a setpoint.</p>""";
        TrendPoint[] recent = [.. trend.Points.Reverse().TakeWhile(point => point.SetpointCelsius == setpoint && last.UnixMilliseconds - point.UnixMilliseconds <= Trend.RecentMilliseconds).Reverse()];
        List<string> channels = Channels(trend);
        double nearest = last.Celsius.Values.Min(celsius => Math.Abs(celsius - setpoint));
        List<Series> series =
        [
            .. last.Celsius.Where(now => Math.Abs(now.Value - setpoint) <= nearest + ElsewhereKelvin).Select(now =>
            {
                // The mean of the last few, so that the noise of one reading does not shift the whole line.
                double present = recent.TakeLast(5).Where(point => point.Celsius.ContainsKey(now.Key) && last.UnixMilliseconds - point.UnixMilliseconds <= 30_000).Average(point => point.Celsius[now.Key]);
                return Series.Of($"line{Colour(channels, now.Key)}", recent, point => point.Celsius.TryGetValue(now.Key, out double celsius) ? celsius - present : null);
            }),
        ];

        // The end of an approach may leave the plot; the band must stay wide enough to see.
        double widest = series.SelectMany(line => line.Points).Max(point => Math.Abs(point.Y));
        double reach = trend.BandKelvin is > 0 and { } band ? Math.Clamp(widest, 1.5 * band, 6 * band) : Math.Max(widest, 0.01);
        return $"""{heading}<p class="muted">Difference from the present reading, in K</p>{Draw("Difference from the present reading in K", series, -reach, reach, trend.BandKelvin)}""";
    }

    private static Html Draw(string title, List<Series> series, double low, double high, double? band)
    {
        double rough = (high - low) / 4, decade = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double step = decade * (rough <= decade ? 1 : rough <= 2 * decade ? 2 : rough <= 5 * decade ? 5 : 10);
        (double first, double last) = (Math.Floor(low / step), Math.Ceiling(high / step));
        long[] times = [.. series.SelectMany(line => line.Points, (_, point) => point.X)];
        (long end, double span) = (times.Max(), Math.Max(60_000, times.Max() - times.Min()));
        IEnumerable<double> ticks = Enumerable.Range(0, (int)(last - first) + 1).Select(index => (first + index) * step);
        int decimals = (int)Math.Clamp(-Math.Floor(Math.Log10(step) + 1e-9), 0, 6);
        return $"""
            <div class="plot"><svg role="img" aria-label="{title}">
            {Html.If(band is not null, $"""<rect class="band" x="0" width="100%" y="{Down(band ?? 0):0.##}%" height="{Down(-band ?? 0) - Down(band ?? 0):0.##}%"/>""")}
            {Html.Each(ticks, tick => $"""<line x2="100%" y1="{Down(tick):0.##}%" y2="{Down(tick):0.##}%"/><text x="-6" y="{Down(tick):0.##}%" dy="4" text-anchor="end">{BenchView.Figure(tick, decimals)}</text>""")}
            <text y="100%" dy="16">{RunTime.Duration(span / 1000)} before</text><text x="100%" y="100%" dy="16" text-anchor="end">latest</text>
            <svg viewBox="0 0 1000 100" preserveAspectRatio="none">{Html.Each(series, line => $"""<path class="{line.Class}" d="{Path(line)}"/>""")}</svg>
            </svg></div>
            """;

        double Down(double value) => Math.Clamp(100 * (last - (value / step)) / (last - first), -1e5, 1e5);

        string Path(Series line)
        {
            var path = new StringBuilder();
            foreach ((long x, double y, bool joined) in line.Points)
                path.Append($"{(joined ? 'L' : 'M')}{1000 - (1000 * (end - x) / span):0.#} {Down(y):0.#}{(joined ? "" : "h0")}");
            return path.ToString();
        }
    }

    private sealed record Series(string Class, List<(long X, double Y, bool Joined)> Points)
    {
        /// <summary>No line is drawn across a time in which the channel gave nothing, or the bench was not heard.</summary>
        public static Series Of(string look, IReadOnlyList<TrendPoint> points, Func<TrendPoint, double?> value)
        {
            long[] gaps = [.. points.Zip(points.Skip(1), (before, after) => after.UnixMilliseconds - before.UnixMilliseconds).Order()];
            long longest = Math.Max(60_000, gaps.Length == 0 ? 0 : 5 * gaps[(gaps.Length - 1) * 9 / 10]);
            List<(long X, double Y, bool Joined)> kept = [];
            foreach (TrendPoint point in points)
            {
                if (value(point) is { } y)
                    kept.Add((point.UnixMilliseconds, y, kept.Count > 0 && point.UnixMilliseconds - kept[^1].X <= longest));
            }

            return new Series(look, kept);
        }
    }
}
