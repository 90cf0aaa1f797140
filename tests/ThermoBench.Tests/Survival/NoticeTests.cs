using ThermoBench.Lab.Backups;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Tests.Rig;
using ThermoBench.Trials;

namespace ThermoBench.Tests.Survival;

public class NoticeTests
{
    [Fact]
    public async Task The_host_names_a_reformatted_drive_once_and_a_bench_of_a_newer_wire_format()
    {
        using var scratch = new Scratch();
        using var database = new Database(scratch.Folder);
        OfflineRun run = BlockJobs.Start().Reading("rising", 100);
        new StoredJobs(database).Keep(run.Plan, run.Job.Files, DateTimeOffset.Now);
        run.Bench.Firmware.Journal.To(database);
        int port = Outside.FreePort();
        using Outside host = Outside.ThermoBench("serve", "--port", $"{port}", "--web-port", "0", "--data", scratch.Folder);
        await host.Says("Serving");
        using MqttApp bench = await MqttApp.ConnectAsync(ThermoBench.Lab.Mqtt.BrokerAddress.Loopback(port), null, null);
        async Task Status(string present, bool synced) => await bench.SendAsync("thermobench/v1/b1/status", $$"""{"state":"idle","run":"{{present}}","synced":{{(synced ? "true" : "false")}}}""");

        // A status from before the start is heard late, after another command has put the run's first records in the same store.
        await Status("", synced: true);
        await Status(run.Bench.Status.Run, synced: true);
        await Status("later", synced: false);
        await bench.SendAsync("thermobench/v2/b2/online", "online");
        Assert.Contains("speaks v2", await host.Says("bench b2"));
        Assert.Equal(0, database.Single<long>("SELECT count(*) FROM audit"));

        for (int turns = 0; turns < 300 && !host.Lines.Any(line => line.Contains("drive-lost")); turns++)
        {
            await Status("", synced: true);
            await Task.Delay(200, TestContext.Current.CancellationToken);
        }

        await Status("later", synced: true);
        await bench.SendAsync("thermobench/v3/b3/online", "online");
        await host.Says("bench b3");
        Assert.Contains(run.Bench.Status.Run, Assert.Single(host.Lines, line => line.Contains("drive-lost")));
        Assert.Equal("found drive-lost", database.Single<string>("SELECT action FROM audit"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_restore_in_mid_run_is_not_blamed_on_the_drive(bool benchHasIt)
    {
        using var scratch = new Scratch();
        using var database = new Database(scratch.Path("store"));
        OfflineRun run = BlockJobs.Start(BlockJobs.Short("")).Reading("rising", 200);
        new StoredJobs(database).Keep(run.Plan, run.Job.Files, DateTimeOffset.Now);
        run.Bench.Firmware.Journal.To(database);
        Backup.Write(database.Folder, scratch.Path("backup.zip"));
        List<byte[]> batches = run.Finish().Bench.Firmware.Journal.To(database);
        Assert.Equal(0, (await Cli.Run("restore", scratch.Path("backup.zip"), "--data", database.Folder)).ExitCode);

        // The bench is in its next run, and does not know that the host has lost the end of this one.
        int port = Outside.FreePort();
        using Outside host = Outside.ThermoBench("serve", "--port", $"{port}", "--web-port", "0", "--data", database.Folder);
        await host.Says("Serving");
        using MqttApp bench = await MqttApp.ConnectAsync(ThermoBench.Lab.Mqtt.BrokerAddress.Loopback(port), null, null);
        await bench.SubscribeAsync("thermobench/v1/b1/ack");
        bool IsOver() => new StoredRuns(database).All()[0].IsWhole || host.Lines.Any(line => line.Contains("-lost"));
        for (int turns = 0; turns < 300 && !IsOver(); turns++)
        {
            await bench.SendAsync("thermobench/v1/b1/status", """{"state":"running","run":"later","synced":true}""");
            await Task.Delay(200, TestContext.Current.CancellationToken);
            foreach (byte[] batch in batches.Where(_ => benchHasIt && bench.Heard.Any(message => message.Contains("ack sync"))))
                await bench.SendAsync("thermobench/v1/b1/records", System.Text.Encoding.UTF8.GetString(batch));
        }

        Assert.Equal(benchHasIt, new StoredRuns(database).All()[0].IsWhole);
        Assert.Equal(benchHasIt ? [] : ["found records-lost"], database.Query("SELECT action FROM audit WHERE subject = 'runs/1'", row => row.GetString(0)));
    }
}
