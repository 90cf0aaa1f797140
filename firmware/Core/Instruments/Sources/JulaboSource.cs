using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments.Serial;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Instruments.Sources
{
    /// <summary>
    /// A Julabo circulator in remote mode. No query for its unit is the same on every model, so the unit is not checked.
    /// </summary>
    internal sealed class JulaboSource : SerialSource
    {
        public const string Drives = InstrumentTable.Julabo;

        /// <summary>It needs 10 ms after a reply and 250 ms after a write. This comes on top of the link's pause.</summary>
        private const int AfterWriteMilliseconds = 200;
        private const int AfterReplyMilliseconds = 20;

        private const int OverTemperature = -14;

        // From -08 to -11, and at -13, the status complains of a command and not of the bath.
        private const int BadCommand = -8;
        private const int ValueTooHigh = -11;
        private const int ValueBeyondLimits = -13;

        private const int ManualStop = 0;
        private const int ManualStart = 1;

        private readonly TextLink _link;
        private readonly IClock _clock;
        private bool _hasSeveralSetpoints;

        public JulaboSource(ISerialLine line, IClock clock)
        {
            _link = new TextLink(line, clock, "\r", 1000, AfterReplyMilliseconds);
            _clock = clock;
        }

        protected override Fault Identify(out string identity)
        {
            Fault fault = new Query(_link, "VERSION").Text(out identity);
            if (fault != Fault.None)
                return fault;

            // A model with one setpoint lacks this query. Its silence must not be that of a cable that has just come out.
            Number? chosen = new Query(_link, "IN_MODE_01").Setting(out fault);
            _hasSeveralSetpoints = chosen != null && chosen.Millionths >= 0;
            return fault == Fault.Silent ? new Query(_link, "VERSION").Text(out identity) : fault;
        }

        protected override Fault ReadSetpoint(out long millionths, out long stepMillionths) =>
            BareSetpoint(new Query(_link, "IN_SP_00"), out millionths, out stepMillionths);

        protected override void WriteSetpoint(long millionths) => Write("OUT_SP_00 " + Decimals.Fixed(millionths, SetpointPlaces));

        protected override Fault ReadCelsius(out long millionths) => BareCelsius(new Query(_link, "IN_PV_00"), out millionths);

        protected override Fault CheckProtection()
        {
            if (new Query(_link, "STATUS").Setting(out Fault fault) is not Number status)
                return fault;
            long code = status.Millionths / 1_000_000;
            if (code < 0 && code is (> BadCommand or < ValueTooHigh) and not ValueBeyondLimits)
                return code == OverTemperature ? Fault.Cutout : Fault.ControlFailure;

            // Out of remote mode it would obey neither the next setpoint nor the order to stop.
            if (code is ManualStop or ManualStart)
                return Fault.ControlOff;
            if (!_hasSeveralSetpoints)
                return Fault.None;

            // It follows the setpoint that the bench writes only while that one is chosen.
            Number? chosen = new Query(_link, "IN_MODE_01").Setting(out fault);
            return chosen == null || chosen.Millionths == 0 ? fault : Fault.SetpointChanged;
        }

        protected override Fault CheckControl()
        {
            Fault fault = new Query(_link, "IN_MODE_05").Flag("1", "0", out bool off);
            return off ? Fault.ControlOff : fault;
        }

        protected override Fault Switch(bool on) => SwitchAndReadBack(on);

        protected override void WriteControl(bool on) => Write(on ? "OUT_MODE_05 1" : "OUT_MODE_05 0");

        private void Write(string command)
        {
            _link.Tell(command);
            _clock.Sleep(AfterWriteMilliseconds);
        }
    }
}
