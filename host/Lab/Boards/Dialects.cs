using static ThermoBench.Firmware.Instruments.InstrumentCatalogue;

namespace ThermoBench.Lab.Boards;

/// <summary>The serial instruments that a board can drive, by the names that users give them.</summary>
internal static class Dialects
{
    public static string[] Sources => [Hart, FlukeScpi, Eurotherm, Wika];

    /// <summary>Those that a contact thermometer is wired to.</summary>
    public static string[] Readouts => [Hp34401A, Keithley2000, Fluke1502, MilliK];
}
