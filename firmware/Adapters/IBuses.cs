using System.Device.I2c;
using System.Device.Spi;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Instruments.Serial;

namespace ThermoBench.Adapters
{
    /// <summary>What chips and instruments are connected to: a board's pins, or simulated chips.</summary>
    internal interface IBuses
    {
        /// <summary>
        /// The chip in a slot, from 1. Both kinds use mode 1, as they must: the devices on an ESP32's bus share one mode.
        /// </summary>
        SpiDevice OpenSpi(int slot);

        /// <summary>A contact between ground and the chip select of a slot that has no chip.</summary>
        ContactPin OpenContact(int slot);

        I2cDevice OpenI2c(int address);

        ISerialLine OpenPort(int port, LineSettings settings);

        void SetPolarity(bool reversed);
    }
}
