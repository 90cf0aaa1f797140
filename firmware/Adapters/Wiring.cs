using System.Device.I2c;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Instruments.Serial;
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
        private readonly string[] _names;
        private readonly IInput?[] _inputs;
        private readonly ISerialLine?[] _lines = new ISerialLine?[2];

        // The two ADS1115s and the SHT.
        private readonly I2cDevice?[] _chips = new I2cDevice?[3];

        /// <param name="keepPortBFree">For the service cable. Whatever the file puts on that port is left out.</param>
        public Wiring(BenchConfiguration configuration, IBuses buses, IClock clock, bool keepPortBFree)
        {
            _buses = buses;
            _clock = clock;
            _portBFree = keepPortBFree;
            SerialSettings? source = configuration.Source;
            if (source != null && Line(source) is { } line)
                Source = InstrumentCatalogue.Source(source.Driver, line, clock, source.Address);

            InputSettings[] inputs = configuration.Inputs;
            int converters = 0;
            foreach (InputSettings input in inputs)
                converters += input.Type == InputSettings.Max31865 ? 1 : 0;
            _names = new string[inputs.Length];
            _inputs = new IInput?[inputs.Length];
            for (int i = 0; i < inputs.Length; i++)
            {
                _names[i] = inputs[i].Name;
                IInput? input = Make(inputs[i], converters == InputSettings.Slots);
                _inputs[i] = input != null && inputs[i].Reversing ? new ReversingInput(input, buses.SetPolarity, clock) : input;
            }
        }

        public IHeatSource? Source { get; }

        public IInput? Input(string name)
        {
            for (int i = 0; i < _names.Length; i++)
            {
                if (_names[i] == name)
                    return _inputs[i];
            }

            return null;
        }

        private static LineSettings SettingsOf(SerialSettings given)
        {
            LineSettings factory = InstrumentCatalogue.Line(given.Driver)!;
            int baud = given.Baud == 0 ? factory.Baud : given.Baud;
            string frame = given.Frame;
            return frame.Length == 0
                ? new LineSettings(baud, factory.DataBits, factory.Parity, factory.StopBits)
                : new LineSettings(baud, frame[0] - '0', frame[1] == 'E' ? LineParity.Even : frame[1] == 'O' ? LineParity.Odd : LineParity.None, frame[2] - '0');
        }

        private IInput? Make(InputSettings input, bool everySlotFilled) => input.Type switch
        {
            InputSettings.Max31865 when everySlotFilled && input.Slot > 2 => new Max31865Slot(_buses, _clock, input),
            InputSettings.Max31865 => Max31865Slot.On(_buses.OpenSpi(input.Slot), _clock, input),
            InputSettings.Ads1115 => new Ads1115Input(Chip((input.Slot - 1) / 2), _clock, (input.Slot - 1) % 2),
            InputSettings.Sht3x or InputSettings.Sht4x => new ShtInput(Chip(2), _clock, input.Type == InputSettings.Sht3x ? 3 : 4, input.Signal),
            _ => Line(input.Readout!) is { } line ? InstrumentCatalogue.Readout(input.Type, input.Signal, line, _clock, input.Channel) : null,
        };

        private I2cDevice Chip(int index) => _chips[index] ?? (_chips[index] = _buses.OpenI2c(index == 2 ? ShtAddress : FirstAds1115Address + index));

        private ISerialLine? Line(SerialSettings settings) => settings.Port == SerialSettings.PortB && _portBFree
            ? null
            : _lines[settings.Port] ?? (_lines[settings.Port] = _buses.OpenPort(settings.Port, SettingsOf(settings)));
    }
}
