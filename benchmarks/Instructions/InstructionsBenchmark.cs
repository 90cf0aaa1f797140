using System.Text.Json;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Benchmarks.Instructions;

/// <summary>Counts the IL instructions that a board would interpret, since they and not its clock decide how long it takes.</summary>
internal sealed class InstructionsBenchmark : IBenchmark
{
    private const double Esp32PerSecond = 60_000;

    public string Name => "instructions";

    public string Summary => "The IL instructions of the firmware's load, boot, scan and idling: [--json | --profile]";

    /// <param name="profile">Where to list the costliest methods of each workload; null for nowhere.</param>
    public static Count[] Measure(TextWriter? profile = null)
    {
        var firmware = new CountedFirmware();
        long Run(string workload, object?[] arguments)
        {
            long instructions = firmware.Run(workload, arguments);
            (string Method, long Instructions)[] methods = firmware.TakeProfile();
            double total = methods.Sum(row => row.Instructions);
            profile?.WriteLine($"{workload}:");
            foreach ((string method, long share) in methods.Take(30))
                profile?.WriteLine($"{share / total,8:P1}  {method}");
            return instructions;
        }

        byte[] demo = Job.Load(DemoJobs.Files("block")).Compile(DateOnly.FromDateTime(OfflineRun.Morning.Date)).Bytes;
        object?[] oneRun = [1, null], manyRuns = [47, null], scan = [null];
        return
        [
            new("load", Run("Load", [demo]), 700_000, $"Loading the demo's plan, of {demo.Length:N0} bytes"),
            new("boot", Math.Max(Run("Boot", oneRun), Run("Boot", manyRuns)), 1_500_000, "Booting with the longest plan and a full journal"),
            new("scan", Run("Scan", scan), 100_000, "A scan of eight channels, with status and display"),
            new("idlePerSecond", Run("IdlePerSecond", []), 10_000, "A second of idling, with the panel"),
            new("runPerSecond", (long)scan[0]!, null, "A second of a run on eight channels"),
            new("longestLoad", Run("LoadLongest", []), null, "Loading the longest plan"),
            new("unfed", Math.Max((long)oneRun[1]!, (long)manyRuns[1]!), null, "The longest part of the boot with no feed of the watchdog"),
        ];
    }

    public void Run(string[] arguments, TextWriter report)
    {
        if (arguments is not ([] or ["--json"] or ["--profile"]))
            throw new ArgumentException("The options are --json and --profile, one at a time.");
        Count[] counts = Measure(arguments is ["--profile"] ? report : null);
        if (counts.Any(count => count.Instructions > count.Budget))
            Environment.ExitCode = 1;
        if (arguments is ["--json"])
        {
            report.WriteLine(JsonSerializer.Serialize(counts.Where(count => count.Budget is not null).ToDictionary(count => count.Name, count => count.Instructions)));
            return;
        }

        report.WriteLine($"{"Instructions",12}{"Budget",11}{"On an ESP32",13}");
        foreach (Count count in counts)
            report.WriteLine($"{count.Instructions,12:N0}{count.Budget,11:N0}{count.Instructions / Esp32PerSecond,11:F2} s  {count.Work}");
    }

    /// <param name="Budget">Null for a count that is only shown.</param>
    internal sealed record Count(string Name, long Instructions, long? Budget, string Work);
}
