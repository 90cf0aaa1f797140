using ThermoBench.Files.Toml;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Readings;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Procedures.Channels;

internal sealed class ChannelProcedure : IProcedure
{
    public IReadOnlyList<string> Names => [ChannelJob.Name];

    public KeyTable Keys => ChannelKeys.Job;

    public Job Read(string name, TomlSection job) => new Calibration(job.Files, ChannelJobFile.Read(job));

    private sealed class Calibration(JobFiles files, ChannelJob job) : Job(files)
    {
        public override IReadOnlyList<Report> Evaluate(ReadingSet readings, MonteCarloOptions? monteCarlo)
        {
            Report Reported(ChannelResult result, ChannelUnderTest channel) => new(result, ChannelCertificate.Body(result))
            {
                WriteFiles = stated => new Dictionary<string, string>
                {
                    [CalibratedReadoutFile.Name] = CalibratedReadoutFile.Write((ChannelResult)stated, channel, readings.Bench),
                },
            };
            return [.. ChannelEvaluation.Evaluate(job, readings, monteCarlo).Zip(job.Channels, Reported)];
        }

        protected override PlanWriter Write(DateOnly day)
        {
            job.Check(day);
            return job.Plan();
        }
    }
}
