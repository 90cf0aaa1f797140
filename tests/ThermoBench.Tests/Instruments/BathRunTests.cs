using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator;
using ThermoBench.Simulator.Instruments;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Trials;

namespace ThermoBench.Tests.Instruments;

/// <summary>Whole runs at 0, 60 and 120 °C in a bath, with what goes wrong in a laboratory.</summary>
public class BathRunTests
{
    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    [Theory]
    [InlineData("julabo", true), InlineData("huber", true), InlineData("lauda", true)]
    [InlineData("julabo", false), InlineData("huber", false), InlineData("lauda", false)]
    public void After_a_power_cut_the_bath_stays_off_until_the_run_is_continued(string dialect, bool hasInterlock)
    {
        OfflineRun run = Start(dialect, hasInterlock);
        VirtualBench bench = Hot(run);
        bench.CutPower(TimeSpan.FromMinutes(2));
        bench.RunUntil(_ => false, TimeSpan.FromMinutes(5));
        Assert.Equal(("power-cut", false), (bench.Status.Fault, IsHeating(bench)));

        bench.Firmware.Sequencer.Resume();
        var rig = (ComparisonRig)bench.Rig;
        Assert.All(run.Finish().Evaluate().Single().Result.Points, point => Assert.Equal(
            rig.Hidden["probe 1"].DeviationKelvin(point.ReferenceCelsius), point.DeviationKelvin, point.ExpandedUncertaintyKelvin));
    }

    [Theory]
    [InlineData("julabo", "standby", "control-off"), InlineData("huber", "standby", "control-off")]
    [InlineData("lauda", "standby", "control-off")]
    [InlineData("julabo", "alarm", "cutout"), InlineData("huber", "alarm", "control-failure")]
    [InlineData("lauda", "alarm", "control-failure")]
    [InlineData("julabo", "limit", "setpoint-refused"), InlineData("huber", "limit", "setpoint-refused")]
    [InlineData("lauda", "limit", "setpoint-refused"), InlineData("julabo", "°F", "runaway")]
    public void Trouble_in_a_bath_with_no_interlock_halts_the_run_and_leaves_it_off(string dialect, string trouble, string fault)
    {
        VirtualBench bench = Hot(Start(dialect, hasInterlock: false));
        SourcePanel panel = bench.Rig.Source.Panel;
        panel.Controller.Controlling = trouble != "standby";
        panel.Fahrenheit = trouble == "°F";
        panel.HighestCelsius = trouble == "limit" ? 100 : 200;
        if (trouble == "alarm")
            panel.TripCutout();

        bench.RunUntil(status => status.State == BenchState.Halted, Day);
        Assert.Equal((fault, false), (bench.Status.Fault, IsHeating(bench)));
    }

    [Fact]
    public void A_Julabo_that_was_left_in_Fahrenheit_gives_no_reading()
    {
        VirtualBench bench = Start("julabo", hasInterlock: false).Bench;
        bench.Rig.Source.Panel.Fahrenheit = true;
        bench.RunUntil(status => status.State == BenchState.Halted || status.Doing.StartsWith("Reading"), Day);
        Assert.Equal(("disagrees", false), (bench.Status.Fault, IsHeating(bench)));
        Assert.Contains("set to Fahrenheit", bench.Status.Message);
    }

    [Fact]
    public void A_Julabo_that_is_taken_out_of_remote_mode_must_be_switched_off_by_hand()
    {
        VirtualBench bench = Hot(Start("julabo", hasInterlock: false));
        ((JulaboSimulator)bench.Rig.Source.Instrument).Remote = false;
        Assert.True(bench.RunUntil(status => status.State == BenchState.Halted, TimeSpan.FromMinutes(2)));
        Assert.Equal("control-off", bench.Status.Fault);
        Assert.Contains("switch it off by hand", bench.Status.Message);
    }

    [Fact]
    public void A_job_that_wants_ohms_from_a_1524_is_told_so() => Assert.Contains(
        "measures C, but reference 1 gives ohm",
        Assert.Throws<WireException>(() => new OfflineRun(BatchTests.Batch(1, "fluke1524"), new RigOptions(1))).Message);

    private static OfflineRun Start(string dialect, bool hasInterlock) =>
        new(BatchTests.Batch(1, "34970a"), new RigOptions(1) { Dialect = dialect, HasInterlock = hasInterlock });

    private static VirtualBench Hot(OfflineRun run)
    {
        VirtualBench bench = run.Bench;
        Assert.True(bench.RunUntil(status => status.Step > 3 && bench.Rig.Block.IndicationCelsius > 55, Day), bench.Status.Message);
        return bench;
    }

    private static bool IsHeating(VirtualBench bench) => bench.Rig.Block is { Powered: true, Controlling: true };
}
