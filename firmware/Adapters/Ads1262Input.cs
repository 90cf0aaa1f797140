using System;
using System.Device.Spi;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Numerics;

namespace ThermoBench.Adapters
{
    /// <summary>
    /// One channel of an ADS1262 in the circuit of hardware/ads1262.md: a Pt100 on four wires, a thermocouple, or a loop's shunt.
    /// The registers are those of its data sheet, SBAS661B §9.6. Each conversion writes them all, so channels can share a chip.
    /// </summary>
    internal sealed class Ads1262Input : IInput
    {
        // The nominal parts of the circuit. The channel's calibration takes out what they are off by.
        private const double ReferenceOhms = 100;
        private const double BiasOhms = 2000;
        private const double ShuntOhms = 10;
        private const double InternalNanovolts = 2.5e9;
        private const double FullScaleCodes = 2147483648.0;

        private const byte Start = 0x08;
        private const byte Stop = 0x0A;
        private const byte ReadData = 0x12;
        private const byte ReadRegisters = 0x20;
        private const byte WriteRegisters = 0x40;

        private const int Power = 0x01;
        private const int Mode0 = 0x03;
        private const int Mode1 = 0x04;
        private const int Mode2 = 0x05;
        private const int InputMux = 0x06;
        private const int CurrentMux = 0x0D;
        private const int CurrentSize = 0x0E;
        private const int ReferenceMux = 0x0F;

        private const int Chop = 0x10;
        private const int LongestDelay = 0x0B;
        private const int FirFilter = 0x80;
        private const int Sinc1With50MicroampBias = 0x04;
        private const int Rate20 = 0x04;
        private const int Rate400 = 0x08;
        private const int Gain4 = 2;
        private const int Gain8 = 3;
        private const int Gain32 = 5;
        private const int OneMilliampere = 0x06;
        private const int SecondSourceUnused = 0xB0;
        private const int Ain0AgainstGround = 0x0C;

        // The reference resistor lies from AIN1 to AIN0. A current that enters at AIN0 passes neither it nor a probe.
        private const int ResistorPair = 0x10;
        private const int BypassPin = 0;
        private const int FirstForcePin = 8;

        private const int NewData = 0x40;
        private const int LowReference = 0x10;
        private const int BeyondSupply = 0x0C;
        private const int BeyondRange = 0x02;

        // Table 17 and equation 19, with the delay of 8.8 ms and a clock that is 2 % slow.
        private const int ConversionMilliseconds = 126;
        private const int LeadCheckMilliseconds = 13;

        private readonly SpiDevice _spi;
        private readonly IClock _clock;
        private readonly int _channel;

        /// <param name="channel">1 to 3: AIN2 to AIN3, AIN4 to AIN5, or AIN6 to AIN7.</param>
        public Ads1262Input(SpiDevice spi, IClock clock, Signal signal, int channel)
        {
            _spi = spi;
            _clock = clock;
            _channel = channel;
            Signal = signal;
        }

        public string FrontEnd => InstrumentTable.Ads1262;

        public Signal Signal { get; }

        private int Pair => (2 * _channel << 4) | ((2 * _channel) + 1);

        public Fault Read(out long millionths)
        {
            millionths = 0;
            Fault fault;
            try
            {
                try
                {
                    fault = CheckLeads();
                    if (fault == Fault.None)
                        fault = Signal == Signal.Ohms ? ReadOhms(out millionths) : ReadVoltage(out millionths);
                }
                finally
                {
                    // However it ended, no current may go on heating the probe.
                    Exchange(new byte[] { WriteRegisters | CurrentSize, 0, 0 });
                    Exchange(new byte[] { Stop });
                }
            }
            catch (Exception)
            {
                fault = Fault.NoChip;
            }

            millionths = fault == Fault.None ? millionths : 0;
            return fault;
        }

        /// <summary>A broken lead floats at a believable voltage. The chip's bias current drives it far beyond any signal.</summary>
        private Fault CheckLeads()
        {
            byte[] settings = Settings(Pair, 0, BypassPin);
            Put(settings, Mode0, LongestDelay);
            Put(settings, Mode1, Sinc1With50MicroampBias);
            Put(settings, Mode2, Rate400);
            Put(settings, ReferenceMux, 0);
            Fault fault = Convert(settings, LeadCheckMilliseconds, out int code);

            // A whole circuit gives 1.4 V at most. A PRT with its − lead broken gives about 2 V, and trips the amplifier's alarm.
            bool converted = fault == Fault.None || fault == Fault.OverVoltage;
            return fault == Fault.Saturated || (converted && code > 0.6 * FullScaleCodes) ? Fault.Open : fault;
        }

