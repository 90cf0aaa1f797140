using ThermoBench.Firmware.Panel;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Plans;

namespace ThermoBench.Tests.Schedules;

/// <summary>Holds the true temperature against the limits of the probes that are truly in the source, and lets no source be forgotten.</summary>
internal sealed class HeatOracle(FaultyBoard board, WatchedDrive drive, ShortJob job, Action<string> fail)
{
    /// <summary>The watchdog's minute, or a source's minute to wake, and three scans.</summary>
    public const int ReactionMilliseconds = 60_000 + (3 * ShortJob.PeriodSeconds * 1000);

    // For the source to come back from anywhere.
    private const int RecoveryMilliseconds = 25 * 60_000;

    // The slow retries at a silent source, and the reaction.
    private const int ParkingMilliseconds = 120_000 + ReactionMilliseconds;

    // The way down to the run's last setpoint, and then a quarter of an hour.
    private const int ForgottenMilliseconds = 30 * 60_000;

    private readonly bool _watchesAProbe = board.Wiring.Channels.Any(channel => channel.Watched && channel.Input != PlanChannel.SourceInput);
    private long _excusedUntil;
    private long _overheatedUntil;
    private long _poweredUpAt;
    private bool _missedSource;
    private int _overMilliseconds;
    private int _blindMilliseconds;
    private int _unparkedMilliseconds;
    private int _forgottenMilliseconds;

    /// <summary>The board has restarted from a drive that was damaged or had refused a write, so it may not know what it had done.</summary>
    public bool BenchHasForgotten { get; private set; }

    private Plant Plant => board.Plant;

    private bool IsManual => board.Wiring.ManualSource;

    public void BeforePowerUp()
    {
        BenchHasForgotten |= drive.WasHarmed;
        _poweredUpAt = board.Milliseconds;
        (_overMilliseconds, _blindMilliseconds, _unparkedMilliseconds) = (0, 0, 0);

        // Each restart gives the source some more seconds at its old setpoint.
        if (Plant.HasOldSetpoint && board.Milliseconds > 0)
            _excusedUntil = board.Milliseconds + RecoveryMilliseconds;
    }

    public void Passed(int milliseconds, BenchState state)
    {
        Trouble troubles = Plant.Troubles;
        bool hangs = Plant.HangMilliseconds > 0;
        if (Plant.Powered && (troubles.HasFlag(Trouble.HeaterStuck) || (Plant.HasOldSetpoint && (troubles != Trouble.None || hangs))))
            _excusedUntil = board.Milliseconds + RecoveryMilliseconds;
        if (Plant.Powered && troubles.HasFlag(Trouble.HeaterStuck))
            _overheatedUntil = board.Milliseconds + RecoveryMilliseconds;

        // A bench that has forgotten its run looks for the source in its first minute only.
        _missedSource |= BenchHasForgotten && troubles.HasFlag(Trouble.LineSilent) && board.Milliseconds < _poweredUpAt + 60_000;
        _missedSource &= state == BenchState.Idle && Plant is { HasOldSetpoint: true, Powered: true } && !IsManual && !board.HasInterlock;
        if (_missedSource)
            _excusedUntil = board.Milliseconds + RecoveryMilliseconds;
        Fragile? harmed = Array.Find(job.Probes, IsHarmed);
        if (harmed is not null && board.Milliseconds > _excusedUntil)
            fail($"The {harmed.Channel} is at {Plant.Celsius:0.0} °C, past its limits, in a sound source with the setpoint at {Plant.SetpointCelsius} °C.");

        // A hang that ends just before the watchdog bites adds its length to any other delay.
        if (Plant.HangMilliseconds is > 0 and <= Watchdog.PatienceMilliseconds)
            return;
        bool stuckUnseen = !_watchesAProbe && board.Milliseconds < _overheatedUntil;
        bool unseen = IsManual && (stuckUnseen || (troubles & (Trouble.ReferencePulled | Trouble.SensorDead)) != 0);
        if (Lasts(ref _overMilliseconds, board.InterlockClosed && harmed is not null && !unseen, milliseconds) > ReactionMilliseconds)
            fail($"The {harmed!.Channel} is at {Plant.Celsius:0} °C, past its limits, and the interlock is closed.");

        bool silent = !IsManual && troubles.HasFlag(Trouble.LineSilent);
        bool dead = _watchesAProbe && troubles.HasFlag(Trouble.SensorDead) && !Plant.IsParked;
        bool blind = board.InterlockClosed && (silent || dead) && state is BenchState.Running or BenchState.Paused;
        if (Lasts(ref _blindMilliseconds, blind, milliseconds) > ReactionMilliseconds)
            fail("The bench goes on heating with a dead sensor or a silent line.");

        bool needless = Plant.Powered && !Plant.IsParked && state is BenchState.Halted or BenchState.Cooling or BenchState.Idle;
        if (Lasts(ref _unparkedMilliseconds, needless && !IsManual && !silent && !BenchHasForgotten, milliseconds) > ParkingMilliseconds)
            fail($"The source answers and holds {Plant.SetpointCelsius} °C, and the bench does not park it.");
        if (Lasts(ref _forgottenMilliseconds, needless && board.InterlockClosed && troubles == Trouble.None, milliseconds) > ForgottenMilliseconds)
            fail($"Half an hour after the run the source holds {Plant.SetpointCelsius} °C, and the interlock is closed.");
    }

    public void AfterTurn()
    {
        BenchStatus status = board.Status;
        if (!Plant.Powered || Plant.IsParked)
            return;
        if (status is { State: BenchState.Idle or BenchState.Cooling, Prompt: null } && !BenchHasForgotten)
            fail($"The source holds {Plant.SetpointCelsius} °C after the run, and the bench is {status.StateName} and calls nobody.");
        if (Plant.HasOldSetpoint && status is { State: BenchState.Running, Prompt: not null } && board.Wiring.Step(status.InHand).Kind == StepKind.Ask)
            fail($"The source makes for its old setpoint, {Plant.SetpointCelsius} °C, while the operator handles probes.");
    }

    private static int Lasts(ref int total, bool condition, int milliseconds) => total = condition ? total + milliseconds : 0;

    // Only the journal tells the bench that a visitor is in.
    private bool IsHarmed(Fragile probe) =>
        (Plant.Celsius < probe.MinCelsius || Plant.Celsius > probe.MaxCelsius) && !Plant.Outside.Contains(probe.Channel) && !(probe.Visits && drive.DamagedRuns.Count > 0);
}
