using ThermoBench.Shared.Stability;

namespace ThermoBench.Metrology.Readings;

/// <summary>The names in a plan that mean the same whichever procedure wrote it. A log is read by them.</summary>
internal static class CommonNames
{
    /// <summary>The channel of the source's own display.</summary>
    public const string Indication = "indication";

    /// <summary>Tests that read the same setpoints from below and from above.</summary>
    public const string Rising = "rising", Falling = "falling";

    /// <summary>Tests that read a setpoint, and read it again on the way back.</summary>
    public const string Point = "point", Repeat = "repeat";

    /// <summary>The test in which thermometers are aimed at the source in turn.</summary>
    public const string Comparison = "comparison";

    /// <summary>The checks of a cycle of readings.</summary>
    public const string Stability = CycleCheck.Stability, Uniformity = CycleCheck.Uniformity;
}
