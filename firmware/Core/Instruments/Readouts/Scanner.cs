using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments.Serial;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Numerics;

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

        // No thermocouple gives more, and a greater voltage would overload the test of its circuit.
        private const double MostThermocoupleVolts = 0.1;

        // A 2700 may write this after the channel's number, although its manual's figure has none.
        private const string ChannelSuffix = "INTCHAN";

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
            if (Signal == Signal.Ohms)
                return Take("FRES", ":FRES:NPLC 10", IsKeithley ? "OHM4W" : "OHM", NewAgreement(), out fault);

            // The 10 MΩ to which a 34970A goes back would load a thermocouple.
            string settings = IsKeithley ? ":VOLT:DC:NPLC 10" : ":VOLT:DC:NPLC 10;:INP:IMP:AUTO ON";
            Number? volts = Take("VOLT:DC", settings, "VDC", NewAgreement(), out fault);
            if (volts == null || Real.Abs(volts.Value) > MostThermocoupleVolts)
                return volts;

            // On an open channel the meter can keep the voltage of the one before, which in a batch is a believable reading.
            // A whole circuit does not overload the range of 10 kΩ. Its resistance is not needed, so any scatter will do.
            Number? circuit = Take("RES", ":RES:RANG 10000;:RES:NPLC 1", "OHM", new Agreement(1000), out fault);
            if (circuit != null && !circuit.FitsMillionths)
                fault = Fault.Open;
            return fault == Fault.None ? volts : null;
        }

        /// <summary>Keeps the channel with the unit, as in <c>OHM,101</c>, whether or not a space follows the comma.</summary>
        private static Number? Parse(string reply)
        {
            int comma = reply.IndexOf(',');
            if (comma < 0 || Number.Parse(reply.Substring(0, comma)) is not Number number)
                return null;
            return new Number(number.Value, number.Places, number.Unit + "," + reply.Substring(comma + 1).Trim());
        }

        private Number? Take(string function, string settings, string unit, Agreement agreement, out Fault fault)
        {
            TextLink link = NewLink();
            fault = SelectChannel(link, function, settings);
            if (fault != Fault.None || new Query(link, "READ?").Reading(agreement, out fault, Parse) is not Number number)
                return null;

            // An overload may come without its unit.
            string tag = "," + _channel.ToString();
            if (number.Unit.EndsWith(ChannelSuffix))
                tag += ChannelSuffix;
            if (!number.Unit.EndsWith(tag))
                fault = Fault.Rejected;
            else if (number.FitsMillionths && number.Unit != unit + tag)
                fault = Fault.WrongUnit;
            return fault == Fault.None ? number : null;
        }

        /// <summary>A link that each of 24 channels kept would take 5 KB of the heap.</summary>
        private TextLink NewLink() => new(_line, _clock, IsKeithley ? "\r" : "\n", ReplyMilliseconds);

        private Fault SelectChannel(TextLink link, string function, string settings)
        {
            string channel = " (@" + _channel.ToString() + ")";
            if (IsKeithley)
            {
                link.Tell("*CLS;:INIT:CONT OFF;:FORM:ELEM READ,UNIT,CHAN;:ROUT:OPEN:ALL");
                link.Tell("FUNC '" + function + "';" + settings + ";:ROUT:CLOS" + channel);
            }
            else
            {
                // CONF makes this channel the whole scan list, and resets all that follows.
                link.Tell("*CLS;:CONF:" + function + channel + ";" + settings);
                link.Tell("FORM:READ:UNIT ON;:FORM:READ:CHAN ON");
            }

            Fault fault = Expect(link, "SYST:ERR?", "No error");

            // With one byte lost FRES becomes RES, which adds the leads, and a 34970A gives both the same unit.
            return fault == Fault.None && !IsKeithley && Signal == Signal.Ohms ? Expect(link, "FUNC?" + channel, "FRES") : fault;
        }

        private static Fault Expect(TextLink link, string query, string wanted)
        {
            Fault fault = link.Ask(query, "", out string reply);
            return fault == Fault.None && reply.IndexOf(wanted) < 0 ? Fault.Rejected : fault;
        }
    }
}
