using ThermoBench.Firmware;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Network;
using ThermoBench.Firmware.Panel;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Plans;
using ThermoBench.Simulator.Boards;

namespace ThermoBench.Tests.Schedules;

/// <summary>What was true when a record was written.</summary>
/// <param name="Spell">Counts the times that the bench has left the running state.</param>
internal sealed record Moment(long Milliseconds, int Spell, long SpellBegan, bool Troubled, double Celsius);

/// <summary>The real firmware on the cheapest board that can suffer every fault. It turns once for each scan.</summary>
internal sealed class FaultyBoard : IBoard, IClock
{
    public const long FirstUnixMilliseconds = 1_800_000_000_000;

    private const int LongestTurnMilliseconds = ShortJob.PeriodSeconds * 1000;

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

    /// <summary>A plan whose inputs the board has.</summary>
    public Plan Wiring { get; init; } = new(TwoPointPlan.Bytes());

    public Moment Truth => new(Milliseconds, _spell, _spellBegan, Milliseconds - Plant.TroubledAt <= 3 * LongestTurnMilliseconds, Plant.Celsius);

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

    public IHeatSource? Source => Wiring.HasSource && !Wiring.ManualSource ? Plant : null;

    public long Milliseconds { get; private set; }

    public long UnixMilliseconds => FirstUnixMilliseconds + Milliseconds + ClockErrorMilliseconds ?? 0;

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
        (_flash.Dead, InterlockClosed, Plant.Supplied) = (true, false, Bitten && !HasInterlock);
        Milliseconds += milliseconds;
        Plant.Pass(milliseconds);
    }

    public void Press(Button button) => _button = button;

    public void Pass(int milliseconds)
    {
        for (int slice; milliseconds > 0 && !Dead; milliseconds -= slice)
        {
            Milliseconds += slice = Math.Min(milliseconds, LongestTurnMilliseconds);
            Plant.Pass(slice);
            Passed?.Invoke(slice);
            if (_watchdog.HasBitten(Milliseconds))
                _flash.Dead = Bitten = true;
        }
    }

    public void Sleep(int milliseconds) => Pass((int)Math.Clamp(Firmware.Sequencer.MillisecondsToScan, milliseconds, LongestTurnMilliseconds));

    public void OnHeating() => Heating?.Invoke();

    public IInput? Input(string name) =>
        name == "air" ? new Input(Signal.Celsius, "", () => Plant.RoomCelsius)
        : Array.Find(Wiring.Channels, channel => channel.Input == name) is { } wired ? new Input(wired.Signal, wired.FrontEnd, () => Plant.SignalOf(wired))
        : null;

    public Button TakeButton()
    {
        (Button button, _button) = (_button, Button.None);
        return button;
    }

    public void SetInterlock(bool closed)
    {
        InterlockClosed = closed && !Dead;
        Plant.Supplied = InterlockClosed || !HasInterlock;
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
