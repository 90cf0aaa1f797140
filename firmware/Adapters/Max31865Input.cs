using System;
using System.Device.Spi;
using Iot.Device.Max31865;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Numerics;
using UnitsNet;

namespace ThermoBench.Adapters
{
    /// <summary>
    /// A PRT on a MAX31865. The binding converts; it gives a temperature whatever has gone wrong, so the chip's
    /// registers are checked before and after it.
    /// </summary>
    internal class Max31865Input : IInput
    {
        protected const int Bias = 0x80;

        private const int Codes = 32768;

        private const byte WriteConfiguration = 0x80;
        private const byte WriteThresholds = 0x83;

        private const int ThreeWire = 0x10;
        private const int FaultCycleFirstHalf = 0x08;
        private const int FaultCycleSecondHalf = 0x0C;
        private const int ClearFaults = 0x02;
        private const int Filter50Hertz = 0x01;

        private const int AboveHighThreshold = 0x80;
        private const int NoCurrent = 0x20;
        private const int LeadToGround = 0x18;
        private const int OverOrUnderVoltage = 0x04;

        // The low threshold holds a mark that neither a dead bus nor a chip fresh from reset shows.
        private const byte MarkHigh = 0x5A;
        private const byte MarkLow = 0xA4;

        /// <summary>Five time constants of the usual input filter on a Pt1000 board: 4.3 kΩ and 100 nF.</summary>
        private const int SettleMilliseconds = 3;

        private readonly SpiDevice _spi;
        private readonly int _nominalOhms;
        private readonly double _referenceOhms;
        private readonly int _idle;
        private readonly byte[] _request = new byte[9];
        private readonly byte[] _registers = new byte[9];

        // Every conversion reaches a high threshold of zero. The flag that it raises proves that one took place.
        private readonly byte[] _thresholds = { WriteThresholds, 0, 0, MarkHigh, MarkLow };
        private Max31865? _binding;

        /// <summary>For a Pt100 or Pt1000 on 2, 3 or 4 wires, with 50 or 60 Hz mains. The chip is first touched by a reading.</summary>
        public Max31865Input(SpiDevice spi, IClock clock, int nominalOhms, double referenceOhms, int wires, int mainsHertz)
        {
            if (nominalOhms is not (100 or 1000) || wires is < 2 or > 4 || mainsHertz is not (50 or 60))
                throw new ArgumentException("A MAX31865 takes a Pt100 or Pt1000, 2, 3 or 4 wires, and 50 or 60 Hz.");

            // Beyond 7.6 times the nominal resistance the binding's quadratic has no root.
            if (!Real.IsFinite(referenceOhms) || referenceOhms < nominalOhms || referenceOhms > 7 * nominalOhms)
                throw new ArgumentException("The reference resistor must be 1 to 7 times the sensor's nominal resistance.");
            _spi = spi;
            Clock = clock;
            _nominalOhms = nominalOhms;
            _referenceOhms = referenceOhms;
            _idle = (wires == 3 ? ThreeWire : 0) | (mainsHertz == 50 ? Filter50Hertz : 0);
        }

        public string FrontEnd => InstrumentTable.Max31865;

        public Signal Signal => Signal.Ohms;

        protected IClock Clock { get; }

        /// <summary>The chip needs at most 66 or 55 ms. The ESP32's 10 ms tick leaves at least 70 or 60 ms of this wait.</summary>
        protected int ConversionMilliseconds => (_idle & Filter50Hertz) != 0 ? 71 : 61;

        /// <summary>As the registers were last read.</summary>
        protected int Code => ((_registers[2] << 8) | _registers[3]) >> 1;

        private int Status => _registers[8];

        public Fault Read(out long millionths)
        {
            int code = 0;
            Fault fault;
            try
            {
                try
                {
                    fault = Convert(out code);
                }
                finally
                {
                    // An exception in the binding leaves the bias on, and the probe heating itself.
                    Configure(0);
                }
            }
            catch (Exception)
            {
                fault = Fault.NoChip;
            }

            millionths = fault == Fault.None ? Real.Round(code * _referenceOhms * 1e6 / Codes) : 0;
            return fault;
        }

        protected virtual void Prepare() => _binding ??= Bind();

        /// <summary>Makes one conversion, and gives its code.</summary>
        protected virtual int Measure() => CodeOf(_binding!.Temperature.DegreesCelsius);

        protected Fault ReadRegisters()
        {
            _spi.TransferFullDuplex(_request, _registers);
            if ((_registers[1] & (ThreeWire | Filter50Hertz)) != _idle || _registers[6] != MarkHigh || _registers[7] != MarkLow)
                return Fault.NoChip;
            if ((Status & OverOrUnderVoltage) != 0)
                return Fault.OverVoltage;
            return (Status & NoCurrent) != 0 ? Fault.Open : (Status & LeadToGround) != 0 ? Fault.Short : Fault.None;
        }

        protected void Configure(int bits) => Write(new byte[] { WriteConfiguration, (byte)(_idle | bits) });

        // The STM32's runtime is sound only in an exchange of two buffers of the same length.
        private void Write(byte[] bytes) => _spi.TransferFullDuplex(bytes, new byte[bytes.Length]);

        private Fault Convert(out int code)
        {
            code = 0;
            Prepare();
            Configure(ClearFaults);
            Write(_thresholds);
            Fault fault = CheckLeads();
            if (fault != Fault.None)
                return fault;

            code = Measure();
            fault = ReadRegisters();
            if (fault != Fault.None)
                return fault;
            if ((Status & AboveHighThreshold) == 0)
                return Fault.Stale;

            if (code != Code)
                return Fault.Garbled;
            if (code == Codes - 1)
                return Fault.Saturated;

            // A PRT keeps 18.5 % of its nominal resistance at -200 °C.
            return code * _referenceOhms / Codes < 0.17 * _nominalOhms ? Fault.Short : Fault.None;
        }

        /// <summary>
        /// The binding waits as many milliseconds as its filter mode's number: 65 or 55, which may be too few. So it is given
        /// the wait for a mode. It leaves the filter and wire bits as it finds them, and those are set here.
        /// </summary>
        private Max31865 Bind() => new Max31865(
            _spi,
            (PlatinumResistanceThermometerType)_nominalOhms,
            ResistanceTemperatureDetectorWires.FourWire,
            ElectricResistance.FromOhms(_referenceOhms),
            (ConversionFilterMode)ConversionMilliseconds,
            false);

        /// <summary>
        /// The fault-detection cycle, timed by hand. A lead that touches ground can otherwise give a believable code
        /// (MAX31865 data sheet, tables 10 to 12). A broken RTDIN+ lead shows only with 10 MΩ from that pin to BIAS.
        /// </summary>
        private Fault CheckLeads()
        {
            Configure(Bias);
            Clock.Sleep(SettleMilliseconds);
            Configure(Bias | FaultCycleFirstHalf);
            Clock.Sleep(SettleMilliseconds);
            Configure(Bias | FaultCycleSecondHalf);
            Clock.Sleep(1);
            return ReadRegisters();
        }

        /// <summary>The binding applies IEC 60751 to the code, even beyond that curve's range. Its equation gives the code back.</summary>
        private int CodeOf(double t)
        {
            double ratio = 1 + (CallendarVanDusen.StandardA * t) + (CallendarVanDusen.StandardB * t * t)
                + (t < 0 ? CallendarVanDusen.StandardC * (t - 100) * t * t * t : 0);
            return (int)Real.Round(ratio * _nominalOhms / _referenceOhms * Codes);
        }
    }
}
