using System.Diagnostics;

namespace ThermoBench.Benchmarks;

/// <summary>Two installed tools evaluate the same job in turn, so that both meet the same machine.</summary>
internal sealed class StartUpBenchmark : IBenchmark
{
    private const int Rounds = 9;

    public string Name => "start-up";

    public string Summary => "JOB TOOL PEER: the whole time of `evaluate JOB` by two installed tools, such as this release and an earlier one.";

    public void Run(string[] arguments, TextWriter report)
    {
        if (arguments is not [string job, string tool, string peer])
            throw new ArgumentException("Give a job file and the paths of two installed tools.");
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        try
        {
            // The first round only fills the disk's cache.
            (double Tool, double Peer)[] rounds = [.. Enumerable.Range(0, Rounds + 1).Select(_ => (Seconds(tool, job, folder), Seconds(peer, job, folder)))];
            (double own, double other) = (Median(rounds[1..].Select(round => round.Tool)), Median(rounds[1..].Select(round => round.Peer)));
            report.WriteLine($"Medians of {Rounds}: the tool {own:0.00} s, its peer {other:0.00} s, ratio {own / other:0.00}");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static double Median(IEnumerable<double> seconds) => seconds.Order().ElementAt(Rounds / 2);

    private static double Seconds(string tool, string job, DirectoryInfo folder)
    {
        var watch = Stopwatch.StartNew();
        using Process process = Process.Start(new ProcessStartInfo(tool, ["evaluate", job, "--out", folder.FullName]) { RedirectStandardOutput = true })!;
        process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? watch.Elapsed.TotalSeconds : throw new InvalidOperationException($"{tool} ended with {process.ExitCode}.");
    }
}
