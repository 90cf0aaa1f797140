using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Trials;

namespace ThermoBench.Benchmarks;

/// <summary>Times <c>thermobench evaluate</c> of a ten-point radiation job, from the start of the process to its end.</summary>
internal static class MonteCarloWholeProcess
{
    private const int Runs = 11;

    public static void Measure(TextWriter report)
    {
        report.WriteLine($"{"evaluate, ten points of 10⁶ trials, with the PDF",-52}{"Least, s",9}{"Median, s",11}{"Processor, s",14}");
        foreach (string signal in new[] { "sakuma-hattori", "planck" })
        {
            DirectoryInfo folder = Directory.CreateTempSubdirectory("thermobench-");
            try
            {
                JobFiles files = DemoJobs.Files("radiation", text => WithTenPoints(text).Replace("\"planck\"", $"\"{signal}\""));
                ReportFolder.WriteReadings(new OfflineRun(Job.Load(files), new RigOptions(1)).Finish().Readings, folder.FullName);
                foreach ((string name, string text) in files.Texts)
                    ReportFolder.Put(folder.FullName, name, System.Text.Encoding.UTF8.GetBytes(text));
                (double Seconds, double ProcessorSeconds)[] runs = [.. Enumerable.Range(0, Runs).Select(_ => Evaluate(folder.FullName, files.JobName)).Order()];
                report.WriteLine($"{signal,-52}{runs[0].Seconds,9:F2}{runs[Runs / 2].Seconds,11:F2}{runs.Min(run => run.ProcessorSeconds),14:F2}");
            }
            finally
            {
                folder.Delete(recursive: true);
            }
        }
    }

    private static string WithTenPoints(string demo)
    {
        var job = TomlDocument.Parse(demo, "job");
        job.Set("points", new JsonArray([.. Enumerable.Range(1, 10).Select(point => JsonValue.Create($"{35 * point} °C"))]));
        return job.ToString();
    }

    private static (double Seconds, double ProcessorSeconds) Evaluate(string folder, string job)
    {
        string output = Path.Combine(folder, Guid.NewGuid().ToString("N"));
        var command = new ProcessStartInfo(Path.Combine(AppContext.BaseDirectory, "thermobench"), ["evaluate", Path.Combine(folder, job), "--out", output]) { RedirectStandardOutput = true };
        long start = Stopwatch.GetTimestamp();
        using Process process = Process.Start(command)!;

        // Its time can be read only while it lives, so the last reading is up to 10 ms early.
        double processorSeconds = 0;
        while (!process.WaitForExit(10))
            processorSeconds = ProcessorSeconds(process) ?? processorSeconds;
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;

        using var result = JsonDocument.Parse(File.ReadAllBytes(Path.Combine(output, "result.json")));
        int whole = result.RootElement.GetProperty("points").EnumerateArray().Count(point => point.GetProperty("monteCarlo").GetProperty("trials").GetInt32() == MonteCarloOptions.DefaultTrials);
        return process.ExitCode == 0 && whole == 10 && File.Exists(Path.Combine(output, "certificate.pdf")) ? (seconds, processorSeconds) : throw new InvalidOperationException("evaluate did not do the whole job.");
    }

    private static double? ProcessorSeconds(Process process)
    {
        try
        {
            return process.TotalProcessorTime.TotalSeconds;
        }
        catch (Exception problem) when (problem is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            return null;
        }
    }
}
