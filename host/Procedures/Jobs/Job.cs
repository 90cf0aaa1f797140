using System.Security.Cryptography;
using System.Text;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Reports.Documents;
using ThermoBench.Shared.Plans;

namespace ThermoBench.Procedures.Jobs;

/// <summary>A job file that has been read. It can be run on a bench, and evaluated from any readings.</summary>
internal abstract partial class Job(JobFiles files)
{
    public static IReadOnlyList<IProcedure> Procedures { get; } =
        [.. Implementations.Of<IProcedure>().OrderBy(procedure => procedure.Names[0], StringComparer.Ordinal)];

    /// <summary>The values that a job's <c>procedure</c> may have.</summary>
    public static string[] Names => [.. Procedures.SelectMany(procedure => procedure.Names).Order(StringComparer.Ordinal)];

    public JobFiles Files => files;

    /// <summary>What the user should know before the run: that the uncertainty is too large for a tolerance.</summary>
    public virtual IReadOnlyList<Phrase> Warnings => [];

    /// <summary>For each unit under test, the class or the tolerance that it brings, or null. Empty if the procedure knows none.</summary>
    protected virtual IReadOnlyList<Specification?> OwnLimits => [];

    /// <summary>For each unit under test, the results that ideal readings would give. Empty if the procedure cannot tell.</summary>
    protected virtual IReadOnlyList<IReadOnlyList<PointResult>> Foreseen => [];

    /// <summary>Null unless the item has an output with a span.</summary>
    protected virtual RangeOfSpan? Span => null;

    /// <summary>The limits and the decision rule; null if the job has none.</summary>
    protected ConformitySection? Agreed { get; private set; }

    public static Job Load(string path) => Load(JobFiles.OnDisk(path));

    /// <summary>Null for a name that no procedure has.</summary>
    public static IProcedure? ProcedureNamed(string name) => Procedures.FirstOrDefault(procedure => procedure.Names.Contains(name));

    /// <exception cref="BadInputException">With every problem that can be found.</exception>
    public static Job Load(JobFiles files)
    {
        var file = TomlSection.Parse(files);
        string name = ProcedureOf(file);
        IProcedure procedure = ProcedureNamed(name)!;
        return file.Read(procedure.Keys, job =>
        {
            files.InputsAreOptional |= job.Has(JobKeys.Logger);
            Job read = procedure.Read(name, job);
            Job inRoom = InMeasuredRoom.IfAskedFor(read, job);
            read.Agreed = ConformitySection.Read(job, read.OwnLimits, read.Span);
            return new AsAgreed(inRoom, DetailsSection.Language(job), read.Agreed) { _logger = LoggerSection.Read(job) };
        });
    }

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

    /// <summary>For a procedure that lays out its own verdicts. A unit that gave no reading fails, even if it has no limits.</summary>
    protected ConformityStatement? Judged(
        int unit, IReadOnlyList<PointResult> points, CertificateDetails details, IReadOnlyList<double> orderedCelsius)
    {
        ConformityStatement? statement = Agreed?.Statement(unit, points, orderedCelsius);
        statement ??= points is [] ? ConformityStatement.OfDead(orderedCelsius) : null;
        return statement is null ? null : statement with { InFahrenheit = details.InFahrenheit };
    }

    /// <summary>Without it, the file's other problems are looked for by the procedure whose keys fit the file best.</summary>
    private static string ProcedureOf(TomlSection file)
    {
        try
        {
            return file.Get(JobKeys.Procedure);
        }
        catch (BadInputException refusal)
        {
            KeyTable likeliest =
                Procedures.Select(procedure => procedure.Keys).MinBy(keys => file.Except(keys.Keys.Select(key => key.Name)).Count())!;
            throw new BadInputException(ProblemSearch.In(file, likeliest, refusal.Problems));
        }
    }

    private Plan Finish(PlanWriter writer) => writer.Finish(
        steps =>
        {
            string texts = string.Concat(files.Texts.OrderBy(file => file.Key, StringComparer.Ordinal)
                .Select(file => $"{file.Key}\0{file.Value}\0"));
            return Convert.ToHexStringLower(SHA256.HashData([.. steps, .. Encoding.UTF8.GetBytes(texts)]))[..16];
        },
        files.JobName);
}
