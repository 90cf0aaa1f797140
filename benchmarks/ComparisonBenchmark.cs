using ThermoBench.App.Procedures;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Metrology.Comparison;
using ThermoBench.Simulator.Rigs;

namespace ThermoBench.Benchmarks;

/// <summary>Runs the two comparison demonstrations on seeded benches, and holds each fitted curve against the hidden one.</summary>
internal sealed class ComparisonBenchmark : IBenchmark
{
    private const int StepsInAGap = 8;

    public string Name => "comparison-coverage";

    public string Summary => "How often a fitted curve lies within its U of the hidden one. Argument: the number of benches (200).";

    /// <summary>For each probe, (fitted − hidden) / U at temperatures between the points. Null if the board's own checks stop the run.</summary>
    public static IReadOnlyList<double[]>? ErrorsOverU(string demo, int seed)
    {
        var run = new OfflineRun(Job.Load(DemoJobs.Files(demo)), new RigOptions(seed));
        run.Bench.RunUntil(status => status.Outcome.Length > 0 || status.State == BenchState.Halted, TimeSpan.FromDays(2));
        if (run.Bench.Status.Fault is ComparisonChecks.Stability or ComparisonChecks.Uniformity)
            return null;
        var rig = (ComparisonRig)run.Bench.Rig;
        return [.. run.Finish().Evaluate().Select((report, index) => Errors((ComparisonResult)report.Result, rig.Hidden[$"probe {index + 1}"]))];
    }

    public void Run(string[] arguments, TextWriter report)
    {
        int benches = arguments is [string count] ? int.Parse(count) : 200;
        foreach (string demo in new[] { "thermocouple", "prt" })
        {
            IReadOnlyList<double[]>[] runs = [.. Enumerable.Range(1, benches).AsParallel().Select(seed => ErrorsOverU(demo, seed)).OfType<IReadOnlyList<double[]>>()];
            report.WriteLine($"{demo}: {runs.Length} of {benches} benches finished; the board's checks stopped the others");
            foreach (int probe in Enumerable.Range(0, runs[0].Count))
                report.WriteLine(Line($"probe {probe + 1}", [.. runs.SelectMany(run => run[probe])]));
            report.WriteLine(Line("all", [.. runs.SelectMany(run => run.SelectMany(errors => errors))]));
        }
    }

    private static double[] Errors(ComparisonResult result, HiddenProbe hidden) =>
    [
        .. from gap in result.Points.Zip(result.Points.Skip(1))
           from step in Enumerable.Range(1, StepsInAGap - 1)
           let fitted = result.Fit!.At(double.Lerp(gap.First.ReferenceCelsius, gap.Second.ReferenceCelsius, (double)step / StepsInAGap))
           select (fitted.DeviationKelvin - hidden.DeviationKelvin(fitted.Celsius)) / fitted.ExpandedUncertaintyKelvin,
    ];

    // An uncertainty that is just right has errors whose root mean square is U / 2.
    private static string Line(string name, double[] errors) =>
        $"  {name,-8} within U at {100.0 * errors.Count(error => Math.Abs(error) <= 1) / errors.Length:0.0} % of {errors.Length} temperatures; rms error {Math.Sqrt(errors.Average(error => error * error)):0.00} U";
}
