using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Procedures.Comparison;

internal sealed class ComparisonProcedure : IProcedure
{
    public static EntryKind Medium => new(
        ComparisonKeys.Media, "Bath, furnace or block", "A source in which thermometers are compared", ComparisonKeys.Medium,
        table => EntryKind.Of(ComparisonJobFile.MediumInAnyRoom(table).Identity));

    public IReadOnlyList<string> Names => [ComparisonJob.Thermocouples, ComparisonJob.Thermometers];

    public KeyTable Keys => ComparisonKeys.Job;

    public IReadOnlyList<JobTemplate> Templates =>
    [
        new(ComparisonJob.Thermocouples, "Thermocouples", "By comparison with two references, to CEM TH-003", """
            points = ["200 °C", "400 °C", "600 °C", "800 °C", "1000 °C"]
            junction.kind = "ice"
            reference = [{ input = "ref1" }, { input = "ref2" }]
            probe = [{ input = "tc1" }]
            """),
        new(ComparisonJob.Thermometers, "Thermometers and probes", "The everyday job: one reference, a few points, pass or fail", """
            points = ["50 °C", "100 °C", "150 °C"]
            """),
    ];

    public IReadOnlyList<EntryKind> EntryKinds => [Medium];

    public IReadOnlyList<FormRule> FormRules => ComparisonFormRules.All;

    public Job Read(string name, TomlSection job) => new Calibration(job.Files, ComparisonJobFile.Read(name, job));

    private sealed class Calibration(JobFiles files, ComparisonJob job) : Job(files)
    {
        protected override IReadOnlyList<Specification?> OwnLimits => [.. job.Probes.Select(probe => probe.Limits)];

        protected override IReadOnlyList<IReadOnlyList<PointResult>> Foreseen =>
            [.. job.Probes.Select(probe => job.PointsCelsius.Select(celsius => PointModel.Foreseen(job, probe, celsius)).ToList())];

        public override IReadOnlyList<Report> Evaluate(ReadingSet readings, MonteCarloOptions? monteCarlo) =>
            [.. ComparisonEvaluation.Evaluate(job, readings, monteCarlo).Select(ReportOf)];

        protected override PlanWriter Write(DateOnly day)
        {
            ComparisonChecks.Check(job, day, new Departures(job.Accepted));
            return ComparisonPlan.Compile(job, Agreed);
        }

        private Report ReportOf(ComparisonResult result, int unit)
        {
            UnitUnderTest probe = job.Probes[unit];
            result = result with { Probe = probe, MeasuringMilliamperes = job.MeasuringMilliamperes(probe) };
            string? objection = result.Fit is null ? null : FittedProbeFile.Objection(FittedProbeFile.Write(probe, result, result.Fit));
            if (objection is not null)
            {
                var departure = Phrase.Of($"The fitted curve cannot serve as a reference's, and no instrument file is written: {objection}");
                result = result with { Departures = [.. result.Departures, departure] };
            }

            Dictionary<string, string> CurveFiles(CalibrationResult stated)
            {
                if (result.Fit is not { } fit)
                    return [];
                Dictionary<string, string> written = new() { ["table.csv"] = FittedProbeFile.Table(probe, fit) };
                if (objection is null)
                    written[FittedProbeFile.Name] = FittedProbeFile.Write(probe, (ComparisonResult)stated, fit);
                return written;
            }

            ConformityStatement? asFound = result.AsFound is [] ? null : Judged(unit, result.AsFound, result.Details, job.PointsCelsius);
            if (result.AsFound is not [])
                result = result with { OtherTests = [new(Tests.AsFound, Phrase.Of($"As found"), result.AsFound, asFound)] };
            if (result.Points is [])
                result = result with { Details = result.Details with { Layout = CertificateLayout.Short } };
            if (result.Details.Layout == CertificateLayout.Full)
                return new Report(result, ComparisonCertificate.Body(job, probe, result)) { WriteFiles = CurveFiles };
            result = result with { Conformity = Judged(unit, result.Points, result.Details, job.PointsCelsius) };
            return new Report(result, ShortCertificate.Body(job, probe, result, asFound)) { WriteFiles = CurveFiles };
        }
    }
}
