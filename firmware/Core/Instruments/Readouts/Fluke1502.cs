using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments.Serial;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Firmware.Instruments.Readouts
{
    /// <summary>A Fluke 1502A or 1504, showing ohms or °C. It holds its probe's coefficients, so nothing is ever written to it.</summary>
    internal sealed class Fluke1502 : SerialReadout
    {
        public const string Drives = InstrumentTable.Fluke1502;

        private readonly TextLink _link;

        public Fluke1502(ISerialLine line, IClock clock, Signal signal)
            : base(InstrumentTable.Fluke1502, signal) => _link = new TextLink(line, clock, "\r", 1000);

        protected override Fault Prepare() => Identify(new Query(_link, "*VER", "ver."), "150");

        protected override Number? Measure(out Fault fault)
        {
            Number? number = new Query(_link, "T", "t:").Reading(NewAgreement(), out fault);
            if (number == null || number.Unit == (Signal == Signal.Ohms ? "O" : "C"))
                return number;
            fault = Fault.WrongUnit;
            return null;
        }
    }
}