        /// <summary>
        /// The probe and the reference resistor carry one current and are read at one gain, so neither enters their ratio.
        /// What the probe shows with no current is the thermal emf of its leads.
        /// </summary>
        private Fault ReadOhms(out long microhms)
        {
            microhms = 0;
            int forcePin = FirstForcePin + _channel - 1, resistor = 0, probe = 0;
            Fault fault = Convert(Settings(Pair, Gain4, BypassPin), ConversionMilliseconds, out int emf);
            if (fault == Fault.None)
                fault = Convert(Settings(ResistorPair, Gain4, forcePin), ConversionMilliseconds, out resistor);
            if (fault == Fault.None)
                fault = Convert(Settings(Pair, Gain4, forcePin), ConversionMilliseconds, out probe);
            if (fault != Fault.None)
                return fault;
            if (Real.Abs((resistor / FullScaleCodes / 4 * BiasOhms) - ReferenceOhms) > 0.02 * ReferenceOhms)
                return Fault.WrongResistor;

            // A PRT keeps 18.5 % of its nominal resistance at -200 °C.
            double ohms = ReferenceOhms * ((double)probe - emf) / resistor;
            microhms = Real.Round(ohms * 1e6);
            return ohms < 17 ? Fault.Short : Fault.None;
        }

        /// <summary>In nV to ±78 mV, or across the shunt in nA to ±31 mA.</summary>
        private Fault ReadVoltage(out long millionths)
        {
            int gain = Signal == Signal.Millivolts ? Gain32 : Gain8;
            Fault fault = Convert(Settings(Pair, gain, BypassPin), ConversionMilliseconds, out int code);
            double nanovolts = code / FullScaleCodes * InternalNanovolts / (1 << gain);
            millionths = Real.Round(Signal == Signal.Millivolts ? nanovolts : nanovolts / ShuntOhms);
            return fault;
        }

        /// <summary>The command that writes registers 01h to 0Fh. The filter rejects both 50 and 60 Hz.</summary>
        private byte[] Settings(int pair, int gain, int currentPin)
        {
            // The reset flag cleared, the bias voltage and the internal reference on, the status and checksum bytes on,
            // and the chip's own corrections neutral.
            byte[] settings =
            {
                WriteRegisters | Power, ReferenceMux - Power,
                0x03, 0x05, Chop | LongestDelay, FirFilter, 0, 0, 0, 0, 0, 0, 0, 0x40, 0xBB, 0, 0,
            };
            Put(settings, Mode2, (gain << 4) | Rate20);
            Put(settings, InputMux, pair);
            if (Signal == Signal.Ohms)
            {
                // The reference is the current's own drop across the bias resistor, so the current's noise cancels.
                Put(settings, CurrentMux, SecondSourceUnused | currentPin);
                Put(settings, CurrentSize, OneMilliampere);
                Put(settings, ReferenceMux, Ain0AgainstGround);
            }

            return settings;
        }

        private static void Put(byte[] settings, int register, int value) => settings[2 + register - Power] = (byte)value;

        private Fault Convert(byte[] settings, int milliseconds, out int code)
        {
            byte[] fetch = { ReadData, 0, 0, 0, 0, 0, 0 };
            Exchange(settings);
            Exchange(new byte[] { Start });

            // This clears the flag of new data, so that only a conversion with these settings can raise it.
            Exchange(fetch);
            _clock.Sleep(milliseconds);
            byte[] data = Exchange(fetch);
            code = (data[2] << 24) | (data[3] << 16) | (data[4] << 8) | data[5];
            if (!Holds(settings))
                return Fault.NoChip;
            if (((data[2] + data[3] + data[4] + data[5] + 0x9B) & 0xFF) != data[6])
                return Fault.Garbled;

            int status = data[1];
            if ((status & NewData) == 0)
                return Fault.Stale;
            if ((status & LowReference) != 0)
                return Signal == Signal.Ohms ? Fault.Open : Fault.NoChip;
            if ((status & BeyondRange) != 0 || code == int.MaxValue || code == int.MinValue)
                return Fault.Saturated;
            return (status & BeyondSupply) != 0 ? Fault.OverVoltage : Fault.None;
        }

        /// <summary>False after a reset, a damaged write, or on a dead bus.</summary>
        private bool Holds(byte[] settings)
        {
            var request = new byte[settings.Length];
            request[0] = ReadRegisters | Power;
            request[1] = settings[1];
            byte[] found = Exchange(request);
            for (int i = 2; i < settings.Length; i++)
            {
                if (found[i] != settings[i])
                    return false;
            }

            return true;
        }

        // The STM32's runtime is sound only in an exchange of two buffers of the same length.
        private byte[] Exchange(byte[] sent)
        {
            var received = new byte[sent.Length];
            _spi.TransferFullDuplex(sent, received);
            return received;
        }
    }
}
