using System;
using System.Device.I2c;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Adapters
{
    /// <summary>
    /// Ambient temperature or humidity from a Sensirion SHT3x or SHT4x. The bindings are not used: their
    /// properties answer a failed CRC with the last good value.
    /// </summary>
    internal sealed class ShtInput : IInput
    {
        private const int MeasureMilliseconds = 20;

        private readonly I2cDevice _i2c;
        private readonly IClock _clock;
        private readonly bool _sht4x;
        private readonly byte[] _measure;

        /// <summary>The generation is 3 or 4, and the signal is Celsius or Percent.</summary>
        public ShtInput(I2cDevice i2c, IClock clock, int generation, Signal signal)
        {
            if (generation is not (3 or 4) || signal is not (Signal.Celsius or Signal.Percent))
                throw new ArgumentException("An SHT3x or SHT4x gives a temperature or a relative humidity.");
            _i2c = i2c;
            _clock = clock;
            _sht4x = generation == 4;
            Signal = signal;

            // One measurement, at the highest repeatability, with no clock stretching.
            _measure = _sht4x ? new byte[] { 0xFD } : new byte[] { 0x24, 0x00 };
        }

        public string FrontEnd => "sht";

        public Signal Signal { get; }

        public static byte Crc(byte high, byte low)
        {
            int crc = ((0xFF ^ high) << 8) | low;
            for (int bit = 0; bit < 16; bit++)
                crc = (crc << 1) ^ ((crc & 0x8000) != 0 ? 0x13100 : 0);
            return (byte)(crc >> 8);
        }

        public Fault Read(out long millionths)
        {
            millionths = 0;
            byte[] reply = new byte[6];
            try
            {
                _i2c.Write(_measure);
                _clock.Sleep(MeasureMilliseconds);
                _i2c.Read(reply);
            }
            catch (Exception)
            {
                return Fault.NoChip;
            }

            int at = Signal == Signal.Celsius ? 0 : 3;
            long code = (reply[at] << 8) | reply[at + 1];
            if (Crc(reply[at], reply[at + 1]) != reply[at + 2])
                return code == 0 && reply[at + 2] == 0 ? Fault.NoChip : Fault.Garbled;

            if (Signal == Signal.Celsius)
            {
                millionths = Scale(code, -45, 175);
            }
            else
            {
                // The SHT4x's line runs a little past both ends of the scale.
                long humidity = _sht4x ? Scale(code, -6, 125) : Scale(code, 0, 100);
                millionths = humidity < 0 ? 0 : humidity > 100_000_000 ? 100_000_000 : humidity;
            }

            return Fault.None;
        }

        private static long Scale(long code, int offset, int span) => (offset * 1_000_000L) + (((code * span * 1_000_000) + 32767) / 65535);
    }
}
