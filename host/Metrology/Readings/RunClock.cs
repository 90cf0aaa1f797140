using ThermoBench.Shared.Wire;

namespace ThermoBench.Metrology.Readings;

/// <summary>
/// Dates a run's records. Their times are ticks, which stand still during a power cut, so each power-up is dated on
/// its own: by the board's clock, or failing that by when the host heard from it. Of a clock that jumped, the setting
/// nearest to the host's counts, or else the last.
/// </summary>
internal sealed class RunClock
{
    private const long EarliestUnixMilliseconds = 946_684_800_000;
    private const long LatestUnixMilliseconds = 7_258_118_400_000;
    private const long LongestRunMilliseconds = 3650L * 86_400_000;
    private const long LongestOutageMilliseconds = 30L * 86_400_000;

    private readonly List<PowerUp> _powerUps = [new(1)];

    /// <param name="anchors">By the first record of a power-up: the Unix time in ms at which the run's clock read 0.</param>
    public RunClock(IEnumerable<Line> records, IReadOnlyDictionary<long, long> anchors)
    {
        foreach (Line record in records)
        {
            if (record.Kind == RecordKind.Restart)
                _powerUps.Add(new PowerUp(record.Integer("n")));
            else if (record.Kind == RecordKind.Clock && Believable(record.Integer("utc") - record.Integer("t")) is { } origin)
                _powerUps[^1].Settings.Insert(0, origin);
        }

        PowerUp? before = null;
        foreach (PowerUp powerUp in _powerUps)
        {
            long? heard = Believable(anchors.GetValueOrDefault(powerUp.First));
            powerUp.Origin = powerUp.Settings is [] ? heard : powerUp.Settings.MinBy(origin => Math.Abs(origin - heard ?? 0));
            powerUp.Outages = (before?.Outages ?? 0)
                + (powerUp.Origin - before?.Origin is > 0 and < LongestOutageMilliseconds and long outage ? outage : 0);
            before = powerUp;
        }
    }

    /// <summary>Time into the run, with the power cuts whose length is known; and the date, if it is known.</summary>
    public (long Milliseconds, DateTimeOffset? Date) At(Line record)
    {
        (long n, long t) = (record.Integer("n"), record.Integer("t"));
        if (t is < 0 or > LongestRunMilliseconds)
            throw record.Problem("t", $"of record {n} is not a time within a run");
        PowerUp powerUp = _powerUps.Last(powerUp => powerUp.First <= n);
        return (t + powerUp.Outages, Believable(powerUp.Origin + t) is { } unix ? DateTimeOffset.FromUnixTimeMilliseconds(unix) : null);
    }

    private static long? Believable(long? unixMilliseconds) =>
        unixMilliseconds is >= EarliestUnixMilliseconds and <= LatestUnixMilliseconds ? unixMilliseconds : null;

    private sealed record PowerUp(long First)
    {
        /// <summary>The origins that the board's clock gave, the latest first.</summary>
        public List<long> Settings { get; } = [];

        public long? Origin { get; set; }

        public long Outages { get; set; }
    }
}
