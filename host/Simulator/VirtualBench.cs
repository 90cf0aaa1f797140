using ThermoBench.Firmware;
using ThermoBench.Firmware.Network;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator.Boards;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator;

/// <summary>The real firmware on a simulated board. Whatever plan it is sent, it is first set up as that plan asks.</summary>
internal sealed class VirtualBench
{
    private readonly RigOptions _options;
    private readonly IMqttLink? _link;
    private Station? _station;
    private Rig? _rig;
    private bool _hasMains = true;

    public VirtualBench(string name, RigOptions options, DateTimeOffset start, IMqttLink? link = null)
    {
        _options = options;
        _link = link is null ? null : new Eavesdropper(link, Overhear);
        Clock = new VirtualClock(start);
        Clock.Advanced += Advance;
        Board = new VirtualBoard(name, Clock);
        Board.Flash.Reading += SetUpFor;
        Firmware = new Bench(Board, _link);
    }

    public VirtualClock Clock { get; }

    public VirtualBoard Board { get; }

    public VirtualOperator Operator { get; } = new();

    public Bench Firmware { get; private set; }

    public BenchStatus Status => Firmware.Sequencer.Status;

    /// <summary>The set-up for the plan that the board holds.</summary>
    public Rig Rig => _rig ?? throw new InvalidOperationException("The bench has no plan.");

    /// <summary>Puts a plan on the board with no network.</summary>
    public void Load(byte[] plan, bool keep = false)
    {
        Board.Rig = Rig.For(new Plan(plan), _options, Clock);
        try
        {
            Firmware.Sequencer.Load(plan, keep: keep);
        }
        finally
        {
            KeepRigOfStoredPlan();
        }
    }

    public void Turn()
    {
        Firmware.Turn();
        KeepRigOfStoredPlan();
        if (_rig is not null)
            Operator.Attend(Firmware.Sequencer, _rig, Clock.Milliseconds);
    }

    /// <summary>False if the condition has not come about within so much simulated time.</summary>
    public bool RunUntil(Func<BenchStatus, bool> condition, TimeSpan most)
    {
        for (long end = Clock.Milliseconds + (long)most.TotalMilliseconds; !condition(Status); Turn())
        {
            if (Clock.Milliseconds > end)
                return false;
        }

        return true;
    }

    /// <summary>The board and the source lose power; the board then starts afresh from its flash.</summary>
    public void CutPower(TimeSpan outage)
    {
        _hasMains = false;
        Board.StayOff(outage);
        _hasMains = true;
        Firmware = new Bench(Board, _link);
    }

    private void Advance(double seconds)
    {
        if (_rig is null)
            return;
        bool powered = _options.HasInterlock ? Board.InterlockClosed : _hasMains;
        if (powered && !_rig.Block.Powered)
            _rig.Source.Instrument.PowerUp();
        if (_rig.Block.Powered != powered)
            (_rig.Block.Powered, _rig.Source.Instrument.Silent) = (powered, !powered);
        _rig.Advance(seconds);
    }

    private void Overhear(MqttMessage message)
    {
        // The message before this one, in the same turn, may have loaded a plan.
        KeepRigOfStoredPlan();
        var order = new Line(message.Payload, 0);
        if (Status.State != BenchState.Idle)
            return;
        try
        {
            // Set up afresh, so that a seed gives the same run however long the order took to come.
            if (order.Kind == "start" && _rig is not null && order.Text("plan", _rig.Plan.Id) == _rig.Plan.Id)
                Load(_rig.Plan.Bytes);
            else if (order.Kind == "load" && order.Next <= message.Payload.Length)
                Board.Rig = Rig.For(new Plan(message.Payload[order.Next..]), _options, Clock);
        }
        catch (Exception problem) when (problem is WireException or ArgumentException)
        {
            // With nothing wired to it, the firmware refuses the plan in its own words.
            Board.Rig = null;
        }
    }

    // The firmware reads a plan from its drive when another of its jobs is chosen.
    private void SetUpFor(string file)
    {
        if (!file.StartsWith(JobList.FileOf(0), StringComparison.Ordinal))
            return;
        try
        {
            var plan = new Plan([.. Board.Flash.Files[file]]);
            if (plan.Id != Board.Rig?.Plan.Id)
                Board.Rig = Rig.For(plan, _options, Clock);
        }
        catch (Exception problem) when (problem is WireException or ArgumentException)
        {
            // The firmware refuses such a plan in its own words.
        }
    }

    private void KeepRigOfStoredPlan()
    {
        if (Status.Station != _station)
            (_station, _rig) = (Status.Station, Board.Rig);
        Board.Rig = _rig;
    }

    private sealed class Eavesdropper(IMqttLink link, Action<MqttMessage> hear) : IMqttLink
    {
        public int Connection => link.Connection;

        public long Milliseconds => link.Milliseconds;

        public void Publish(MqttMessage message) => link.Publish(message);

        public MqttMessage? Receive()
        {
            MqttMessage? message = link.Receive();
            if (message is not null)
                hear(message);
            return message;
        }
    }
}
