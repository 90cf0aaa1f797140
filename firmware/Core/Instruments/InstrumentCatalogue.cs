using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments.Serial;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Firmware.Instruments
{
    /// <summary>Makes the drivers of the serial rows of the <see cref="InstrumentTable"/>. Nothing is sent until one is used.</summary>
    internal static class InstrumentCatalogue
    {
        /// <summary>Null for an unknown dialect or an impossible address. Address 0 would set every controller on the bus.</summary>
        public static IHeatSource? Source(string dialect, ISerialLine line, IClock clock, int address = 1) =>
            address is < 1 or > 254 ? null : Drivers.Source(dialect, line, clock, address);

        /// <summary>Null for an unknown readout, or a signal or channel that it lacks. Channels of one instrument share a line.</summary>
        public static IInput? Readout(string frontEnd, Signal signal, ISerialLine line, IClock clock, int channel = 1) =>
            InstrumentTable.Find(frontEnd) is InstrumentRow row && row.Measures(signal) && row.HasChannel(channel)
                ? Drivers.Readout(frontEnd, line, clock, signal, channel)
                : null;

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
