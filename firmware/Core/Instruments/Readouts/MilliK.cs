using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments.Serial;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Firmware.Instruments.Readouts
{
    /// <summary>
    /// One channel of an Isotech milliK: four-wire ohms to 460 Ω at the normal current, or volts with no junction compensation.
    /// Every request repeats all the settings, so channels can share the line, and a damaged one spoils one reply of the three.
    /// </summary>
    internal sealed class MilliK : SerialReadout
    {
        public const string Drives = InstrumentTable.MilliK;

        private readonly TextLink _link;
        private readonly string _request;

        public MilliK(ISerialLine line, IClock clock, Signal signal, int channel)
            : base(InstrumentTable.MilliK, signal)
        {
            _link = new TextLink(line, clock, "\r", 3000);
            _request = "SENSE:CHANNEL " + channel.ToString() + (signal == Signal.Ohms
                ? ";SENSE:FUNCTION RESISTANCE;SENSE:RESISTANCE:RANGE 460;SENSE:RESISTANCE:WIRES 4;SENSE:CURRENT NORMAL;READ?"
                : ";SENSE:FUNCTION VOLTAGE;SENSE:PROBE NONE;SENSE:RJC NONE;READ?");
        }

        protected override Fault Prepare() => Identify(new Query(_link, "*IDN?"), "milliK");

        protected override Number? Measure(out Fault fault)
        {
            // Voltage needs remote mode, and nothing shows that a restart has ended it.
            _link.Tell("MILLIK:REMOTE");
            return new Query(_link, _request).Reading(NewAgreement(), out fault);
        }
    }
}
