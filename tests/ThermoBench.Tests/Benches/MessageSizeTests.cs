using System.Text;
using ThermoBench.Firmware.Network;
using ThermoBench.Lab.Store;
using ThermoBench.Metrology;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Tests.Rig;
using ThermoBench.Tests.Survival;
using ThermoBench.Trials;

namespace ThermoBench.Tests.Benches;

/// <summary>A board's TLS stands still until a long message has gone, or has come.</summary>
public sealed class MessageSizeTests
{
    public static TheoryData<string> Demos => [.. DemoJobs.Names];

    [Theory]
    [MemberData(nameof(Demos))]
    public void Every_status_and_batch_of_a_job_fits_one_write_and_no_prompt_is_cut(string demo)
    {
        var run = new OfflineRun(Job.Load(DemoJobs.Files(demo)), new RigOptions(1));
        List<byte[]> statuses = [];
        int revision = -1;
        run.Bench.RunUntil(
            status =>
            {
                if (status.Revision != revision)
                    statuses.Add(new StatusJson().Write(status, "0badf00d", true, false, run.Bench.Clock.UnixMilliseconds));
                revision = status.Revision;
                return status.Outcome == "finished";
            },
            TimeSpan.FromDays(7));
        using var scratch = new Scratch();
        List<byte[]> batches = run.Bench.Firmware.Journal.To(new Database(scratch.Folder));

        Assert.Equal("finished", run.Bench.Status.Outcome);
        Assert.InRange(statuses.Concat(batches).Max(message => message.Length), 1, Session.MostBytes);
        Assert.All(statuses, status => Assert.DoesNotContain("…", Encoding.UTF8.GetString(status)));
    }

    [Fact]
    public async Task The_host_sends_no_plan_to_a_bench_in_a_run()
    {
        await using TestSite site = await TestSite.StartAsync();
        await site.AddBenchAsync("left", answers: false, speed: 100);
        var client = await site.LoadAsync("left", DemoJobs.Files("block"));
        await client.OrderAsync("start", null, default);
        await Eventually.TrueAsync(() => client.Status.State != "idle");
        using MqttApp app = await MqttApp.ConnectAsync(site.Running.Address, null, null);
        await app.SubscribeAsync("thermobench/v1/left/command");

        BadInputException refusal = await Assert.ThrowsAsync<BadInputException>(() => site.LoadAsync("left", DemoJobs.Files("prt")));
        await client.OrderAsync("stop", null, default);
        await app.WhenHeardAsync("stop id=");

        Assert.Contains("A run is open", refusal.Message);
        Assert.DoesNotContain(app.Heard, message => message.Contains("load id="));
    }
}
