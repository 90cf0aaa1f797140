using System.Collections.Concurrent;
using ThermoBench.App.Mqtt;
using ThermoBench.App.Procedures;
using ThermoBench.App.Store;
using ThermoBench.Firmware.Network;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.App.Benches;

/// <summary>The host's side of MQTT: it stores and acknowledges every bench's records, and keeps their status.</summary>
internal sealed class BenchHost : IAsyncDisposable
{
    private readonly ConcurrentDictionary<string, BenchClient> _benches = new();
    private readonly RecordKeeper _keeper;
    private readonly BrokerConnection _connection;
    private readonly TextWriter _log;

    public BenchHost(Database database, BrokerAddress broker, TimeProvider time, TextWriter log)
    {
        (Database, Time, _log) = (database, time, log);
        _keeper = new RecordKeeper(database, time, Acknowledge, log);
        string[] heard = [Topics.Status, Topics.Records, Topics.Reply];
        _connection = new BrokerConnection(broker, $"thermobench-host-{Guid.NewGuid():N}"[..23], [Topics.OnlineInAnyVersion, .. heard.Select(leaf => Topics.Of("+", leaf))], Hear, log);
    }

    /// <summary>A run has ended and all its records are stored. Raised on the thread that stores them.</summary>
    public event Action? RunCompleted;

    /// <summary>A bench has sent a status, or has come or gone. Raised on the network's thread.</summary>
    public event Action<BenchClient>? Changed;

    /// <inheritdoc cref="BrokerConnection.Connection"/>
    public int Connection => _connection.Connection;

    public Database Database { get; }

    public TimeProvider Time { get; }

    /// <summary>The benches whose status has been heard, by name.</summary>
    public IReadOnlyList<BenchClient> Known => [.. _benches.Values.Where(bench => bench.Status is not null).OrderBy(bench => bench.Name, StringComparer.OrdinalIgnoreCase)];

    /// <exception cref="IOException">The broker cannot be reached. Once it has been, the connection keeps itself up.</exception>
    public Task ConnectAsync(CancellationToken cancellation) => _connection.StartAsync(cancellation);

    /// <summary>Null unless its status has been heard.</summary>
    public BenchClient? Find(string name) => _benches.GetValueOrDefault(name) is { Status: not null } bench ? bench : null;

    public BenchClient Bench(string name) => _benches.GetOrAdd(name, _ => new BenchClient(name, order => Send(name, Topics.Command, order)));

    /// <summary>Puts a job's plan on a bench. The job is stored first, so that no run can come back without it.</summary>
    public async Task LoadAsync(BenchClient bench, Job job, Plan plan, CancellationToken cancellation)
    {
        new StoredJobs(Database).Keep(plan, job.Files, Time.GetUtcNow());
        await bench.RequireIdleAsync(cancellation);
        await bench.OrderAsync("load", null, cancellation, body: plan.Bytes);
    }

    public void Publish(MqttMessage message) => _connection.Publish(message);

    public async ValueTask DisposeAsync()
    {
        await _connection.DisposeAsync();
        await _keeper.DisposeAsync();
    }

    private void Acknowledge(string bench, Receipt receipt)
    {
        Send(bench, Topics.Ack, receipt.Ack);
        if (receipt.Completed)
            RunCompleted?.Invoke();
    }

    private void Send(string bench, string leaf, byte[] payload) => _connection.Publish(new MqttMessage(Topics.Of(bench, leaf), payload, retained: false));

    private void Hear(MqttMessage message)
    {
        if (message.Topic.Split('/') is not [_, string version, string name, string leaf] || !Topics.IsName(name) || !Topics.IsName(version))
            return;
        try
        {
            if (version == Topics.Version)
                Hear(Bench(name), leaf, message);
            else if (message.Payload.AsSpan().SequenceEqual("online"u8))
                throw new WireException($"It speaks {version} of the wire format, and this release speaks {Topics.Version}. Its records stay on the bench. Install a newer ThermoBench.");
        }
        catch (WireException problem)
        {
            _log.WriteLine($"warning: bench {name}: {problem.Message}");
        }
    }

    private void Hear(BenchClient bench, string leaf, MqttMessage message)
    {
        switch (leaf)
        {
            case Topics.Online:
                bench.Online = message.Payload.AsSpan().SequenceEqual("online"u8);

                // This host may have been restored from a backup since the bench last heard from it.
                if (bench.Online && message.Retained)
                    Send(bench.Name, Topics.Ack, new LineWriter("sync").End());
                Changed?.Invoke(bench);
                break;
            case Topics.Status:
                bench.HearStatus(BenchReport.Parse(message.Payload), message.Retained ? null : Time.GetUtcNow());
                Changed?.Invoke(bench);
                break;
            case Topics.Reply:
                bench.HearReply(new Line(message.Payload, 0));
                break;
            case Topics.Records when !message.Retained:
                _keeper.Offer(bench.Name, message.Payload);
                break;
        }
    }
}
