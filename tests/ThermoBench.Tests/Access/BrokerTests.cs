using System.Text;
using ThermoBench.Firmware.Network;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Mqtt;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Simulator;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Access;

public class BrokerTests
{
    private const string Command = "thermobench/v1/left/command";

    [Fact]
    public async Task Revoking_a_bench_disconnects_it_and_no_other()
    {
        await using TestSite site = await TestSite.StartAsync(lan: true);
        string key = (await Cli.Run("access", "bench", "left", "--data", site.Database.Folder)).Out.Trim();
        using MqttApp left = await MqttApp.ConnectAsync(site.Broker, "left", key, willTopic: "thermobench/v1/left/online");
        using MqttApp right = await MqttApp.ConnectAsync(site.Broker, "right", site.Running.Lan.Accounts.KeyForBench("right"));
        using MqttApp viewer = await MqttApp.ConnectAsync(site.Broker, site.Person(Role.Viewer, withPassword: true).Login, TestSite.Password);
        await viewer.SubscribeAsync("#");

        Assert.Equal(0, (await Cli.Run("access", "remove", "left", "--data", site.Database.Folder)).ExitCode);
        await viewer.WhenHeardAsync("left/online will");
        await Eventually.TrueAsync(() => !left.Client.IsConnected);
        Assert.Null(await MqttApp.ConnectAsync(site.Broker, "left", key));
        await right.SendAsync("thermobench/v1/right/reply", "still here");
        await viewer.WhenHeardAsync("still here");
    }

    [Fact]
    public async Task Wrong_passwords_bar_a_person_but_not_a_key()
    {
        await using TestSite site = await TestSite.StartAsync(lan: true);
        Account person = site.Person(Role.Operator, withPassword: true);
        for (int attempt = 0; attempt < 5; attempt++)
            Assert.Null(await MqttApp.ConnectAsync(site.Broker, person.Login, "not the password"));
        Assert.Null(await MqttApp.ConnectAsync(site.Broker, person.Login, TestSite.Password));
        using MqttApp keyed = await MqttApp.ConnectAsync(site.Broker, person.Login, site.Running.Lan.Accounts.Issue(person, Purpose.Key));
        Assert.NotNull(keyed);
    }

    [Fact]
    public async Task Clients_with_no_identifier_can_watch_and_stop_as_mosquitto_pub_does()
    {
        await using EmbeddedBroker broker = await EmbeddedBroker.TryStartAsync(0);
        using MqttApp watcher = await MqttApp.ConnectAsync(broker.Address, null, null, clientId: "");
        using MqttApp sender = await MqttApp.ConnectAsync(broker.Address, null, null, clientId: "");
        Assert.NotNull(sender);
        await watcher.SubscribeAsync(Command);
        await sender.SendAsync(Command, "stop");
        Assert.Equal($"{Command} stop", await watcher.WhenHeardAsync("stop"));
    }

    [Fact]
    public async Task A_packet_over_the_limit_ends_its_connection()
    {
        await using EmbeddedBroker broker = await EmbeddedBroker.TryStartAsync(0);
        using MqttApp app = await MqttApp.ConnectAsync(broker.Address, null, null);
        await app.SendAsync("test", new string('x', 65_000));
        await app.SendAsync("test", new string('x', 65_000));
        await Assert.ThrowsAnyAsync<Exception>(() => app.SendAsync("test", new string('x', 66_000)));
        await Eventually.TrueAsync(() => !app.Client.IsConnected);
    }

    [Fact]
    public async Task A_bench_that_floods_is_slowed_and_loses_nothing()
    {
        await using TestSite site = await TestSite.StartAsync(lan: true);
        long began = Environment.TickCount64;
        using MqttApp left = await MqttApp.ConnectAsync(site.Broker, "left", site.Running.Lan.Accounts.KeyForBench("left"));
        await left.SubscribeAsync("thermobench/v1/left/reply");
        await Task.WhenAll(Enumerable.Range(0, 210).Select(number => left.SendAsync("thermobench/v1/left/reply", $"{number}")));

        // A least time, which a slow machine cannot break.
        Assert.True(Environment.TickCount64 - began >= 1900);
        await Eventually.TrueAsync(() => left.Heard.Count == 210);
    }

    [Fact]
    public async Task A_start_that_is_retained_or_replayed_or_a_viewers_starts_nothing()
    {
        await using TestSite site = await TestSite.StartAsync(lan: true);
        LiveVirtualBench bench = await site.AddBenchAsync("left", answers: false, speed: 100);
        BenchClient client = await site.LoadAsync("left", DemoJobs.Files("block"));
        using MqttApp viewer = await MqttApp.ConnectAsync(site.Broker, "viewer", site.Running.Lan.Accounts.Issue(site.Person(Role.Viewer), Purpose.Key));
        using MqttApp app = await MqttApp.ConnectAsync(site.Broker, "operator", site.Running.Lan.Accounts.Issue(site.Person(Role.Operator), Purpose.Key));
        await app.SubscribeAsync("thermobench/v1/left/reply");

        // Had either of the first two reached the bench, it would have used the token up.
        string token = client.Status.Token;
        await viewer.SendAsync(Command, $"start id=viewer token={token}\n");
        await app.SendAsync(Command, $"start id=retained token={token}\n", retain: true);
        await app.SendAsync(Command, $"start id=first token={token}\n");
        Assert.Contains("accepted", await app.WhenHeardAsync("id=first"));
        Assert.Single(app.Heard);

        string run = bench.Bench.Status.Run;
        await client.OrderAsync("stop", null, default);
        await Eventually.TrueAsync(() => bench.Bench.Status.State == BenchState.Idle);
        await app.SendAsync(Command, $"start id=first token={token}\n");
        await app.WhenHeardAsync("refused id=first");
        Assert.Equal((run, BenchState.Idle), (bench.Bench.Status.Run, bench.Bench.Status.State));
    }

    [Fact]
    public void A_bench_ignores_a_start_that_a_broker_has_retained_even_with_the_right_token()
    {
        var link = new HandLink();
        var bench = new VirtualBench("left", new RigOptions(1), DateTimeOffset.UtcNow, link);
        bench.Load(Job.Load(DemoJobs.Files("block")).Compile(DateOnly.FromDateTime(DateTime.Now)).Bytes);
        bench.Turn();
        byte[] start = Encoding.UTF8.GetBytes($"start id=1 token={BenchReport.Parse(link.Sent.Last(message => message.Topic.EndsWith("/status", StringComparison.Ordinal)).Payload).Token}\n");
        link.Waiting.Enqueue(new MqttMessage(Command, start, retained: true));
        bench.Turn();
        Assert.Equal((0, BenchState.Idle), (link.Waiting.Count, bench.Status.State));
        link.Waiting.Enqueue(new MqttMessage(Command, start, retained: false));
        bench.Turn();
        Assert.NotEqual(BenchState.Idle, bench.Status.State);
    }

    private sealed class HandLink : IMqttLink
    {
        public Queue<MqttMessage> Waiting { get; } = new();

        public List<MqttMessage> Sent { get; } = [];

        public int Connection => 1;

        public long Milliseconds => 0;

        public void Publish(MqttMessage message) => Sent.Add(message);

        public MqttMessage Receive() => Waiting.TryDequeue(out MqttMessage message) ? message : null;
    }
}
