using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments.Sources;

namespace ThermoBench.Firmware.Instruments
{
    /// <summary>From the names in a bench's configuration to drivers. Nothing is sent until a driver is used.</summary>
    internal static class InstrumentCatalogue
    {
        public const string Hart = "hart";
        public const string FlukeScpi = "fluke-scpi";

        /// <summary>Null for an unknown dialect.</summary>
        public static IHeatSource? Source(string dialect, ISerialLine line, IClock clock) => dialect switch
        {
            Hart => new HartSource(line, clock),
            FlukeScpi => new FlukeScpiSource(line, clock),
            _ => null,
        };
    }
}
