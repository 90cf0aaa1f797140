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
        bool AsksForNumber(BenchStatus status) => status.Prompt is { WantsNumber: true };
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
        Assert.Equal(staysOut, steps[..set].Any(step => step.Text("text", "").StartsWith("Keep the thermometers out")));
        Assert.Equal(staysOut ? 1 : 0, steps[set..].Count(step => step.Text("text", "").StartsWith("Put the thermometers in")));
    }

    private static Job JobOf(string demo, string control, string limit = "250 °C") => Job.Load(DemoJobs.Files(demo, text => text
        .Replace("\"ref1\"", "\"manual\"")
        .Replace("[medium]", $"[medium]\ncontrol = \"{control}\"")
        .Replace("max_temperature = \"250 °C\"", $"max_temperature = \"{limit}\"")
        .Replace(", \"100 %\"]", "]")));
}
