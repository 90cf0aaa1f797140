using ThermoBench.Files.Toml;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Procedures.Blocks;

internal sealed class BlockProcedure : IProcedure
{
    public IReadOnlyList<string> Names => [BlockGuide.Dkd.Name, BlockGuide.Euramet.Name];

    public Job Read(string name, TomlSection job) => new Calibration(job.Files, BlockJobFile.Read(name == BlockGuide.Dkd.Name ? BlockGuide.Dkd : BlockGuide.Euramet, job));

    private sealed class Calibration(JobFiles files, BlockJob job) : Job(files)
    {
        public override IReadOnlyList<Report> Evaluate(ReadingSet readings, MonteCarloOptions? monteCarlo)
        {
            BlockResult result = BlockEvaluation.Evaluate(job, readings, monteCarlo);
            Dictionary<string, string> reusable = CharacterisationFile.Write(result) is { } text ? new() { ["characterisation.toml"] = text } : [];
            return [new Report(result, BlockCertificate.Body(result, job.Guide)) { Files = reusable }];
        }

        protected override PlanWriter Write(DateOnly day)
        {
            var departures = new Departures(job.Accepted);
            Suitability.Check(job, day, departures);
            if (job.Measures(Effect.Axial))
                Suitability.CheckAxialMethod(job, departures);
            Characterisation.CheckReach(job);
            return BlockPlan.Compile(job);
        }
    }
}
