using System.Diagnostics;
using System.Text;
using ThermoBench.Firmware.Network;
using ThermoBench.Lab.Mqtt;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Benchmarks;

/// <summary>A bench's traffic with no bench behind it: each second a sealed record, kept until it is acknowledged, and a status.</summary>
internal sealed class FleetBench : IAsyncDisposable
{
    public const string Run = "fleet";

    private readonly BrokerConnection _connection;
    private readonly List<byte[]> _records = [];
    private readonly long[] _statusAt;
    private int _acknowledged;
    private int _shown;

    public FleetBench(string name, BrokerAddress broker, int seconds)
    {
        (Name, _statusAt) = (name, new long[seconds]);
        _connection = new BrokerConnection(broker, name, [Topics.Of(name, Topics.Ack)], Hear, Console.Error);
    }

    public string Name { get; }

    public IEnumerable<string> Records => _records.Select(record => new Line(record, 0).ToString());

    /// <summary>From each status being published until the page's stream had it, or a later one.</summary>
    public List<double> LatencyMilliseconds { get; } = [];

    public Task ConnectAsync(CancellationToken cancellation) => _connection.StartAsync(cancellation);

    public async Task RunAsync(TimeSpan phase, CancellationToken cancellation)
    {
        await Task.Delay(phase, cancellation);
        Publish(Topics.Online, "online"u8.ToArray(), retained: true);
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1));
        for (; _acknowledged < _statusAt.Length; await timer.WaitForNextTickAsync(cancellation))
        {
            if (_records.Count < _statusAt.Length)
                Measure(_records.Count + 1);
            byte[] header = new LineWriter("records").Add("run", Run).Add("oldest", 1).Add("since", 1).Add("now", 1000L * _records.Count).Seal(0);
            Publish(Topics.Records, [.. header, .. _records.Skip(Math.Max(0, _acknowledged - 1)).SelectMany(record => record)], retained: false);
        }
    }

    public void Shown(int step)
    {
        for (; _shown < step; _shown++)
            LatencyMilliseconds.Add(Stopwatch.GetElapsedTime(_statusAt[_shown]).TotalMilliseconds);
    }

    public ValueTask DisposeAsync() => _connection.DisposeAsync();

    private void Measure(int n)
    {
        _records.Add(new LineWriter(RecordKind.Sample).Add("n", n).Add("t", 1000L * n).Add("v", [138_505_500 + n, 138_511_200 - n]).Seal(Checksum.SeedOf(Run)));
        _statusAt[n - 1] = Stopwatch.GetTimestamp();
        Publish(Topics.Status, Encoding.UTF8.GetBytes($$"""
            {"state":"running","doing":"Settling","step":{{n}},"steps":{{_statusAt.Length}},"secondsLeft":3600,"setpoint":100,"temperatures":{"reference":{{100 + (n / 1000.0)}},"monitor":100.015},"stability":{"span":0.012,"drift":0.002,"band":0.02},"job":"Load","plan":"load","run":"{{Run}}","outcome":"","synced":false,"simulated":true,"token":"00000000"}
            """), retained: true);
    }

    private void Publish(string leaf, byte[] payload, bool retained) => _connection.Publish(new MqttMessage(Topics.Of(Name, leaf), payload, retained));

    private void Hear(MqttMessage message)
    {
        if (new Line(message.Payload, 0) is { Kind: "ack" } ack)
            _acknowledged = (int)ack.Integer("through");
    }
}
