using ThermoBench.Shared.Configuration;
using ThermoBench.Simulator.Heat;

namespace ThermoBench.Simulator.Rigs;

/// <summary>What a virtual bench is made of, beyond what the plan asks for.</summary>
/// <param name="Seed">Of every hidden truth.</param>
internal sealed record RigOptions(int Seed)
{
    public string Dialect { get; init; } = InstrumentTable.Hart;

    /// <summary>False for a source that is plugged straight into the mains.</summary>
    public bool HasInterlock { get; init; } = true;

    /// <summary>
    /// The deviations of a comparison's probes, by channel; one that is left out has none. Null draws them from the seed, and
    /// a Pt100 is then out of class A about one time in three. For the second of three to fail alone, give <c>["probe 2"] = 0.8</c>.
    /// </summary>
    public IReadOnlyDictionary<string, double>? ProbeErrorsKelvin { get; init; }

    /// <summary>
    /// For a job whose readout files came from a channel job on this seed: the ADS1262s are then those same chips, so much older
    /// and in a room so much warmer. Null for chips whose errors are already corrected.
    /// </summary>
    public (double Years, double WarmerKelvin)? SinceChannelJob { get; init; }

    /// <summary>Null to draw the source from the seed.</summary>
    public BlockTraits? Block { get; init; }
}
