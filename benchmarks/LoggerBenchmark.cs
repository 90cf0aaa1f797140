using System.Diagnostics;
using System.Text;
using System.Text.Json;
using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Benchmarks;

/// <summary>Times <c>thermobench evaluate</c> on logs of eight channels, from the start of the process to its end, with six certificates and their trials.</summary>
internal sealed class LoggerBenchmark : IBenchmark
{
    private const int Channels = 8;
    private const double RepeatCelsius = 170;

    // What each probe reads too high by.
    private const double OffsetOhms = 0.05;

    private static readonly double[] PointsCelsius = [50, 110, 170, 230, 290, 350];
    private static readonly (bool BenchLink, int Rows)[] Logs = [(false, 1_000), (false, 100_000), (false, 1_000_000), (true, 1_000_000)];
    private static readonly string[] References = ["lab/reference-prt.toml", "lab/second-prt.toml"];

    public string Name => "logger";

    public string Summary => "Time and memory of evaluating a log of a million rows. Argument: runs of each (15).";

    public void Run(string[] arguments, TextWriter report)
    {
        int runs = arguments is [string given] ? int.Parse(given, System.Globalization.CultureInfo.InvariantCulture) : 15;
        DirectoryInfo folder = Directory.CreateTempSubdirectory("thermobench-");
        try
        {
            JobFiles files = DemoJobs.Files("prt", WithSixLoggedProbes);
            foreach ((string name, string text) in files.Texts)
                ReportFolder.Put(folder.FullName, name, Encoding.UTF8.GetBytes(text));
            string[] logs = [.. Logs.Select((_, index) => Path.Combine(folder.FullName, $"log-{index}.csv"))];
            foreach ((string path, (bool benchLink, int rows)) in logs.Zip(Logs))
                WriteLog(path, rows, benchLink);

            // In turn, so that a slow minute of the machine falls on every log alike.
            string job = Path.Combine(folder.FullName, files.JobName);
            Array.ForEach(logs, log => WarmSeconds(job, log));
            Timing[][] rounds = [.. Enumerable.Range(0, runs).Select(_ => logs.Select(log => Evaluate(job, log) with { WarmSeconds = WarmSeconds(job, log) }).ToArray())];
            double Median(int log, Func<Timing, double> figure) => rounds.Select(round => figure(round[log])).Order().ElementAt(runs / 2);
            double Share(Func<Timing, double> figure) => (Median(1, figure) - Median(0, figure)) / (Median(2, figure) - Median(0, figure));
            report.WriteLine($"{"Layout",-20}{"Rows",10}{"File, MB",10}{"Log read, s",13}{"Whole, s",10}{"Slowest, s",12}{"Peak, MB",10}{"Read warm, s",14}");
            foreach ((int log, (bool benchLink, int rows)) in Logs.Index())
            {
                report.WriteLine($"{(benchLink ? "BenchLink, UTF-16" : "Fluke, UTF-8"),-20}{rows,10}{new FileInfo(logs[log]).Length / 1e6,10:F1}{Median(log, run => run.ReadSeconds),13:F3}"
                    + $"{Median(log, run => run.Seconds),10:F3}{rounds.Max(round => round[log].Seconds),12:F2}{rounds.Max(round => round[log].Bytes) / 1e6,10:F0}{Median(log, run => run.WarmSeconds),14:F3}");
            }

            report.WriteLine($"Past the shortest log, a tenth of the rows takes {Share(run => run.Seconds):F2} of the whole time, {Share(run => run.ReadSeconds):F2} of the time until the log is read, "
                + $"and {Share(run => run.WarmSeconds):F2} of that in a process that has started up.");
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
            TomlSection.Load(JobFiles.FromSnapshot(name, DemoJobs.Files("prt").Texts), ThermometerKeys.Thermometer, ThermometerFile.Read).Curve)];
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

    /// <summary>Reading the log in this process, which has compiled the code for it already.</summary>
    private static double WarmSeconds(string job, string log)
    {
        GC.Collect();
        long start = Stopwatch.GetTimestamp();
        Job.Load(job).ReadingsIn(log);
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    private static Timing Evaluate(string job, string log)
    {
        string output = Path.Combine(Path.GetDirectoryName(job)!, Guid.NewGuid().ToString("N"));
        var command = new ProcessStartInfo(Path.Combine(AppContext.BaseDirectory, "thermobench"), ["evaluate", job, "--readings", log, "--out", output]) { RedirectStandardOutput = true, RedirectStandardError = true };
        long start = Stopwatch.GetTimestamp();
        using Process process = Process.Start(command)!;
        Task<string> said = process.StandardOutput.ReadToEndAsync();

        // It first speaks to say what it found in the log. Nothing after that depends on the number of rows.
        process.StandardError.Peek();
        double readSeconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        Task<string> errors = process.StandardError.ReadToEndAsync();

        // The peak can be read only while it lives, so the last reading is up to 10 ms early.
        long bytes = 0;
        while (!process.WaitForExit(10))
        {
            try
            {
                process.Refresh();
                bytes = Math.Max(bytes, process.PeakWorkingSet64);
            }
            catch (Exception problem) when (problem is InvalidOperationException or System.ComponentModel.Win32Exception)
            {
                break;
            }
        }

        process.WaitForExit();
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        string[] results = process.ExitCode == 0 ? Directory.GetFiles(output, ReportFolder.Json, SearchOption.AllDirectories) : [];
        return results.Length == Channels - 2 && results.All(FindsTheOffset) ? new Timing(readSeconds, seconds, bytes) : throw new InvalidOperationException($"evaluate did not do the whole job: {errors.Result}{said.Result}");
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

    /// <param name="ReadSeconds">Until the log has been read and its plateaus found.</param>
    private sealed record Timing(double ReadSeconds, double Seconds, long Bytes, double WarmSeconds = 0);
}
