using System.Text;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Trials.Mistakes;

/// <summary>Seeded jobs of one procedure that have no mistake. Every implementation in this assembly is tried.</summary>
internal interface ISoundJobs
{
    /// <summary>Heads its column in the report.</summary>
    string Name { get; }

    /// <summary>The names of the mistakes that leave no trace in this procedure's files. They are reported, and fail no test.</summary>
    IReadOnlyList<string> Unseen => [];

    SoundJob Draw(Random random);
}

/// <summary>The true deviation in K of a unit under test, counted from 0, at one point of its result.</summary>
internal delegate double Truth(int unit, PointResult point);

/// <summary>The two files that a technician brings, and what only the simulation knows.</summary>
/// <param name="Toml">The job, which names no other file.</param>
/// <param name="Csv">Its readings: one row of headings, commas between the cells, and no quotes.</param>
internal sealed record SoundJob(string Toml, string Csv, Truth Truth)
{
    private const string JobName = "job.toml";

    /// <summary>As <c>thermobench evaluate</c> does, with no Monte Carlo and no certificate.</summary>
    public IReadOnlyList<CalibrationResult> Evaluate()
    {
        var job = Job.Load(JobFiles.FromSnapshot(JobName, new Dictionary<string, string> { [JobName] = Toml }));
        return [.. job.Evaluate(job.ReadingsIn("readings.csv", Encoding.UTF8.GetBytes(Csv)), null).Select(report => report.Result)];
    }
}
