using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator;
using ThermoBench.Simulator.Chips;
using ThermoBench.Simulator.Heat;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Tests.Rig;
using ThermoBench.Trials;

namespace ThermoBench.Tests.Sequencing;

public class SafetyTests
{
    [Fact]
    public void A_heater_stuck_on_is_a_runaway_and_the_interlock_stops_it()
    {
        OfflineRun run = BlockJobs.Start().Reading("rising", 100);
        run.Bench.Firmware.Sequencer.Pause();
        run.Bench.Rig.Block.HeaterStuckOn = true;
        Halts(run, "runaway", minutes: 5);
        double hottest = 0;
        run.Bench.RunUntil(_ => (hottest = Math.Max(hottest, run.Bench.Rig.Block.Celsius(0, 0))) < 0, TimeSpan.FromHours(1));
        Assert.InRange(hottest, 120, 170);
    }

    [Fact]
    public void A_probe_near_its_limit_halts_the_run_before_the_runaway_rule_would()
    {
        OfflineRun run = BlockJobs.Start(BlockJobs.Edited(("max_temperature = \"450 °C\" }", "max_temperature = \"356 °C\" }"))).Reading("rising", 350);
        run.Bench.Rig.Block.HeaterStuckOn = true;
        Halts(run, "limit", minutes: 3);
        Assert.Contains("the monitor", run.Bench.Status.Message);
    }

    [Fact]
    public void A_broken_heater_is_a_stall()
    {
        OfflineRun run = BlockJobs.Start();
        run.Bench.Rig.Block.HeaterBroken = true;
        Halts(run, "stalled", minutes: 12);
    }

    [Fact]
    public void A_reference_pulled_out_halts_the_reading_at_once()
    {
        OfflineRun run = BlockJobs.Start().Reading("rising", 200);
        run.Bench.Rig.Probes["reference"].MoveTo(null);
        Halts(run, "disagrees", minutes: 1);
        Assert.Equal("interrupted", run.Readings.Windows[^1].Rejected);
    }

    [Fact]
    public void A_reference_left_on_the_bench_is_stable_but_is_never_read()
    {
        OfflineRun run = BlockJobs.Start();
        run.Bench.RunUntil(status => status.Step > 1, TimeSpan.FromHours(1));
        run.Bench.Rig.Probes["reference"].MoveTo(null);
        Halts(run, "disagrees", minutes: 30);
        Assert.Empty(run.Readings.Windows);
    }

    [Fact]
    public void A_dead_sensor_is_named_and_gives_no_sample()
    {
        OfflineRun run = BlockJobs.Start().Reading("rising", 100);
        run.Bench.Rig.Chips["reference"].Failure = Max31865Failure.BusLow;
        Halts(run, "no-chip", minutes: 1);
        Assert.StartsWith("reference on prt1", run.Bench.Status.Message);
        Assert.Equal(20, run.Readings.Windows[^1].Of("reference").Count());
    }

    [Fact]
    public void A_silent_source_halts_the_run()
    {
        OfflineRun run = BlockJobs.Start().Reading("rising", 100);
        run.Bench.Rig.Source.Instrument.Silent = true;
        Halts(run, "silent", minutes: 2, parked: false);
    }

    [Fact]
    public void A_setpoint_changed_on_the_front_panel_halts_the_run()
    {
        OfflineRun run = BlockJobs.Start().Reading("rising", 100);
        run.Bench.Rig.Block.SetpointCelsius = 101;
        Halts(run, "setpoint-changed", minutes: 2);
    }

    [Fact]
    public void A_block_that_hunts_times_out_and_says_by_how_much()
    {
        var run = new OfflineRun(BlockJobs.Short("[settle]\ntimeout = \"40 min\""), new RigOptions(1) { Block = new BlockTraits { RippleKelvin = 0.3, RippleSeconds = 200 } });
        Halts(run, "unstable", minutes: 70);
        Assert.Contains("span of", run.Bench.Status.Message);
        Assert.Empty(run.Readings.Windows);
    }

    [Fact]
    public void A_prompt_that_nobody_answers_does_not_leave_the_block_hot()
    {
        OfflineRun run = BlockJobs.Start(BlockJobs.Edited()).Reading("rising", 350);
        run.Bench.Operator.Answers = false;
        Halts(run, "unattended", minutes: 300);
    }

    [Fact]
    public void A_drive_that_fails_halts_the_run()
    {
        OfflineRun run = BlockJobs.Start().Reading("rising", 100);
        run.Bench.Board.Flash.RefusesWrites = true;
        Halts(run, "drive-failed", minutes: 1);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_run_ends_by_cooling_whether_it_is_finished_or_stopped(bool stopped)
    {
        OfflineRun run = stopped ? BlockJobs.Start().Reading("rising", 200) : BlockJobs.Start().Finish();
        VirtualBench bench = run.Bench;
        if (stopped)
            bench.Board.Press(Button.Stop);
        bench.Turn();
        Assert.Equal((BenchState.Cooling, stopped ? "stopped" : "finished"), (bench.Status.State, bench.Status.Outcome));
        Assert.True(bench.RunUntil(status => status.State == BenchState.Idle, TimeSpan.FromHours(3)));
        Assert.InRange(bench.Rig.Block.Celsius(0, 0), 20, 50.5);
        Assert.False(bench.Board.InterlockClosed);
    }

    [Fact]
    public void A_typed_indication_far_from_the_setpoint_is_refused_and_a_decimal_comma_is_not()
    {
        OfflineRun run = BlockJobs.Start(BlockJobs.Edited(("zone = \"40 mm\"", "zone = \"40 mm\"\ncontrol = \"manual\""))).Reading("rising", 50);
        run.Bench.Operator.Answers = false;
        Assert.True(run.Bench.RunUntil(status => status.Prompt is { WantsNumber: true }, TimeSpan.FromHours(1)));
        Sequencer sequencer = run.Bench.Firmware.Sequencer;
        Assert.Throws<WireException>(() => sequencer.Confirm("500,2"));
        Assert.Throws<WireException>(() => sequencer.Confirm(null));
        sequencer.Confirm("50,2");
        run.Bench.Turn();
        Assert.Equal(50.2, run.Readings.Accepted.Single().Of("indication").Single().Value);
    }

    private static void Halts(OfflineRun run, string fault, int minutes, bool parked = true)
    {
        Assert.True(run.Bench.RunUntil(status => status.State == BenchState.Halted, TimeSpan.FromMinutes(minutes)));
        Assert.Equal(fault, run.Bench.Status.Fault);
        Assert.False(run.Bench.Board.InterlockClosed);
        Assert.Equal(parked, run.Bench.Rig.Block.SetpointCelsius == run.Plan.ParkCelsius);
    }
}
