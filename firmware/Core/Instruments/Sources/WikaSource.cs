using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments.Serial;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Instruments.Sources
{
    /// <summary>A WIKA CTD4000, which reads and writes numbered variables.</summary>
    internal sealed class WikaSource : SerialSource
    {
        public const string Drives = InstrumentTable.Wika;

        private const string Setpoint = "0";
        private const string Unit = "10";
        private const string SerialNumber = "16";

        /// <summary>Known from the Leitenberger FLUID100, which speaks the same protocol.</summary>
        private const string Temperature = "100";

        private readonly TextLink _link;
        private readonly string _address;

        public WikaSource(ISerialLine line, IClock clock, int address)
        {
            _link = new TextLink(line, clock, "\r", 1000);
            _address = address.ToString();
        }

        protected override Fault Identify(out string identity)
        {
            Fault fault = Read(SerialNumber).Text(out string serial);
            identity = "serial number " + serial;
            return fault;
        }

        protected override Fault CheckCelsius()
        {
            Number? unit = Read(Unit).Setting(out Fault fault);
            return unit == null || unit.Millionths == 0 ? fault : Fault.WrongUnit;
        }

        protected override void SelectCelsius() => Write(Unit, "0");

        protected override Fault ReadSetpoint(out long millionths, out long stepMillionths) =>
            BareSetpoint(Read(Setpoint), out millionths, out stepMillionths);

        /// <summary>With one decimal, as in the manual's example.</summary>
        protected override void WriteSetpoint(long millionths) => Write(Setpoint, Decimals.Fixed(millionths, 1));

        protected override Fault ReadCelsius(out long millionths) => BareCelsius(Read(Temperature), out millionths);

        /// <summary>The space before the line end is part of the command.</summary>
        private Query Read(string variable) => new Query(_link, "$" + _address + "RVAR" + variable + " ", "*" + _address + " ");

        private void Write(string variable, string value) => _link.Tell("$" + _address + "WVAR" + variable + " " + value);
    }
}
