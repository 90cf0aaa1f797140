using System.Diagnostics;
using System.Globalization;
using System.Runtime.Intrinsics;
using ThermoBench.Metrology.Budgets;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Uncertainty;
using ThermoBench.Procedures.Radiation;

namespace ThermoBench.Benchmarks;

/// <summary>Our Monte Carlo beside NumPy. Each time is the least of several runs, taken in turn so that both meet the same load.</summary>
internal sealed class MonteCarloBenchmark : IBenchmark
{
    private const int Trials = 1_000_000, Rounds = 5;

    private static readonly int[] PeerBlocks = [4096, 16384, 65536];

    public string Name => "monte-carlo";

    public string Summary => "Monte Carlo beside hand-tuned NumPy; time and memory against trials; a ten-point evaluate. Argument: the Python to use.";

    public void Run(string[] arguments, TextWriter report)
    {
        var band = SpectralResponse.Flat(8, 14, "band");
        (string Name, Func<MeasurementModel> Build)[] models =
            [("block", MonteCarloModels.Block), ("radiation", () => MonteCarloModels.Radiation(new SakumaHattori(band, "band")))];
        int cores = Environment.ProcessorCount;
        report.WriteLine($"{cores} cores, {(Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128)}-bit vectors");

        double cold = Milliseconds(() => { for (int point = 0; point < 10; point++) Evaluate(models[1].Build, Trials, cores); });
        report.WriteLine($"Ten radiation points from a cold start: {cold:F0} ms");

        using Process peer = StartPeer(arguments is [string python] ? python : "/usr/bin/python3");
        report.WriteLine($"\n{"10⁶ trials",-12}{"Threads",8}{"Ours, ms",10}{"NumPy, ms",11}{"Ratio",8}  95 % interval, ours");
        foreach ((string name, Func<MeasurementModel> build) in models)
        {
            foreach (int threads in new[] { 1, cores }.Distinct())
                Compare(name, build, threads, peer, report);
        }

        peer.StandardInput.Close();
        report.WriteLine($"\n{"",-20}{"10⁶, ms",9}{"10⁷, ms",9}{"Ratio",7}{"kB at 10⁶",11}{"Bytes a further trial",23}");
        foreach ((string name, Func<MeasurementModel> build) in models.Append(("radiation by Planck", () => MonteCarloModels.Radiation(new PlanckIntegral(band)))))
            Scale(name, build, cores, report);

        report.WriteLine();
        MonteCarloWholeProcess.Measure(report);
    }

    private static void Compare(string name, Func<MeasurementModel> build, int threads, Process peer, TextWriter report)
    {
        MonteCarloSummary summary = Evaluate(build, Trials, threads);
        double ours = double.MaxValue, theirs = double.MaxValue;
        for (int round = 0; round < Rounds; round++)
        {
            foreach (int block in PeerBlocks)
            {
                ours = Math.Min(ours, Least(3, () => Evaluate(build, Trials, threads)));
                peer.StandardInput.WriteLine($"{name} {Trials} {block} {threads}");
                string line = peer.StandardOutput.ReadLine() ?? throw new InvalidOperationException("The peer stopped. It needs Python 3 with NumPy.");
                double[] answer = [.. line.Split(' ').Select(figure => double.Parse(figure, CultureInfo.InvariantCulture))];
                theirs = Math.Min(theirs, 1000 * answer[0]);

                // Five standard deviations of the difference between two runs' interval ends.
                double u = summary.StandardUncertainty!.Value;
                if (!answer.Skip(1).Zip([summary.Mean!.Value, u, summary.Low, summary.High]).All(pair => Math.Abs(pair.First - pair.Second) < 0.02 * u))
                    throw new InvalidOperationException($"The peer gives {line}, and ours is {summary}.");
            }
        }

        report.WriteLine($"{name,-12}{threads,8}{ours,10:F2}{theirs,11:F1}{theirs / ours,8:F1}  {summary.Low:F12} to {summary.High:F12}");
    }

    private static void Scale(string name, Func<MeasurementModel> build, int threads, TextWriter report)
    {
        double few = double.MaxValue, many = double.MaxValue;
        for (int round = 0; round < 3 * Rounds; round++)
        {
            few = Math.Min(few, Milliseconds(() => Evaluate(build, Trials, threads)));
            many = Math.Min(many, Milliseconds(() => Evaluate(build, 10 * Trials, threads)));
        }

        long fewBytes = Allocated(() => Evaluate(build, Trials, threads)), manyBytes = Allocated(() => Evaluate(build, 10 * Trials, threads));
        report.WriteLine($"{name,-20}{few,9:F2}{many,9:F1}{many / few,7:F1}{fewBytes / 1000,11}{(manyBytes - fewBytes) / (9.0 * Trials),23:F4}");
    }

    // The time includes building the model, the GUM budget, the exact interval, the shortest interval and the plot's data.
    private static MonteCarloSummary Evaluate(Func<MeasurementModel> build, int trials, int threads) =>
        build().Evaluate(CoverageMethod.Student, MonteCarloOptions.Fixed(trials) with { Threads = threads }).MonteCarlo!;

    private static Process StartPeer(string python) => Process.Start(
        new ProcessStartInfo(python, [Path.Combine(AppContext.BaseDirectory, "MonteCarloPeer.py")]) { RedirectStandardInput = true, RedirectStandardOutput = true })!;

    private static double Least(int runs, Action action) => Enumerable.Range(0, runs).Min(_ => Milliseconds(action));

    private static double Milliseconds(Action action)
    {
        long start = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    private static long Allocated(Action action)
    {
        long before = GC.GetTotalAllocatedBytes(precise: true);
        action();
        return GC.GetTotalAllocatedBytes(precise: true) - before;
    }
}
