using ThermoBench.Firmware.Sequencing;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Simulator.Rigs;

namespace ThermoBench.Trials.Comparison;

/// <summary>Holds fitted curves against the hidden truth, between the points that they were fitted to.</summary>
internal static class CurveTrials
{
    private const int StepsInAGap = 8;

    /// <summary>For each probe, (fitted − hidden) / U at temperatures between the points. Null if the board's own checks stop the run.</summary>
    public static IReadOnlyList<double[]>? ErrorsOverU(string demo, int seed)
    {
        var run = new OfflineRun(Job.Load(DemoJobs.Files(demo)), new RigOptions(seed));
        run.Bench.RunUntil(status => status.Outcome.Length > 0 || status.State == BenchState.Halted, TimeSpan.FromDays(2));
        if (run.Bench.Status.Fault is ComparisonChecks.Stability or ComparisonChecks.Uniformity)
            return null;
        var rig = (ComparisonRig)run.Bench.Rig;
        return [.. run.Finish().Evaluate().Select((report, index) => Errors((ComparisonResult)report.Result, rig.Hidden[$"probe {index + 1}"].DeviationKelvin))];
    }

    public static double[] Errors(ComparisonResult result, Func<double, double> trueKelvin) =>
    [
        .. from gap in result.Points.Zip(result.Points.Skip(1))
           from step in Enumerable.Range(1, StepsInAGap - 1)
           let fitted = result.Fit!.At(double.Lerp(gap.First.ReferenceCelsius, gap.Second.ReferenceCelsius, (double)step / StepsInAGap))
           select (fitted.DeviationKelvin - trueKelvin(fitted.Celsius)) / fitted.ExpandedUncertaintyKelvin,
    ];
}
