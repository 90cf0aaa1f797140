using ThermoBench.Files.Toml;
using ThermoBench.Firmware.Journal;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Lab.Runs;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator.Boards;
using ThermoBench.Simulator.Heat;

namespace ThermoBench.Tests.Schedules;

/// <summary>The host's answer to a batch, given the way to store it, which returns null if the host is killed before the commit.</summary>
internal delegate byte[]? Acknowledger(byte[] batch, Func<byte[], byte[]?> store);

/// <summary>One seed's story: a storm of faults over a few short runs, and then calm until the bench has come to rest.</summary>
internal sealed partial class Schedule
{
    private readonly Random _random;
    private readonly string? _onlyFault;
    private readonly ShortJob _job;
    private readonly MemoryDrive _flash;
    private readonly WatchedDrive _drive;
    private readonly FaultyBoard _board;
    private readonly FaultyNetwork _network;
    private readonly FaultyHost _host;
    private readonly SafetyOracle _safety;
    private readonly HeatOracle _heat;
    private readonly RecordOracle _records;
    private readonly JobOracle _jobs;
    private readonly Operator _operator;
    private readonly PriorityQueue<Action, (long, int)> _agenda = new();
    private int _planned;
    private long _hostDownUntil;
    private long? _restoredAt;

    /// <param name="onlyFault">The name of the one kind of fault that strikes, with the host online; null to draw the kinds.</param>
    public Schedule(int seed, FaultyHost host, string? onlyFault = null)
    {
        (_random, _host, _onlyFault) = (Draws.For(seed, 0), host, onlyFault);
        _job = ShortJob.All[_random.Next(ShortJob.All.Count)];
        (bool manual, bool reheats) = (_job.HasSource && _random.Next(5) < 2 && !_job.Ramps, _job.HasSource && _random.Next(2) == 0);
        Plan[] plans = [.. Enumerable.Range(1, 3).Select(number => _job.Compile(manual, reheats, number))];
        _flash = _random.Next(8) == 0 ? new FramBackedDrive(seed) : new MemoryDrive();
        _flash.JournalBytes = Segment.Bytes * (_random.Next(3) == 0 ? 40 : _random.Next(4, 8) + (_job.Ramps ? 2 : 0));
        _drive = new WatchedDrive(_flash);
        _board = new FaultyBoard(_flash, _drive, _random)
        {
            Wiring = plans[0],
            HasInterlock = _random.Next(3) > 0,
            ClockErrorMilliseconds = _random.Next(4) == 0 ? null : 0,
        };
        _network = new FaultyNetwork(_board, _random) { IsAbsent = _random.Next(4) > 0 && onlyFault is null };
        _safety = new SafetyOracle(_board, _drive, reheats, Fail);
        _heat = new HeatOracle(_board, _drive, _job, Fail);
        _records = new RecordOracle(_board, _drive, host, Fail);
        _jobs = new JobOracle(_board, _flash, _drive, Fail, Happen);
        _operator = new Operator(_board, _network, _safety, _jobs, _job, plans, _random);
        _board.Heating += _safety.Heating;
        _board.Passed += milliseconds => _heat.Passed(milliseconds, _safety.State);
        _drive.Truth = () => _board.Truth;
        _drive.Deleting += _records.Deleting;
        _drive.Deleting += _ => Happen("records deleted for room");
        _network.Delivered += _operator.Delivered;
        Happenings.AddRange($"job: {_job.Name}", manual ? "source: manual" : _job.HasSource ? "source: serial" : "source: none");
        Happenings.AddRange(_board.HasInterlock ? "interlock: fitted" : "interlock: none", _flash is FramBackedDrive ? "drive: FRAM" : "drive: files");
        Happenings.Add(_network.IsAbsent ? "host: met after the last run" : "host: online");

        // A source with no interlock is off at its own switch until a run needs it.
        _board.Plant.SwitchedOn = _board.HasInterlock;
        _operator.LendSource();
        host.Empty();
        foreach (Plan plan in plans)
            new StoredJobs(host.Database).Keep(plan, JobFiles.FromSnapshot("job.toml", new Dictionary<string, string>()), host.GetUtcNow());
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
        Tell(string.Join("; ", Happenings));
        int run = ShortJob.ExpectedSeconds(_board.Wiring) * 1000, storm = _random.Next(4) == 0 ? 2 * run : run;
        PlanFaults(storm);
        PowerUp();
        while (Failure is null && (Now < storm || _agenda.Count > 0))
            Turn(more: Now < storm - (run / 2));
        (_flash.BytesToPowerCut, _drive.BytesToError, _host.Doomed) = (null, null, false);
        for (long calm = Now; Failure is null && !IsAtRest(calm); Turn(more: false))
        {
            _network.IsAbsent &= _board.Status.State != BenchState.Idle && _board.Firmware.Journal.FreeBytes > Segment.Bytes;

            // An operator may resume 30 times into the same halt, and each takes a quarter of an hour.
            if (Now > calm + (12 * 3_600_000))
                Fail($"Twelve hours after the last fault the bench is {_board.Status.StateName}, synced: {_board.Firmware.Synced}. {_board.Status.Message}");
        }

        if (Failure is null)
            Happenings.AddRange(_records.Judge(_restoredAt is not null));
        return this;
    }

    // Every run ends by cooling. With no interlock that takes a bench that knew of the run.
    private bool IsAtRest(long calm) =>
        _board.Status is { State: BenchState.Idle, Prompt: null } && _board.Firmware.Synced && _network.IsQuiet && Now > calm + 20_000 && !(Now < _restoredAt + 700_000)
        && (!_board.Plant.Powered || _board.Plant.IsParked || _heat.BenchHasForgotten);

    private void Turn(bool more)
    {
        while (_agenda.TryPeek(out _, out (long At, int) due) && due.At <= Now)
            _agenda.Dequeue()();
        (string fault, string state, string outcome, int records) = (_board.Status.Fault, _board.Status.StateName, _board.Status.Outcome, Records);
        _network.BeginTurn();
        if (!_board.Dead)
            _board.Firmware.Turn();
        if (!_board.Dead)
        {
            _safety.AfterTurn();
            _heat.AfterTurn();
            _jobs.AfterTurn();
        }

        while (_board.Dead)
        {
            Happen(_board.Bitten ? "watchdog resets" : "power cuts");
            _board.StayOff(_board.Bitten ? 2000 : _random.Next(1000, 200_000));
            PowerUp();
        }

        if (Story is not null)
            _drive.Records.Skip(records).ToList().ForEach(record => Tell($"  {record.File}: {record}"));
        if (state != _board.Status.StateName)
            Tell($"{_board.Status.StateName} at {_board.Plant.Celsius:0.0} °C, set to {_board.Plant.SetpointCelsius} °C. {_board.Status.Prompt?.Text}");
        if (outcome.Length == 0 && _board.Status.Outcome == "finished")
            Happen($"finished: {_job.Name}");
        if (_board.Status.Fault.Length > 0 && _board.Status.Fault != fault)
            Happen($"named {_board.Status.Fault}");
        ServeHost();
        _operator.Attend(more);
    }

    private void PowerUp()
    {
        _safety.BeforePowerUp();
        _heat.BeforePowerUp();
        _network.BeginTurn();
        _board.PowerUp(_network);
        if (!_board.Dead)
            _safety.AfterPowerUp();
        _jobs.AfterPowerUp();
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
