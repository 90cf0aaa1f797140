using System.Text.Json;
using ThermoBench.Firmware.Network;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Tests.Schedules;

/// <summary>A broker and a network that lose, repeat, delay and so reorder messages.</summary>
internal sealed class FaultyNetwork(FaultyBoard board, Random random) : IMqttLink
{
    private readonly List<(long Due, MqttMessage Message)> _toBench = [];
    private readonly List<(long Due, MqttMessage Message)> _toHost = [];
    private int _connection = 1;
    private byte[]? _status;

    public event Action<MqttMessage>? Delivered;

    /// <summary>The chance that a message is lost, and that it is repeated, and that it is delayed.</summary>
    public double Harm { get; set; }

    public long DownUntil { get; private set; }

    /// <summary>The bench works on its own, as on a customer's site.</summary>
    public bool IsAbsent { get; set; }

    public int Connection => IsAbsent || board.Milliseconds < DownUntil ? 0 : _connection;

    public long Milliseconds => board.Milliseconds;

    public bool IsQuiet => _toBench.Count + _toHost.Count == 0;

    /// <summary>The token of the status that the bench published in its last turn, if it did.</summary>
    public string? Token => _status is null ? null : JsonElement.Parse(_status).GetProperty("token").GetString();

    public bool HasToken => _status is not null;

    public void BeginTurn() => _status = null;

    public void Fail(int milliseconds) => (DownUntil, _connection) = (board.Milliseconds + milliseconds, _connection + 1);

    public void Publish(MqttMessage message)
    {
        if (board.Dead)
            return;
        if (message.Topic.EndsWith(Topics.Status, StringComparison.Ordinal))
            _status = message.Payload;
        else if (message.Topic.EndsWith(Topics.Records, StringComparison.Ordinal))
            Send(_toHost, message);
    }

    public void SendToBench(MqttMessage message) => Send(_toBench, message);

    public void SendAck(byte[] payload) => SendToBench(new MqttMessage(Topics.Of(board.Name, Topics.Ack), payload, retained: false));

    public MqttMessage? Receive()
    {
        MqttMessage? message = Take(_toBench);
        if (message is not null)
            Delivered?.Invoke(message);
        return message;
    }

    public byte[]? ReceiveAtHost() => Take(_toHost)?.Payload;

    private void Send(List<(long, MqttMessage)> queue, MqttMessage message)
    {
        for (int copies = Connection == 0 || random.NextDouble() < Harm ? 0 : random.NextDouble() < Harm ? 2 : 1; copies > 0; copies--)
            queue.Add((board.Milliseconds + (random.NextDouble() < Harm ? random.Next(200_000) : 0), message));
    }

    private MqttMessage? Take(List<(long Due, MqttMessage Message)> queue)
    {
        int index = queue.FindIndex(item => item.Due <= board.Milliseconds);
        if (index < 0)
            return null;
        MqttMessage message = queue[index].Message;
        queue.RemoveAt(index);
        return message;
    }
}
