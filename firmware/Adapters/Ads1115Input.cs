using System;
using System.Device.I2c;
using Iot.Device.Ads1115;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Numerics;

namespace ThermoBench.Adapters
{
    /// <summary>
    /// One differential pair of an ADS1115, at ±256 mV, one conversion a reading. On the device a failed I2C transfer raises
    /// nothing and the binding returns 0 V or the last sample, so the chip's registers are checked before and after it.
    /// </summary>
#pragma warning disable CA1001 // Disposing of the binding would close the I2C device, which the two pairs share.
    internal sealed class Ads1115Input : IInput
#pragma warning restore CA1001
    {
        private const double NanovoltsPerCode = 7812.5;

        private const byte Conversion = 0;
        private const byte Configuration = 1;

        /// <summary>Read: no conversion is running. Written: start one.</summary>
        private const int Idle = 0x8000;

        /// <summary>±256 mV, single shot, comparator off, and 8 samples a second for the least noise.</summary>
        private const int Settings = 0x0B03;

        /// <summary>The polarity of the unused comparator. It is set before a reading; the start command clears it.</summary>
        private const int Mark = 0x0008;

        private const int ConversionMilliseconds = 125;

        /// <summary>The oscillator may be 10 % slow.</summary>
        private const int LongestConversionMilliseconds = 140;

        private readonly I2cDevice _i2c;
        private readonly IClock _clock;
        private readonly InputMultiplexer _pair;
        private readonly int _settings;
        private Ads1115? _binding;

        /// <summary>Pair 0 is AIN0 against AIN1, pair 1 is AIN2 against AIN3. The chip is first touched by a reading.</summary>
        public Ads1115Input(I2cDevice i2c, IClock clock, int pair)
        {
            if (pair is not (0 or 1))
                throw new ArgumentException("An ADS1115 has the differential pairs 0 and 1.");
            _i2c = i2c;
            _clock = clock;
            _pair = pair == 0 ? InputMultiplexer.AIN0_AIN1 : InputMultiplexer.AIN2_AIN3;
            _settings = Settings | ((int)_pair << 12);
        }

        public string FrontEnd => InstrumentTable.Ads1115;

        public Signal Signal => Signal.Millivolts;

        public Fault Read(out long millionths)
        {
            short code = 0;
            Fault fault;
            try
            {
                fault = Convert(out code);
            }
            catch (Exception)
            {
                fault = Fault.NoChip;
            }

            millionths = fault == Fault.None ? Real.Round(code * NanovoltsPerCode) : 0;
            return fault;
        }

        private Fault Convert(out short code)
        {
            code = 0;

            // The binding polls a missing chip 5,000 times, for 50 s on the ESP32. So it is made only once the chip has answered, and in
            // the mode in which a reading does not poll. The mark puts the chip back to single shots, which are started and timed here.
            Fault fault = SetMark();
            if (fault == Fault.None && _binding == null)
            {
                _binding = new Ads1115(_i2c, _pair, MeasuringRange.FS0256, DataRate.SPS860, DeviceMode.Continuous);
                fault = SetMark();
            }

            if (fault != Fault.None || _binding == null)
                return fault;

            Configure(Idle);
            _clock.Sleep(ConversionMilliseconds);
            if (ReadRegister(Configuration, 0) == _settings)
                _clock.Sleep(LongestConversionMilliseconds - ConversionMilliseconds);
            code = _binding.ReadRaw();
            int configuration = ReadRegister(Configuration, 0);
            if ((configuration & ~(Idle | Mark)) != _settings)
                return Fault.NoChip;
            if (configuration != (Idle | _settings))
                return Fault.Stale;
            if ((short)ReadRegister(Conversion, ~code) != code)
                return Fault.Garbled;
            return code is short.MaxValue or short.MinValue ? Fault.Saturated : Fault.None;
        }

        private Fault SetMark()
        {
            int marked = _settings | Mark;
            Configure(Mark);
            int found = ReadRegister(Configuration, 0);

            // A conversion left running by a failed reading would swallow the start of this one.
            if (found == marked)
            {
                _clock.Sleep(LongestConversionMilliseconds);
                found = ReadRegister(Configuration, 0);
            }

            return found == (Idle | marked) ? Fault.None : found == marked ? Fault.Stale : Fault.NoChip;
        }

        private void Configure(int bits) =>
            _i2c.Write(new byte[] { Configuration, (byte)((_settings | bits) >> 8), (byte)(_settings | bits) });

        /// <summary>A transfer that fails on the device leaves the buffer as it was, and so gives the second argument.</summary>
        private int ReadRegister(byte register, int onFailure)
        {
            byte[] value = { (byte)(onFailure >> 8), (byte)onFailure };
            _i2c.WriteRead(new byte[] { register }, value);
            return (value[0] << 8) | value[1];
        }
    }
}
