using ThermoBench.Files.Toml;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Procedures.Radiation;

internal sealed class RadiationProcedure : IProcedure
{
    public static EntryKind Source => new(
        SourceKeys.Entries, "Radiation source", "A cavity or a flat plate", SourceKeys.Source,
        table => EntryKind.Of(SourceSection.Read(table).Identity));

    public static EntryKind Instrument => new(
        PyrometerKeys.Entries, "Customer's radiation thermometer", "With its band and the way it is sighted", PyrometerKeys.Instrument,
        table => EntryKind.Of(ThermometerSections.Instrument(table).Identity), HasOwner: true);

    public IReadOnlyList<string> Names => [RadiationJob.Procedure];

    public KeyTable Keys => RadiationKeys.Job;

    public IReadOnlyList<JobTemplate> Templates =>
    [
        new(RadiationJob.Procedure, "Radiation thermometer", "In front of a cavity or a flat plate, to the INM guide", """
            points = ["35 °C", "100 °C", "200 °C"]
            reference.system = "radiation-thermometer"
            """),
    ];

    public IReadOnlyList<EntryKind> EntryKinds => [Source, Instrument];

    public IReadOnlyList<FormRule> FormRules => RadiationFormRules.All;

    public Job Read(string name, TomlSection job) => new Calibration(job.Files, RadiationJobFile.Read(job));

    private sealed class Calibration(JobFiles files, RadiationJob job) : Job(files)
    {
        public override IReadOnlyList<Report> Evaluate(ReadingSet readings, MonteCarloOptions? monteCarlo)
        {
            RadiationResult result = RadiationEvaluation.Evaluate(job, readings, monteCarlo);
            return [new Report(result, RadiationCertificate.Body(result, job))];
        }

        protected override PlanWriter Write(DateOnly day)
        {
            RadiationChecks.Check(job, day, new Departures(job.Accepted));
            return RadiationPlan.Compile(job);
        }
    }
}
