namespace ThermoBench.Lab.Store;

/// <summary>How far the host's clock was ahead of a bench's, which has its date from a time server.</summary>
internal sealed record ClockWitness(string Bench, TimeSpan HostAhead);

/// <summary>Whether the host's date can be believed. A small computer with no battery and no time server may start on any day.</summary>
internal sealed class HostClock(Database database, TimeProvider time, Func<IEnumerable<ClockWitness>>? witnesses = null)
{
    /// <summary>The action of the audit entry by which an approver overrules a doubt.</summary>
    public const string Confirmed = "confirmed the clock";

    /// <summary>Less than this may be a wrong time zone, and hardly moves a date.</summary>
    public static readonly TimeSpan Leeway = TimeSpan.FromDays(1);

    /// <summary>No release is older than this.</summary>
    public static readonly DateTimeOffset Earliest = new(2025, 11, 11, 0, 0, 0, TimeSpan.Zero);

    /// <summary>No person's word can make such a date right.</summary>
    public bool IsImpossible => time.GetUtcNow() < Earliest;

    /// <summary>Why no certificate may be dated now; null if the clock is believable.</summary>
    public string? Doubt
    {
        get
        {
            DateTimeOffset now = time.GetUtcNow();
            if (now < Earliest)
                return Impossible(now);
            const string Latest = "SELECT action, at FROM audit WHERE action IN ('issued', $1) ORDER BY id DESC LIMIT 1";
            (string? action, DateTimeOffset at) =
                database.Query(Latest, row => (row.GetString(0), row.GetDateTimeOffset(1)), Confirmed).SingleOrDefault();
            string? against = action == "issued" && at > now + Leeway ? $"the last certificate was issued on {at:yyyy-MM-dd}"
                : witnesses?.Invoke().FirstOrDefault(witness => witness.HostAhead.Duration() > Leeway) is { } other
                    && !WasConfirmedNear(now)
                    ? $"bench {other.Bench} has {now - other.HostAhead:yyyy-MM-dd}"
                : null;
            return against is null ? null
                : $"The host's clock reads {now:yyyy-MM-dd}, but {against}. No certificate is dated until the clock is set, or an approver confirms it on the web page.";
        }
    }

    /// <summary>For a command that has no store.</summary>
    /// <exception cref="IOException">The date is impossible.</exception>
    public static DateOnly Today(TimeProvider time) =>
        time.GetUtcNow() < Earliest
            ? throw new IOException(Impossible(time.GetUtcNow()))
            : DateOnly.FromDateTime(time.GetLocalNow().DateTime);

    /// <exception cref="IOException">There is a doubt.</exception>
    public void RequireBelievable()
    {
        if (Doubt is { } doubt)
            throw new IOException(doubt);
    }

    private static string Impossible(DateTimeOffset now) => $"The host's clock reads {now:yyyy-MM-dd}, which cannot be right. No certificate is dated until the clock is set.";

    private bool WasConfirmedNear(DateTimeOffset now) => database
        .Query("SELECT at FROM audit WHERE subject = 'settings' AND action = $1", row => row.GetDateTimeOffset(0), Confirmed)
        .Exists(at => (now - at).Duration() < Leeway);
}
