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

    /// <summary>Null to draw the source from the seed.</summary>
    public BlockTraits? Block { get; init; }
}
