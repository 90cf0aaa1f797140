using ThermoBench.Files.Toml;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Procedures.Radiation;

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
