using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Metrology.Readings;

/// <summary>Joins a run's records to its plan, giving the same readings that a file would.</summary>
internal sealed class RunReadings
{
    private readonly string _source;
    private readonly Plan _plan;
    private readonly RunClock _clock;
    private readonly List<Take> _takes = [];
    private readonly List<RunEvent> _events = [];
    private readonly HashSet<PlanChannel> _absent = [];
    private Take? _open;
    private int[] _pattern = [];
    private double _setpointCelsius;
    private long? _firstMilliseconds;
    private DateTimeOffset? _start;

    private RunReadings(string source, Plan plan, RunClock clock) => (_source, _plan, _clock) = (source, plan, clock);

    /// <param name="records">In order.</param>
    /// <param name="anchors">What the host saw of the run's clock; see <see cref="RunClock"/>.</param>
    public static ReadingSet Of(string source, Plan plan, IReadOnlyList<Line> records, IReadOnlyDictionary<long, long> anchors)
    {
        try
        {
            var run = new RunReadings(source, plan, new RunClock(records, anchors));
            foreach (Line record in records)
                run.Read(record);
            return new ReadingSet(source, [.. run._takes.Where(take => take.Samples.Count > 0).Select(run.ToWindow), .. run.Room(records)])
            {
                Start = run._start,
                Silent = run._absent.Where(channel =>
                    !run._takes.Exists(take => take.Rejected is null && take.Samples.Exists(sample => sample.Channel == channel.Name)))
                    .ToDictionary(channel => channel.Name, channel => channel.Signal),
                Simulated = records.FirstOrDefault(record => record.Kind == RecordKind.Start)?.Flag("simulated") ?? true,
                Events = run._start is null ? [.. run._events, new RunEvent(RunEvent.Undated)] : run._events,
            };
        }
        catch (WireException problem)
        {
            throw new BadInputException(source, $"a record does not fit the plan. {problem.Message}");
        }
    }

    /// <summary>The first record that is missing or that the bench could not read back; null if there is none.</summary>
    public static long? FirstGap(IReadOnlyList<Line> records) =>
        records
            .Select((record, index) => record.Integer("n") != index + 1 || record.Kind == RecordKind.Lost ? index + 1 : (long?)null)
            .FirstOrDefault(gap => gap is not null);

    /// <summary>Why a window is rejected, in the same words whether a board or the host made the check.</summary>
    public static string FailedCheck(string check, double differenceKelvin, double limitKelvin) =>
        $"{check}: a difference of {differenceKelvin:0.####} K against a limit of {limitKelvin:0.####} K";

    private void Read(Line record)
    {
        switch (record.Kind)
        {
            case RecordKind.Start when record.Has("reversing"):
                NoteRelays(record.Indices("reversing", _plan.Channels.Length));
                break;
            case RecordKind.Step:
                Begin(record.Count("i", 0, _plan.StepCount - 1));
                break;
            case RecordKind.Sample when _open is not null:
                Add(_open, record);
                break;
            case RecordKind.Reject when _open is not null:
                Reject(_open, FailedCheck(record.Text("check"), record.Integer("by") / 1e6, record.Integer("limit") / 1e6));
                break;
            case RecordKind.Done when _open is not null:
                _open.Rejected = null;
                _open = null;
                break;
            case RecordKind.Restart:
                Interruption(RunEvent.PowerLost);
                break;
            case RecordKind.Halt:
                Interruption(RunEvent.Halted, record.Text("fault"));
                break;
            case RecordKind.Pause or RecordKind.Lost:
                _open = null;
                break;
        }
    }

    // A comparison's certificate takes the polarity and the relay's emf from the job, whose first cycle lists the relays.
    private void NoteRelays(int[] reversing)
    {
        if (_plan.Steps().FirstOrDefault(step => step.Kind == StepKind.Compare) is not { } cycle || cycle.Has("reversing"))
            return;
        foreach (string input in reversing.Select(index => _plan.Channels[index].Input))
            _events.Add(new RunEvent(RunEvent.RelayNotStated, input));
    }

