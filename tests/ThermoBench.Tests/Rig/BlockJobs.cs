using ThermoBench.Procedures.Jobs;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Trials;

namespace ThermoBench.Tests.Rig;

/// <summary>Variations on the demo's block job.</summary>
internal static class BlockJobs
{
    /// <summary>The demo job with each old text, which must be in it, replaced by the new.</summary>
    public static Job Edited(params (string Old, string New)[] edits) => Job.Load(DemoJobs.Files("block", text => edits.Aggregate(text, (edited, edit) =>
    {
        Assert.Contains(edit.Old, edited);
        return edited.Replace(edit.Old, edit.New);
    })));

    /// <summary>Two points and no characterisation: about two hours on the bench.</summary>
    public static Job Short(string more = "") => Edited(
        ("\"50 °C\", \"125 °C\", \"200 °C\", \"275 °C\", \"350 °C\"", "\"100 °C\", \"200 °C\""),
        ("method = \"three-point\"", "omit = \"a test\""),
        ("[loading]", "[borings]\nomit = \"a test\"\n[stability]\nomit = \"a test\""),
        ("[conduction]\nat = [\"350 °C\"]", more));

    public static OfflineRun Start(Job job = null, int seed = 1) => new(job ?? Short(), new RigOptions(seed));

    /// <summary>Runs until the bench is part of the way through a window.</summary>
    public static OfflineRun Reading(this OfflineRun run, string test, double setpoint)
    {
        Assert.True(run.Bench.RunUntil(status => status.Doing.StartsWith($"Reading {test}, 20 ", StringComparison.Ordinal) && status.Station.Guard.SetpointCelsius == setpoint, TimeSpan.FromDays(1)));
        return run;
    }
}
