using System.Collections.Concurrent;
using ThermoBench.Lab.Mqtt;
using ThermoBench.Metrology;
using ThermoBench.Simulator.Rigs;

namespace ThermoBench.Lab.Benches;

/// <summary>
/// Virtual benches that are added from the web page, to try the host with no hardware. Their prompts answer themselves until a person
/// takes that over. They end with the host.
/// </summary>
internal sealed class VirtualBenches(BenchHost host, BrokerAddress broker, TextWriter log) : IAsyncDisposable
{
    private const int Most = 4;
    private const double Speed = 200;

    private readonly ConcurrentDictionary<string, LiveVirtualBench> _benches = new();

    /// <summary>Null unless it is one of these.</summary>
    public LiveVirtualBench? Find(string name) => _benches.GetValueOrDefault(name);

    /// <param name="isTaken">Whether a real bench has this name, though it may not have been heard.</param>
    public async Task<BenchClient> AddAsync(Func<string, bool> isTaken, CancellationToken cancellation)
    {
        foreach (int number in Enumerable.Range(1, Most))
        {
            string name = $"virtual-{number}";
            if (host.Find(name) is not null || isTaken(name))
                continue;
            var bench = new LiveVirtualBench(name, broker, new RigOptions(number), DateTimeOffset.UtcNow, log);
            if (!_benches.TryAdd(name, bench))
                continue;
            await bench.StartAsync(Speed, CancellationToken.None);
            await host.Bench(name).WhenOnlineAsync(TimeSpan.FromSeconds(10), cancellation);
            return host.Bench(name);
        }

        throw new BadInputException("virtual bench", $"this page adds at most {Most}. 'thermobench simulate' runs more.");
    }

    public async ValueTask DisposeAsync()
    {
        foreach (LiveVirtualBench bench in _benches.Values)
            await bench.DisposeAsync();
    }
}
