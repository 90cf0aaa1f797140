using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Runs;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Results;

namespace ThermoBench.Web.Live;

/// <summary>A bench at one moment, and what its card and its page both say of it.</summary>
/// <param name="Doubt">Why the status may no longer be true; null if it is fresh.</param>
internal sealed record BenchView(string Name, BenchReport Status, Trend Trend, bool Online, Phrase? Doubt)
{
    /// <summary>A bench sends its status every 2 s.</summary>
    public static readonly TimeSpan FreshFor = TimeSpan.FromSeconds(10);

    /// <inheritdoc cref="BenchClient.Jobs"/>
    public IReadOnlyList<JobReport> Jobs { get; init; } = [];

    public required StoredJobs Sent { get; init; }

    public bool HasOpenRun => Status.State is "starting" or "running" or "waiting" or "paused" or "halted";

    /// <summary>The job in hand has been run, to its end or to a stop.</summary>
    public bool HasEnded => !HasOpenRun && Status is { Step: > 0, Outcome.Length: > 0 };

    public bool HasFinished => HasEnded && Status.Outcome == "finished";

    /// <summary>It waits for a person.</summary>
    public bool IsNeedy => Status is { Prompt: not null } or { Fault: not null } or { State: "paused" or "halted" };

    /// <summary>The class that greys what cannot be trusted.</summary>
    public string Freshness => Doubt is null ? "fresh" : "stale";

    public Phrase Job => Status is { Job: null, Plan: null } ? "" : (Phrase?)Sent.TitleOf(Status.Plan) ?? TitleOf(Status.Job ?? "");

    /// <summary>A plan's title begins with its certificate's number, which a job from the pages does not have yet.</summary>
    public static Phrase TitleOf(string plan) =>
        plan.Replace($"{CertificateDetails.DraftNumber}:", "").Trim() is [_, ..] title ? title : Phrase.Of($"Untitled job");

    public static IEnumerable<BenchView> Of(IEnumerable<BenchClient> benches, BenchHost host) =>
        benches.Select(bench => Of(bench, host)).OfType<BenchView>();

    public static BenchView? Of(BenchClient? bench, BenchHost host)
    {
        if (bench?.Status is not { } status)
            return null;
        TimeSpan? age = host.Time.GetUtcNow() - bench.Heard;
        Phrase since = age is { } known ? Phrase.Of($"The values are {Age(known)} old.") : Phrase.Of($"The values are of unknown age.");
        Phrase? doubt = (host.Connection, bench.Online, status.State) switch
        {
            (0, _, _) => Phrase.Of($"The host has lost its broker. {since}"),
            (_, false, "idle") => Phrase.Of($"The bench is offline. {since}"),
            (_, false, _) => Phrase.Of($"The bench is offline. It needs no host to go on. {since}"),
            _ => age <= FreshFor ? null : Phrase.Of($"The bench has gone quiet. {since}"),
        };
        bool online = bench.Online && host.Connection != 0;
        return new BenchView(bench.Name, status, bench.Trend, online, doubt) { Jobs = bench.Jobs, Sent = new StoredJobs(host.Database) };
    }

    private static string Age(TimeSpan age) => age.TotalSeconds < 90 ? $"{age.TotalSeconds:0} s" : RunTime.Duration(age.TotalSeconds);
}
