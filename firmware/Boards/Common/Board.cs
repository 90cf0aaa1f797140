using System;
using ThermoBench.Adapters;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Panel;
using ThermoBench.Firmware.Sequencing;

namespace ThermoBench.Boards
{
    /// <summary>A real board, as the core sees it.</summary>
    internal sealed class Board : IBoard, IFixedInputs
    {
        private readonly Pins _pins;
        private readonly Wiring _wiring;
        private readonly FrontPanel _panel;

        // On both boards the runtime takes these numbers from the chip's generator, whatever the seed.
        private readonly Random _random = new();

        public Board(string name, IClock clock, IDrive drive, Pins pins, Wiring wiring, FrontPanel panel)
        {
            Name = name;
            Clock = clock;
            Drive = drive;
            _pins = pins;
            _wiring = wiring;
            _panel = panel;
        }

        public string Name { get; }

        public bool Simulated => false;

        public IClock Clock { get; }

        public IDrive Drive { get; }

        public IHeatSource? Source => _wiring.Source;

        public string[] InputNames => _wiring.InputNames;

        public IInput? Input(string name) => _wiring.Input(name);

        public Button TakeButton() => _panel.TakeButton();

        public void SetInterlock(bool closed) => _pins.SetInterlock(closed);

        public void FeedWatchdog() => _pins.Watchdog.Feed(Clock.Milliseconds);

        public uint Random()
        {
            var bytes = new byte[4];
            _random.NextBytes(bytes);
            return BitConverter.ToUInt32(bytes, 0);
        }

        public void Show(BenchStatus status) => _panel.Show(status);
    }
}
