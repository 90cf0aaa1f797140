using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Network;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Benchmarks.Faults;

/// <summary>Gets runs done, by the buttons or by orders that cross the faulty network.</summary>
internal sealed class Operator(FaultyBoard board, FaultyNetwork network, SafetyOracle oracle, byte[][] plans, Random random)
{
    private readonly List<(MqttMessage Message, string Kind, int Era, string? Run)> _orders = [];
    private string? _loadedAfter;
    private int _resumes;

    /// <param name="more">Further runs are wanted.</param>
    public void Attend(bool more)
    {
        BenchStatus status = board.Status;
        if (status.State == BenchState.Idle && status.Prompt is not null)
            return;
        if (status.State == BenchState.Idle && more && (status.Station is null || _loadedAfter != status.Run))
            Load(status);
        else if (status.State == BenchState.Idle && more)
            Give("start");
        else if (status.Prompt is not null && status.State == BenchState.Running)
            Give("confirm");
        else if (status.State is BenchState.Halted or BenchState.Paused && random.Next(6) == 0)
            Give(random.Next(12) == 0 || ++_resumes > 30 ? "stop" : "resume");
    }

    public void Give(string kind)
    {
        if (kind == "pause" || random.Next(2) == 0)
        {
            Order(kind, []);
            return;
        }

        board.Press(kind == "stop" ? Button.Stop : Button.Start);
        oracle.Ask(kind == "stop" ? kind : "start");
    }

    public void Replay()
    {
        if (_orders.Count > 0)
            network.SendToBench(_orders[random.Next(_orders.Count)].Message);
    }

    public void Delivered(MqttMessage message)
    {
        foreach ((_, string kind, int era, string? run) in _orders.Where(order => order.Message == message))
        {
            if (era == oracle.Era || (run == board.Status.Run && board.Status.Outcome.Length == 0))
                oracle.Ask(kind);
        }
    }

    private void Load(BenchStatus status)
    {
        _loadedAfter = status.Run;
        Order("load", plans[random.Next(plans.Length)]);
    }

    private void Order(string kind, byte[] body)
    {
        if (network.Token is not { } token)
            return;
        string? run = kind == "stop" ? board.Status.Run : null;
        LineWriter line = new LineWriter(kind).Add("id", _orders.Count).Add("token", token);
        var message = new MqttMessage(Topics.Of(board.Name, Topics.Command), [.. (run is null || random.Next(2) == 0 ? line : line.Add("run", run)).End(), .. body], retained: false);
        _orders.Add((message, kind, oracle.Era, run));
        network.SendToBench(message);
    }
}
