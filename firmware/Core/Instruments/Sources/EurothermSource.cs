using System;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments.Serial;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Numerics;

namespace ThermoBench.Firmware.Instruments.Sources
{
    /// <summary>
    /// A Eurotherm controller on Modbus RTU, after the 2000 Series Communications Handbook HA026230. Temperatures go through
    /// the floating-point area, which needs no scale and does not end at 327.67. Only the setpoint is ever written.
    /// </summary>
    internal sealed class EurothermSource : SerialSource
    {
        public const string Drives = InstrumentTable.Eurotherm;

        private const int ProcessValue = 0x8002;
        private const int Setpoint = 0x8004;
        private const int Status = 75;
        private const int Product = 122;
        private const int Mode = 199;
        private const int Unit = 516;
        private const int Places = 525;

        private const int Manual = 1 << 4;
        private const int SensorBreak = 1 << 5;
        private const int LoopBreak = 1 << 6;
        private const int HeaterFail = 1 << 7;
        private const int OutOfRange = 1 << 10;

        private readonly ModbusLink _link;
        private long _stepMillionths;

        public EurothermSource(ISerialLine line, IClock clock, int address) => _link = new ModbusLink(line, clock, address);

        protected override Fault Identify(out string identity)
        {
            identity = "Eurotherm ";
            Fault fault = _link.Read(Product, 1, out int product);
            if (fault != Fault.None)
                return fault;
            for (int shift = 12; shift >= 0; shift -= 4)
                identity += "0123456789ABCDEF".Substring((product >> shift) & 15, 1);

            fault = _link.Read(Places, 1, out int places);
            _stepMillionths = places == 0 ? 1_000_000 : places == 1 ? 100_000 : 10_000;
            return fault;
        }

        protected override Fault CheckCelsius() => CheckClear(Unit, 0xFFFF, Fault.WrongUnit);

        protected override Fault ReadSetpoint(out long millionths, out long stepMillionths)
        {
            stepMillionths = _stepMillionths;
            return ReadFloat(Setpoint, out millionths);
        }

        protected override void WriteSetpoint(long millionths) =>
            _link.WritePair(Setpoint, BitConverter.ToInt32(BitConverter.GetBytes((float)(millionths / 1e6)), 0));

        protected override Fault ReadCelsius(out long millionths)
        {
            Fault fault = ReadFloat(ProcessValue, out millionths);
            if (fault == Fault.None)
                fault = CheckClear(Status, SensorBreak | OutOfRange, Fault.ControlFailure);
            return fault == Fault.None ? CheckCelsius() : fault;
        }

        protected override Fault CheckProtection() =>
            CheckClear(Status, SensorBreak | LoopBreak | HeaterFail | OutOfRange, Fault.ControlFailure);

        protected override Fault CheckControl()
        {
            Fault fault = CheckClear(Status, Manual, Fault.ControlOff);
            return fault == Fault.None ? CheckClear(Mode, 0xFFFF, Fault.ControlOff) : fault;
        }

        private Fault CheckClear(int address, int bits, Fault otherwise)
        {
            Fault fault = _link.Read(address, 1, out int value);
            return (value & bits) != 0 ? otherwise : fault;
        }

        private Fault ReadFloat(int address, out long millionths)
        {
            millionths = 0;
            Fault fault = _link.Read(address, 2, out int bits);

            // The exponent is judged as an integer: 2^14 and more, infinity and NaN are no temperature.
            if (((bits >> 23) & 0xFF) >= 127 + 14)
                return Fault.Garbled;

            // Single precision does not hold a temperature to much better than a millikelvin.
            millionths = Real.Round(BitConverter.ToSingle(BitConverter.GetBytes(bits), 0) * 1000.0) * 1000;
            return fault;
        }
    }
}
