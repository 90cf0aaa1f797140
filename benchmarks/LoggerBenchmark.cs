using System.Diagnostics;
using System.Text;
using System.Text.Json;
using ThermoBench.App.Procedures;
using ThermoBench.App.Toml;

namespace ThermoBench.Benchmarks;

/// <summary>Times <c>thermobench evaluate</c> on logs of eight channels, from the start of the process to its end, with six certificates and their trials.</summary>
internal sealed class LoggerBenchmark : IBenchmark
{
    private const int Channels = 8;
    private const double RepeatCelsius = 170;

    // What each probe reads too high by.
    private const double OffsetOhms = 0.05;

    private static readonly double[] PointsCelsius = [50, 110, 170, 230, 290, 350];
    private static readonly string[] References = ["lab/reference-prt.toml", "lab/second-prt.toml"];

    public string Name => "logger";

    public string Summary => "Time and memory of evaluating a log of a million rows. Argument: runs of each (5).";

    public void Run(string[] arguments, TextWriter report)
    {
        int runs = arguments is [string given] ? int.Parse(given, System.Globalization.CultureInfo.InvariantCulture) : 5;
        DirectoryInfo folder = Directory.CreateTempSubdirectory("thermobench-");
        try
        {
            JobFiles files = DemoJobs.Files("prt", WithSixLoggedProbes);
            foreach ((string name, string text) in files.Texts)
                ReportFolder.Put(folder.FullName, name, Encoding.UTF8.GetBytes(text));
            report.WriteLine($"{"Layout",-20}{"Rows",10}{"File, MB",10}{"Least, s",10}{"Median, s",11}{"Processor, s",14}{"Peak, MB",10}");
            foreach ((bool benchLink, int rows) in new[] { (false, 1_000), (false, 100_000), (false, 1_000_000), (true, 1_000_000) })
            {
                string log = Path.Combine(folder.FullName, "log.csv");
                WriteLog(log, rows, benchLink);
                (double Seconds, double ProcessorSeconds, long Bytes)[] timed = [.. Enumerable.Range(0, runs).Select(_ => Evaluate(Path.Combine(folder.FullName, files.JobName), log)).Order()];
                report.WriteLine($"{(benchLink ? "BenchLink, UTF-16" : "Fluke, UTF-8"),-20}{rows,10}{new FileInfo(log).Length / 1e6,10:F1}{timed[0].Seconds,10:F2}{timed[runs / 2].Seconds,11:F2}"
                    + $"{timed.Min(run => run.ProcessorSeconds),14:F2}{timed.Max(run => run.Bytes) / 1e6,10:F0}");
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string WithSixLoggedProbes(string job) =>
        job[..job.IndexOf("[[probe]]", StringComparison.Ordinal)]
        + string.Concat(Enumerable.Range(1, Channels - 2).Select(i => $"[[probe]]\nthermometer = {{ sensor = \"Pt100\", serial = \"P-{i}\" }}\nreadout = \"lab/resistance-bridge.toml\"\nimmersion = \"150 mm\"\nfit = \"cvd\"\n"))
        + "[logger]\nsimulated = true\n[logger.channels]\nreference_1 = \"101\"\nreference_2 = \"102\"\n"
        + string.Concat(Enumerable.Range(1, Channels - 2).Select(i => $"probe_{i} = \"{102 + i}\"\n"));

    /// <summary>The source steps through the job's points and its repeat, with a row a second or, in a short log, as often as fits.</summary>
    private static void WriteLog(string path, int rows, bool benchLink)
    {
        (double celsius, double everySeconds, Random noise) = (23, Math.Max(1, 28_000 / rows), new Random(1));
        Shared.Curves.SensorCurve[] curves = [.. References.Select(name =>
            TomlSection.Load(JobFiles.FromSnapshot(name, DemoJobs.Files("prt").Texts), App.Instruments.ThermometerFile.Read).Curve)];
        double[] stops = [.. PointsCelsius, RepeatCelsius];
        using var log = new StreamWriter(path, append: false, benchLink ? Encoding.Unicode : Encoding.UTF8);
        log.WriteLine((benchLink ? "Scan,Time" : "Record #,Time") + string.Concat(Enumerable.Range(101, Channels).Select(i => benchLink ? $",{i} (OHM),Alarm {i}" : $",Ch {i} (OHM)")));
        for (int row = 0; row < rows; row++)
        {
            double stop = stops[(long)row * stops.Length / rows];
            celsius = stop + ((celsius - stop) * Math.Exp(-everySeconds / 100));
            DateTime time = new DateTime(2026, 3, 13, 8, 0, 0).AddSeconds(row * everySeconds);
            log.Write(benchLink ? $"{row + 1},{time:d/MM/yyyy HH:mm:ss:fff}" : $"{row + 1},{time:yyyy-MM-dd HH:mm:ss.fff}");
            for (int channel = 0; channel < Channels; channel++)
            {
                // IEC 60751 above 0 °C.
                double ohms = (100 * (1 + (3.9083e-3 * celsius) - (5.775e-7 * celsius * celsius))) + OffsetOhms;
                if (channel < curves.Length)
                    curves[channel].TrySignal(celsius, out ohms);
                log.Write($",{ohms + (4e-4 * (noise.NextDouble() - 0.5)):F5}{(benchLink ? ",0" : "")}");
            }

            log.WriteLine();
        }
    }

    private static (double Seconds, double ProcessorSeconds, long Bytes) Evaluate(string job, string log)
    {
        string output = Path.Combine(Path.GetDirectoryName(job)!, Guid.NewGuid().ToString("N"));
        var command = new ProcessStartInfo(Path.Combine(AppContext.BaseDirectory, "thermobench"), ["evaluate", job, "--readings", log, "--out", output]) { RedirectStandardOutput = true, RedirectStandardError = true };
        long start = Stopwatch.GetTimestamp();
        using Process process = Process.Start(command)!;
        (Task<string> said, Task<string> errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());

        // These can be read only while it lives, so the last reading is up to 10 ms early.
        (double processorSeconds, long bytes) = (0, 0);
        while (!process.WaitForExit(10))
        {
            try
            {
                process.Refresh();
                (processorSeconds, bytes) = (process.TotalProcessorTime.TotalSeconds, Math.Max(bytes, process.PeakWorkingSet64));
            }
            catch (Exception problem) when (problem is InvalidOperationException or System.ComponentModel.Win32Exception)
            {
                break;
            }
        }

        process.WaitForExit();
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        string[] results = process.ExitCode == 0 ? Directory.GetFiles(output, ReportFolder.Json, SearchOption.AllDirectories) : [];
        return results.Length == Channels - 2 && results.All(FindsTheOffset) ? (seconds, processorSeconds, bytes) : throw new InvalidOperationException($"evaluate did not do the whole job: {errors.Result}{said.Result}");
    }

    private static bool FindsTheOffset(string result)
    {
        using var document = JsonDocument.Parse(File.ReadAllBytes(result));
        JsonElement[] points = [.. document.RootElement.GetProperty("points").EnumerateArray()];

        // A Pt100 has between 0.35 Ω/K and 0.39 Ω/K at these points.
        return points.Length == PointsCelsius.Length && points.All(point => point.GetProperty("unit").GetString() == "K"
            ? point.GetProperty("deviation").GetDouble() is > OffsetOhms / 0.40 and < OffsetOhms / 0.34
            : Math.Abs(point.GetProperty("deviation").GetDouble() - OffsetOhms) < 0.002);
    }
}
