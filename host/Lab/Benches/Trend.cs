using System.Collections.Immutable;

namespace ThermoBench.Lab.Benches;

/// <param name="UnixMilliseconds">By the bench's clock if it has one.</param>
internal sealed record TrendPoint(long UnixMilliseconds, double? SetpointCelsius, IReadOnlyDictionary<string, double> Celsius);

/// <summary>The temperatures in a bench's statuses during its present run, thinned out with age. It is for the eye, and is never stored.</summary>
/// <param name="BandKelvin">The last that the bench named; it names one only while it settles.</param>
internal sealed record Trend(string Run, ImmutableArray<TrendPoint> Points, double? BandKelvin)
{
    public const long RecentMilliseconds = 15 * 60_000;

    private const int PointsInEachPart = 150;

    /// <summary>Its bench's clock runs fast, so a long time between two points does not mean that it went unheard.</summary>
    public bool IsSimulated { get; private init; }

    public static Trend Empty { get; } = new("", [], null);

    public Trend With(BenchReport status, DateTimeOffset heard)
    {
        long now = status.Utc ?? heard.ToUnixTimeMilliseconds();
        Trend trend = status.Run == Run && (Points.IsEmpty || now >= Points[^1].UnixMilliseconds) ? this : Empty;
        ImmutableArray<TrendPoint> points = status.Temperatures.Count == 0
            ? trend.Points
            : trend.Points.Add(new TrendPoint(now, status.Setpoint, status.Temperatures));
        points = points.Length > 2.5 * PointsInEachPart ? Thinned(points) : points;
        return new Trend(status.Run, points, status.Stability?.Band ?? trend.BandKelvin) { IsSimulated = status.Simulated };
    }

    // One point to each slot of time: narrow slots for the recent past, and wide ones before it.
    private static ImmutableArray<TrendPoint> Thinned(ImmutableArray<TrendPoint> points)
    {
        long recent = points[^1].UnixMilliseconds - RecentMilliseconds;
        long wide = Math.Max(1, (recent - points[0].UnixMilliseconds) / PointsInEachPart) + 1;
        (bool IsRecent, long Number) BinOf(TrendPoint point) => point.UnixMilliseconds < recent
            ? (false, point.UnixMilliseconds / wide)
            : (true, point.UnixMilliseconds / (RecentMilliseconds / PointsInEachPart));
        return [.. points[..^1].DistinctBy(BinOf), points[^1]];
    }
}
