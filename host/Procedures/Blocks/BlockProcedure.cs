using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Procedures.Blocks;

internal sealed class BlockProcedure : IProcedure
{
    private const string Start = """
        points = ["50 °C", "150 °C", "250 °C"]
        reference.input = "prt1"
        """;

    public static EntryKind Block => new(
        DryBlockKeys.Entries, "Customer's block calibrator", "With its insert and its borings", DryBlockKeys.Block,
        table => EntryKind.Of(BlockJobFile.Block(table).Identity), HasOwner: true);

    public IReadOnlyList<string> Names => [BlockGuide.Dkd.Name, BlockGuide.Euramet.Name];

    public KeyTable Keys => BlockKeys.Job;

    public IReadOnlyList<JobTemplate> Templates =>
    [
        new(BlockGuide.Dkd.Name, "Block calibrator, DKD", "To DKD-R 5-4, with its characterisation", Start),
        new(BlockGuide.Euramet.Name, "Block calibrator, EURAMET", "To EURAMET cg-13, with its characterisation", Start),
    ];

    public IReadOnlyList<EntryKind> EntryKinds => [Block];

    public IReadOnlyList<FormRule> FormRules => BlockFormRules.All;

    public Job Read(string name, TomlSection job) =>
        new Calibration(job.Files, BlockJobFile.Read(name == BlockGuide.Dkd.Name ? BlockGuide.Dkd : BlockGuide.Euramet, job));

    private sealed class Calibration(JobFiles files, BlockJob job) : Job(files)
    {
        public override IReadOnlyList<Report> Evaluate(ReadingSet readings, MonteCarloOptions? monteCarlo)
        {
            BlockResult result = BlockEvaluation.Evaluate(job, readings, monteCarlo);
            static Dictionary<string, string> Reusable(CalibrationResult stated) =>
                CharacterisationFile.Write((BlockResult)stated) is { } text ? new() { ["characterisation.toml"] = text } : [];
            return [new Report(result, BlockCertificate.Body(result, job.Guide)) { WriteFiles = Reusable }];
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
