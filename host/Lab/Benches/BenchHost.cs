using System.Collections.Concurrent;
using ThermoBench.Firmware.Network;
using ThermoBench.Lab.Mqtt;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Metrology;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Lab.Benches;

/// <summary>The host's side of MQTT: it stores and acknowledges every bench's records, and keeps their status.</summary>
internal sealed class BenchHost : IAsyncDisposable
{
    private readonly ConcurrentDictionary<string, BenchClient> _benches = new();
    private readonly ConcurrentDictionary<string, Custody> _custodies = new();
    private readonly string _name = $"thermobench-host-{Guid.NewGuid():N}"[..23];
    private readonly RecordKeeper _keeper;
    private readonly ForgottenRuns _forgotten;
    private readonly BrokerConnection _connection;
    private readonly TextWriter _log;

    public BenchHost(Database database, BrokerAddress broker, TimeProvider time, TextWriter log)
    {
        (Database, Time, _log) = (database, time, log);
        _keeper = new RecordKeeper(database, time, Acknowledge, log);
        _forgotten = new ForgottenRuns(
            database, time, log,
            (bench, run) => Send(bench, Topics.Ack, new LineWriter("sync").Add("run", run).Add("for", _name).End()));
        Clock = new HostClock(database, time, Witnesses);
        string[] heard = [Topics.Status, Topics.Records, Topics.Reply, Topics.Ack];
        string[] topics = [Topics.OnlineInAnyVersion, .. heard.Select(leaf => Topics.Of("+", leaf))];
        _connection = new BrokerConnection(broker, _name, topics, Hear, log);
    }

    /// <summary>A run has ended and all its records are stored. Raised on the thread that stores them.</summary>
    public event Action? RunCompleted;

    /// <summary>A bench has sent a status, or has come or gone. Raised on the network's thread.</summary>
    public event Action<BenchClient>? Changed;

    /// <inheritdoc cref="BrokerConnection.Connection"/>
    public int Connection => _connection.Connection;

    public Database Database { get; }

    public TimeProvider Time { get; }

    public HostClock Clock { get; }

    /// <summary>What is wrong with the host's own disk or clock.</summary>
    public IReadOnlyList<string> Warnings => [.. new[] { Database.Warning, Clock.Doubt }.OfType<string>()];

    /// <summary>The benches whose status has been heard, by name.</summary>
    public IReadOnlyList<BenchClient> Known =>
        [.. _benches.Values.Where(bench => bench.Status is not null).OrderBy(bench => bench.Name, StringComparer.OrdinalIgnoreCase)];

    /// <exception cref="IOException">The broker cannot be reached. Once it has been, the connection keeps itself up.</exception>
    public Task ConnectAsync(CancellationToken cancellation) => _connection.StartAsync(cancellation);

    /// <summary>Null unless its status has been heard.</summary>
    public BenchClient? Find(string name) => _benches.GetValueOrDefault(name) is { Status: not null } bench ? bench : null;

    public BenchClient Bench(string name) =>
        _benches.GetOrAdd(name, _ => new BenchClient(name, order => Send(name, Topics.Command, order)));

    /// <summary>Puts a job's plan on a bench. The job is stored first, so that no run can come back without it.</summary>
    /// <param name="keep">It is one of a day's jobs: until it has been finished, the bench refuses another job rather than drop it.</param>
    /// <returns>A sentence on any job that had to give way though it had not been run; null if none had to.</returns>
    public async Task<string?> LoadAsync(BenchClient bench, Job job, Plan plan, CancellationToken cancellation, bool keep = false)
    {
        new StoredJobs(Database).Keep(plan, job.Files, Time.GetUtcNow());
        await bench.RequireIdleAsync(cancellation);
        try
        {
            BenchReport? before = bench.Status;
            Line reply = await bench.OrderAsync("load", line => keep ? line.Add("keep", 1) : line, cancellation, body: plan.Bytes);
            return HeldJobs.Displaced(before, plan, reply, keep);
        }
        catch (BadInputException refusal) when (HeldJobs.Advice(bench.Status, plan) is [_, ..] advice)
        {
            throw new BadInputException(refusal.Place, refusal.Cause + advice);
        }
        catch (BadInputException refusal) when (bench.Status is { Synced: false } && CustodyOf(bench.Name).Withheld is { } run)
        {
            throw new BadInputException(refusal.Place, $"{refusal.Cause} {Receipt.KeptForAnother(run)}");
        }
    }

    public void Publish(MqttMessage message) => _connection.Publish(message);

    public async ValueTask DisposeAsync()
    {
        await _connection.DisposeAsync();
        await _keeper.DisposeAsync();
    }

    private Custody CustodyOf(string bench) => _custodies.GetOrAdd(bench, _ => new Custody(Bench(bench), new StoredJobs(Database), _log));

    // A virtual bench's clock runs fast.
    private IEnumerable<ClockWitness> Witnesses() =>
        from bench in _benches.Values
        let heard = bench.Heard
        let status = bench.Status
        where status is { Simulated: false, Utc: not null } && (Time.GetUtcNow() - heard)?.Duration() < TimeSpan.FromMinutes(1)
        let ahead = heard!.Value.ToUnixTimeMilliseconds() - status.Utc!.Value
        where status.Utc >= HostClock.Earliest.ToUnixTimeMilliseconds()
            && status.Utc < DateTimeOffset.MaxValue.AddDays(-1).ToUnixTimeMilliseconds()
        select new ClockWitness(bench.Name, TimeSpan.FromMilliseconds(ahead));

    private void Acknowledge(string bench, Receipt receipt)
    {
        _forgotten.Offered(bench, receipt.Run);
        if (CustodyOf(bench).Answer(receipt) is { } ack)
            Send(bench, Topics.Ack, ack);
        if (receipt.Completed)
            RunCompleted?.Invoke();
    }

    private void Send(string bench, string leaf, byte[] payload) =>
        _connection.Publish(new MqttMessage(Topics.Of(bench, leaf), payload, retained: false));

    private void Hear(MqttMessage message)
    {
        if (message.Topic.Split('/') is not [_, string version, string name, string leaf]
            || !Topics.IsName(name) || !Topics.IsName(version))
        {
            return;
        }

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
                _forgotten.Hear(bench);
                break;
            case Topics.Ack when !message.Retained && new Line(message.Payload, 0) is { Kind: "sync" } sync
                && sync.Text("for", _name) != _name:
                CustodyOf(bench.Name).WantedElsewhere = sync.Text("run");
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
