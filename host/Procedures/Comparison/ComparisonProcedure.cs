using ThermoBench.Files.Toml;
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
    public IReadOnlyList<string> Names => [ComparisonJob.Thermocouples, ComparisonJob.Thermometers];

    public Job Read(string name, TomlSection job) => new Calibration(job.Files, ComparisonJobFile.Read(name, job));

    private sealed class Calibration(JobFiles files, ComparisonJob job) : Job(files)
    {
        protected override IReadOnlyList<Tolerance?> Classes => [.. job.Probes.Select(probe => probe.NamesClass ? probe.Classes[0] : null)];

        public override IReadOnlyList<Report> Evaluate(ReadingSet readings, MonteCarloOptions? monteCarlo) =>
            [.. job.Probes.Zip(ComparisonEvaluation.Evaluate(job, readings, monteCarlo), ReportOf)];

        protected override PlanWriter Write(DateOnly day)
        {
            ComparisonChecks.Check(job, day, new Departures(job.Accepted));
            return ComparisonPlan.Compile(job);
        }

        private Report ReportOf(UnitUnderTest probe, ComparisonResult result)
        {
            Dictionary<string, string> written = [];
            if (result.Fit is { } fit)
            {
                written["table.csv"] = FittedProbeFile.Table(probe, fit);
                string instrument = FittedProbeFile.Write(probe, result, fit);
                if (FittedProbeFile.Objection(instrument) is { } objection)
                    result = result with { Departures = [.. result.Departures, Phrase.Of($"The fitted curve cannot serve as a reference's, and no instrument file is written: {objection}")] };
                else
                    written[FittedProbeFile.Name] = instrument;
            }

            return new Report(result, ComparisonCertificate.Body(job, probe, result)) { Files = written };
        }
    }
}
