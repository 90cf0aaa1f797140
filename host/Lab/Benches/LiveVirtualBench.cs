using System.Collections.Concurrent;
using System.Diagnostics;
using ThermoBench.Firmware.Network;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Lab.Mqtt;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator;
using ThermoBench.Simulator.Rigs;

namespace ThermoBench.Lab.Benches;

/// <summary>A virtual bench on a thread of its own, connected to a real broker.</summary>
internal sealed class LiveVirtualBench : IMqttLink, IAsyncDisposable
{
    private const int MostQueued = 64;

    private readonly ConcurrentQueue<MqttMessage> _incoming = new();
    private readonly BrokerConnection _connection;
    private readonly CancellationTokenSource _closing = new();

    // One object, since other threads read it.
    private volatile Shown? _display;

    public LiveVirtualBench(string name, BrokerAddress broker, RigOptions options, DateTimeOffset start, TextWriter log)
    {
        var will = new MqttMessage(Topics.Of(name, Topics.Online), "offline"u8.ToArray(), retained: true);
        string[] topics = [Topics.Of(name, Topics.Command), Topics.Of(name, Topics.Ack)];
        _connection = new BrokerConnection(broker, $"thermobench-{name}", topics, Hear, log, will);
        Bench = new VirtualBench(name, options, start, this);
    }

    public VirtualBench Bench { get; }

    /// <summary>Ends only with the bench, or if the simulator fails.</summary>
    public Task Running { get; private set; } = Task.CompletedTask;

    /// <summary>What a person would read off the instrument that the open prompt asks for, while the answers are left to them.</summary>
    public double? Display => _display is { } shown && shown.Prompt == Bench.Status.Prompt ? shown.Value : null;

    public int Connection => _connection.Connection;

    public long Milliseconds => Environment.TickCount64;

    /// <param name="speed">Simulated seconds to a real one, while there is something to wait for.</param>
    public async Task StartAsync(double speed, CancellationToken cancellation)
    {
        await _connection.StartAsync(cancellation);
        Running = Task.Factory.StartNew(() => Run(speed), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public void Publish(MqttMessage message) => _connection.Publish(message);

    public MqttMessage? Receive() => _incoming.TryDequeue(out MqttMessage? message) ? message : null;

    public async ValueTask DisposeAsync()
    {
        await _closing.CancelAsync();
        await Running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await _connection.DisposeAsync();
        _closing.Dispose();
    }

    private void Hear(MqttMessage message)
    {
        if (_incoming.Count < MostQueued)
            _incoming.Enqueue(message);
    }

    private void Run(double speed)
    {
        var real = Stopwatch.StartNew();
        double dueMilliseconds = 0;
        while (!_closing.IsCancellationRequested)
        {
            long before = Bench.Clock.Milliseconds;
            Bench.Turn();

            // A bench that waits for a person or for the host keeps real time, so that no timeout overtakes them.
            BenchStatus status = Bench.Status;
            if (!Bench.Operator.Answers && status.Prompt != _display?.Prompt)
                _display = status.Prompt is { Channel: { } asked } prompt ? new Shown(prompt, Bench.Rig.SignalOf(asked)) : null;
            bool waits = status.State is BenchState.Idle or BenchState.Halted or BenchState.Paused
                || (status.Prompt is not null && !Bench.Operator.Answers);
            double now = real.Elapsed.TotalMilliseconds;
            dueMilliseconds = Math.Max(dueMilliseconds, now - 100) + ((Bench.Clock.Milliseconds - before) / (waits ? 1 : speed));
            while (!_closing.IsCancellationRequested && real.Elapsed.TotalMilliseconds + 1 < dueMilliseconds)
            {
                if (waits && !_incoming.IsEmpty)
                    dueMilliseconds = real.Elapsed.TotalMilliseconds;
                else
                    Thread.Sleep((int)Math.Clamp(dueMilliseconds - real.Elapsed.TotalMilliseconds, 1, 10));
            }
        }
    }

    private sealed record Shown(Prompt Prompt, double Value);
}
