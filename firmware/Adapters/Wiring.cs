using System.Device.I2c;
using System.Device.Spi;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Instruments.Serial;
using ThermoBench.Firmware.Panel;
using ThermoBench.Shared.Configuration;

namespace ThermoBench.Adapters
{
    /// <summary>The drivers that a configuration calls for. No chip or instrument is touched until it is used.</summary>
    internal sealed class Wiring
    {
        private const int ShtAddress = 0x44;
        private const int FirstAds1115Address = 0x48;

        private readonly IBuses _buses;
        private readonly IClock _clock;
        private readonly bool _portBFree;
        private readonly bool _stm32;
        private readonly bool _hasI2c;
        private readonly string[] _names;
        private readonly IInput?[] _inputs;
        private readonly ISerialLine?[] _lines = new ISerialLine?[2];

        // The channels of an ADS1262 share one device, since a chip select can be opened only once.
        private readonly SpiDevice?[] _slots = new SpiDevice?[InputSettings.Slots];

        // The two ADS1115s and the SHT.
        private readonly I2cDevice?[] _chips = new I2cDevice?[3];

        /// <param name="keepPortBFree">For the service cable. Whatever the file puts on that port is left out.</param>
        /// <param name="stm32">It keeps clear of the faults of that board's runtime, on which I2C cannot work while port B is open.</param>
        public Wiring(BenchConfiguration configuration, IBuses buses, IClock clock, bool keepPortBFree, bool stm32 = false)
        {
            _stm32 = stm32;
            _hasI2c = !stm32 || (!keepPortBFree && configuration.OnPort(SerialSettings.PortB) == null);
            _buses = buses;
            _clock = clock;
            _portBFree = keepPortBFree;
            SerialSettings? source = configuration.Source;
            if (source != null && Line(source) is { } line)
                Source = InstrumentCatalogue.Source(source.Driver, line, clock, source.Address);

            InputSettings[] inputs = configuration.Inputs;
            int filledSlots = 0;
            foreach (InputSettings input in inputs)
                filledSlots |= input.IsOnSpi ? 1 << (input.Slot - 1) : 0;
            _names = new string[inputs.Length];
            _inputs = new IInput?[inputs.Length];
            for (int i = 0; i < inputs.Length; i++)
            {
                _names[i] = inputs[i].Name;
                IInput? input = Make(inputs[i], filledSlots == (1 << InputSettings.Slots) - 1);
                _inputs[i] = input != null && inputs[i].Reversing ? new ReversingInput(input, buses.SetPolarity, clock) : input;
            }
        }

        public IHeatSource? Source { get; }

        public string[] InputNames => _names;

        public IInput? Input(string name)
        {
            for (int i = 0; i < _names.Length; i++)
            {
                if (_names[i] == name)
                    return _inputs[i];
            }

            return null;
        }

        /// <summary>Null if the bench has no display, or cannot use it.</summary>
        public Painter? OpenDisplay(int address)
        {
            if (address == 0 || !_hasI2c)
                return null;
            if (!_stm32)
                return new Ssd1306Display(_buses.OpenI2c(address)).Paint;
            var display = new Ssd1306Display(null!);
            return rows =>
            {
                using I2cDevice i2c = _buses.OpenI2c(address);
                display.MoveTo(i2c);
                display.Paint(rows);
            };
        }

        private static LineSettings SettingsOf(SerialSettings given) => InstrumentCatalogue.Line(given.Driver, given.Baud, given.Frame);

        private IInput? Make(InputSettings input, bool everySlotFilled) => input.Type switch
        {
            _ when input.IsOnSpi && everySlotFilled && input.Slot > 2 && !_stm32 => new SpiSlot(_buses, input, OnSpi),
            _ when input.IsOnSpi => OnSpi(_slots[input.Slot - 1] ?? (_slots[input.Slot - 1] = _buses.OpenSpi(input.Slot)), input),
            InstrumentTable.Contact => new ContactInput(_buses.OpenContact(input.Slot)),
            InstrumentTable.Ads1115 => OnI2c((input.Slot - 1) / 2, i2c => new Ads1115Input(i2c, _clock, (input.Slot - 1) % 2)),
            InstrumentTable.Sht3x or InstrumentTable.Sht4x =>
                OnI2c(2, i2c => new ShtInput(i2c, _clock, input.Type == InstrumentTable.Sht3x ? 3 : 4, input.Signal)),
            _ => Line(input.Readout!) is { } line
                ? InstrumentCatalogue.Readout(input.Type, input.Signal, line, _clock, input.Channel)
                : null,
        };

        private IInput OnSpi(SpiDevice spi, InputSettings input)
        {
            if (input.Type == InstrumentTable.Ads1262)
                return new Ads1262Input(spi, _clock, input.Signal, input.Channel);
            return _stm32
                ? new Max31865Registers(spi, _clock, input.NominalOhms, input.ReferenceOhms, input.Wires, input.MainsHertz)
                : new Max31865Input(spi, _clock, input.NominalOhms, input.ReferenceOhms, input.Wires, input.MainsHertz);
        }

        private IInput OnI2c(int chip, I2cSlot.Driver driver)
        {
            int address = chip == 2 ? ShtAddress : FirstAds1115Address + chip;
            return _stm32
                ? new I2cSlot(_hasI2c ? _buses : null, address, driver)
                : driver(_chips[chip] ?? (_chips[chip] = _buses.OpenI2c(address)));
        }

        private ISerialLine? Line(SerialSettings settings) => settings.Port == SerialSettings.PortB && _portBFree
            ? null
            : _lines[settings.Port] ?? (_lines[settings.Port] = _buses.OpenPort(settings.Port, SettingsOf(settings)));
    }
}
