using System;
using ThermoBench.Firmware;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Panel;
using ThermoBench.Firmware.Sequencing;

namespace ThermoBench.DeviceTests.Plant
{
    /// <summary>The firmware on a board of make-believe, with an operator who presses start at every prompt.</summary>
    internal sealed class PlantBoard : IBoard, IClock
    {
        public const string BenchName = "self-test";

        private const long FirstUnixMilliseconds = 1_800_000_000_000;

        private readonly PlantBlock _block = new();
        private readonly PlantDrive _drive;
        private readonly FrontPanel _panel;
        private Bench? _bench;
        private Button _button;

        /// <param name="painter">Null for no display.</param>
        public PlantBoard(PlantDrive drive, Painter? painter)
        {
            _drive = drive;
            _panel = new FrontPanel(BenchName, this, new Buttons(), new Signals(), painter);
            Host = new PlantHost(this);
            PowerUp();
        }

        public PlantHost Host { get; }

        public BenchStatus Status => _bench!.Sequencer.Status;

        public string Name => BenchName;

        public bool Simulated => true;

        public IClock Clock => this;

        public IDrive Drive => _drive;

        public IHeatSource? Source => _block;

        public long Milliseconds { get; private set; }

        public long UnixMilliseconds => FirstUnixMilliseconds + Milliseconds;

        /// <summary>The run has ended, the block is cool and the host has every record.</summary>
        public bool IsDone => Status.State == BenchState.Idle && _bench!.Synced;

        public void PowerUp()
        {
            _bench = null;
            _block.Powered = _drive.Dead = false;
            _bench = new Bench(this, Host);
        }

        /// <summary>Sends the plan as a host does, and presses start.</summary>
        public void Begin(byte[] plan)
        {
            Turn();
            Host.Load(plan);
            Turn();
            if (!Host.Reply.StartsWith("accepted"))
                throw new InvalidOperationException(Host.Reply);
            _button = Button.Start;
            Turn();
        }

        public void Turn()
        {
            if (Status.State == BenchState.Halted && Status.Fault != "power-cut")
                throw new InvalidOperationException(Status.Message);
            if (Status.Prompt != null || Status.State == BenchState.Halted)
                _button = Button.Start;
            _bench!.Turn();
        }

        /// <summary>Oversleeps until the next scan, as the turns between scans would cost an interpreter most of its time.</summary>
        public void Sleep(int milliseconds)
        {
            long wait = Status.Station == null ? 2000 : _bench!.Sequencer.MillisecondsToScan;
            wait = wait > milliseconds ? wait : milliseconds;
            Milliseconds += wait;
            _block.Pass(wait / 1000.0);
        }

        public IInput? Input(string name) => _block.Thermometer(name);

        public Button TakeButton()
        {
            Button button = _button;
            _button = Button.None;
            return button;
        }

        public void SetInterlock(bool closed) => _block.Powered = closed;

        public void FeedWatchdog()
        {
        }

        public uint Random() => _block.Draw();

        public void Show(BenchStatus status) => _panel.Show(status);
    }
}
