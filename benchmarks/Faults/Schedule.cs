using ThermoBench.App.Store;
using ThermoBench.App.Toml;
using ThermoBench.Firmware.Journal;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator.Boards;
using ThermoBench.Simulator.Heat;

namespace ThermoBench.Benchmarks.Faults;

/// <summary>The host's answer to a batch, given the way to store it, which returns null if the host is killed before the commit.</summary>
internal delegate byte[]? Acknowledger(byte[] batch, Func<byte[], byte[]?> store);

/// <summary>One seed's story: a storm of faults over one to three runs, and then calm until the bench has come to rest.</summary>
internal sealed partial class Schedule
{
    private const int RunMilliseconds = 900_000;

    private readonly Random _random;
    private readonly MemoryDrive _flash;
    private readonly WatchedDrive _drive;
    private readonly FaultyBoard _board;
    private readonly FaultyNetwork _network;
    private readonly FaultyHost _host;
    private readonly SafetyOracle _safety;
    private readonly RecordOracle _records;
    private readonly Operator _operator;
    private readonly PriorityQueue<Action, (long, int)> _agenda = new();
    private int _planned;
    private long _hostDownUntil;
    private long? _restoredAt;
    private long _poweredUpAt;
    private bool _unreachable;

    public Schedule(int seed, FaultyHost host)
    {
        (_random, _host) = (Draws.For(seed, 0), host);
        _flash = new MemoryDrive { JournalBytes = Segment.Bytes * (_random.Next(3) == 0 ? 50 : _random.Next(6, 10)) };
        _drive = new WatchedDrive(_flash);
        _board = new FaultyBoard(_flash, _drive, _random) { HasInterlock = _random.Next(4) > 0, ClockErrorMilliseconds = _random.Next(4) == 0 ? null : 0 };
        _network = new FaultyNetwork(_board, _random);
        bool resumesAlone = _random.Next(2) == 0;
        byte[][] plans = [FaultyBoard.Plan("a", 100, _random.Next(1, 60), resumesAlone), FaultyBoard.Plan("b", 70, _random.Next(1, 60), resumesAlone)];
        _safety = new SafetyOracle(_board, _drive, resumesAlone, Fail);
        _records = new RecordOracle(_board, _drive, host, Fail);
        _operator = new Operator(_board, _network, _safety, plans, _random);
        _board.Heating += _safety.Heating;
        _board.Passed += _safety.Passed;
        _drive.Deleting += _records.Deleting;
        _network.Delivered += _operator.Delivered;

        host.Empty();
        foreach (byte[] plan in plans)
            new StoredJobs(host.Database).Keep(new Plan(plan), JobFiles.FromSnapshot("job.toml", new Dictionary<string, string>()), host.GetUtcNow());
    }

    public Acknowledger Acknowledger { get; init; } = (batch, store) => store(batch);

    /// <summary>Is told each fault, change of state and record.</summary>
    public TextWriter? Story { get; init; }

    /// <summary>The first invariant that was broken; null if none was.</summary>
    public string? Failure { get; private set; }

    /// <summary>The faults that struck, the halts, and what became of the runs.</summary>
    public List<string> Happenings { get; } = [];

    public int Records => _drive.Records.Count;

    private long Now => _board.Milliseconds;

    public Schedule Run()
    {
        int storm = RunMilliseconds * _random.Next(1, 4);
        PlanFaults(storm);
        PowerUp();
        while (Failure is null && (Now < storm || _agenda.Count > 0))
            Turn(more: Now < storm - (RunMilliseconds / 2));
        (_flash.BytesToPowerCut, _drive.BytesToError, _host.Doomed) = (null, null, false);
        for (long calm = Now; Failure is null && !IsAtRest(calm); Turn(more: false))
        {
            if (Now > calm + (4 * 3_600_000))
                Fail($"Four hours after the last fault the bench is {_board.Status.StateName}, synced: {_board.Firmware.Synced}. {_board.Status.Message}");
        }

        if (Failure is null)
            Happenings.AddRange(_records.Judge(_restoredAt is not null));
        return this;
    }

    // Every run ends by cooling. With no interlock that takes a source which could be reached, and a bench that knew of the run.
    private bool IsAtRest(long calm) =>
        _board.Status.State == BenchState.Idle && _board.Firmware.Synced && _network.IsQuiet && Now > calm + 20_000 && !(Now < _restoredAt + 700_000)
        && (!_board.Plant.Powered || _board.Plant.SetpointCelsius == Plant.RoomCelsius || _unreachable);

    private void Turn(bool more)
    {
        while (_agenda.TryPeek(out _, out (long At, int) due) && due.At <= Now)
            _agenda.Dequeue()();
        (string fault, string state, int records) = (_board.Status.Fault, _board.Status.StateName, Records);
        _network.BeginTurn();
        if (!_board.Dead)
            _board.Firmware.Turn();
        if (!_board.Dead)
            _safety.AfterTurn();
        while (_board.Dead)
        {
            Happen(_board.Bitten ? "watchdog resets" : "power cuts");
            _board.StayOff(_board.Bitten ? 2000 : _random.Next(1000, 200_000));
            PowerUp();
        }

        if (Story is not null)
            _drive.Records.Skip(records).ToList().ForEach(record => Tell($"  {record.File}: {record}"));
        if (state != _board.Status.StateName)
            Tell(_board.Status.StateName);
        if (_board.Status.Fault.Length > 0 && _board.Status.Fault != fault)
            Happen($"named {_board.Status.Fault}");
        ServeHost();
        _operator.Attend(more);
    }

    private void PowerUp()
    {
        _safety.BeforePowerUp();
        _network.BeginTurn();
        _board.PowerUp(_network);
        _poweredUpAt = Now;
        _unreachable |= _board.Plant.Troubles.HasFlag(Trouble.LineSilent);
        if (!_board.Dead)
            _safety.AfterPowerUp();
    }

    private void ServeHost()
    {
        _host.Milliseconds = Now;
        while (_network.ReceiveAtHost() is { } batch)
        {
            if (Now < _hostDownUntil)
                continue;
            bool killed = _host.Doomed;
            if (Acknowledger(batch, _host.Take) is { } ack)
            {
                _records.Acknowledged(ack);
                if (Story is not null)
                    Tell($"  {new Line(batch, 0)} -> {new Line(ack, 0)}");
                _network.SendAck(ack);
            }

            if (killed)
                StopHost();
        }
    }

    private void At(long milliseconds, Action action) => _agenda.Enqueue(action, (milliseconds, _planned++));

    private void Happen(string what)
    {
        Happenings.Add(what);
        Tell(what);
    }

    private void Tell(string what) => Story?.WriteLine($"{Now / 1000,6} s  {what}");

    // Not an exception, which the firmware would catch.
    private void Fail(string why) => Failure ??= $"At {Now / 1000} s: {why}";
}
