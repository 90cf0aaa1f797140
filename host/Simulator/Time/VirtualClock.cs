using ThermoBench.Firmware.Hardware;

namespace ThermoBench.Simulator.Time;

/// <summary>Time that passes only when the firmware waits, so a day's run takes as long as its arithmetic.</summary>
internal sealed class VirtualClock(DateTimeOffset start) : IClock
{
    /// <summary>Raised after each wait, with the seconds that it lasted.</summary>
    public event Action<double>? Advanced;

    public long Milliseconds { get; private set; }

    /// <summary>False for a board that has never been told the date.</summary>
    public bool KnowsDate { get; set; } = true;

    public long UnixMilliseconds => KnowsDate ? start.ToUnixTimeMilliseconds() + Milliseconds : 0;

    public void Sleep(int milliseconds)
    {
        Milliseconds += milliseconds;
        Advanced?.Invoke(milliseconds / 1000.0);
    }
}
