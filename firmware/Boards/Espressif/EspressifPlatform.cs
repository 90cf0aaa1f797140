using System.Device.Wifi;
using System.Threading;
using nanoFramework.Hardware.Esp32;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Network;
using ThermoBench.Shared.Configuration;

namespace ThermoBench.Boards
{
    /// <summary>An ESP32 or an ESP32-S3: buses on any pins, littlefs and Wi-Fi.</summary>
    internal sealed class EspressifPlatform : IPlatform
    {
        private const int LeavingMilliseconds = 500;

        private readonly FileDrive _drive = new(@"I:\");

        private EspressifPlatform()
        {
        }

        public IDrive Drive => _drive;

        public static void Run(PinTable pins)
        {
            var startup = new Startup(pins);
            Configuration.SetPinFunction(pins[PinUse.SpiClock], DeviceFunction.SPI1_CLOCK);
            Configuration.SetPinFunction(pins[PinUse.SpiOut], DeviceFunction.SPI1_MOSI);
            Configuration.SetPinFunction(pins[PinUse.SpiIn], DeviceFunction.SPI1_MISO);
            Configuration.SetPinFunction(pins[PinUse.I2cData], DeviceFunction.I2C1_DATA);
            Configuration.SetPinFunction(pins[PinUse.I2cClock], DeviceFunction.I2C1_CLOCK);
            Configuration.SetPinFunction(pins[PinUse.TransmitA], DeviceFunction.COM2_TX);
            Configuration.SetPinFunction(pins[PinUse.ReceiveA], DeviceFunction.COM2_RX);
            Configuration.SetPinFunction(pins[PinUse.TransmitB], DeviceFunction.COM3_TX);
            Configuration.SetPinFunction(pins[PinUse.ReceiveB], DeviceFunction.COM3_RX);
            startup.Run(new EspressifPlatform());
        }

        public void LimitJournal(int bytes) => _drive.JournalBytes = bytes;

        public string Join(NetworkSettings network)
        {
            // The runtime may be on a network that it has stored. The event of leaving it must not pass for the new one's answer.
            WifiAdapter adapter = WifiAdapter.FindAllAdapters()[0];
            adapter.Disconnect();
            Thread.Sleep(LeavingMilliseconds);
            return adapter.Connect(network.Ssid, WifiReconnectionKind.Automatic, network.Password).ConnectionStatus switch
            {
                WifiConnectionStatus.InvalidCredential => Offline.WifiPassword,
                WifiConnectionStatus.NetworkNotAvailable => Offline.NoWifi,
                _ => Offline.NoAddress,
            };
        }
    }
}
