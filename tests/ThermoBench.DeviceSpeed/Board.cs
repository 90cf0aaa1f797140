using System;
using System.Device.I2c;
using System.Device.Spi;
using System.IO.Ports;
using ThermoBench.Adapters;
using ThermoBench.Firmware;
using ThermoBench.Firmware.Cable;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Instruments.Serial;
using ThermoBench.Firmware.Instruments.Sources;
using ThermoBench.Firmware.Panel;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Cable;
using ThermoBench.Shared.Configuration;

namespace ThermoBench.DeviceSpeed
{
    /// <summary>A full bench: eight converters, a serial source, a display, the cable and a network. Making it is its boot.</summary>
    internal sealed class Board : IBoard, IClock, IPanelPins
    {
        public const string BenchName = "bench-1";

        private readonly Block _block = new();
        private readonly Buttons _buttons = new();
        private readonly Signals _signals = new();
        private readonly Watchdog _watchdog = new(0);
        private readonly string[] _names = { "prt1", "prt2", "prt3", "prt4", "tc1", "tc2", "tc3", "tc4" };
        private readonly IInput[] _inputs = new IInput[8];
        private readonly FrontPanel _panel;
        private long _fedAt = Meter.Instructions;

        public Board(Drive drive)
        {
            Drive = drive;
            PanelLoop = new PanelLoop(this, _buttons, _signals, _watchdog);
            ConfigurationFile.Load(drive, PinTable.Esp32());
            for (int i = 0; i < 4; i++)
            {
                _inputs[i] = new Max31865Input(new SpiDevice(_block), this, 100, 430, 4, 50);
                _inputs[4 + i] = new Ads1115Input(new I2cDevice(_block), this, i % 2);
            }

            Source = new HartSource(new SerialPortLine("A", new LineSettings(2400), this), this);
            SerialPort sourcePort = SerialPort.Newest!;
            sourcePort.Written = bytes => _block.Answer(sourcePort, bytes);
            var cable = new SerialPortLine("B", new LineSettings(CableFrame.Baud), this, CableFrame.PortBytes);
            CablePort = SerialPort.Newest!;
            Host = new Host(this);
            _panel = new FrontPanel(Name, this, _buttons, _signals, new Ssd1306Display(new I2cDevice(null)).Paint);
            Bench = new Bench(this, new CableLink(this, cable, new CableService(this, PinTable.Esp32(), ""), Host));
        }

        public Bench Bench { get; }

        public Host Host { get; }

        public SerialPort CablePort { get; }

        public PanelLoop PanelLoop { get; }

        public BenchStatus Status => Bench.Sequencer.Status;

        /// <summary>The most instructions between two feeds of the watchdog.</summary>
        public long LongestFast { get; private set; }

        public string Name => BenchName;

        public bool Simulated => false;

        public IClock Clock => this;

        public IDrive Drive { get; }

        public IHeatSource? Source { get; }

        public long Milliseconds { get; private set; }

        public long UnixMilliseconds => 1_800_000_000_000 + Milliseconds;

        public bool StartIsDown => IsLow(1);

        public bool StopIsDown => IsLow(1);

        /// <summary>One turn of the main loop, and then the host's answer. Returns the instructions of the turn.</summary>
        public long Turn()
        {
            long before = Meter.Instructions;
            Meter.Start();
            Bench.Turn();
            Meter.Stop();
            if (Status.Fault.Length > 0 && Status.Fault != "power-cut")
                throw new InvalidOperationException(Status.Message);
            Host.Answer(Bench.Journal);
            return Meter.Instructions - before;
        }

        /// <summary>The ESP32 sleeps for one tick of 10 ms at the least.</summary>
        public void Sleep(int milliseconds) => Milliseconds += milliseconds < 10 ? 10 : milliseconds;

        public IInput? Input(string name) => Array.IndexOf(_names, name) is >= 0 and int index ? _inputs[index] : null;

        public Button TakeButton() => _panel.TakeButton();

        public void SetInterlock(bool closed)
        {
        }

        public void FeedWatchdog()
        {
            _watchdog.Feed(Milliseconds);
            long fast = Meter.Instructions - _fedAt;
            _fedAt += fast;
            if (fast > LongestFast)
                LongestFast = fast;
        }

        public uint Random() => _block.Draw();

        public void Show(BenchStatus status) => _panel.Show(status);

        public void Signal(bool led, bool buzzer, bool heartbeat)
        {
            Write(led);
            Write(buzzer);
            Write(heartbeat);
        }

        public void Restart() => throw new InvalidOperationException("The watchdog has bitten.");

        // These do about as much as the pins' library does around its native calls.
        private static bool IsLow(int level) => Same(level, 0);

        private static bool Same(int level, int other) => level == other;

        private void Write(bool high)
        {
            lock (_names)
                IsLow(high ? 1 : 0);
        }
    }
}
