using ThermoBench.App.Benches;
using ThermoBench.App.Mqtt;
using ThermoBench.App.Store;
using ThermoBench.Simulator.Rigs;

namespace ThermoBench.Tests.Rig;

/// <summary>The whole host as <c>serve</c> runs it, on free loopback ports. It fails the test if an endpoint threw.</summary>
internal sealed class TestSite : IAsyncDisposable
{
    private readonly Scratch _scratch = new();
    private readonly StringWriter _log = new();
    private readonly CancellationTokenSource _closing = new();
    private readonly List<LiveVirtualBench> _benches = [];
    private Task _serving = Task.CompletedTask;

    private TestSite() => (Log, Running) = (TextWriter.Synchronized(_log), new RunningHost(new Database(_scratch.Folder)));

    public TextWriter Log { get; }

    public RunningHost Running { get; }

    public Database Database => Running.Host.Database;

    public Uri Url { get; private set; }

    public static async Task<TestSite> StartAsync()
    {
        var site = new TestSite();
        site.Running.OwnBroker = await EmbeddedBroker.TryStartAsync(0);
        await site.Running.ConnectAsync(site.Running.OwnBroker.Address, site.Log, default);
        site.Url = await site.Running.OpenWebAsync(0, site.Log, default);
        site._serving = site.Running.ServeAsync(site.Log, site._closing.Token);
        return site;
    }

    /// <summary>A client that follows no redirects.</summary>
    public HttpClient Client() => new(new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = false }) { BaseAddress = Url };

    /// <param name="answers">Its virtual operator answers the prompts.</param>
    public async Task<LiveVirtualBench> AddBenchAsync(string name, bool answers = true, double speed = 10_000)
    {
        var bench = new LiveVirtualBench(name, Running.Address, new RigOptions(1), DateTimeOffset.UtcNow.AddDays(-2), Log);
        _benches.Add(bench);
        bench.Bench.Operator.Answers = answers;
        await bench.StartAsync(speed, default);
        await Running.Host.Bench(name).WhenOnlineAsync(TimeSpan.FromSeconds(30), default);
        return bench;
    }

    public async ValueTask DisposeAsync()
    {
        await _closing.CancelAsync();
        await _serving;
        foreach (LiveVirtualBench bench in _benches)
            await bench.DisposeAsync();
        await Running.DisposeAsync();
        _scratch.Dispose();
        Assert.False(_log.ToString().Contains("error:"), _log.ToString());
    }
}
