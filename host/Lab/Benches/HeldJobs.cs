using ThermoBench.Metrology;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Lab.Benches;

/// <summary>What the host tells its user of the jobs on a bench, whether it reaches the bench by MQTT or by cable.</summary>
internal static class HeldJobs
{
    public const string OnlyOne = "This bench's firmware holds only one job. Update it to hold several.";

    /// <summary>An idle bench lists its jobs, unless it has firmware 0.2.0.</summary>
    public static bool HoldsOnlyOne(BenchReport? status) => status is { State: "idle", Jobs: null };

    public static void RequireRemovable(string bench, BenchReport? status)
    {
        if (HoldsOnlyOne(status))
            throw new BadInputException($"bench {bench}", "this bench's firmware cannot remove a job. Send another in its place, or update the firmware.");
    }

    /// <summary>What to add to a bench's refusal of a plan. Firmware 0.2.0 says only that it does not know a unit.</summary>
    public static string Advice(BenchReport? status, Plan plan) =>
        HoldsOnlyOne(status) && plan.Channels.Any(channel => channel.Signal is Signal.Contact or Signal.Milliamperes)
            ? " This job needs newer firmware. Update the bench."
            : "";

    /// <summary>A sentence on the jobs that gave way to a plan though they had not been run; null if none did.</summary>
    /// <param name="before">The status before the plan was sent.</param>
    public static string? Displaced(BenchReport? before, Plan plan, Line reply, bool keep) =>
        reply.Has("dropped") ? $"To make room, the bench has dropped what was sent earlier and not run: {reply.Text("dropped")}."
        : keep && HoldsOnlyOne(before) && before!.Plan is { } old && old != plan.Id ? $"This job has replaced {before.Job}. {OnlyOne}"
        : null;

    /// <summary>One line for each job, with its plan's name first.</summary>
    public static IEnumerable<string> Lines(string bench, IReadOnlyList<JobReport> jobs) =>
        jobs.Count == 0 ? [$"Bench {bench} holds no job."] : jobs.Select(job => $"{job.Plan}  {job.Title}  ({StateOf(job)})");

    private static string StateOf(JobReport job) =>
        job.Outcome.Length == 0 ? $"about {RunTime.Duration(job.Seconds)}"
        : job.Verdict.Length == 0 ? job.Outcome
        : $"{job.Outcome}, provisional {job.Verdict}";
}
