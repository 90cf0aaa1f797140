using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments.Serial;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Firmware.Instruments.Readouts
{
    /// <summary>A 34401A or a Keithley 2000, on four-wire ohms, DC volts or DC amperes, autoranging, over ten mains cycles.</summary>
    internal sealed class Multimeter : SerialReadout
    {
        public const string Drives = InstrumentTable.Hp34401A + " " + InstrumentTable.Keithley2000;

        private const int MostSetUps = 3;

        /// <summary>A Keithley 2000 takes up to 1.9 s when it changes range.</summary>
        private const int ReplyMilliseconds = 2500;

        private readonly TextLink _link;
        private readonly bool _keithley;
        private readonly string _function;

        public Multimeter(string frontEnd, ISerialLine line, IClock clock, Signal signal)
            : base(frontEnd, signal)
        {
            _keithley = frontEnd == InstrumentTable.Keithley2000;
            _link = new TextLink(line, clock, _keithley ? "\r" : "\n", ReplyMilliseconds);
            _function = signal == Signal.Ohms ? "FRES" : signal == Signal.Milliamperes ? "CURR:DC" : "VOLT:DC";
        }

        protected override Fault Prepare()
        {
            Fault fault = Identify(new Query(_link, "*IDN?"), _keithley ? "MODEL 2000" : "34401A");
            if (fault != Fault.None)
                return fault;

            for (int attempt = 0; attempt < MostSetUps; attempt++)
            {
                // The error queue outlives a reset.
                _link.Tell("*CLS");
                _link.Tell("SYST:REM");
                _link.Tell("CONF:" + _function);
                _link.Tell(_function + ":NPLC 10");

                // CONF puts the 34401A's input back to 10 MΩ, which would load a thermocouple.
                if (!_keithley && Signal == Signal.Millivolts)
                    _link.Tell("INP:IMP:AUTO ON");
                if (NoErrorQueued())
                    return Fault.None;
            }

            return Fault.Rejected;
        }

        protected override Number? Measure(out Fault fault)
        {
            if (new Query(_link, "READ?").Reading(NewAgreement(), out fault) is not Number number)
                return null;

            // The number is bare, and a meter wakes up on volts.
            fault = new Query(_link, "FUNC?").Text(out string function);
            if (fault != Fault.None)
                return null;

            // A 34401A leaves ":DC" out of its answer.
            if (function != "\"" + _function + "\"" && function != "\"" + _function.Substring(0, 4) + "\"")
            {
                fault = Fault.WrongUnit;
                return null;
            }

            // A Keithley that has restarted still answers, over one mains cycle, and queues error -213.
            Prepared = NoErrorQueued();
            return number;
        }

        private bool NoErrorQueued() => _link.Ask("SYST:ERR?", "", out string reply) == Fault.None && reply.IndexOf("No error") >= 0;
    }
}
