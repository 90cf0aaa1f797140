using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Lab.Boards;

/// <summary>The serial instruments that a board can drive, by the names that users give them.</summary>
internal static class Dialects
{
    public static string[] Sources => Named(InstrumentRole.Source);

    /// <summary>Those that give a resistance thermometer's ohms.</summary>
    public static string[] Readouts => [.. Named(InstrumentRole.Readout).Where(name => InstrumentTable.Find(name)!.Measures(Signal.Ohms))];

    private static string[] Named(InstrumentRole role) =>
        [.. InstrumentTable.Rows().Where(row => row.Role == role).Select(row => row.Name)];
}
