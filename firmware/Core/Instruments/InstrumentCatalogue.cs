using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments.Readouts;
using ThermoBench.Firmware.Instruments.Serial;
using ThermoBench.Firmware.Instruments.Sources;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Firmware.Instruments
{
    /// <summary>From the names in a bench's configuration to drivers. Nothing is sent until a driver is used.</summary>
    internal static class InstrumentCatalogue
    {
        public const string Hart = "hart";
        public const string FlukeScpi = "fluke-scpi";
        public const string Eurotherm = "eurotherm";
        public const string Wika = "wika";

        public const string Hp34401A = "34401a";
        public const string Keithley2000 = "keithley2000";
        public const string Fluke1502 = "fluke1502a";
        public const string MilliK = "millik";
        public const string OptrisCt = "optris-ct";

        /// <summary>Null for an unknown dialect or an impossible address. Only Eurotherm and WIKA use the address.</summary>
        public static IHeatSource? Source(string dialect, ISerialLine line, IClock clock, int address = 1) => dialect switch
        {
            // Address 0 would write the setpoint of every controller on the bus.
            _ when address is < 1 or > 254 => null,
            Hart => new HartSource(line, clock),
            FlukeScpi => new FlukeScpiSource(line, clock),
            Eurotherm => new EurothermSource(line, clock, address),
            Wika => new WikaSource(line, clock, address),
            _ => null,
        };

        /// <summary>Null for an unknown readout, or a signal or channel that it lacks. Channels of one milliK share a line.</summary>
        public static IInput? Readout(string frontEnd, Signal signal, ISerialLine line, IClock clock, int channel = 1) => frontEnd switch
        {
            MilliK when signal is Signal.Ohms or Signal.Millivolts && Readouts.MilliK.HasChannel(channel) => new MilliK(line, clock, signal, channel),
            _ when channel != 1 => null,
            Hp34401A or Keithley2000 when signal is Signal.Ohms or Signal.Millivolts => new Multimeter(frontEnd, line, clock, signal),
            Fluke1502 when signal is Signal.Ohms or Signal.Celsius => new Fluke1502(line, clock, signal),
            OptrisCt when signal == Signal.Celsius => new OptrisCt(line, clock),
            _ => null,
        };

        /// <summary>The factory settings of a dialect or a readout; null for an unknown name.</summary>
        public static LineSettings? Line(string name) => name switch
        {
            Hart or Fluke1502 => new LineSettings(2400),
            Keithley2000 => new LineSettings(4800),
            FlukeScpi or Eurotherm or Wika or MilliK => new LineSettings(9600),
            Hp34401A => new LineSettings(9600, 7, LineParity.Even, 2),
            OptrisCt => new LineSettings(115200),
            _ => null,
        };
    }
}
