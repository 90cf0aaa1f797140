using System.Text;
using ThermoBench.DeviceTests.Plant;
using ThermoBench.Firmware;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Network;
using ThermoBench.Firmware.Panel;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator.Boards;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Tests.Boards;

/// <summary>The firmware with its front panel, whose thread is played by the virtual clock.</summary>
internal sealed class SmallBench : IBoard, IFixedInputs, IPanelPins
{
    private readonly PlantBlock _block = new();
    private readonly Buttons _buttons = new();
    private readonly Watchdog _watchdog = new(0);
    private readonly FrontPanel _panel;
    private readonly List<(Button Button, long From, long Until)> _presses = [];
    private long _sampledAt;

    public SmallBench(Painter painter = null, Func<SmallBench, IMqttLink> link = null, Func<SmallBench, Dialler> dialler = null)
    {
        _panel = new FrontPanel(Name, Time, _buttons, Signals, painter);
        Firmware = new Bench(this, link?.Invoke(this), dialler?.Invoke(this));
        _panel.Sequencer = Firmware.Sequencer;
        var loop = new PanelLoop(this, _buttons, Signals, _watchdog);
        Time.Advanced += seconds =>
        {
            _block.Pass(seconds);
            while (_sampledAt < Time.Milliseconds)
                _sampledAt += loop.Tick(_sampledAt);
        };
        Run(400);
    }

    public VirtualClock Time { get; } = new(DateTimeOffset.UnixEpoch);

    public Signals Signals { get; } = new();

    public bool InterlockIsClosed => _block.Powered;

    public Bench Firmware { get; private set; }

    public BenchStatus Status => Firmware.Sequencer.Status;

    public MemoryDrive Flash { get; } = new();

    public string Journal => string.Concat(Flash.Files.Where(file => file.Key[0] == 'j').Select(file => Encoding.UTF8.GetString([.. file.Value])));

    /// <summary>Is given the time, the LED, the buzzer and the heartbeat whenever they are written.</summary>
    public Action<long, bool, bool, bool> Signalled { get; set; }

    public bool HasRestarted { get; private set; }

    public bool StartIsDown => IsDown(Button.Start);

    public bool StopIsDown => IsDown(Button.Stop);

    public string Name => "bench-1";

    public bool Simulated => true;

    public IClock Clock => Time;

    public IDrive Drive => Flash;

    public IHeatSource Source => _block;

    /// <summary>Inputs that stand in for the plant's thermometers, or beside them.</summary>
    public Dictionary<string, IInput> Inputs { get; } = [];

    public string[] InputNames => [.. Inputs.Keys];

    public Line[] Records => [.. Journal.Split('\n').Where(line => line.Contains(" n=")).Select(line => new Line(Encoding.UTF8.GetBytes(line), 0))];

    public static byte[] Plan(string steps, string header = "", string id = "p", string title = "C-0042: dry block") => Sealed($"""
            plan format=1 id={id} title="{title}" period=2 park=23{header}
            limit name=block min=-30 max=200
            channel name=reference input=prt1 unit=ohm watch=always curve=cvd parameters=100,3.9083e-3,-5.775e-7,-4.183e-12
            channel name=indication input=source unit=C watch=always
            channel name="unit under test" input=manual unit=C
            set to=50 agree=5
            settle eta=7000 channels=0,1 window=60 band=0.1 span=0.1 drift=0.1 timeout=3600
            {steps}
            """);

    public static byte[] Sealed(string lines)
    {
        byte[] text = Encoding.UTF8.GetBytes(lines.ReplaceLineEndings("\n") + "\n");
        return [.. text, .. new LineWriter("end").Add("crc", Checksum.Hex(Checksum.Crc32(0, text, 0, text.Length))).End()];
    }

    public void Begin(string steps, string header = "")
    {
        Firmware.Sequencer.Load(Plan(steps, header));
        Push(Button.Start);
    }

    /// <summary>As a watchdog does: the interlock falls open, and only the drive is kept.</summary>
    public void Restart(Dialler dialler = null)
    {
        _block.Powered = Flash.Dead = false;
        Firmware = new Bench(this, null, dialler);
        _panel.Sequencer = Firmware.Sequencer;
    }

    /// <summary>A finger on a button, whether or not the main loop turns meanwhile.</summary>
    public void Finger(Button button, int after, int milliseconds) => _presses.Add((button, Time.Milliseconds + after, Time.Milliseconds + after + milliseconds));

    public void Push(Button button, int milliseconds = 100)
    {
        Finger(button, 20, milliseconds);
        Run(milliseconds + 500);
        _presses.Clear();
    }

    public void Run(int milliseconds)
    {
        for (long end = Time.Milliseconds + milliseconds; Time.Milliseconds < end;)
            Firmware.Turn();
    }

    public void RunUntil(Func<bool> condition)
    {
        for (long end = Time.Milliseconds + 7_200_000; !condition(); Firmware.Turn())
            Assert.True(Time.Milliseconds < end, $"Still {Status.StateName}: {Status.Message}");
    }

    public IInput Input(string name) => Inputs.GetValueOrDefault(name) ?? _block.Thermometer(name);

    public Button TakeButton() => _panel.TakeButton();

    public void SetInterlock(bool closed) => _block.Powered = closed;

    public void FeedWatchdog() => _watchdog.Feed(Time.Milliseconds);

    public void Signal(bool led, bool buzzer, bool heartbeat) => Signalled?.Invoke(_sampledAt, led, buzzer, heartbeat);

    public void Restart() => HasRestarted = true;

    public uint Random() => _block.Draw();

    public void Show(BenchStatus status) => _panel.Show(status);

    private bool IsDown(Button button) => _presses.Exists(press => press.Button == button && _sampledAt >= press.From && _sampledAt < press.Until);
}
