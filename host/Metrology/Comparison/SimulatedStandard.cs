using ThermoBench.Metrology.Instruments;

namespace ThermoBench.Metrology.Comparison;

/// <summary>A probe that a virtual bench calibrated carries a mark in its certificate's number, and passes it on to what it calibrates.</summary>
internal static class SimulatedStandard
{
    public const string Mark = " (simulated)";

    public static bool Is(Thermometer thermometer) => thermometer.Calibration?.Certificate.Number.EndsWith(Mark, StringComparison.Ordinal) ?? false;
}
