using ThermoBench.App.Procedures;
using ThermoBench.App.Toml;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Radiation;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Reports.Radiation;

namespace ThermoBench.App.Radiation;

internal sealed class RadiationProcedure : IProcedure
{
    public IReadOnlyList<string> Names => [RadiationJob.Procedure];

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
