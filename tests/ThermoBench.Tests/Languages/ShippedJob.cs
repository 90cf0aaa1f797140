using System.Collections.Concurrent;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Readings;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Reports.Certificates;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Tests.Rig;
using ThermoBench.Trials;
using UglyToad.PdfPig;

namespace ThermoBench.Tests.Languages;

/// <summary>A demo or an example with its readings, to be evaluated with changes to its job.</summary>
internal sealed record ShippedJob(JobFiles Files, ReadingSet Readings)
{
    private const string Demo = "demo ";

    private static readonly ConcurrentDictionary<string, ShippedJob> Known = new();

    public static IEnumerable<string> Names =>
    [
        .. DemoJobs.Names.Select(name => Demo + name),
        .. Directory.GetDirectories(Repository.Path("examples")).Where(folder => File.Exists(Path.Combine(folder, "job.toml"))).Select(Path.GetFileName),
    ];

    public static ShippedJob Named(string name) => Known.GetOrAdd(name, _ =>
    {
        bool demo = name.StartsWith(Demo, StringComparison.Ordinal);
        Job job = demo ? Job.Load(DemoJobs.Files(name[Demo.Length..])) : Job.Load(Repository.Path($"examples/{name}/job.toml"));
        return new(job.Files, demo ? new OfflineRun(job, new RigOptions(1)).Finish().Readings : job.ReadingsIn(Repository.Path($"examples/{name}/readings.csv")));
    });

    public static OrderedDictionary<string, byte[]> Print(Report report, Release release = null)
    {
        OrderedDictionary<string, byte[]> files = ReportFolder.Files(report, new DateOnly(2026, 3, 4), release ?? new Release(), out IReadOnlyList<string> warnings);
        Assert.Empty(warnings);
        return files;
    }

    /// <summary>The words of each page of the PDF.</summary>
    public static string[] Pages(OrderedDictionary<string, byte[]> files)
    {
        using var pdf = PdfDocument.Open(files[ReportFolder.Pdf]);
        return [.. pdf.GetPages().Select(page => string.Join(' ', page.GetWords().Select(word => word.Text)))];
    }

    public ShippedJob With(string old, string replacement) => Edited(text => text.Contains(old) ? text.Replace(old, replacement) : throw new ArgumentException($"The job has no {old}."));

    public ShippedJob In(string language) => With("[certificate]", $"[certificate]\nlanguage = \"{language}\"");

    /// <summary>In place of any [conformity] that the job ends with.</summary>
    public ShippedJob Judged(string conformity) => Edited(text => $"{text.Split("[conformity]")[0]}\n[conformity]\n{conformity}\n");

    public IReadOnlyList<Report> Evaluate(MonteCarloOptions monteCarlo = null) => Job.Load(Files).Evaluate(Readings, monteCarlo);

    private ShippedJob Edited(Func<string, string> edit) =>
        this with { Files = JobFiles.FromSnapshot(Files.JobName, new Dictionary<string, string>(Files.Texts) { [Files.JobName] = edit(Files.Texts[Files.JobName]) }) };
}
