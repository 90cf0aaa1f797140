using MathNet.Numerics.Statistics;
using ThermoBench.Trials;

namespace ThermoBench.Benchmarks;

/// <summary>The board's stability rule against an observer who sees the truth, and against a fixed soak.</summary>
internal sealed class Settling : IBenchmark
{
    public string Name => "settling";

    public string Summary => "False starts and waiting time of the stability rule on seeded blocks and probes. [BLOCKS [FIRST-SEED]]";

    public void Run(string[] arguments, TextWriter report)
    {
        int count = arguments is [string blocks, ..] ? int.Parse(blocks) : 1000, first = arguments is [_, string seed] ? int.Parse(seed) : 1;
        List<SettlingTrial> trials = [.. Enumerable.Range(first, count).AsParallel().AsOrdered().Select(SettlingTrial.Run)];
        report.WriteLine($"{count} seeded blocks and probes; band ±{SettlingTrial.Rule.BandKelvin} K, window {SettlingTrial.Rule.WindowSeconds} s.");
        report.WriteLine($"{"",-34}{"False starts",-16}{"Median wait",-14}{"Observer",-12}Ratio");
        foreach (IGrouping<Temperament, SettlingTrial> kind in trials.GroupBy(trial => trial.Temperament).OrderBy(kind => kind.Key))
            Row(report, $"Stability rule, {kind.Key.ToString().ToLowerInvariant()}", [.. kind], trial => trial.Wait);
        Row(report, "Stability rule, all", trials, trial => trial.Wait);

        // The shortest soak, counted from the display's arrival and chosen with hindsight, that is as safe.
        int allowed = trials.Count(trial => trial.FalseStart);
        int minutes = Enumerable.Range(0, 300).First(soak => trials.Count(trial => trial.IsOutsideAt(trial.Arrival + (60 * soak))) <= allowed);
        Row(report, $"Fixed soak of {minutes} min, all", trials, trial => trial.Arrival + (60 * minutes));
    }

    private static void Row(TextWriter report, string name, List<SettlingTrial> trials, Func<SettlingTrial, int> wait)
    {
        int early = trials.Count(trial => trial.IsOutsideAt(wait(trial)));
        double median = trials.Select(trial => wait(trial) / 60.0).Median(), observer = trials.Select(trial => trial.ObserverWait / 60.0).Median();
        report.WriteLine($"{name,-34}{$"{early} ({(double)early / trials.Count:P1})",-16}{$"{median:F1} min",-14}{$"{observer:F1} min",-12}{median / observer:F2}");
    }
}
