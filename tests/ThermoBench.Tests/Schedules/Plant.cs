using ThermoBench.Firmware.Instruments;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Plans;

namespace ThermoBench.Tests.Schedules;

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

/// <summary>
/// A source with a limited ramp and one time constant, and the probes in it. Like most real ones, it cannot be switched
/// off by its line, takes a while to answer after it is powered, and keeps its setpoint without power.
/// </summary>
internal sealed class Plant(FaultyBoard board) : IHeatSource
{
    public const double RoomCelsius = 23;

    /// <summary>Of the thermostat that a switch's job has in the source. Its bulb has no lag.</summary>
    public const double TripCelsius = 65.4, ResetCelsius = 62.3;

    private const int TimeoutMilliseconds = 2000;
    private const int WakingMilliseconds = 15_000;
    private const double RampKelvinPerMillisecond = 0.0003;

    private long _poweredMilliseconds;
    private bool _tripped;

    public string Identity => "Simulated source";

    public Trouble Troubles { get; set; }

    public double Celsius { get; private set; } = RoomCelsius;

    public double SetpointCelsius { get; private set; } = RoomCelsius;

    /// <summary>Its setpoint is one that somebody else left.</summary>
    public bool HasOldSetpoint { get; private set; }

    public long SetAt { get; private set; }

    public bool IsParked => SetpointCelsius == RoomCelsius || SetpointCelsius == board.Wiring.ParkCelsius;

    /// <summary>Its own mains switch.</summary>
    public bool SwitchedOn { get; set; } = true;

    /// <summary>There is power at its plug.</summary>
    public bool Supplied { get; set; }

    public bool Powered => Supplied && SwitchedOn;

    /// <summary>The channels whose thermometers lie on the bench.</summary>
    public HashSet<string> Outside { get; } = [];

    /// <summary>How long the next reading of a thermometer keeps the sequencer.</summary>
    public int HangMilliseconds { get; set; }

    /// <summary>When an instrument last failed or was slow.</summary>
    public long TroubledAt { get; private set; } = -10_000_000;

    public void Pass(int milliseconds)
    {
        _poweredMilliseconds = Powered ? _poweredMilliseconds + milliseconds : 0;
        bool controls = Powered && !Troubles.HasFlag(Trouble.HeaterBroken);
        double target = controls ? SetpointCelsius : RoomCelsius, ramp = RampKelvinPerMillisecond * milliseconds;
        double change = (target - Celsius) * (1 - Math.Exp(-milliseconds / (controls ? 10_000.0 : 120_000)));
        Celsius = Powered && Troubles.HasFlag(Trouble.HeaterStuck) ? Math.Min(Celsius + ramp, 400) : Celsius + Math.Clamp(change, -ramp, ramp);
        _tripped = Celsius > (_tripped ? ResetCelsius : TripCelsius);
        if (Troubles != Trouble.None)
            TroubledAt = board.Milliseconds;
    }

    public void SetByHand(double celsius) => (SetpointCelsius, HasOldSetpoint, SetAt) = (celsius, false, board.Milliseconds);

    public void LeaveAt(double celsius) => (SetpointCelsius, HasOldSetpoint) = (celsius, true);

    public Fault Open() => Check();

    public Fault Set(double celsius)
    {
        Fault fault = Check();
        if (fault != Fault.None)
            return fault;
        SetByHand(celsius);
        if (!IsParked)
            board.OnHeating();
        return fault;
    }

    public Fault ReadIndication(out long millionths)
    {
        Hang();
        millionths = (long)(Celsius * 1e6);
        return Check();
    }

    public Fault Check()
    {
        if (!board.Dead && Powered && _poweredMilliseconds >= WakingMilliseconds && !Troubles.HasFlag(Trouble.LineSilent))
            return Fault.None;
        board.Pass(TimeoutMilliseconds);
        return Fault.Silent;
    }

    public Fault SwitchOff() => Fault.None;

    /// <summary>What is on a channel's terminals or display: Ω, mV or °C. Null if its sensor is dead.</summary>
    public double? SignalOf(PlanChannel channel)
    {
        if (channel.Signal == Signal.Contact)
            return _tripped ? 1 : 0;

        // The bench only records these, so any plausible value will do.
        if (!channel.Immersed)
            return channel.Signal == Signal.Celsius ? Celsius : channel.Signal == Signal.Ohms ? 110 : 2;
        Hang();
        if (Troubles.HasFlag(Trouble.SensorDead))
            return null;
        double celsius = Troubles.HasFlag(Trouble.ReferencePulled) || Outside.Contains(channel.Name) ? RoomCelsius : Celsius;
        return channel.Curve is null ? celsius : channel.Curve.TrySignal(celsius, out double signal) ? signal : null;
    }

    private void Hang()
    {
        if (HangMilliseconds == 0)
            return;
        board.Pass(HangMilliseconds);
        (HangMilliseconds, TroubledAt) = (0, board.Milliseconds);
    }
}

internal sealed class Input(Signal signal, string frontEnd, Func<double?> read) : IInput
{
    public string FrontEnd => frontEnd;

    public Signal Signal => signal;

    public Fault Read(out long millionths)
    {
        double? value = read();
        millionths = (long)((value ?? 0) * 1e6);
        return value is null ? Fault.Open : Fault.None;
    }
}
