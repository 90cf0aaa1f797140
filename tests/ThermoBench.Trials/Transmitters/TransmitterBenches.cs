using ThermoBench.Firmware.Sequencing;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Trials.Comparison;

namespace ThermoBench.Trials.Transmitters;

/// <summary>The demonstration's transmitter on seeded virtual benches, read in each of the ways that a job offers.</summary>
internal static class TransmitterBenches
{
    private const string Shunt = "shunt = \"lab/shunt.toml\"\nreadout = \"lab/ads1115.toml\"\ninput = \"loop1\"";
    private const string Meter = "readout = \"lab/readouts/34401a.toml\"\ninput = \"loop1\"";

    /// <summary>Each changes the job's text.</summary>
    public static IReadOnlyDictionary<string, Func<string, string>> Ways { get; } = new OrderedDictionary<string, Func<string, string>>
    {
        ["shunt"] = job => job,
        ["serial meter"] = job => job.Replace(Shunt, Meter),
        ["typed"] = job => job.Replace(Shunt, Meter.Replace("loop1", "manual")),
        ["indication"] = job => job.Replace(Shunt, "method = \"indication\"\nresolution = \"0.1 K\""),
        ["reversed"] = job => job.Replace("[\"0 °C\", \"150 °C\"]", "[\"150 °C\", \"0 °C\"]"),
        ["voltage"] = job => job.Replace(Shunt, Meter).Replace("sensor =", "output = \"0-10 V\"\nsensor =").Replace("\"0 %\"", "\"5 %\""),
    };

    public static OfflineRun Start(string way, RigOptions options) => new(Job.Load(DemoJobs.Files("transmitter", Ways[way])), options);

    /// <summary>Null if the board's own checks stop the run.</summary>
    public static IReadOnlyList<Miss>? Run(int seed)
    {
        OfflineRun run = Start(Ways.Keys.ElementAt(seed % Ways.Count), new RigOptions(seed));
        run.Bench.RunUntil(status => status.Outcome.Length > 0 || status.State == BenchState.Halted, TimeSpan.FromDays(2));
        HiddenProbe truth = ((TransmitterRig)run.Bench.Rig).Hidden[TransmitterRig.Output];
        return run.Bench.Status.Outcome != "finished" ? null
            : [.. run.Evaluate()[0].Result.Points.Select(
                point => new Miss(point.Deviation - truth.DeviationKelvin(point.ReferenceCelsius), point.ExpandedUncertainty))];
    }
}
