using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments.Serial;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Firmware.Instruments.Readouts
{
    /// <summary>
    /// A channel of a Fluke 1529 that shows ohms or °C. It repeats its last measurement for as long as it makes no other, so
    /// each reading waits for a new one. Only the form of its replies is written, and it forgets that when it is switched off.
    /// </summary>
    internal sealed class Fluke1529 : SerialReadout
    {
        public const string Drives = InstrumentTable.Fluke1529;

        /// <summary>Two rounds of four channels at a second each, since the first reply that is marked as new may be damaged.</summary>
        private const int NewMilliseconds = 9000;
        private const int PollMilliseconds = 200;

        // Whether it is new, the channel, the value and the unit; then the time and the date.
        private const int Fields = 10;

        private readonly TextLink _link;
        private readonly IClock _clock;
        private readonly string _channel;

        public Fluke1529(ISerialLine line, IClock clock, Signal signal, int channel)
            : base(InstrumentTable.Fluke1529, signal)
        {
            _link = new TextLink(line, clock, "\r", 1000);
            _clock = clock;
            _channel = channel.ToString();
        }

        protected override Fault Prepare()
        {
            Fault fault = Identify(new Query(_link, "*IDN?"), ",1529");
            if (fault == Fault.None)
                _link.Tell("FORM:STAM ON");
            return fault;
        }

        protected override Number? Measure(out Fault fault)
        {
            string fetch = "FETC? " + _channel;
            fault = AwaitNew(fetch);
            if (fault != Fault.None || new Query(_link, fetch).Reading(NewAgreement(), out fault, Parse) is not Number number)
                return null;
            if (number.Unit == (Signal == Signal.Ohms ? "O" : "C"))
                return number;
            fault = Fault.WrongUnit;
            return null;
        }

        private Fault AwaitNew(string fetch)
        {
            // "New" only means that nobody has fetched it, so the first reply may be of any age.
            bool fetchedOnce = false;
            _link.AwaitQuiet();
            for (long end = _clock.Milliseconds + NewMilliseconds; _clock.Milliseconds < end; _clock.Sleep(PollMilliseconds))
            {
                Fault fault = _link.Ask(fetch, "", out string reply);
                bool sound = Parse(reply) != null;
                if (!fetchedOnce && !sound)
                    return fault == Fault.None ? Fault.Garbled : fault;
                if (fetchedOnce && sound && reply.StartsWith("1,"))
                    return Fault.None;
                fetchedOnce = true;
            }

            return Fault.Stale;
        }

        private Number? Parse(string reply)
        {
            string[] fields = reply.Split(',');
            if (fields.Length != Fields || fields[1].Trim() != _channel || Number.Parse(fields[2].Trim()) is not { Unit: "" } number)
                return null;
            return new Number(number.Value, number.Places, fields[3].Trim());
        }
    }
}
