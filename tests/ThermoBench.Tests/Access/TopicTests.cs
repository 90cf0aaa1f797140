using System.Diagnostics;
using System.Text.RegularExpressions;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Mqtt;
using ThermoBench.Tests.Rig;
using ThermoBench.Trials;

namespace ThermoBench.Tests.Access;

/// <summary>The same trial for the host's broker, and for Mosquitto with the settings that the manual gives.</summary>
public class TopicTests
{
    private const string Root = "thermobench/v1/";

    private static readonly string[] Leaves = ["online", "status", "records", "reply", "command", "ack"];

    [Fact]
    public async Task The_hosts_broker_keeps_each_login_to_its_topics()
    {
        using var scratch = new Scratch();
        using var database = new ThermoBench.Lab.Store.Database(scratch.Folder);
        var lan = new Lan(new LanOptions(System.Net.IPAddress.Loopback), database, TimeProvider.System);
        await using EmbeddedBroker broker = await EmbeddedBroker.TryStartAsync(0, lan);
        Dictionary<string, string> keys = new()
        {
            ["left"] = lan.Accounts.KeyForBench("left"),
            ["left2"] = lan.Accounts.KeyForBench("left2"),
            ["viewer"] = lan.Accounts.Issue(lan.Accounts.Add("viewer", "A viewer", Role.Viewer), Purpose.Key),
            ["operator"] = lan.Accounts.Issue(lan.Accounts.Add("operator", "An operator", Role.Operator), Purpose.Key),
        };
        using MqttApp host = await MqttApp.ConnectAsync(broker.Address, broker.Address.User, broker.Address.Password);
        Assert.Null(await MqttApp.ConnectAsync(broker.Address, null, null));
        Assert.Null(await MqttApp.ConnectAsync(broker.Address, broker.Address.User, ""));
        await TryAsync(new BrokerAddress("127.0.0.1", broker.Port, Tls: true) { Authorities = [lan.Certificate.Authority] }, login => keys[login], host);
        await HearsOfANewerBenchAsync(new BrokerAddress("127.0.0.1", broker.Port, Tls: true) { Authorities = [lan.Certificate.Authority] }, keys["left"], host);
    }

    [Fact]
    public async Task Mosquitto_does_the_same_with_the_access_list_in_the_manual()
    {
        using var scratch = new Scratch();
        string manual = File.ReadAllText(Repository.Path("docs/reference/access.md"));
        scratch.Write("access", Block("acl"));
        string passwords = scratch.Write("passwords", string.Concat(new[] { "left", "left2", "viewer", "operator", "thermobench-host" }.Select(login => $"{login}:key-of-{login}\n")));
        using (Process hashing = Process.Start(new ProcessStartInfo(Needs.Program("mosquitto_passwd"), ["-U", passwords]) { RedirectStandardError = true }))
            await hashing.WaitForExitAsync();
        using Mosquitto broker = await Mosquitto.StartAsync(Needs.Program("mosquitto"), scratch.Folder, Block("conf").Replace("/etc/mosquitto", scratch.Folder));
        using MqttApp host = await MqttApp.ConnectAsync(broker.Address, "thermobench-host", "key-of-thermobench-host");
        await TryAsync(broker.Address, login => $"key-of-{login}", host);
        await HearsOfANewerBenchAsync(broker.Address, "key-of-left", host);

        string Block(string kind) => Regex.Match(manual, $"```{kind}\n(.*?)```", RegexOptions.Singleline).Groups[1].Value;
    }

    private static async Task HearsOfANewerBenchAsync(BrokerAddress broker, string key, MqttApp host)
    {
        await host.SubscribeAsync(Shared.Wire.Topics.OnlineInAnyVersion);
        using MqttApp newer = await MqttApp.ConnectAsync(broker, "left", key);
        await newer.SendAsync("thermobench/v2/left2/online", "online");
        await newer.SendAsync("thermobench/v2/left/online", "online");
        Assert.Equal("thermobench/v2/left/online online", await host.WhenHeardAsync("thermobench/v2/"));
    }

    private static async Task TryAsync(BrokerAddress broker, Func<string, string> keyOf, MqttApp host)
    {
        Assert.Null(await MqttApp.ConnectAsync(broker, null, null));
        Assert.Null(await MqttApp.ConnectAsync(broker, "left2", keyOf("left")));
        await host.SubscribeAsync(Root + "#");

        // Both benches ask for the same client identifier, and one leaves its will on the other's topic.
        using MqttApp other = await MqttApp.ConnectAsync(broker, "left2", keyOf("left2"), "left2", Root + "left2/online");
        using MqttApp left = await MqttApp.ConnectAsync(broker, "left", keyOf("left"), "left2", Root + "left2/reply");
        using MqttApp viewer = await MqttApp.ConnectAsync(broker, "viewer", keyOf("viewer"));
        using MqttApp @operator = await MqttApp.ConnectAsync(broker, "operator", keyOf("operator"));
        foreach (string filter in new[] { "#", Root + "+/command", Root + "left2/#", Root + "left/ack" })
            await left.SubscribeAsync(filter);
        await viewer.SubscribeAsync(Root + "#");
        await viewer.SubscribeAsync("homeassistant/#");
        foreach (string leaf in Leaves)
        {
            await left.SendAsync($"{Root}left/{leaf}", "by left");
            await left.SendAsync($"{Root}left2/{leaf}", "by left");
            await viewer.SendAsync($"{Root}left2/{leaf}", "by viewer");
            await @operator.SendAsync($"{Root}left2/{leaf}", "by operator");
        }

        await host.SendAsync("homeassistant/device/thermobench_left/config", "discovery");
        await host.SendAsync(Root + "left/ack", "by host");
        await left.WhenHeardAsync("by host");
        await viewer.WhenHeardAsync("discovery");
        Assert.All(left.Heard, message => Assert.StartsWith(Root + "left/", message));

        left.Dispose();
        await other.SendAsync(Root + "left2/status", "still here");
        other.Dispose();
        await host.WhenHeardAsync("left2/online will");
        string[] expected =
        [
            "left/online by left", "left/status by left", "left/records by left", "left/reply by left", "left2/command by operator",
            "left/ack by host", "left2/status still here", "left2/online will",
        ];
        Assert.Equal(expected, host.Heard.Select(message => message[Root.Length..]));
    }
}
