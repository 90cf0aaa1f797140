using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments.Serial;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Firmware.Instruments.Readouts
{
    /// <summary>
    /// One channel of a 34970A or a Keithley 2700, on four-wire ohms or DC volts, autoranging, over ten mains cycles. Each
    /// reading sets the channel up afresh, and is believed only if the reply names the right channel and function.
    /// </summary>
    internal sealed class Scanner : SerialReadout
    {
        public const string Drives = InstrumentTable.Keysight34970A + " " + InstrumentTable.Keithley2700;

        private const int ReplyMilliseconds = 2500;

        private readonly ISerialLine _line;
        private readonly IClock _clock;
        private readonly int _channel;

        public Scanner(string frontEnd, ISerialLine line, IClock clock, Signal signal, int channel)
            : base(frontEnd, signal)
        {
            _line = line;
            _clock = clock;
            _channel = channel;
        }

        private bool IsKeithley => FrontEnd == InstrumentTable.Keithley2700;

        protected override Fault Prepare()
        {
            TextLink link = NewLink();
            Fault fault = Identify(new Query(link, "*IDN?"), IsKeithley ? "MODEL 2700" : "34970A");

            // An offset or a scan may be left from other work. The 34970A drops both when it configures a channel.
            if (fault == Fault.None && IsKeithley)
                link.Tell("*RST");
            return fault;
        }

        protected override Number? Measure(out Fault fault)
        {
            TextLink link = NewLink();
            SelectChannel(link);
            fault = link.Ask("SYST:ERR?", "", out string error);
            if (fault == Fault.None && error.IndexOf("No error") < 0)
                fault = Fault.Rejected;
            if (fault != Fault.None || new Query(link, "READ?").Reading(NewAgreement(), out fault, Parse) is not Number number)
                return null;

            // An overload may come without its unit.
            string tag = "," + _channel.ToString(), unit = Signal == Signal.Millivolts ? "VDC" : IsKeithley ? "OHM4W" : "OHM";
            if (!number.Unit.EndsWith(tag))
                fault = Fault.Rejected;
            else if (number.FitsMillionths && number.Unit != unit + tag)
                fault = Fault.WrongUnit;
            return fault == Fault.None ? number : null;
        }

        /// <summary>Keeps the channel with the unit, as in <c>OHM,101</c>, whether or not a space follows the comma.</summary>
        private static Number? Parse(string reply)
        {
            int comma = reply.IndexOf(',');
            if (comma < 0 || Number.Parse(reply.Substring(0, comma)) is not Number number)
                return null;
            return new Number(number.Value, number.Places, number.Unit + "," + reply.Substring(comma + 1).Trim());
        }

        /// <summary>A link that each of 24 channels kept would take 5 KB of the heap.</summary>
        private TextLink NewLink() => new(_line, _clock, IsKeithley ? "\r" : "\n", ReplyMilliseconds);

        private void SelectChannel(TextLink link)
        {
            string function = Signal == Signal.Ohms ? "FRES" : "VOLT:DC", channel = " (@" + _channel.ToString() + ")";
            if (IsKeithley)
            {
                link.Tell("*CLS;:INIT:CONT OFF;:FORM:ELEM READ,UNIT,CHAN;:ROUT:OPEN:ALL");
                link.Tell("FUNC '" + function + "';:" + function + ":NPLC 10;:ROUT:CLOS" + channel);
                return;
            }

            // CONF makes this channel the whole scan list, and resets all that follows. Its 10 MΩ would load a thermocouple.
            link.Tell("*CLS;:CONF:" + function + channel + ";:" + function + ":NPLC 10");
            link.Tell("FORM:READ:UNIT ON;:FORM:READ:CHAN ON" + (Signal == Signal.Ohms ? "" : ";:INP:IMP:AUTO ON"));
        }
    }
}
