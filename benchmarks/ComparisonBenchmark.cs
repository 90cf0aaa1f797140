using ThermoBench.Procedures.Comparison;
using ThermoBench.Simulator.Heat;
using ThermoBench.Trials.Comparison;
using ThermoBench.Trials.Mistakes;

namespace ThermoBench.Benchmarks;

/// <summary>Holds the results of drawn jobs, and of the two demonstrations on seeded benches, against the hidden truth.</summary>
internal sealed class ComparisonBenchmark : IBenchmark
{
    public string Name => "comparison-coverage";

    public string Summary => "How often a point or a fitted curve lies within its U of the truth. Arguments: drawn jobs (1000), benches (20).";

    public void Run(string[] arguments, TextWriter report)
    {
        int jobs = arguments is [string drawn, ..] ? int.Parse(drawn) : 1000, benches = arguments is [_, string count] ? int.Parse(count) : 20;
        foreach (ISoundJobs procedure in new ISoundJobs[] { new SoundThermocoupleJobs(), new SoundThermometerJobs() })
            RunDrawn(procedure, jobs, report);
        foreach (string demo in benches > 0 ? new[] { "thermocouple", "prt" } : [])
        {
            IReadOnlyList<double[]>[] runs = [.. Enumerable.Range(1, benches).AsParallel().Select(seed => CurveTrials.ErrorsOverU(demo, seed)).OfType<IReadOnlyList<double[]>>()];
            report.WriteLine($"{demo}: {runs.Length} of {benches} benches finished; the board's checks stopped the others");
            report.WriteLine(Line("curves", [.. runs.SelectMany(run => run.SelectMany(errors => errors))]));
        }
    }

    private static void RunDrawn(ISoundJobs procedure, int jobs, TextWriter report)
    {
        List<(string Group, double Error)> errors = [];
        int cautioned = 0;
        foreach (SoundJob job in Enumerable.Range(1, jobs).Select(seed => procedure.Draw(Draws.For(seed, 0))))
        {
            ComparisonResult[] results = [.. job.Evaluate().Cast<ComparisonResult>()];
            cautioned += results.Any(result => result.Cautions is not []) ? 1 : 0;
            foreach ((int unit, ComparisonResult result) in results.Index())
            {
                string kind = $"points, {result.Points[0].IndicationUnit}{(result.Findings.Inhomogeneity is { } scan ? $", {scan.Extent} scan" : "")}";
                double[] atPoints = [.. result.Points.Select(point => (point.DeviationKelvin - job.Truth(unit, point)) / point.ExpandedUncertaintyKelvin)];
                double[] between = result.Fit is null ? [] : CurveTrials.Errors(result, celsius => job.Truth(unit, result.Points[0] with { ReferenceCelsius = celsius }));
                errors.AddRange(atPoints.SelectMany(error => new[] { ("points", error), (kind, error) }));
                errors.AddRange(between.SelectMany(error => new[] { ("curves", error), ($"curves, {result.Fit!.Kind}", error) }));
            }
        }

        report.WriteLine($"{procedure.Name}: {jobs} drawn jobs, of which {cautioned} have a caution");
        foreach (IGrouping<string, double> group in errors.GroupBy(entry => entry.Group, entry => entry.Error).OrderBy(group => group.Key, StringComparer.Ordinal))
            report.WriteLine(Line(group.Key, [.. group]));
    }

    // An uncertainty that is just right has errors whose root mean square is U / 2.
    private static string Line(string name, double[] errors) =>
        $"  {name,-22} within U at {100.0 * errors.Count(error => Math.Abs(error) <= 1) / errors.Length:0.0} % of {errors.Length} temperatures; rms error {Math.Sqrt(errors.Average(error => error * error)):0.00} U";
}
