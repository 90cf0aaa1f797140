using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Blocks;
using ThermoBench.Simulator.Heat;
using ThermoBench.Trials.Blocks;
using ThermoBench.Trials.Mistakes;

namespace ThermoBench.Benchmarks;

/// <summary>How often a block's certificate covers a hidden truth, over the range of jobs and readings that are accepted.</summary>
internal sealed class BlockCoverage : IBenchmark
{
    private const int UsesPerPoint = 20, UsualJobs = 1000;

    public string Name => "block-coverage";

    public string Summary => "How often the hidden deviation of seeded blocks lies within the stated U. [JOBS]";

    public void Run(string[] arguments, TextWriter report)
    {
        int jobs = arguments is [string count] ? int.Parse(count) : UsualJobs;
        report.WriteLine($"{jobs} seeded jobs, every second one with thin evidence allowed. The shares are of the points.");
        report.WriteLine($"{"Guide",-15}{"Result at",-13}{"Points",7}{"Reference",11}{"Standing",10}{"Anywhere",10}{"Noted",8}{"Anywhere, note ignored",24}");
        foreach (var group in Enumerable.Range(1, jobs).SelectMany(Points).GroupBy(point => (point.Guide, point.ResultAt)).OrderBy(group => group.Key))
        {
            report.WriteLine(
                $"{group.Key.Guide,-15}{group.Key.ResultAt,-13}{group.Count(),7}{group.Average(point => point.AtReference),11:P1}"
                + $"{group.Average(point => point.Standing),10:P1}{group.Average(point => point.Anywhere),10:P1}"
                + $"{group.Average(point => point.Noted ? 1.0 : 0),8:P1}{group.Average(point => point.NoteIgnored),24:P1}");
        }
    }

    private static IEnumerable<CoveredPoint> Points(int seed)
    {
        Random random = Draws.For(seed, 50);
        var job = new DrawnBlockJob(random, thin: seed % 2 == 0);
        var result = (BlockResult)new SoundJob(job.Toml, job.Csv, (_, point) => job.DeviationAtReference(point.NominalCelsius)).Evaluate()[0];
        foreach ((PointResult point, BlockPoint series) in result.Points.Zip(result.Series))
        {
            double Covers(double trueDeviation, double expanded) => Math.Abs(trueDeviation - point.Deviation) <= expanded ? 1 : 0;
            double[] InUse(bool standing) => [.. Enumerable.Range(0, UsesPerPoint).Select(_ => job.DeviationInUse(point.NominalCelsius, random, standing))];
            (double[] standing, double[] anywhere, double usual) = (InUse(true), InUse(false), point.ExpandedUncertainty);
            yield return new(
                job.Guide.Name,
                job.ResultAt,
                Covers(job.DeviationAtReference(point.NominalCelsius), usual),
                standing.Average(truth => Covers(truth, usual)),
                anywhere.Average(truth => Covers(truth, series.ZoneExpandedUncertaintyKelvin ?? usual)),
                series.ZoneExpandedUncertaintyKelvin is not null,
                anywhere.Average(truth => Covers(truth, usual)));
        }
    }

    /// <param name="Noted">The certificate says that part of the zone lies further from the result than U, and gives a larger U for a short sensor.</param>
    private sealed record CoveredPoint(string Guide, string ResultAt, double AtReference, double Standing, double Anywhere, bool Noted, double NoteIgnored);
}
