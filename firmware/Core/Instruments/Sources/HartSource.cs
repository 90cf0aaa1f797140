using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments.Serial;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Instruments.Sources
{
    /// <summary>
    /// Fluke/Hart short commands. <c>r=</c>, <c>al=</c>, <c>de=</c> and <c>be=</c> rewrite the control sensor's calibration,
    /// and any unique prefix names a command. One flipped bit makes <c>r=</c> of <c>s=</c>, and one lost byte makes
    /// <c>a=0</c> of <c>sa=0</c>. So the two writes are spelt out in full, and echo and streaming are left as they are.
    /// </summary>
    internal sealed class HartSource : SerialSource
    {
        public const string Drives = InstrumentTable.Hart;

        private readonly TextLink _link;
        private bool _showsCutout;

        public HartSource(ISerialLine line, IClock clock) => _link = new TextLink(line, clock, "\r", 1000);

        protected override Fault Identify(out string identity)
        {
            Fault fault = new Query(_link, "*ver", "ver.").Text(out identity);
            if (fault == Fault.None)
                _showsCutout |= new Query(_link, "c", "cu:").Text(out _) == Fault.None;
            return fault;
        }

        protected override Fault CheckCelsius()
        {
            Fault fault = new Query(_link, "u", "u:").Flag("C", "F", out bool fahrenheit);
            return fahrenheit ? Fault.WrongUnit : fault;
        }

        protected override void SelectCelsius() => _link.Tell("units=c");

        protected override Fault ReadSetpoint(out long millionths, out long stepMillionths)
        {
            Number? number = new Query(_link, "s", "set:").Setting(out Fault fault);
            stepMillionths = number == null ? 0 : number.StepMillionths;
            return InCelsius(number, fault, out millionths);
        }

        protected override void WriteSetpoint(long millionths) => _link.Tell("setpoint=" + Decimals.Fixed(millionths, SetpointPlaces));

        protected override Fault ReadCelsius(out long millionths)
        {
            Number? number = new Query(_link, "t", "t:").Reading(new Agreement(Agreement.RampKelvin), out Fault fault);
            return InCelsius(number, fault, out millionths);
        }

        protected override Fault CheckProtection()
        {
            if (!_showsCutout)
                return Fault.None;

            // "cu: 120 C, in". No source gives the word for a tripped cutout, so any other word counts.
            Fault fault = new Query(_link, "c", "cu:").Text(out string reply);
            int comma = reply.LastIndexOf(',');
            return comma >= 0 && reply.Substring(comma + 1).Trim() != "in" ? Fault.Cutout : fault;
        }

        private static Fault InCelsius(Number? number, Fault fault, out long millionths)
        {
            millionths = 0;
            if (number == null)
                return fault;
            if (number.Unit != "C" || !number.FitsMillionths)
                return number.Unit == "F" ? Fault.WrongUnit : Fault.Garbled;
            millionths = number.Millionths;
            return Fault.None;
        }
    }
}
