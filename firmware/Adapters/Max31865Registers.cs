using System.Device.Spi;
using ThermoBench.Firmware.Hardware;

namespace ThermoBench.Adapters
{
    /// <summary>A MAX31865 without its binding, whose plain SPI writes overwrite memory on the STM32's runtime.</summary>
    internal sealed class Max31865Registers : Max31865Input
    {
        private const int OneShot = 0x20;

        /// <summary>As long as the binding waits for the bias, so that a probe heats itself alike on every board.</summary>
        private const int BiasMilliseconds = 10;

        public Max31865Registers(SpiDevice spi, IClock clock, int nominalOhms, double referenceOhms, int wires, int mainsHertz)
            : base(spi, clock, nominalOhms, referenceOhms, wires, mainsHertz)
        {
        }

        protected override void Prepare()
        {
        }

        protected override int Measure()
        {
            Clock.Sleep(BiasMilliseconds);
            Configure(Bias | OneShot);
            Clock.Sleep(ConversionMilliseconds);
            Configure(0);
            ReadRegisters();
            return Code;
        }
    }
}
