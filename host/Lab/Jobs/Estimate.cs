using System.Diagnostics;
using System.Text.Json.Serialization;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Runs;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator.Rigs;

namespace ThermoBench.Lab.Jobs;

internal sealed record EstimatedPoint(
    string Item, double NominalCelsius, double ExpandedUncertainty, double CoverageFactor, string Unit, IReadOnlyList<TermShare> Largest)
{
    public required string Serial { get; init; }

    public required double ExpandedUncertaintyKelvin { get; init; }

    /// <summary>Half the width of the tolerance interval over U. Null without a tolerance, or with one limit alone.</summary>
    public double? ToleranceRatio { get; init; }
}

/// <summary>What a job will take and give, found by running it on a virtual bench and evaluating that as a real run.</summary>
/// <param name="Seconds">From the plan's own times.</param>
/// <param name="Points">Empty if the virtual bench could not do the job; <paramref name="Assumptions"/> then says why.</param>
internal sealed record Estimate(int Seconds, int Steps, IReadOnlyList<EstimatedPoint> Points, string Assumptions)
{
    private const string Basis =
        "This is an estimate. The job was run on a virtual bench and evaluated as a real run would be. Terms from certificates and from the job are the real ones. "
        + "Terms that a run measures, such as scatter, stability, uniformity and hysteresis, are those of a simulated source and probes, and yours will differ. "
        + "So will the time, with your source and with how soon prompts are answered.";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    /// <summary>Those that the virtual run's certificates would state.</summary>
    public IReadOnlyList<Phrase> Departures { get; init; } = [];

    public IReadOnlyList<Phrase> Cautions { get; init; } = [];

    /// <summary>That the uncertainty is too large for a tolerance.</summary>
    public IReadOnlyList<Phrase> Warnings { get; init; } = [];

    /// <summary>Null unless the virtual bench could not do the job.</summary>
    [JsonIgnore]
    public string? Failure { get; init; }

    public static Estimate Of(Job job, DateTimeOffset now, CancellationToken cancellation)
    {
        var plan = job.Compile(DateOnly.FromDateTime(now.DateTime));
        var timed = new Estimate(RunTime.ExpectedSeconds(plan), plan.StepCount, [], Basis) { Warnings = job.Warnings };
        Estimate Without(string cause) => timed with
        {
            Failure = cause,
            Assumptions = $"There is no estimate of the uncertainty, since the virtual bench could not do this job: {cause}",
        };
        try
        {
            var run = new VirtualRun(job, new RigOptions(Seed: 1), now);
            var taken = Stopwatch.StartNew();
            run.Bench.RunUntil(status => status.Outcome.Length > 0 || status.State == BenchState.Halted
                || taken.Elapsed > Patience || cancellation.IsCancellationRequested, TimeSpan.FromDays(30));
            cancellation.ThrowIfCancellationRequested();
            if (run.Bench.Status.Outcome != "finished")
            {
                return Without(run.Bench.Status.State == BenchState.Halted
                    ? $"{run.Bench.Status.Message}"
                    : "it takes too long to simulate.");
            }

            // Dated today, as the checks of a job that is sent are.
            IReadOnlyList<Report> reports =
                job.Evaluate(run.Readings with { Start = new DateTimeOffset(now.Date, now.Offset) }, monteCarlo: null);
            return timed with
            {
                Points = [.. reports.SelectMany(report => PointsOf(report.Result))],
                Departures = [.. reports.SelectMany(report => report.Result.Departures).Distinct()],
                Cautions = [.. reports.SelectMany(report => report.Result.Cautions).Distinct()],
                Warnings = timed.Warnings is []
                    ? [.. reports.Select(report => report.Result.Conformity?.Hopeless()).OfType<Phrase>().Take(1)]
                    : timed.Warnings,
            };
        }
        catch (Exception problem) when (problem is BadInputException or WireException or ArgumentException)
        {
            return Without((problem as BadInputException)?.Cause ?? problem.Message);
        }
    }

    private static IEnumerable<EstimatedPoint> PointsOf(CalibrationResult result) => result.Points.Select((point, index) =>
    {
        string item = $"{result.Item.Description} {result.Item.Serial}".Trim();
        TermShare[] largest = [.. WholeBudget.Shares(WholeBudget.Of(result, index)).Take(3)];
        return new EstimatedPoint(item, point.NominalCelsius, point.ExpandedUncertainty, point.CoverageFactor, point.Unit, largest)
        {
            Serial = result.Item.Serial,
            ExpandedUncertaintyKelvin = point.ExpandedUncertaintyKelvin,
            ToleranceRatio =
                result.Conformity?.Points.FirstOrDefault(judged => judged.NominalCelsius == point.NominalCelsius)?.ToleranceRatio,
        };
    });
}
