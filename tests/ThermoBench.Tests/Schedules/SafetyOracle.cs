using ThermoBench.Firmware.Sequencing;

namespace ThermoBench.Tests.Schedules;

/// <summary>Judges whether the firmware heats and stops only as the operator has asked.</summary>
internal sealed class SafetyOracle(FaultyBoard board, WatchedDrive drive, bool resumesAlone, Action<string> fail)
{
    private readonly HashSet<string> _asked = [];
    private BenchState _state;
    private bool _mayHeat;
    private bool _cooled;
    private int _safeTurns = 2;
    private int _failedWrites;

    /// <summary>Counts the changes of state. An order is meant for the era in which it was given.</summary>
    public int Era { get; private set; }

    /// <summary>As the last turn left it.</summary>
    public BenchState State => _state;

    public void Ask(string order) => _asked.Add(order);

    public void Heating()
    {
        if (!_mayHeat && !_asked.Contains("start") && !_asked.Contains("resume"))
            fail("The bench heats, and nobody asked it to.");
    }

    /// <summary>A halt counts after a power cut once the drive has had two turns to take it, unless the drive has since been damaged.</summary>
    public void BeforePowerUp()
    {
        // Power may have gone in the very turn in which the bench obeyed.
        if (_asked.Contains("start") || _asked.Contains("resume"))
            _safeTurns = 0;
        _asked.Clear();
        _mayHeat = resumesAlone && (_safeTurns < 2 || drive.DamagedRuns.Count > 0);
    }

    public void AfterPowerUp()
    {
        (_state, Era) = (board.Status.State, Era + 1);
        AfterTurn();
    }

    public void AfterTurn()
    {
        BenchStatus status = board.Status;
        bool open = _state is not (BenchState.Idle or BenchState.Cooling);
        if (open && status.Outcome == "stopped" && !_asked.Contains("stop"))
            fail("The run was stopped, and nobody asked for that.");
        if (status.State is BenchState.Halted or BenchState.Idle && board.InterlockClosed)
            fail($"The bench is {status.StateName} with its interlock closed.");
        if (status.State == BenchState.Halted && status.Message.Length == 0)
            fail("The bench has halted and does not say why.");
        if (status.Fault is "internal" or "send-failed")
            fail(status.Message);
        bool sound = board.Milliseconds - board.Plant.TroubledAt > HeatOracle.ReactionMilliseconds && _cooled && !_asked.Contains("stop");
        if (_state == BenchState.Cooling && status is { State: BenchState.Idle, Prompt: null } && sound && board.Plant.Celsius > 50)
            fail($"The bench gave up cooling at {board.Plant.Celsius:0} °C.");

        bool heats = status.State is BenchState.Starting or BenchState.Running;
        _safeTurns = heats ? 0 : _safeTurns + (drive.FailedWrites == _failedWrites && board.Firmware.Journal.FreeBytes > 0 ? 1 : _safeTurns == 1 ? -1 : 0);
        Era += status.State == _state ? 0 : 1;
        _cooled = status.State == BenchState.Cooling && board.InterlockClosed;
        (_state, _mayHeat, _failedWrites) = (status.State, heats || status.State == BenchState.Paused, drive.FailedWrites);
        _asked.Clear();
    }
}
