using System;
using System.Device.I2c;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Adapters
{
    /// <summary>An I2C chip that is open only while it is read. The STM32's runtime cannot have two devices open on a bus.</summary>
    internal sealed class I2cSlot : IInput
    {
        private readonly IBuses? _buses;
        private readonly int _address;
        private readonly Driver _driver;

        /// <param name="buses">Null while the board has no I2C, and the chip then reads as missing.</param>
        public I2cSlot(IBuses? buses, int address, Driver driver)
        {
            _buses = buses;
            _address = address;
            _driver = driver;

            // A driver does not touch its chip until it is read.
            IInput unused = driver(null!);
            FrontEnd = unused.FrontEnd;
            Signal = unused.Signal;
        }

        public delegate IInput Driver(I2cDevice i2c);

        public string FrontEnd { get; }

        public Signal Signal { get; }

        public Fault Read(out long millionths)
        {
            millionths = 0;
            if (_buses == null)
                return Fault.NoChip;
            try
            {
                using I2cDevice i2c = _buses.OpenI2c(_address);
                return _driver(i2c).Read(out millionths);
            }
            catch (Exception)
            {
                return Fault.NoChip;
            }
        }
    }
}
