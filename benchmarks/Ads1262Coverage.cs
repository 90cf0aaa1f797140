using ThermoBench.Trials.Chips;

namespace ThermoBench.Benchmarks;

/// <summary>Holds calibrated ADS1262 channels, and comparisons that are read through them, against the hidden truth.</summary>
internal sealed class Ads1262Coverage : IBenchmark
{
    public string Name => "ads1262-coverage";

    public string Summary => "How often a result on an ADS1262 lies within its U of the truth, and the mean U. Argument: benches (200).";

    public void Run(string[] arguments, TextWriter report)
    {
        Ads1262Trial[] benches =
            [.. Enumerable.Range(1, arguments is [string count, ..] ? int.Parse(count) : 200).Select(seed => new Ads1262Trial(seed))];
        void Line(string name, string unit, double scale, IEnumerable<Covered> results)
        {
            Covered[] all = [.. results];
            double share = 100.0 * all.Count(result => result.IsWithin) / all.Length;
            double rms = scale * Math.Sqrt(all.Average(result => result.Error * result.Error));
            report.WriteLine($"{name,-26} within U in {share:0.0} % of {all.Length}; "
                + $"mean U {scale * all.Average(result => result.Expanded):0.00} {unit}, rms error {rms:0.00} {unit}");
        }

        foreach (double celsius in new[] { 0, 80, 200, 350 })
            Line($"Channel, Pt100 at {celsius} °C", "mK", 1000, benches.Select(bench => bench.Prt(celsius)));
        Line("Channel at 10 mV", "µV", 1000, benches.Select(bench => bench.Voltage(10)));
        Line("Channel at 20 mA", "µA", 1000, benches.Select(bench => bench.Current(20)));
        Covered[][] runs = [.. benches.Select(bench => bench.Comparison()).OfType<Covered[]>()];
        Line("Comparisons of a Pt100", "mK", 1000, runs.SelectMany(run => run));
        report.WriteLine($"{runs.Length} of {benches.Length} comparisons finished; the board's checks stopped the others.");
        int cautioned = benches.Count(bench => bench.Reports.Any(channel => channel.Result.Cautions is not []));
        report.WriteLine($"{cautioned} channel jobs had a caution.");
    }
}
