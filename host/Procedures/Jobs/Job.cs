using System.Security.Cryptography;
using System.Text;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Readings;
using ThermoBench.Reports.Documents;
using ThermoBench.Shared.Plans;

namespace ThermoBench.Procedures.Jobs;

/// <summary>A family of calibrations. Every implementation in this assembly is offered.</summary>
internal interface IProcedure
{
    /// <summary>The values of a job's <c>procedure</c> that it reads.</summary>
    IReadOnlyList<string> Names { get; }

    Job Read(string name, TomlSection job);
}

/// <summary>What a calibration gives for one unit under test.</summary>
/// <param name="Body">The procedure's part of the certificate.</param>
internal sealed record Report(CalibrationResult Result, IReadOnlyList<Part> Body)
{
    /// <summary>Further files for the unit's folder, by name.</summary>
    public IReadOnlyDictionary<string, string> Files { get; init; } = new Dictionary<string, string>();
}

/// <summary>A job file that has been read. It can be run on a bench, and evaluated from any readings.</summary>
internal abstract partial class Job(JobFiles files)
{
    private static readonly IReadOnlyList<IProcedure> Procedures = Implementations.Of<IProcedure>();

    /// <summary>The values that a job's <c>procedure</c> may have.</summary>
    public static string[] Names => [.. Procedures.SelectMany(procedure => procedure.Names).Order(StringComparer.Ordinal)];

    public JobFiles Files => files;

    /// <summary>For each unit under test, the tolerance class that the job names, or null. Empty if the procedure knows none.</summary>
    protected virtual IReadOnlyList<Tolerance?> Classes => [];

    public static Job Load(string path) => Load(JobFiles.OnDisk(path));

    public static Job Load(JobFiles files) => TomlSection.Load(files, job =>
    {
        string name = job["procedure"].Choice(Names);
        files.HasLogger = job.Optional(LoggerSection.Key) is not null;
        Job read = Procedures.First(procedure => procedure.Names.Contains(name)).Read(name, job);
        return new AsAgreed(InMeasuredRoom.IfAskedFor(read, job), DetailsSection.Language(job), ConformitySection.Read(job, read.Classes)) { _logger = LoggerSection.Read(job) };
    });

    /// <summary>The plan, named after its steps and the text of the job's files, so that its name stands for exactly this job.</summary>
    /// <param name="day">Of the run, for the standards' due dates.</param>
    /// <param name="bench">The one that is to run it, if that is known, for the readouts that hold on one bench alone.</param>
    public Plan Compile(DateOnly day, string? bench = null)
    {
        PlanWriter writer = Write(day);
        if (bench is not null)
            writer.RequireBench(bench);
        Plan plan = Finish(writer);
        return plan.Channels.FirstOrDefault(channel => channel.Input.StartsWith(LoggedInput, StringComparison.Ordinal)) is { } logged
            ? throw new BadInputException(files.JobName, $"the {logged.Name} is only on a logger. To run on a bench, it needs the 'input' that it is wired to.")
            : plan;
    }

    /// <summary>One report for each unit under test. It depends on nothing but the job and its arguments.</summary>
    public abstract IReadOnlyList<Report> Evaluate(ReadingSet readings, MonteCarloOptions? monteCarlo);

    /// <summary>Makes every check that needs no readings, so that nothing heats for a job that could not be certified.</summary>
    protected abstract PlanWriter Write(DateOnly day);

    private Plan Finish(PlanWriter writer) => writer.Finish(
        steps =>
        {
            string texts = string.Concat(files.Texts.OrderBy(file => file.Key, StringComparer.Ordinal).Select(file => $"{file.Key}\0{file.Value}\0"));
            return Convert.ToHexStringLower(SHA256.HashData([.. steps, .. Encoding.UTF8.GetBytes(texts)]))[..16];
        },
        files.JobName);
}
