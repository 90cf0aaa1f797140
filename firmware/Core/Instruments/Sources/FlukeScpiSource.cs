using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments.Serial;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Instruments.Sources
{
    /// <summary>Fluke's SCPI wells (914x, 917x, 9190A) and infrared sources (4180, 4181).</summary>
    internal sealed class FlukeScpiSource : SerialSource
    {
        public const string Drives = InstrumentTable.FlukeScpi;

        /// <summary>A 9173 is known to send 1000 °C now and then. None of these sources gets so hot.</summary>
        private const long StrayMillionths = 1000_000_000;

        private readonly TextLink _link;
        private string _temperatureQuery = "";

        public FlukeScpiSource(ISerialLine line, IClock clock) => _link = new TextLink(line, clock, "\r", 1000);

        protected override Fault Identify(out string identity)
        {
            Fault fault = new Query(_link, "*IDN?").Text(out identity);
            if (fault != Fault.None)
                return fault;
            string[] fields = identity.ToUpper().Split(',');
            if (fields.Length < 2 || (fields[0].IndexOf("FLUKE") < 0 && fields[0].IndexOf("HART") < 0))
                return Fault.WrongInstrument;

            // On the 418x this is the apparent temperature, which is what the display shows.
            _temperatureQuery = fields[1].IndexOf("917") >= 0 ? "SOUR:SENS:DAT? TEMP" : "SOUR:SENS:DATA?";
            return Fault.None;
        }

        protected override Fault CheckCelsius()
        {
            Fault fault = new Query(_link, "UNIT:TEMP?").Flag("C", "F", out bool fahrenheit);
            return fahrenheit ? Fault.WrongUnit : fault;
        }

        protected override void SelectCelsius() => _link.Tell("UNIT:TEMP C");

        protected override Fault ReadSetpoint(out long millionths, out long stepMillionths) =>
            BareSetpoint(new Query(_link, "SOUR:SPO?"), out millionths, out stepMillionths);

        protected override void WriteSetpoint(long millionths) => _link.Tell("SOUR:SPO " + Decimals.Fixed(millionths, SetpointPlaces));

        protected override Fault ReadCelsius(out long millionths)
        {
            Fault fault = BareCelsius(new Query(_link, _temperatureQuery), out millionths);
            return millionths == StrayMillionths ? Fault.Garbled : fault;
        }

        protected override Fault CheckProtection()
        {
            Fault fault = new Query(_link, "SOUR:PROT:TRIP?").Flag("0", "1", out bool tripped);
            return tripped ? Fault.Cutout : fault;
        }

        protected override Fault CheckControl()
        {
            Fault fault = new Query(_link, "OUTP:STAT?").Flag("1", "0", out bool off);
            return off ? Fault.ControlOff : fault;
        }

        protected override Fault Switch(bool on) => SwitchAndReadBack(on);

        protected override void WriteControl(bool on) => _link.Tell(on ? "OUTP:STAT 1" : "OUTP:STAT 0");
    }
}
