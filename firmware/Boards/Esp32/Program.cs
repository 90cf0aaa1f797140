using System.Device.Wifi;
using System.Net.NetworkInformation;
using System.Threading;
using nanoFramework.Hardware.Esp32;
using ThermoBench.Shared.Configuration;

namespace ThermoBench.Boards.Esp32
{
    internal static class Program
    {
        private static WifiAdapter? _adapter;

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

        // An address from before the first call is of a network that some other program has stored.
        private static bool Join(NetworkSettings wifi, CancellationToken token)
        {
            if (_adapter != null && Dhcp.HasAddress(NetworkInterfaceType.Wireless80211))
                return true;
            _adapter ??= WifiAdapter.FindAllAdapters()[0];

            // Once asked, the runtime keeps trying by itself, so the result says little and a new request must stop it first.
            _adapter.Disconnect();
            _adapter.Connect(wifi.Ssid, WifiReconnectionKind.Automatic, wifi.Password);
            return Dhcp.AwaitAddress(NetworkInterfaceType.Wireless80211, token);
        }
    }
}
