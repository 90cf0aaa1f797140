using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Network;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Tests.Schedules;

/// <summary>
/// Gets runs done, by the buttons, by cable, or by orders that cross the faulty network. The operator does what a prompt
/// asks and nothing more, may do it or confirm it late, and may go home.
/// </summary>
internal sealed class Operator(
    FaultyBoard board, FaultyNetwork network, SafetyOracle oracle, JobOracle jobs, ShortJob job, Plan[] plans, Random random)
{
    private readonly List<(MqttMessage Message, string Kind, int Era, string? Run)> _orders = [];
    private string? _loadedAfter;
    private int _resumes;
    private Prompt? _seen;
    private bool _acted;
    private long _dueAt;
    private long? _steadyAt;

    public bool HasGoneHome { get; set; }

    /// <summary>The longest wait before doing what a prompt asks, and again before confirming it.</summary>
    public int LatenessMilliseconds { get; set; }

    private Plant Plant => board.Plant;

    private bool IsHeld => board.Status.State is BenchState.Halted or BenchState.Paused;

    /// <param name="more">Further runs are wanted.</param>
    public void Attend(bool more)
    {
        BenchStatus status = board.Status;
        if (HasGoneHome)
            return;
        Plant.SwitchedOn |= status.State == BenchState.Starting && !board.Wiring.ManualSource && job.HasSource;
        if (status.Prompt is { } prompt)
            Answer(prompt);
        else if (status.State == BenchState.Idle && more && (status.Station is null || _loadedAfter != status.Run))
            Load(status);
        else if (status.State == BenchState.Idle && more)
            Choose(status.Jobs!);
        else if (IsHeld && random.Next(3) == 0)
            Give(random.Next(8) == 0 || ++_resumes > 30 ? "stop" : "resume");
    }

    public void Resume()
    {
        if (IsHeld)
            Give("resume");
    }

    public void Give(string kind)
    {
        if (network.HasToken && random.Next(2) == 0)
        {
            Order(kind, []);
        }
        else if (kind == "pause")
        {
            ByCable(board.Firmware.Sequencer.Pause);
        }
        else
        {
            board.Press(kind == "stop" ? Button.Stop : Button.Start);
            jobs.MayStart(board.Status.Jobs!.Offered?.Plan);
            oracle.Ask(kind);
        }
    }

    /// <summary>Somebody uses the source for other work, and switches it off as it stands.</summary>
    public void LendSource()
    {
        if (Plant.Powered || !job.HasSource)
            return;
        Plant.Outside.UnionWith(job.Probes.Where(probe => probe.Visits).Select(probe => probe.Channel));
        Plant.LeaveAt(random.Next(3) == 0 ? -45 : 400);
    }

    public void Replay()
    {
        if (_orders.Count > 0)
            network.SendToBench(_orders[random.Next(_orders.Count)].Message);
    }

    public void Delivered(MqttMessage message)
    {
        var order = new Line(message.Payload, 0);
        if (order.Kind == "start")
            jobs.MayStart(order.Has("plan") ? order.Text("plan") : board.Status.Jobs!.Chosen?.Plan);
        else if (order.Kind == "remove")
            jobs.MayRemove(order.Text("plan"));
        foreach ((MqttMessage sent, string kind, int era, string? run) in _orders)
        {
            if (sent == message && (era == oracle.Era || (run == board.Status.Run && board.Status.Outcome.Length == 0)))
                oracle.Ask(kind);
        }
    }

    private void Answer(Prompt prompt)
    {
        if (prompt != _seen)
            (_seen, _acted, _dueAt, _steadyAt) = (prompt, false, Later(), null);
        if (!_acted && board.Milliseconds >= _dueAt)
        {
            Act(prompt);
            (_acted, _dueAt) = (true, Later());
        }

        if (board.Milliseconds < _dueAt || IsStillWaiting(prompt))
            return;
        if (prompt.WantsNumber)
            ByCable(() => board.Firmware.Sequencer.Confirm(Decimals.Text(Plant.Celsius, 2)));
        else
            Give("confirm");
    }

    // The operator reads the source's display, and waits only if the words say so.
    private bool IsStillWaiting(Prompt prompt)
    {
        bool isThere = !Plant.Powered || Math.Abs(Plant.Celsius - Plant.SetpointCelsius) < 0.5;
        if (!prompt.Text.EndsWith("are steady.", StringComparison.Ordinal))
            return false;
        if (isThere && prompt.Text.StartsWith("Put the thermometers in", StringComparison.Ordinal))
            Plant.Outside.Clear();
        _steadyAt = isThere ? _steadyAt ?? board.Milliseconds + (ShortJob.WindowSeconds * 1000) : null;
        return !(board.Milliseconds >= _steadyAt);
    }

    private long Later() => board.Milliseconds + (random.Next(2) == 0 ? 0 : random.Next(LatenessMilliseconds + 1));

    private void Act(Prompt prompt)
    {
        // After a run. A source that is plainly off is left as it is.
        if (board.Status.State != BenchState.Running)
        {
            if (Plant.Powered)
                Plant.SetByHand(board.Wiring.ParkCelsius);
            return;
        }

        Line step = board.Wiring.Step(board.Status.InHand);
        if (step.Kind == StepKind.Set)
        {
            Plant.SwitchedOn = true;
            Plant.SetByHand(step.Number("to"));
        }
        else if (prompt.Text.StartsWith("Take out any thermometer", StringComparison.Ordinal))
        {
            Plant.Outside.UnionWith(job.Probes.Select(probe => probe.Channel));
        }
        else if (step.Has("place"))
        {
            Arrange(step.Text("place"), prompt.Text);
        }
    }

    // A thermometer comes out only if the words say so.
    private void Arrange(string places, string words)
    {
        foreach (PlanChannel channel in board.Wiring.Channels)
        {
            if (places.Contains(channel.Name + ":", StringComparison.Ordinal))
                Plant.Outside.Remove(channel.Name);
            else if (words.Contains($"Take the {channel.Name}", StringComparison.Ordinal) || words.Contains("no other thermometer", StringComparison.Ordinal))
                Plant.Outside.Add(channel.Name);
        }
    }

    private void Load(BenchStatus status)
    {
        _loadedAfter = status.Run;
        if (random.Next(2) == 0)
            LendSource();
        byte[] plan = plans[random.Next(plans.Length)].Bytes;
        bool keep = random.Next(2) == 0;
        if (!network.HasToken)
            ByCable(() => board.Firmware.Sequencer.Load(plan, keep: keep));
        else
            Order("load", plan, "keep", keep ? "1" : "0");
    }

    // Sends one more job, looks through them, removes one, or starts one. A named job may be one that the bench lacks.
    private void Choose(JobList held)
    {
        string named = plans[random.Next(plans.Length)].Id;
        switch (random.Next(12))
        {
            case 0 or 1 or 2:
                Load(board.Status);
                break;
            case 3 or 4:
                board.Press(Button.Next);
                break;
            case 5 when network.HasToken:
                Order("remove", [], "plan", named);
                break;
            case 5 when held.Count > 1:
                jobs.MayRemove(named);
                ByCable(() => board.Firmware.Sequencer.Remove(named));
                break;
            case 6 or 7 or 8 when network.HasToken:
                Order("start", [], "plan", named);
                break;
            default:
                Give("start");
                break;
        }
    }

    private void ByCable(Action order)
    {
        try
        {
            if (!board.Dead)
                order();
        }
        catch (Exception refusal) when (refusal is WireException or IOException)
        {
            // The operator sees that nothing has happened, and tries again.
        }
    }

    private void Order(string kind, byte[] body, string? key = null, string value = "")
    {
        string? run = kind == "stop" ? board.Status.Run : null;
        LineWriter line = new LineWriter(kind).Add("id", _orders.Count).Add("token", network.Token!);
        if (key is not null)
            line.Add(key, value);
        if (run is not null && random.Next(2) == 0)
            line.Add("run", run);
        var message = new MqttMessage(Topics.Of(board.Name, Topics.Command), [.. line.End(), .. body], retained: false);
        _orders.Add((message, kind, oracle.Era, run));
        network.SendToBench(message);
    }
}
