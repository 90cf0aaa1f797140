using ThermoBench.Firmware.Sequencing;
using ThermoBench.Lab.Benches;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Simulator.Rigs;

namespace ThermoBench.Trials;

/// <summary>A virtual run on a fixed day, for seeded studies.</summary>
internal sealed class OfflineRun(Job job, RigOptions options) : VirtualRun(job, options, Morning)
{
    public static readonly DateTimeOffset Morning = new(2026, 3, 2, 7, 0, 0, TimeSpan.Zero);

    /// <summary>Runs to the end, and throws if the bench halts on the way.</summary>
    public OfflineRun Finish()
    {
        Bench.RunUntil(status => status.Outcome.Length > 0 || status.State == BenchState.Halted, TimeSpan.FromDays(7));
        return Bench.Status.Outcome == "finished" ? this : throw new InvalidOperationException($"At step {Bench.Status.Step} the bench is {Bench.Status.StateName}: {Bench.Status.Message}");
    }

    public IReadOnlyList<Report> Evaluate() => Job.Evaluate(Readings, monteCarlo: null);
}
