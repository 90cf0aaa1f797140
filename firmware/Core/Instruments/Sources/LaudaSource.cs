using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments.Serial;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Instruments.Sources
{
    /// <summary>A Lauda thermostat. It answers every command. No query is known for its unit.</summary>
    internal sealed class LaudaSource : SerialSource
    {
        public const string Drives = InstrumentTable.Lauda;

        private const string Error = "ERR_";
        private const string Standby = "IN_MODE_02";

        private readonly TextLink _link;

        public LaudaSource(ISerialLine line, IClock clock) => _link = new TextLink(line, clock, "\r\n", 1000);

        protected override Fault Identify(out string identity)
        {
            Fault fault = new Query(_link, "TYPE").Text(out identity);
            return fault == Fault.None && identity.StartsWith(Error) ? Fault.WrongInstrument : fault;
        }

        protected override Fault ReadSetpoint(out long millionths, out long stepMillionths) =>
            BareSetpoint(new Query(_link, "IN_SP_00"), out millionths, out stepMillionths);

        protected override void WriteSetpoint(long millionths) =>
            _link.Ask("OUT_SP_00_" + Decimals.Fixed(millionths, SetpointPlaces), "", out _);

        protected override Fault ReadCelsius(out long millionths) => BareCelsius(new Query(_link, "IN_PV_00"), out millionths);

        protected override Fault CheckProtection()
        {
            Number? status = new Query(_link, "STATUS").Setting(out Fault fault);
            return status == null || status.Millionths == 0 ? fault : Fault.ControlFailure;
        }

        protected override Fault CheckControl() => ReadStandby(out _);

        protected override Fault Switch(bool on)
        {
            ReadStandby(out bool tells);
            if (tells)
                return SwitchAndReadBack(on);

            // With nothing to read back, the command is repeated until the same answer comes twice.
            Fault fault = new Query(_link, on ? "START" : "STOP").Text(out string reply);
            if (fault != Fault.None || !reply.StartsWith(Error))
                return fault;
            return on ? Fault.ControlOff : Fault.StillHeating;
        }

        protected override void WriteControl(bool on) => _link.Ask(on ? "START" : "STOP", "", out _);

        /// <param name="tells">False if it gave no state. Some models, such as the Microcool, lack the query.</param>
        private Fault ReadStandby(out bool tells)
        {
            Fault fault = new Query(_link, Standby).Text(out string reply);

            // One damaged byte can split the query in two, and both halves then get the same error.
            if (reply.StartsWith(Error))
                fault = new Query(_link, Standby).Text(out reply);
            Number? standby = Number.Parse(reply);
            tells = standby != null;
            if (standby == null)
                return fault == Fault.None && !reply.StartsWith(Error) ? Fault.Garbled : fault;
            return standby.Millionths == 0 ? Fault.None : Fault.ControlOff;
        }
    }
}
