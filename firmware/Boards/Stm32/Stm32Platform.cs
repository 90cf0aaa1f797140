using System.Device.Spi;
using ThermoBench.Firmware.Fram;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Network;
using ThermoBench.Shared.Configuration;

namespace ThermoBench.Boards.Stm32
{
    /// <summary>The STM32F769I-Discovery on its stock runtime: an FRAM for a drive, and Ethernet.</summary>
    internal sealed class Stm32Platform : IPlatform, ISpiLine
    {
        private const int FramHertz = 4_000_000;

        private readonly SpiDevice _spi;
        private readonly FramDrive _drive;

        public Stm32Platform(PinTable pins)
        {
            _spi = SpiDevice.Create(
                new SpiConnectionSettings(pins.SpiBus, pins.FramSelect) { Mode = SpiMode.Mode0, ClockFrequency = FramHertz });
            _drive = new FramDrive(this);
        }

        public IDrive Drive => _drive;

        public void LimitJournal(int bytes) => _drive.JournalBytes = bytes;

        // The runtime brings Ethernet up by itself.
        public string Join(NetworkSettings network) => Offline.NoAddress;

        public void Exchange(byte[] sent, byte[] received) => _spi.TransferFullDuplex(sent, received);
    }
}
