using System.Diagnostics;

namespace ThermoBench.Benchmarks.Fuzzing;

internal sealed class WireFuzzBenchmark : IBenchmark
{
    private static readonly TimeSpan Hang = TimeSpan.FromMinutes(2);

    private int _seed;
    private int _accepted;
    private int _failures;

    public string Name => "fuzz-wire";

    public string Summary => "wire|journal|serial [SECONDS [FIRST-SEED]] Mutated inputs for a family of parsers, with a watchdog for hangs.";

    public void Run(string[] arguments, TextWriter report)
    {
        using var wire = new WireTargets();
        IReadOnlyList<Target> targets = arguments.FirstOrDefault() switch
        {
            "wire" => wire.Wire,
            "journal" => wire.Journal,
            "serial" => SerialTargets.All(),
            _ => throw new ArgumentException(Summary),
        };
        var length = TimeSpan.FromSeconds(arguments.Length > 1 ? int.Parse(arguments[1]) : 600);
        int first = _seed = arguments.Length > 2 ? int.Parse(arguments[2]) : 0;
        Task fuzzing = Task.Run(() => Fuzz(targets, length, report));
        for (int seen = first; !fuzzing.Wait(Hang); seen = Volatile.Read(ref _seed))
        {
            if (Volatile.Read(ref _seed) == seen)
                throw new TimeoutException($"Seed {seen} hangs the parser of '{targets[seen % targets.Count].Name}'.");
        }

        report.WriteLine($"{arguments[0]}: {_seed - first} inputs, {_accepted} accepted, {_failures} failures, no hang, in {length.TotalSeconds} s with {Environment.CpuUsage.TotalTime.TotalSeconds:0} s of processor time.");
        Environment.ExitCode = _failures == 0 ? 0 : 1;
    }

    private void Fuzz(IReadOnlyList<Target> targets, TimeSpan length, TextWriter report)
    {
        var watch = Stopwatch.StartNew();
        do
        {
            Target target = targets[_seed % targets.Count];
            try
            {
                _accepted += target.Accepts(target.InputOf(_seed)) ? 1 : 0;
            }
            catch (Exception problem)
            {
                if (_failures++ < 20)
                    report.WriteLine($"seed {_seed}, {target.Name}: {problem}");
            }

            Interlocked.Increment(ref _seed);
        }
        while (watch.Elapsed < length);
    }
}
