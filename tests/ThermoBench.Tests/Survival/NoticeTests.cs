using ThermoBench.App.Store;
using ThermoBench.Benchmarks;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Survival;

public class NoticeTests
{
    [Fact]
    public async Task The_host_names_a_reformatted_drive_once_and_a_bench_of_a_newer_wire_format()
    {
        using var scratch = new Scratch();
        using var database = new Database(scratch.Folder);
        OfflineRun run = BlockJobs.Start().Reading("rising", 100);
        run.Bench.Firmware.Journal.To(database);
        int port = Outside.FreePort();
        using Outside host = Outside.ThermoBench("serve", "--port", $"{port}", "--web-port", "0", "--data", scratch.Folder);
        await host.Says("Serving");
        using MqttApp bench = await MqttApp.ConnectAsync(App.Mqtt.BrokerAddress.Loopback(port), null, null);
        async Task Status(string present, bool synced) => await bench.SendAsync("thermobench/v1/b1/status", $$"""{"state":"idle","run":"{{present}}","synced":{{(synced ? "true" : "false")}}}""");

        await Status(run.Bench.Status.Run, synced: true);
        await Status("later", synced: false);
        await bench.SendAsync("thermobench/v2/b2/online", "online");
        Assert.Contains("speaks v2", await host.Says("bench b2"));
        Assert.Equal(0, database.Single<long>("SELECT count(*) FROM audit"));

        await Status("", synced: true);
        await Status("later", synced: true);
        await bench.SendAsync("thermobench/v3/b3/online", "online");
        await host.Says("bench b3");
        Assert.Contains(run.Bench.Status.Run, Assert.Single(host.Lines, line => line.Contains("drive-lost")));
        Assert.Equal("found drive-lost", database.Single<string>("SELECT action FROM audit"));
    }
}
