using ThermoBench.Shared.Configuration;

namespace ThermoBench.Lab.Boards;

/// <summary>The serial instruments that a board can drive, by the names that users give them.</summary>
internal static class Dialects
{
    public static string[] Sources => Named(InstrumentRole.Source);

    /// <summary>Those that a contact thermometer is wired to.</summary>
    public static string[] Readouts => Named(InstrumentRole.Readout);

    private static string[] Named(InstrumentRole role) =>
        [.. InstrumentTable.Rows().Where(row => row.Role == role).Select(row => row.Name)];
}
