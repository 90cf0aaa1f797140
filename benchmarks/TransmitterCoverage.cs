using ThermoBench.Trials.Transmitters;

namespace ThermoBench.Benchmarks;

/// <summary>Holds the results of transmitters on seeded benches against the hidden truth.</summary>
internal sealed class TransmitterCoverage : IBenchmark
{
    public string Name => "transmitter-coverage";

    public string Summary => "How often a transmitter's point lies within its U of the truth. Argument: benches (200).";

    public void Run(string[] arguments, TextWriter report) => EverydayCoverage.Report(arguments, TransmitterBenches.Run, report);
}
