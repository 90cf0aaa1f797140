using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Trials.Instructions;

/// <summary>The IL instructions that a board would interpret for one piece of work.</summary>
/// <param name="Budget">Null for a count that is only shown.</param>
internal sealed record InstructionCount(string Name, long Instructions, long? Budget, string Work)
{
    /// <param name="profile">Where to list the costliest methods of each workload; null for nowhere.</param>
    public static InstructionCount[] Measure(TextWriter? profile = null)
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
}
