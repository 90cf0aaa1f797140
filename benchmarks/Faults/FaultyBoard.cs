using System.Text;
using ThermoBench.Firmware;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Network;
using ThermoBench.Firmware.Panel;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator.Boards;

namespace ThermoBench.Benchmarks.Faults;

/// <summary>What was true when the input <c>serial</c> was read. Its value is the index of this.</summary>
/// <param name="Spell">Counts the times that the bench has left the running state.</param>
internal sealed record Moment(long Milliseconds, int Spell, long SpellBegan, bool Troubled);

/// <summary>The real firmware on the cheapest board that can suffer every fault. It turns once for each scan.</summary>
internal sealed class FaultyBoard : IBoard, IClock
{
    public const int PeriodMilliseconds = 10_000;
    public const int WindowMilliseconds = 100_000;
    public const int Samples = 8;
    public const double LimitCelsius = 170;
    public const long FirstUnixMilliseconds = 1_800_000_000_000;

    private readonly Random _random;
    private readonly MemoryDrive _flash;
    private Watchdog _watchdog = new(0);
    private Button _button;
    private int _spell;
    private long _spellBegan;

    /// <param name="drive">The way to <paramref name="flash"/>.</param>
    public FaultyBoard(MemoryDrive flash, IDrive drive, Random random)
    {
        (_flash, Drive, _random) = (flash, drive, random);
        Plant = new Plant(this);
    }

    /// <summary>The firmware has closed the interlock or raised the setpoint.</summary>
    public event Action? Heating;

    public event Action<int>? Passed;

    public Plant Plant { get; }

    public List<Moment> Moments { get; } = [];

    public Bench Firmware { get; private set; } = null!;

    public BenchStatus Status => Firmware.Sequencer.Status;

    public bool HasInterlock { get; init; } = true;

    public bool InterlockClosed { get; private set; }

    /// <summary>Without power, or reset by the watchdog: what the firmware still does has no effect.</summary>
    public bool Dead => _flash.Dead;

    public bool Bitten { get; private set; }

    /// <summary>Null while the board does not know the date.</summary>
    public long? ClockErrorMilliseconds { get; set; } = 0;

    public string Name => "faulty";

    public bool Simulated => true;

    public IClock Clock => this;

    public IDrive Drive { get; }

    public IHeatSource Source => Plant;

    public long Milliseconds { get; private set; }

    public long UnixMilliseconds => FirstUnixMilliseconds + Milliseconds + ClockErrorMilliseconds ?? 0;

    /// <summary>Two points with a prompt between them.</summary>
    /// <param name="width">How often each sample reads the reference, which sets the size of its record.</param>
    public static byte[] Plan(string id, int lowCelsius, int width, bool resumesAlone)
    {
        string Point(int celsius) => $"""
            set to={celsius} agree=5
            settle channels=0,1 window={WindowMilliseconds / 1000} band=0.5 span=0.5 drift=0.5 timeout=3600
            read test=point channels=2{string.Concat(Enumerable.Repeat(",0", width))} count={Samples} every={PeriodMilliseconds / 1000}
            """;
        byte[] text = Encoding.UTF8.GetBytes($"""
            plan format=1 id={id} period={PeriodMilliseconds / 1000} park={Plant.RoomCelsius} resume={(resumesAlone ? 1 : 0)} air=air
            limit name=block min=-30 max={LimitCelsius}
            channel name=reference input=reference unit=C watch=always
            channel name=indication input=source unit=C watch=always
            channel name=serial input=serial unit=ohm
            {Point(lowCelsius)}
            ask text="Look at the block."
            {Point(lowCelsius + 60)}

            """.ReplaceLineEndings("\n"));
        return [.. text, .. new LineWriter("end").Add("crc", Checksum.Hex(Checksum.Crc32(0, text, 0, text.Length))).End()];
    }

    public void PowerUp(IMqttLink? link)
    {
        (_flash.Dead, Bitten, _watchdog, _button) = (false, false, new Watchdog(Milliseconds), Button.None);
        Interrupt();
        SetInterlock(false);
        Firmware = new Bench(this, link);
    }

    /// <summary>The source shares the board's mains, unless it was the watchdog that stopped the board.</summary>
    public void StayOff(int milliseconds)
    {
        (_flash.Dead, InterlockClosed, Plant.Powered) = (true, false, Bitten && !HasInterlock);
        Plant.Pass(milliseconds);
        Milliseconds += milliseconds;
    }

    public void Press(Button button) => _button = button;

    public void Pass(int milliseconds)
    {
        for (int slice; milliseconds > 0 && !Dead; milliseconds -= slice)
        {
            Milliseconds += slice = Math.Min(milliseconds, PeriodMilliseconds);
            Plant.Pass(slice);
            Passed?.Invoke(slice);
            if (_watchdog.HasBitten(Milliseconds))
                _flash.Dead = Bitten = true;
        }
    }

    public void Sleep(int milliseconds) => Pass((int)Math.Clamp(Firmware.Sequencer.MillisecondsToScan, milliseconds, PeriodMilliseconds));

    public void OnHeating() => Heating?.Invoke();

    public IInput? Input(string name) => name switch
    {
        "reference" => Plant.Reference,
        "air" => new Input(Signal.Celsius, () => Plant.RoomCelsius),
        "serial" => new Input(Signal.Ohms, () =>
        {
            Moments.Add(new Moment(Milliseconds, _spell, _spellBegan, Milliseconds - Plant.TroubledAt <= 3 * PeriodMilliseconds));
            return Moments.Count - 1;
        }),
        _ => null,
    };

    public Button TakeButton()
    {
        (Button button, _button) = (_button, Button.None);
        return button;
    }

    public void SetInterlock(bool closed)
    {
        InterlockClosed = closed && !Dead;
        Plant.Powered = InterlockClosed || !HasInterlock;
        if (InterlockClosed)
            OnHeating();
    }

    public void FeedWatchdog() => _watchdog.Feed(Milliseconds);

    public uint Random() => (uint)_random.NextInt64(1L << 32);

    public void Show(BenchStatus status)
    {
        if (status.State != BenchState.Running)
            Interrupt();
    }

    private void Interrupt() => (_spell, _spellBegan) = (_spell + 1, Milliseconds);
}
