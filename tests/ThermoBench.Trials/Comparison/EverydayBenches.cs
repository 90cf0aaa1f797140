using ThermoBench.Firmware.Sequencing;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Simulator.Rigs;

namespace ThermoBench.Trials.Comparison;

/// <summary>One result beside the hidden truth.</summary>
internal sealed record Miss(double ErrorKelvin, double ExpandedKelvin)
{
    public bool IsCovered => Math.Abs(ErrorKelvin) <= ExpandedKelvin;
}

/// <summary>The everyday demonstration on seeded virtual benches. Every second one has its reference typed in.</summary>
internal static class EverydayBenches
{
    /// <summary>Null if the board's own checks stop the run.</summary>
    public static IReadOnlyList<Miss>? Run(int seed)
    {
        string Edit(string text) => seed % 2 == 0 ? text.Replace("\"ref1\"", "\"manual\"") : text;
        var run = new OfflineRun(Job.Load(DemoJobs.Files("everyday", Edit)), new RigOptions(seed));
        run.Bench.RunUntil(status => status.Outcome.Length > 0 || status.State == BenchState.Halted, TimeSpan.FromDays(2));
        var rig = (ComparisonRig)run.Bench.Rig;
        return run.Bench.Status.Outcome != "finished" ? null :
        [
            .. from unit in run.Evaluate().Index()
               from point in unit.Item.Result.Points
               let truth = rig.Hidden[$"probe {unit.Index + 1}"].DeviationKelvin(point.ReferenceCelsius)
               select new Miss(point.DeviationKelvin - truth, point.ExpandedUncertaintyKelvin),
        ];
    }
}
