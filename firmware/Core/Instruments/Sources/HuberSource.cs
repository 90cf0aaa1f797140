using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments.Serial;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Instruments.Sources
{
    /// <summary>
    /// Huber's PB commands: numbered variables of 16 bits, in hexadecimal. Temperatures are always in hundredths of a °C.
    /// </summary>
    internal sealed class HuberSource : SerialSource
    {
        public const string Drives = InstrumentTable.Huber;

        private const string Setpoint = "00";
        private const string Temperature = "01";
        private const string Status = "0A";
        private const string Control = "14";
        private const string SerialNumberLow = "1B";
        private const string SerialNumberHigh = "1C";
        private const string LowestSetpoint = "30";
        private const string HighestSetpoint = "31";

        private const int ErrorBit = 1 << 8;
        private const int NoSensor = -15_100;
        private const int UnknownVariable = 0x7FFF;

        // Words up to this one, 504.24 °C, are positive. Those above it are the temperatures from -151.11 °C.
        private const int HighestWord = 0xC4F8;
        private const long MillionthsPerCount = 10_000;

        private readonly TextLink _link;

        public HuberSource(ISerialLine line, IClock clock) => _link = new TextLink(line, clock, "\r\n", 1000);

        protected override Fault Identify(out string identity)
        {
            int high = 0;
            Fault fault = Read(SerialNumberLow, out int low);
            if (fault == Fault.None)
                fault = Read(SerialNumberHigh, out high);
            identity = fault == Fault.None ? "serial number " + (((high & 0xFFFFL) << 16) | (low & 0xFFFFL)).ToString() : "Huber";

            // An older controller may lack these variables.
            return fault == Fault.Rejected ? Fault.None : fault;
        }

        protected override Fault ReadSetpoint(out long millionths, out long stepMillionths)
        {
            Fault fault = Read(Setpoint, out int counts);
            millionths = counts * MillionthsPerCount;
            stepMillionths = MillionthsPerCount;
            return fault;
        }

        /// <summary>A setpoint out of range is not sent, since the bath would go to the end of its range instead.</summary>
        protected override void WriteSetpoint(long millionths)
        {
            long counts = millionths / MillionthsPerCount;
            if (counts <= NoSensor || counts == UnknownVariable)
                return;
            if (Read(LowestSetpoint, out int lowest) == Fault.None && counts < lowest)
                return;

            // A bath that does not state its range might take a word above 7FFF as negative.
            if (counts > (Read(HighestSetpoint, out int highest) == Fault.None ? highest : UnknownVariable))
                return;
            Write(Setpoint, (int)counts);
        }

        protected override Fault ReadCelsius(out long millionths)
        {
            millionths = 0;
            if (Ask(Temperature).Reading(new Agreement(Agreement.RampKelvin), out Fault fault, Parse) is not Number number)
                return fault;
            millionths = number.Millionths;
            long counts = millionths / MillionthsPerCount;
            return counts == NoSensor ? Fault.ControlFailure : counts == UnknownVariable ? Fault.Rejected : Fault.None;
        }

        protected override Fault CheckProtection()
        {
            Fault fault = Read(Status, out int bits);
            return fault == Fault.None && (bits & ErrorBit) != 0 ? Fault.ControlFailure : fault;
        }

        protected override Fault CheckControl()
        {
            Fault fault = Read(Control, out int on);
            return fault == Fault.None && on == 0 ? Fault.ControlOff : fault;
        }

        protected override Fault Switch(bool on) => SwitchAndReadBack(on);

        protected override void WriteControl(bool on) => Write(Control, on ? 1 : 0);

        /// <summary>Exactly four digits, as a number of hundredths.</summary>
        private static Number? Parse(string digits)
        {
            if (digits.Length != 4)
                return null;
            int word = 0;
            for (int i = 0; i < digits.Length; i++)
            {
                int digit = "0123456789ABCDEF".IndexOf(digits[i]);
                if (digit < 0)
                    return null;
                word = (word << 4) | digit;
            }

            return new Number((word <= HighestWord ? word : word - 0x10000) / 100.0, 2, "");
        }

        private Query Ask(string variable) => new(_link, "{M" + variable + "****", "{S" + variable);

        private Fault Read(string variable, out int value)
        {
            value = 0;
            Fault fault = Ask(variable).Text(out string digits);
            if (fault != Fault.None)
                return fault;
            if (Parse(digits) is not Number number)
                return Fault.Garbled;
            value = (int)(number.Millionths / MillionthsPerCount);
            return value == UnknownVariable ? Fault.Rejected : Fault.None;
        }

        /// <summary>It takes one command at a time, so the reply is awaited. The caller reads the value back.</summary>
        private void Write(string variable, int value) =>
            _link.Ask("{M" + variable + Checksum.Hex((uint)(value & 0xFFFF)).Substring(4).ToUpper(), "{S", out _);
    }
}
