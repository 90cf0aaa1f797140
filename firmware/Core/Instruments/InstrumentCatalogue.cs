using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments.Readouts;
using ThermoBench.Firmware.Instruments.Serial;
using ThermoBench.Firmware.Instruments.Sources;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Firmware.Instruments
{
    /// <summary>Makes the drivers of the serial rows of the <see cref="InstrumentTable"/>. Nothing is sent until one is used.</summary>
    internal static class InstrumentCatalogue
    {
        /// <summary>Null for an unknown dialect or an impossible address. Only Eurotherm and WIKA use the address.</summary>
        public static IHeatSource? Source(string dialect, ISerialLine line, IClock clock, int address = 1) => dialect switch
        {
            // Address 0 would write the setpoint of every controller on the bus.
            _ when address is < 1 or > 254 => null,
            InstrumentTable.Hart => new HartSource(line, clock),
            InstrumentTable.FlukeScpi => new FlukeScpiSource(line, clock),
            InstrumentTable.Eurotherm => new EurothermSource(line, clock, address),
            InstrumentTable.Wika => new WikaSource(line, clock, address),
            InstrumentTable.Julabo => new JulaboSource(line, clock),
            InstrumentTable.Huber => new HuberSource(line, clock),
            InstrumentTable.Lauda => new LaudaSource(line, clock),
            _ => null,
        };

        /// <summary>Null for an unknown readout, or a signal or channel that it lacks. Channels of one instrument share a line.</summary>
        public static IInput? Readout(string frontEnd, Signal signal, ISerialLine line, IClock clock, int channel = 1) => frontEnd switch
        {
            _ when InstrumentTable.Find(frontEnd) is not InstrumentRow row || !row.Measures(signal) || !row.HasChannel(channel) => null,
            InstrumentTable.MilliK => new MilliK(line, clock, signal, channel),
            InstrumentTable.Keysight34970A or InstrumentTable.Keithley2700 => new Scanner(frontEnd, line, clock, signal, channel),
            InstrumentTable.Fluke1524 => new Fluke1524(line, clock, channel),
            InstrumentTable.Fluke1529 => new Fluke1529(line, clock, signal, channel),
            InstrumentTable.Hp34401A or InstrumentTable.Keithley2000 => new Multimeter(frontEnd, line, clock, signal),
            InstrumentTable.Fluke1502 => new Fluke1502(line, clock, signal),
            InstrumentTable.OptrisCt => new OptrisCt(line, clock),
            _ => null,
        };

        /// <summary>The usual settings of a dialect or a readout, but for those that are given.</summary>
        /// <param name="baud">0 for the usual one.</param>
        /// <param name="frame">Empty for the usual one.</param>
        public static LineSettings Line(string name, int baud = 0, string frame = "")
        {
            InstrumentRow usual = InstrumentTable.Find(name)!;
            if (frame.Length == 0)
                frame = usual.Frame;
            LineParity parity = frame[1] == 'E' ? LineParity.Even : frame[1] == 'O' ? LineParity.Odd : LineParity.None;
            return new LineSettings(baud == 0 ? usual.Baud : baud, frame[0] - '0', parity, frame[2] - '0');
        }
    }
}
