using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator.Boards;

/// <summary>The board that the real firmware runs on in a virtual bench.</summary>
internal sealed class VirtualBoard(string name, VirtualClock clock) : IBoard
{
    private int _button;

    public string Name => name;

    public bool Simulated => true;

    public IClock Clock => clock;

    public MemoryDrive Flash { get; } = new();

    public IDrive Drive => Flash;

    /// <summary>What is wired to the board.</summary>
    public Rig? Rig { get; set; }

    public IHeatSource? Source => Rig?.Source.Driver;

    public bool InterlockClosed { get; private set; }

    /// <summary>The longest that the watchdog has gone unfed.</summary>
    public long LongestFastMilliseconds { get; private set; }

    private long FedAt { get; set; }

    public IInput? Input(string input) => Rig?.Inputs.GetValueOrDefault(input);

    public void Press(Button button) => _button = (int)button;

    public Button TakeButton() => (Button)Interlocked.Exchange(ref _button, (int)Button.None);

    public void SetInterlock(bool closed) => InterlockClosed = closed && !Flash.Dead;

    public void FeedWatchdog()
    {
        LongestFastMilliseconds = Math.Max(LongestFastMilliseconds, clock.Milliseconds - FedAt);
        FedAt = clock.Milliseconds;
    }

    /// <summary>No power, so the relay drops out and nothing watches the dog.</summary>
    public void StayOff(TimeSpan outage)
    {
        InterlockClosed = false;
        clock.Sleep((int)outage.TotalMilliseconds);
        (Flash.Dead, FedAt) = (false, clock.Milliseconds);
    }

    // Not from the bench's seed: two runs must never share a name.
    public uint Random() => (uint)System.Random.Shared.NextInt64(1L << 32);

    public void Show(BenchStatus status)
    {
    }
}
