using ThermoBench.Trials.Comparison;

namespace ThermoBench.Benchmarks;

/// <summary>Holds the results of one-reference jobs on seeded benches against the hidden truth.</summary>
internal sealed class EverydayCoverage : IBenchmark
{
    public string Name => "everyday-coverage";

    public string Summary => "How often a point of a one-reference job lies within its U of the truth. Argument: benches (200).";

    public void Run(string[] arguments, TextWriter report) => Report(arguments, EverydayBenches.Run, report);

    /// <param name="bench">Gives null for a bench that did not finish.</param>
    public static void Report(string[] arguments, Func<int, IReadOnlyList<Miss>?> bench, TextWriter report)
    {
        int benches = arguments is [string count, ..] ? int.Parse(count) : 200;
        IReadOnlyList<Miss>[] runs = [.. Enumerable.Range(1, benches).Select(bench).OfType<IReadOnlyList<Miss>>()];
        Miss[] points = [.. runs.SelectMany(run => run)];
        double rms = Math.Sqrt(points.Average(point => Math.Pow(point.ErrorKelvin / point.ExpandedKelvin, 2)));
        report.WriteLine($"{runs.Length} of {benches} benches finished.");
        report.WriteLine(
            $"The truth is within U at {points.Average(point => point.IsCovered ? 100.0 : 0):0.0} % of {points.Length} points.");
        report.WriteLine($"The mean U is {points.Average(point => point.ExpandedKelvin):0.000} K, and the rms error is {rms:0.00} U.");
    }
}
