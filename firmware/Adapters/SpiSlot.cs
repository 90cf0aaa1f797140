using System;
using System.Device.Spi;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Adapters
{
    /// <summary>An SPI chip that is on the bus only while it is read. The ESP32's runtime opens at most three devices on a bus.</summary>
    internal sealed class SpiSlot : IInput
    {
        private readonly IBuses _buses;
        private readonly InputSettings _settings;
        private readonly Driver _driver;

        public SpiSlot(IBuses buses, InputSettings settings, Driver driver)
        {
            _buses = buses;
            _settings = settings;
            _driver = driver;
        }

        public delegate IInput Driver(SpiDevice spi, InputSettings settings);

        public string FrontEnd => _settings.Type;

        public Signal Signal => _settings.Signal;

        public Fault Read(out long millionths)
        {
            try
            {
                using SpiDevice spi = _buses.OpenSpi(_settings.Slot);
                return _driver(spi, _settings).Read(out millionths);
            }
            catch (Exception)
            {
                millionths = 0;
                return Fault.NoChip;
            }
        }
    }
}
