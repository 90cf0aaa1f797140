// The few members of nanoFramework's libraries that the adapters use, with a sound chip behind each.
using ThermoBench.DeviceSpeed;
using ThermoBench.Shared.Curves;

namespace System.Device.Spi
{
    /// <summary>A MAX31865 with a Pt100 and a reference of 430 Ω.</summary>
    internal sealed class SpiDevice
    {
        private readonly Block _block;
        private readonly byte[] _registers = { 0, 0x01, 0, 0, 0, 0, 0x5A, 0xA4, 0x80 };

        public SpiDevice(Block block) => _block = block;

        public double Convert()
        {
            double t = _block.Celsius;
            double below = t < 0 ? CallendarVanDusen.StandardC * (t - 100) * t * t * t : 0;
            double ratio = 1 + (CallendarVanDusen.StandardA * t) + (CallendarVanDusen.StandardB * t * t) + below;
            int code = (int)((ratio * 100 / 430 * 32768) + 0.5);
            _registers[2] = (byte)(code >> 7);
            _registers[3] = (byte)(code << 1);
            return t;
        }

        public void TransferFullDuplex(byte[] request, byte[] reply) => Array.Copy(_registers, reply, reply.Length);
    }
}

namespace System.Device.I2c
{
    /// <summary>An ADS1115 with a type K thermocouple whose junction is at 23 °C; with no block, a display.</summary>
    internal sealed class I2cDevice
    {
        private readonly Block? _block;
        private byte[] _written = new byte[3];
        private short _code;

        public I2cDevice(Block? block) => _block = block;

        public short Convert() => _code = (short)((_block!.Celsius - 23) * 0.0408 / 0.0078125);

        public void Write(byte[] bytes) => _written = bytes;

        public void WriteRead(byte[] register, byte[] value)
        {
            value[0] = (byte)(register[0] == 0 ? _code >> 8 : _written[1] | 0x80);
            value[1] = (byte)(register[0] == 0 ? _code : _written[2]);
        }
    }
}

namespace UnitsNet
{
    internal sealed class ElectricResistance
    {
        public static ElectricResistance FromOhms(double ohms) => new();
    }

    internal sealed class Temperature
    {
        public double DegreesCelsius { get; set; }
    }
}

namespace Iot.Device.Max31865
{
    internal enum PlatinumResistanceThermometerType { }

    internal enum ResistanceTemperatureDetectorWires { FourWire }

    internal enum ConversionFilterMode { }

    internal sealed class Max31865
    {
        private readonly System.Device.Spi.SpiDevice _chip;

        public Max31865(System.Device.Spi.SpiDevice chip, params object[] settings) => _chip = chip;

        public UnitsNet.Temperature Temperature => new() { DegreesCelsius = _chip.Convert() };
    }
}

namespace Iot.Device.Ads1115
{
    internal enum InputMultiplexer { AIN0_AIN1 = 0, AIN2_AIN3 = 3 }

    internal enum MeasuringRange { FS0256 }

    internal enum DataRate { SPS860 }

    internal enum DeviceMode { Continuous }

    internal sealed class Ads1115
    {
        private readonly System.Device.I2c.I2cDevice _chip;

        public Ads1115(System.Device.I2c.I2cDevice chip, params object[] settings) => _chip = chip;

        public short ReadRaw() => _chip.Convert();
    }
}
