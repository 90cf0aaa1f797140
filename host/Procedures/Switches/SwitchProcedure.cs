using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Curves;
using static ThermoBench.Files.Toml.FormRule;

namespace ThermoBench.Procedures.Switches;

internal sealed class SwitchProcedure : IProcedure
{
    public IReadOnlyList<string> Names => [SwitchJob.Name];

    public KeyTable Keys => SwitchKeys.Job;

    public IReadOnlyList<JobTemplate> Templates =>
        [new(SwitchJob.Name, "Temperature switch", "Trip, reset and dead band of a thermostat, free of its lag", "")];

    public IReadOnlyList<EntryKind> EntryKinds =>
    [
        new(SwitchKeys.Entries, "Customer's temperature switch", "A thermostat or a limit switch", SwitchKeys.Switch,
            table => EntryKind.Of(SwitchJobFile.Switch(table).Bulb.Identity), HasOwner: true),
    ];

    public IReadOnlyList<FormRule> FormRules =>
    [
        new(InstrumentKeys.Serial, table => table.Entries == SwitchKeys.Entries ? Need.Required : null) { IsOwn = true },
        new(InstrumentKeys.Tag, table => table.Entries == SwitchKeys.Entries ? Need.Usual : null) { IsOwn = true },
        new(ConformityKeys.Tolerance) { Help = "It must hold each time that the switch acts." },
        new(SwitchKeys.TripsAt, Need.Usual),
        new(SwitchKeys.ResetsAt, Need.Usual),
        new(SwitchKeys.LeastDeadBand, Need.Usual),
        new(SwitchKeys.MostDeadBand, Need.Usual),
        new(SwitchKeys.Immersion) { Step = JobStep.Equipment },
        new(SwitchKeys.Input, job => RequiredIf(job.Values.OnBench)) { Step = JobStep.Equipment, Signal = Signal.Contact },
        new(SwitchKeys.Search,
            job => RequiredIf(!job.Within(SwitchKeys.Item).Has(SwitchKeys.TripsAt), Need.Further)) { Step = JobStep.Points },
        new(SwitchKeys.Ramping, Need.Usual) { Step = JobStep.Points },
        .. Comparison.ComparisonFormRules.Medium,
    ];

    public string GuidePage => "switches";

    public Job Read(string name, TomlSection job) => new Test(job.Files, SwitchJobFile.Read(job));

    private sealed class Test(JobFiles files, SwitchJob job) : Job(files)
    {
        protected override IReadOnlyList<IReadOnlyList<PointResult>> Foreseen =>
            [[.. Enum.GetValues<Change>().Select(change => SwitchEvaluation.Foreseen(job, change)).OfType<PointResult>()]];

        public override IReadOnlyList<Report> Evaluate(ReadingSet readings, MonteCarloOptions? monteCarlo)
        {
            SwitchResult result = SwitchVerdicts.Judged(SwitchEvaluation.Evaluate(job, readings, monteCarlo), Agreed);

            // The figures that are no points must not escape the caution that every point gets.
            SwitchFigure?[] figures = [result.Trip, result.Reset, result.DeadBand];
            IEnumerable<Phrase> shortfalls = figures.Where(figure => figure is { Nominal: null })
                .Select(figure => figure!.Evaluated.ShortCoverage()).OfType<Phrase>();
            result = result with { Cautions = [.. result.Cautions, .. shortfalls] };
            return [new Report(result, SwitchCertificate.Body(result))];
        }

        protected override PlanWriter Write(DateOnly day)
        {
            job.Check(day, new Departures(job.Accepted));
            Limits? Acceptance(Change change) =>
                Agreed?.Acceptance(
                    0, job.Switch.NominalCelsius(change)!.Value, () => SwitchEvaluation.Foreseen(job, change)!.ExpandedUncertainty);
            return SwitchPlan.Compile(job, Acceptance);
        }

        protected override ReadingSheet Sheet(DateOnly day)
        {
            job.Check(day, new Departures(job.Accepted));
            return SwitchPlan.Sheet(job);
        }
    }
}
