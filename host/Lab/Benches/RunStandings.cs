using System.Text;
using System.Text.Json.Nodes;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Metrology.Readings;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Lab.Benches;

/// <summary>An instrument under test, as the bench has found it so far.</summary>
/// <param name="Label">Its tag and its serial number; empty if the job gives neither.</param>
/// <param name="Latest">In its signal's unit; null if the last few passes have no reading of it.</param>
/// <param name="Passes">Null until it has failed somewhere, or has passed everywhere.</param>
internal sealed record ProbeStanding(
    PlanChannel Channel, string Label, double? Latest, IReadOnlyList<(PlannedPoint Point, ProvisionalError Error)> Points, bool? Passes);

/// <summary>The job that a bench has in hand, and what its run has found so far.</summary>
/// <param name="Run">Null until the job has been started, and a record of that is stored.</param>
internal sealed record RunStanding(StoredRun? Run, IReadOnlyList<PlannedPoint> Points, IReadOnlyList<ProbeStanding> Probes)
{
    /// <summary>The windows before this step have no setpoint.</summary>
    public int FirstSetStep { get; init; }
}

/// <summary>Joins a bench's status with the plan and the records in the store.</summary>
internal sealed class RunStandings(Database database)
{
    private const string Probe = "probe";

    private readonly Memo<(Plan Plan, JobFiles Files)?> _jobs = new();
    private readonly Memo<string[]> _labels = new();

    /// <summary>It has no points and no probes if another host sent the job.</summary>
    public RunStanding Of(string bench, BenchReport status)
    {
        // A bench that has been sent another job still names its last run.
        StoredRun? run = status.Step > 0 ? new StoredRuns(database).Find(bench, status.Run) : null;
        run = run?.Plan == status.Plan ? run : null;
        var jobs = new StoredJobs(database);
        if (!jobs.WasSent(status.Plan) || _jobs.Of(status.Plan!, () => jobs.Find(status.Plan)) is not var (plan, files))
            return new RunStanding(run, [], []);

        List<Line> records = run is null ? [] : Records(run);
        IReadOnlyList<PlannedPoint> points = Provisional.Points(plan, records);
        string[] labels = _labels.Of(plan.Id, () => [.. plan.Channels.Select(channel => Label(channel.Name, files))]);
        Dictionary<int, double> latest = LatestReadings(plan, records);
        List<ProbeStanding> probes = [];
        foreach ((int index, PlanChannel channel) in plan.Channels.Index())
        {
            (PlannedPoint Point, ProvisionalError Error)[] own =
                [.. from point in points from error in point.Probes where error.Channel == channel.Name select (point, error)];
            string? verdict = status.Step > 0 ? status.Verdicts.GetValueOrDefault(channel.Name) : null;
            bool? passes = verdict == "fail" || own.Any(found => found.Error.Passes == false) ? false : verdict == "pass" ? true : null;
            bool isUnderTest = channel.Signal == Signal.Contact || channel.Name.StartsWith(Probe, StringComparison.Ordinal);
            if (isUnderTest || own.Length > 0 || verdict is not null)
                probes.Add(new(channel, labels[index], latest.TryGetValue(index, out double value) ? value : null, own, passes));
        }

        return new RunStanding(run, points, probes) { FirstSetStep = plan.Steps().TakeWhile(step => step.Kind != StepKind.Set).Count() };
    }

    private static Dictionary<int, double> LatestReadings(Plan plan, List<Line> records)
    {
        Dictionary<int, double> latest = [];
        long[] pattern = [];
        foreach (Line record in records)
        {
            if (record.Kind == RecordKind.Step && record.Integer("i") is var step)
                pattern = step >= 0 && step < plan.StepCount ? plan.Step((int)step).Integers("channels") : [];
            if (record.Kind != RecordKind.Sample || record.Integers("v") is not { } millionths || millionths.Length != pattern.Length)
                continue;
            foreach ((long channel, long value) in pattern.Zip(millionths).ExceptBy(record.Integers("absent"), reading => reading.First))
                latest[(int)channel] = value / 1e6;
        }

        return latest;
    }

    // The channel "probe 2" is the job's second [[probe]]. A job with one instrument has it under its procedure's name, as [switch].
    // Either is a table, or names a file.
    private static string Label(string channel, JobFiles files)
    {
        int number = channel.Split(' ') is [Probe, string digits] && int.TryParse(digits, out int given) ? given : 1;
        var job = TomlDocument.Parse(files.Read(files.JobName), files.JobName);
        string path = job[Probe] switch
        {
            JsonArray => $"{Probe}.{number - 1}.thermometer",
            JsonObject => $"{Probe}.thermometer",
            _ => TomlSection.Fold(job.Text("procedure")),
        };
        (TomlDocument table, string under) = files.Texts.TryGetValue(job.Text(path), out string? text)
            ? (TomlDocument.Parse(text, job.Text(path)), "")
            : (job, path);
        return string.Join(" · ", new[] { table.Text($"{under}.tag"), table.Text($"{under}.serial") }.Where(part => part.Length > 0));
    }

    // Those that open and close a step, and the last few passes: a ramp records its contact and its reference in separate ones.
    private List<Line> Records(StoredRun run) => database.Query(
        """
        SELECT line FROM records WHERE run = $1 AND n <= coalesce($2, n) AND (line GLOB 'step *' OR line GLOB 'done *'
            OR n IN (SELECT n FROM records WHERE run = $1 AND line GLOB 'sample *' ORDER BY n DESC LIMIT 4)) ORDER BY n
        """,
        row => new Line(Encoding.UTF8.GetBytes(row.GetString(0)), 0), run.Id, run.Last);
}
