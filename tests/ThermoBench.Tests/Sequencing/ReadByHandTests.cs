using ThermoBench.Firmware.Sequencing;
using ThermoBench.Metrology.Readings;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Trials;

namespace ThermoBench.Tests.Sequencing;

/// <summary>The reference is read by hand, so only the operator can tell how hot it is.</summary>
public class ReadByHandTests
{
    [Theory]
    [InlineData("everyday", "manual")]
    [InlineData("everyday", "serial")]
    [InlineData("transmitter", "manual")]
    public void After_a_power_cut_no_reading_is_asked_for_until_the_thermometers_are_steady_again(string demo, string control)
    {
        VirtualBench bench = new OfflineRun(JobOf(demo, control), new RigOptions(1) { HasInterlock = true }).Bench;
        Assert.True(bench.RunUntil(status => AsksForNumber(status) && bench.Rig.Block.SetpointCelsius > 70, TimeSpan.FromHours(8)));
        bench.CutPower(TimeSpan.FromMinutes(20));
        bench.Firmware.Sequencer.Resume();

        Assert.True(bench.RunUntil(status => AsksForNumber(status) || status.Prompt?.Text.EndsWith("steady.") == true, TimeSpan.FromHours(2)));
        Assert.False(AsksForNumber(bench.Status));
        Assert.True(bench.RunUntil(status => status.Outcome == "finished", TimeSpan.FromHours(8)));
    }

    [Theory]
    [InlineData("manual", "140 °C", true)]
    [InlineData("serial", "140 °C", false)]
    [InlineData("manual", "250 °C", false)]
    public void A_probe_that_an_unseen_old_setpoint_could_harm_stays_out_until_the_source_is_set(string control, string limit, bool staysOut)
    {
        Plan plan = JobOf("transmitter", control, limit).Compile(new DateOnly(2026, 3, 2));
        Line[] steps = [.. plan.Steps()];
        int set = Array.FindIndex(steps, step => step.Kind == StepKind.Set);
        Assert.Equal(staysOut, steps[..set].Any(step => step.Text("text", "").StartsWith("Take out any thermometer")));
        Assert.Equal(staysOut ? 1 : 0, steps[set..].Count(step => step.Text("text", "").StartsWith("Put the thermometers in")));
    }

    [Theory]
    [InlineData("manual")]
    [InlineData("serial")]
    public void A_falling_point_is_reached_from_above_again_after_a_power_cut(string control)
    {
        VirtualBench bench = new OfflineRun(JobOf("transmitter", control), new RigOptions(1) { HasInterlock = true }).Bench;
        Assert.True(bench.RunUntil(status => AsksForNumber(status) && bench.Rig.Block.SetpointCelsius > 110, TimeSpan.FromHours(8)));
        Assert.True(bench.RunUntil(status => AsksForNumber(status) && bench.Rig.Block.SetpointCelsius == 75, TimeSpan.FromHours(8)));
        bench.CutPower(TimeSpan.FromMinutes(20));
        bench.Firmware.Sequencer.Resume();

        double hottest = 0;
        Assert.True(bench.RunUntil(
            status => (hottest = Math.Max(hottest, bench.Rig.Block.Celsius(0, 0))) > 0 && AsksForNumber(status), TimeSpan.FromHours(3)));
        Assert.InRange(hottest, 111, 120);
        Assert.InRange(bench.Rig.Block.Celsius(0, 0), 74, 76);
    }

    [Fact]
    public void A_pause_adds_no_time_for_heating_up_again()
    {
        VirtualBench bench = new OfflineRun(JobOf("everyday", "manual"), new RigOptions(1)).Bench;
        Assert.True(bench.RunUntil(status => AsksForNumber(status) && bench.Rig.Block.SetpointCelsius == 150, TimeSpan.FromHours(8)));
        int before = bench.Status.SecondsLeft;
        bench.Firmware.Sequencer.Pause();
        bench.Firmware.Sequencer.Resume();
        Assert.InRange(bench.Status.SecondsLeft - before, 0, 120);
    }

    [Fact]
    public void A_source_that_the_bench_cannot_see_keeps_its_power_while_it_cools()
    {
        VirtualBench bench = new OfflineRun(JobOf("everyday", "manual"), new RigOptions(1) { HasInterlock = true }).Bench;
        Assert.True(bench.RunUntil(status => status.Outcome == "finished", TimeSpan.FromHours(8)));
        Assert.True(bench.RunUntil(_ => !bench.Board.InterlockClosed, TimeSpan.FromHours(1)));
        Assert.Equal((BenchState.Idle, ""), (bench.Status.State, bench.Status.Fault));
        Assert.InRange(bench.Rig.Block.Celsius(0, 0), 30, 60);
    }

    [Fact]
    public void An_interrupted_ice_point_begins_again_with_its_prompt()
    {
        Job job = Job.Load(DemoJobs.Files("everyday", text => text.Replace("\"50 °C\"", "\"0 °C\"") + "\n[ice_point]"));
        VirtualBench bench = new OfflineRun(job, new RigOptions(1)).Bench;
        Assert.True(bench.RunUntil(status => status.Doing.StartsWith("Reading"), TimeSpan.FromHours(1)));
        bench.CutPower(TimeSpan.FromMinutes(20));
        bench.Firmware.Sequencer.Resume();
        Assert.True(bench.RunUntil(status => status.Prompt is not null || status.Doing.StartsWith("Reading"), TimeSpan.FromHours(1)));
        Assert.StartsWith("Put the probes in the ice bath", bench.Status.Prompt?.Text);
    }

    private static bool AsksForNumber(BenchStatus status) => status.Prompt is { WantsNumber: true };

    private static Job JobOf(string demo, string control, string limit = "250 °C") => Job.Load(DemoJobs.Files(demo, text => text
        .Replace("\"ref1\"", "\"manual\"")
        .Replace("[medium]", $"[medium]\ncontrol = \"{control}\"")
        .Replace("max_temperature = \"250 °C\"", $"max_temperature = \"{limit}\"")
        .Replace(", \"100 %\"]", "]")));
}
