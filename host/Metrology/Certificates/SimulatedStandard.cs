using ThermoBench.Metrology.Results;

namespace ThermoBench.Metrology.Certificates;

/// <summary>An instrument that a virtual bench calibrated carries a mark in its certificate's number, and passes it on to what it calibrates.</summary>
internal static class SimulatedStandard
{
    private const string Mark = " (simulated)";

    /// <summary>For the instrument file that a result writes.</summary>
    public static string NumberOf(CalibrationResult result) => result.Details.Number + (result.Simulated ? Mark : "");

    public static string Marked(string number) => number + Mark;

    public static bool Is(Standard standard) => standard.Certificate.EndsWith(Mark, StringComparison.OrdinalIgnoreCase);
}
