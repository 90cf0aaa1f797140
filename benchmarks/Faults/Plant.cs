using ThermoBench.Firmware.Instruments;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Benchmarks.Faults;

[Flags]
internal enum Trouble
{
    None = 0,
    HeaterStuck = 1,
    HeaterBroken = 2,
    ReferencePulled = 4,
    SensorDead = 8,
    LineSilent = 16,
}

/// <summary>A block with one time constant and its reference. Like most real ones, it cannot be switched off by its line, and keeps its setpoint without power.</summary>
internal sealed class Plant(FaultyBoard board) : IHeatSource
{
    public const double RoomCelsius = 23;
    private const int TimeoutMilliseconds = 2000;

    private long _poweredMilliseconds;

    public string Identity => "Simulated block";

    public Trouble Troubles { get; set; }

    public double Celsius { get; private set; } = RoomCelsius;

    public double SetpointCelsius { get; private set; } = RoomCelsius;

    public bool Powered { get; set; }

    /// <summary>How long the next reading of the reference keeps the sequencer.</summary>
    public int HangMilliseconds { get; set; }

    /// <summary>When an instrument last failed or was slow.</summary>
    public long TroubledAt { get; private set; } = -1_000_000;

    public IInput Reference => new Input(Signal.Celsius, ReadReference);

    public void Pass(int milliseconds)
    {
        _poweredMilliseconds = Powered ? _poweredMilliseconds + milliseconds : 0;
        bool controls = Powered && !Troubles.HasFlag(Trouble.HeaterBroken);
        double target = controls ? SetpointCelsius : RoomCelsius;
        Celsius = Powered && Troubles.HasFlag(Trouble.HeaterStuck)
            ? Math.Min(Celsius + (0.0003 * milliseconds), 400)
            : target + ((Celsius - target) * Math.Exp(-milliseconds / (controls ? 30_000.0 : 120_000)));
        if (Troubles != Trouble.None)
            TroubledAt = board.Milliseconds;
    }

    public Fault Open() => Check();

    public Fault Set(double celsius)
    {
        Fault fault = Check();
        if (fault != Fault.None)
            return fault;
        if (celsius > RoomCelsius)
            board.OnHeating();
        SetpointCelsius = celsius;
        return fault;
    }

    public Fault ReadIndication(out long millionths)
    {
        millionths = (long)(Celsius * 1e6);
        return Check();
    }

    public Fault Check()
    {
        if (!board.Dead && Powered && _poweredMilliseconds >= 15_000 && !Troubles.HasFlag(Trouble.LineSilent))
            return Fault.None;
        board.Pass(TimeoutMilliseconds);
        return Fault.Silent;
    }

    public Fault SwitchOff() => Fault.None;

    private double? ReadReference()
    {
        if (HangMilliseconds > 0)
        {
            // The serial is read first, so a sample in hand has its moment already.
            if (board.Moments is [.., { } moment] && moment.Milliseconds == board.Milliseconds)
                board.Moments[^1] = moment with { Troubled = true };
            board.Pass(HangMilliseconds);
            (HangMilliseconds, TroubledAt) = (0, board.Milliseconds);
        }

        return Troubles.HasFlag(Trouble.SensorDead) ? null : Troubles.HasFlag(Trouble.ReferencePulled) ? RoomCelsius : Celsius;
    }
}

internal sealed class Input(Signal signal, Func<double?> read) : IInput
{
    public string FrontEnd => "simulated";

    public Signal Signal => signal;

    public Fault Read(out long millionths)
    {
        double? value = read();
        millionths = (long)((value ?? 0) * 1e6);
        return value is null ? Fault.Open : Fault.None;
    }
}
