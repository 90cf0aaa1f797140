using ThermoBench.App.Procedures;
using ThermoBench.Metrology.Blocks;
using ThermoBench.Metrology.Results;
using ThermoBench.Simulator.Heat;
using ThermoBench.Simulator.Rigs;

namespace ThermoBench.Benchmarks;

/// <summary>How often a block's certificate covers the simulator's hidden truth.</summary>
internal sealed class BlockCoverage : IBenchmark
{
    private const int UsesPerPoint = 20;

    public string Name => "block-coverage";

    public string Summary => "How often the hidden deviation of seeded blocks lies within the stated U. [BLOCKS]";

    /// <summary>The demo job under a guide, with the result referred to the reference's place or to the zone's centre.</summary>
    public static Job Job(string guide, string resultAt) =>
        App.Procedures.Job.Load(DemoJobs.Files("block", text => text.Replace("\"dkd-r-5-4\"", $"\"{guide}\"\nresult_at = \"{resultAt}\"").Replace("at = [\"350 °C\"]", "")));

    /// <summary>For each point of one block: whether U covers the truth at the result's own place, and how often it does anywhere in use.</summary>
    public static IEnumerable<(bool AtPlace, double InUse, bool Cautioned, double U)> Check(OfflineRun run, Job job, int seed)
    {
        var result = (BlockResult)job.Evaluate(run.Readings, monteCarlo: null)[0].Result;
        BlockModel block = run.Bench.Rig.Block;
        Random random = Draws.For(seed, 50);
        foreach ((PointResult point, BlockPoint series) in result.Points.Zip(result.Series))
        {
            bool Covers(double trueCelsius) => Math.Abs(point.NominalCelsius - trueCelsius - point.Deviation) <= point.ExpandedUncertainty;

            // A short sensor at any height in the zone, in any boring, loaded or not, after rising or falling, at any moment.
            double inUse = Enumerable.Range(0, UsesPerPoint).Average(_ => Covers(
                block.SettledCelsius(point.NominalCelsius, random.Between(0, result.Block.ZoneMillimetres), random.Next(result.Block.Borings.Count), random.Next(2) == 0 ? -1 : 1, random.Next(2) == 0)
                + (block.Traits.RippleKelvin * (Math.Sin(random.Between(0, 2 * Math.PI)) + random.Gaussian(0.5)))) ? 1.0 : 0);
            yield return (Covers(block.SettledCelsius(point.NominalCelsius, 0, 0)), inUse, Math.Abs(series.FurthestInZoneKelvin ?? 0) > point.ExpandedUncertainty, point.ExpandedUncertainty);
        }
    }

    public void Run(string[] arguments, TextWriter report)
    {
        int blocks = arguments is [string count] ? int.Parse(count) : 200;
        report.WriteLine($"{blocks} seeded blocks, five points each, through the firmware and the evaluation.");
        report.WriteLine($"{"Guide",-15}{"Result at",-13}{"Bottom of the boring",-22}{"Anywhere in use",-17}{"Cautioned",-11}Median U");
        foreach (string guide in new[] { BlockGuide.Dkd.Name, BlockGuide.Euramet.Name })
        {
            string[] places = ["reference", "zone-centre"];
            var found = Enumerable.Range(1, blocks).AsParallel().SelectMany(seed =>
            {
                OfflineRun run = new OfflineRun(Job(guide, places[0]), new RigOptions(seed)).Finish();
                return places.SelectMany(place => Check(run, Job(guide, place), seed).Select(point => (place, point))).ToList();
            }).ToLookup(row => row.place, row => row.point);
            foreach (string place in places)
            {
                var points = found[place].ToList();
                report.WriteLine(
                    $"{guide,-15}{place,-13}{points.Average(point => point.AtPlace ? 1.0 : 0),-22:P1}{points.Average(point => point.InUse),-17:P1}"
                    + $"{points.Average(point => point.Cautioned ? 1.0 : 0),-11:P1}{points.Select(point => point.U).Order().ElementAt(points.Count / 2):F3} K");
            }
        }
    }
}
