using System.Diagnostics;
using System.Globalization;

namespace ThermoBench.Benchmarks.Fuzzing;

/// <summary>Runs <see cref="FileTargets"/> for a time. A fault is printed with the kind and the seed that replay it.</summary>
internal sealed class FileFuzzing : IBenchmark
{
    private static readonly TimeSpan Hang = TimeSpan.FromSeconds(30);

    public string Name => "fuzz-files";

    public string Summary => "Damaged files through every parser, from the repository's root. Arguments: seconds (600), first seed (1), one kind.";

    public void Run(string[] arguments, TextWriter report)
    {
        int Argument(int index, int usual) => arguments.Length > index ? int.Parse(arguments[index], CultureInfo.InvariantCulture) : usual;
        string[] kinds = arguments is [_, _, string only] ? [only] : FileTargets.Kinds;
        using var targets = new FileTargets("examples");
        Dictionary<string, int[]> counts = kinds.ToDictionary(kind => kind, _ => new int[3]);
        HashSet<string> seen = [];
        Trial? current = null;
        using var watchdog = new Timer(_ => EndIfHung(Volatile.Read(ref current), report), null, 1000, 1000);
        (Stopwatch clock, TimeSpan slowest, int seed) = (Stopwatch.StartNew(), TimeSpan.Zero, Argument(1, 1));
        do
        {
            foreach (string kind in kinds)
            {
                Volatile.Write(ref current, new Trial(kind, seed, Stopwatch.StartNew()));
                try
                {
                    counts[kind][targets.Try(kind, seed) ? 0 : 1]++;
                }
                catch (Exception fault) when (fault is not OutOfMemoryException)
                {
                    counts[kind][2]++;
                    string trace = string.Join('\n', (fault.StackTrace ?? "").Split('\n').Where(line => line.Contains("ThermoBench.")).Take(3));
                    if (seen.Add(trace))
                        report.WriteLine($"FAULT {kind}, seed {seed}: {fault.GetType().Name}: {fault.Message}\n{trace}");
                }

                slowest = current.Clock.Elapsed > slowest ? current.Clock.Elapsed : slowest;
            }

            seed++;
        }
        while (clock.Elapsed.TotalSeconds < Argument(0, 600));

        Volatile.Write(ref current, null);
        report.WriteLine($"{"Kind",-12}{"Results",10}{"Refusals",10}{"Faults",8}");
        foreach ((string kind, int[] count) in counts)
            report.WriteLine($"{kind,-12}{count[0],10}{count[1],10}{count[2],8}");
        report.WriteLine($"{counts.Values.Sum(count => count.Sum())} inputs in {clock.Elapsed.TotalSeconds:0} s ({Environment.CpuUsage.TotalTime.TotalSeconds:0} s of processor time), up to seed {seed - 1}. The slowest took {slowest.TotalSeconds:0.00} s.");
        if (seen.Count > 0)
            Environment.Exit(1);
    }

    private static void EndIfHung(Trial? trial, TextWriter report)
    {
        if (trial is null || trial.Clock.Elapsed < Hang)
            return;
        report.WriteLine($"HANG {trial.Kind}, seed {trial.Seed}");
        Environment.Exit(1);
    }

    private sealed record Trial(string Kind, int Seed, Stopwatch Clock);
}
