using System.Device.Wifi;
using System.Threading;
using nanoFramework.Hardware.Esp32;
using nanoFramework.Networking;
using ThermoBench.Shared.Configuration;

namespace ThermoBench.Boards.Esp32
{
    internal static class Program
    {
        public static void Main()
        {
            PinTable pins = PinTable.Esp32();
            var startup = new Startup(pins, @"I:\");
            Configuration.SetPinFunction(pins[PinUse.SpiClock], DeviceFunction.SPI1_CLOCK);
            Configuration.SetPinFunction(pins[PinUse.SpiOut], DeviceFunction.SPI1_MOSI);
            Configuration.SetPinFunction(pins[PinUse.SpiIn], DeviceFunction.SPI1_MISO);
            Configuration.SetPinFunction(pins[PinUse.I2cData], DeviceFunction.I2C1_DATA);
            Configuration.SetPinFunction(pins[PinUse.I2cClock], DeviceFunction.I2C1_CLOCK);
            Configuration.SetPinFunction(pins[PinUse.TransmitA], DeviceFunction.COM2_TX);
            Configuration.SetPinFunction(pins[PinUse.ReceiveA], DeviceFunction.COM2_RX);
            Configuration.SetPinFunction(pins[PinUse.TransmitB], DeviceFunction.COM3_TX);
            Configuration.SetPinFunction(pins[PinUse.ReceiveB], DeviceFunction.COM3_RX);
            startup.Run(Join);
        }

        // Once it has joined, the runtime rejoins by itself.
        private static bool Join(NetworkSettings wifi, CancellationToken token) =>
            WifiNetworkHelper.Status == NetworkHelperStatus.NetworkIsReady
            || WifiNetworkHelper.ConnectDhcp(wifi.Ssid, wifi.Password, WifiReconnectionKind.Automatic, token: token);
    }
}
