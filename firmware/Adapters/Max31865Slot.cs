using System;
using System.Device.Spi;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Adapters
{
    /// <summary>A MAX31865 that is on the bus only while it is read. The ESP32's runtime opens at most three devices on a bus.</summary>
    internal sealed class Max31865Slot : IInput
    {
        private readonly IBuses _buses;
        private readonly IClock _clock;
        private readonly InputSettings _settings;

        public Max31865Slot(IBuses buses, IClock clock, InputSettings settings)
        {
            _buses = buses;
            _clock = clock;
            _settings = settings;
        }

        public string FrontEnd => InstrumentTable.Max31865;

        public Signal Signal => Signal.Ohms;

        public static Max31865Input On(SpiDevice spi, IClock clock, InputSettings settings) =>
            new(spi, clock, settings.NominalOhms, settings.ReferenceOhms, settings.Wires, settings.MainsHertz);

        public Fault Read(out long millionths)
        {
            try
            {
                using SpiDevice spi = _buses.OpenSpi(_settings.Slot);
                return On(spi, _clock, _settings).Read(out millionths);
            }
            catch (Exception)
            {
                millionths = 0;
                return Fault.NoChip;
            }
        }
    }
}
