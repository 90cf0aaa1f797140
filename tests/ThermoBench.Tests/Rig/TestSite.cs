using System.Net;
using System.Security.Cryptography.X509Certificates;
using ThermoBench.App.Commands;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Mqtt;
using ThermoBench.Lab.Store;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Plans;
using ThermoBench.Simulator.Rigs;

namespace ThermoBench.Tests.Rig;

/// <summary>The whole host as <c>serve</c> runs it, on free loopback ports. It fails the test if an endpoint threw.</summary>
internal sealed class TestSite : IAsyncDisposable
{
    public const string Password = "a password for tests";

    private readonly Scratch _scratch = new();
    private readonly StringWriter _log = new();
    private readonly CancellationTokenSource _closing = new();
    private readonly List<LiveVirtualBench> _benches = [];
    private readonly Database _database;
    private Task _serving = Task.CompletedTask;

    private TestSite() => (Log, Running) = (TextWriter.Synchronized(_log), new RunningHost(_database = new Database(_scratch.Folder)));

    public TextWriter Log { get; }

    public RunningHost Running { get; }

    public Database Database => _database;

    public Uri Url { get; private set; }

    /// <summary>The broker as a bench on the network finds it, with no login.</summary>
    public BrokerAddress Broker => new("127.0.0.1", Running.OwnBroker.Port, Tls: true) { Authorities = [Running.Lan.Certificate.Authority] };

    /// <param name="lan">With logins and TLS, though still on loopback.</param>
    public static async Task<TestSite> StartAsync(bool lan = false, TimeProvider time = null)
    {
        var site = new TestSite();
        site.Running.Time = time ?? TimeProvider.System;
        site.Running.Lan = lan ? new Lan(new LanOptions(IPAddress.Loopback), site._database, TimeProvider.System) : null;
        site.Running.OwnBroker = await EmbeddedBroker.TryStartAsync(0, site.Running.Lan);
        await site.Running.ConnectAsync(site.Running.OwnBroker.Address, site.Log, default);
        site.Url = await site.Running.OpenWebAsync(0, site.Log, default);
        site._serving = site.Running.ServeAsync(site.Log, site._closing.Token);
        return site;
    }

    /// <summary>The person whose login is the role's name, such as "approver", and whose name is "The approver". The first call adds them.</summary>
    public Account Person(Role role, bool withPassword = false)
    {
        Accounts accounts = Running.Lan.Accounts;
        Account person = accounts.Find(Account.NameOf(role)) ?? accounts.Add(Account.NameOf(role), $"The {Account.NameOf(role)}", role);
        if (withPassword && !person.HasPassword)
            accounts.SetPassword(person, Password);
        return person;
    }

    /// <summary>A client that follows no redirects, and trusts only the host's authority.</summary>
    /// <param name="role">It has the key of the person with this role.</param>
    public HttpClient Client(Role? role = null)
    {
        var handler = new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = false };
        if (Running.Lan is { } lan)
            handler.SslOptions.CertificateChainPolicy = new() { TrustMode = X509ChainTrustMode.CustomRootTrust, CustomTrustStore = { lan.Certificate.Authority }, RevocationMode = X509RevocationMode.NoCheck };
        var client = new HttpClient(handler) { BaseAddress = Url };
        if (role is not null)
            client.DefaultRequestHeaders.Authorization = new("Bearer", Running.Lan.Accounts.Issue(Person(role.Value), Purpose.Key));
        return client;
    }

    /// <param name="answers">Its virtual operator answers the prompts.</param>
    public async Task<LiveVirtualBench> AddBenchAsync(string name, bool answers = true, double speed = 10_000, RigOptions rig = null)
    {
        BrokerAddress broker = Running.Lan is { } lan ? Broker with { User = name, Password = lan.Accounts.KeyForBench(name) } : Running.Address;
        var bench = new LiveVirtualBench(name, broker, rig ?? new RigOptions(1), Running.Time.GetUtcNow().AddDays(-2), Log);
        _benches.Add(bench);
        bench.Bench.Operator.Answers = answers;
        await bench.StartAsync(speed, default);
        await Running.Host.Bench(name).WhenOnlineAsync(TimeSpan.FromSeconds(30), default);
        return bench;
    }

    /// <summary>Puts a job on a bench, and waits for the status that shows it.</summary>
    public async Task<BenchClient> LoadAsync(string name, JobFiles files)
    {
        (BenchClient bench, Job job) = (Running.Host.Bench(name), Job.Load(files));
        Plan plan = job.Compile(DateOnly.FromDateTime(DateTime.Now));
        await Running.Host.LoadAsync(bench, job, plan, default);
        await Eventually.TrueAsync(() => bench.Status.Plan == plan.Id);
        return bench;
    }

    public ValueTask RemoveBenchAsync(LiveVirtualBench bench) => _benches.Remove(bench) ? bench.DisposeAsync() : default;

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
