using System.Buffers;
using System.Text;
using Microsoft.Playwright;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Lab.Benches;
using ThermoBench.Metrology;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Wire;
using ThermoBench.Tests.Comparison;
using ThermoBench.Tests.Rig;
using ThermoBench.Web.Live;

namespace ThermoBench.Tests.Web;

public class StopTests
{
    [Fact]
    public async Task Stop_does_not_wait_for_an_order_that_has_no_answer_yet()
    {
        await using TestSite site = await TestSite.StartAsync();
        await using Phone phone = await Phone.OpenAsync(site);
        await site.AddBenchAsync("left", answers: false);
        BenchClient client = await site.LoadAsync("left", DemoJobs.Files("block", job => job.Replace("[block]", "[block]\ncontrol = \"manual\"")));
        await client.OrderAsync("start", null, TestContext.Current.CancellationToken);
        await Eventually.TrueAsync(() => client.Status.Prompt is not null);
        var pause = new TaskCompletionSource<IRoute>();
        await phone.Page.RouteAsync("**/pause", route => pause.SetResult(route));
        await phone.Page.GotoAsync("/benches/left");

        await phone.PressAsync("Pause");
        IRoute held = await pause.Task;
        await phone.PressAsync("Stop");
        await Eventually.TrueAsync(() => client.Status is { Outcome: "stopped", State: "idle" });

        // The buttons have been replaced by now, and the late refusal is still shown.
        await phone.Page.GetByRole(AriaRole.Button, new() { Name = "Start", Exact = true }).WaitForAsync();
        await held.ContinueAsync();
        await phone.Page.GetByText("Only a running job can be paused").WaitForAsync();
    }

    [Fact]
    public async Task The_command_line_says_that_a_second_stop_has_switched_a_hot_source_off()
    {
        await using TestSite site = await TestSite.StartAsync();
        using MqttApp bench = await MqttApp.ConnectAsync(site.Running.Address, null, null);
        var hot = Jobs.Demo("thermocouple").UntilReading(1000).Bench;
        var commands = new Firmware.Network.Commands(hot.Board, hot.Firmware.Sequencer);
        Task Report() => bench.SendAsync(
            "thermobench/v1/left/status", $$"""{"state":"{{hot.Status.StateName}}","run":"{{hot.Status.Run}}","token":"{{commands.Token}}"}""", retain: true);
        bench.Client.ApplicationMessageReceivedAsync += received =>
        {
            _ = bench.SendAsync("thermobench/v1/left/reply", Encoding.UTF8.GetString(commands.Obey(received.ApplicationMessage.Payload.ToArray())));
            return Task.CompletedTask;
        };
        await bench.SubscribeAsync("thermobench/v1/left/command");
        await bench.SendAsync("thermobench/v1/left/online", "online", retain: true);
        async Task<string> Stop()
        {
            await Report();
            return (await Cli.Run("order", "stop", "--bench", "left", "--broker", $"{site.Running.Address}", "--data", site.Database.Folder)).Out;
        }

        Assert.Matches("accepted 'stop'.*cools", await Stop());
        Assert.True(hot.Board.InterlockClosed);
        Assert.Matches("accepted 'stop'.*switched off while it is still hot", await Stop());
        Assert.False(hot.Board.InterlockClosed);
    }

    // As from two phones at once: the host has not yet heard that the bench is cooling.
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_second_stop_does_not_switch_a_hot_source_off(bool namesRun)
    {
        var bench = Jobs.Demo("thermocouple").UntilReading(1000).Bench;
        var commands = new Firmware.Network.Commands(bench.Board, bench.Firmware.Sequencer);
        BenchClient client = null;
        client = new BenchClient("left", order => client.HearReply(new Line(commands.Obey(order), 0))) { Online = true };
        void Report() => client.HearStatus(new BenchReport { State = bench.Status.StateName, Run = bench.Status.Run, Token = commands.Token }, null);
        Task Give(string order) => BenchOrders.GiveAsync(client, new BenchOrder(order, Run: namesRun ? bench.Status.Run : ""), TestContext.Current.CancellationToken);
        Report();

        await Give("stop");
        Assert.Equal("That run is over.", (await Assert.ThrowsAsync<BadInputException>(() => Give("stop"))).Cause);
        Assert.Equal((BenchState.Cooling, true), (bench.Status.State, bench.Board.InterlockClosed));

        Report();
        await Give("switch-off");
        Assert.Equal((BenchState.Idle, false), (bench.Status.State, bench.Board.InterlockClosed));
    }
}