    private void Begin(int index)
    {
        Line step = _plan.Step(index);
        _open = null;
        if (step.Kind is StepKind.Set or StepKind.Ramp)
            _setpointCelsius = step.Number("to");
        if (step.Kind is not (StepKind.Read or StepKind.Compare or StepKind.Ramp))
            return;

        _pattern = step.Indices("channels", _plan.Channels.Length);

        // A window is whole or it is taken again; no two goes at it are ever put together.
        if (step.Flag("join"))
        {
            _open = _takes.LastOrDefault();
            _open?.Rejected = "interrupted";
            _open?.OfEarlierSteps = _open.Samples.Count;
            return;
        }

        foreach (Take earlier in _takes.Where(take => take.Step == index))
            earlier.Rejected ??= "repeated after an interruption";
        _takes.Add(_open = new Take(index, _setpointCelsius));
    }

    // Only the step in hand is taken again. What earlier steps put into the window goes on to the new one.
    private void Reject(Take failed, string why)
    {
        failed.Rejected = why;
        _takes.Add(_open = new Take(failed.Step, failed.SetpointCelsius) { OfEarlierSteps = failed.OfEarlierSteps });
        _open.Samples.AddRange(failed.Samples[..failed.OfEarlierSteps]);
        failed.Samples.RemoveRange(0, failed.OfEarlierSteps);
    }

    private void Add(Take take, Line record)
    {
        int[] channels = _pattern;
        long[] values = record.Integers("v");
        if (values.Length != channels.Length)
            throw record.Problem("v", $"of record {record.Integer("n")} has {values.Length} values for {channels.Length} channels");
        (long milliseconds, DateTimeOffset? date) = _clock.At(record);

        // A ramp records its readings some time after it has taken them.
        long taken = milliseconds - (record.Has("ago") ? record.Count("ago", 0, int.MaxValue) : 0);
        _firstMilliseconds ??= taken;
        _start ??= date?.AddMilliseconds(_firstMilliseconds.Value - milliseconds);
        int[] absent = record.Has("absent") ? record.Indices("absent", _plan.Channels.Length) : [];
        _absent.UnionWith(absent.Select(index => _plan.Channels[index]));
        take.Samples.AddRange(channels.Zip(values).Where(read => !absent.Contains(read.First))
            .Select(read => new Sample(
                _plan.Channels[read.First].Name,
                read.Second / 1e6,
                _plan.Channels[read.First].Signal,
                (taken - _firstMilliseconds) / 1000.0)));
    }

    private void Interruption(string code, params string[] arguments)
    {
        _open = null;
        var happened = new RunEvent(code, [.. arguments, RunEvent.Celsius(_plan.HasSource ? _setpointCelsius : null)]);
        if (_takes.Count > 0 && !_events.Contains(happened))
            _events.Add(happened);
    }

    private Window[] Room(IEnumerable<Line> records)
    {
        Sample[] samples =
        [
            .. from record in records
               where record.Kind == RecordKind.Ambient && _firstMilliseconds is not null
               from sensor in RoomReadings.Sensors
               where record.Has(sensor.Key)
               select new Sample(
                   sensor.Channel, record.Integer(sensor.Key) / 100.0, sensor.Signal,
                   (_clock.At(record).Milliseconds - _firstMilliseconds) / 1000.0),
        ];
        return samples is [] ? [] : [new Window(RoomReadings.Test, 0, "", samples, _source)];
    }

    private Window ToWindow(Take take)
    {
        Line step = _plan.Step(take.Step);
        string position = step.Text("position", "").ToLowerInvariant();
        return new Window(step.Text("test"), take.SetpointCelsius, position, take.Samples, $"{_source}, step {take.Step + 1}")
        {
            Rejected = take.Rejected,
        };
    }

    /// <summary>One go at a read step.</summary>
    private sealed record Take(int Step, double SetpointCelsius)
    {
        public List<Sample> Samples { get; } = [];

        /// <summary>How many of the samples were there when the step in hand joined it.</summary>
        public int OfEarlierSteps { get; set; }

        public string? Rejected { get; set; } = "interrupted";
    }
}
