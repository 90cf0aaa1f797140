using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Metrology.Readings;
using ThermoBench.Procedures.Blocks;
using ThermoBench.Simulator.Chips;
using ThermoBench.Tests.Rig;
using ThermoBench.Trials;

namespace ThermoBench.Tests.Sequencing;

public class InterruptionTests
{
    [Fact]
    public void After_a_power_cut_the_bench_stays_cold_until_it_is_asked_and_then_repeats_the_window()
    {
        OfflineRun run = BlockJobs.Start().Reading("rising", 200);
        run.Bench.CutPower(TimeSpan.FromMinutes(30));
        Assert.False(run.Bench.RunUntil(_ => run.Bench.Board.InterlockClosed, TimeSpan.FromHours(1)));
        Assert.Equal("power-cut", run.Bench.Status.Fault);

        run.Bench.Board.Press(Button.Start);
        run.Bench.Turn();
        List<Window> windows = [.. run.Finish().Readings.Windows.Where(window => window.Test == "rising" && window.IsAt(200))];
        Assert.Equal(["interrupted", null], windows.Select(window => window.Rejected));
        Assert.InRange(windows[1].Seconds("reference").Value, 600, 615);
        Assert.Contains(run.Evaluate()[0].Result.Departures, sentence => sentence.Contains("lost power at the setpoint 200 °C"));
    }

    [Fact]
    public void A_falling_point_is_reached_from_above_again_after_the_block_has_gone_cold()
    {
        var undisturbed = (BlockResult)BlockJobs.Start().Finish().Evaluate()[0].Result;
        OfflineRun run = BlockJobs.Start(BlockJobs.Short("[bench]\nreheat_after_power_cut = true")).Reading("falling", 200);
        run.Bench.CutPower(TimeSpan.FromHours(3));
        var result = (BlockResult)run.Finish().Evaluate()[0].Result;
        Assert.True(Math.Abs(undisturbed.Series[1].HysteresisKelvin) > 0.05);
        Assert.Equal(undisturbed.Series[1].HysteresisKelvin, result.Series[1].HysteresisKelvin, 0.02);
    }

    [Fact]
    public void A_run_that_had_halted_does_not_reheat_after_a_power_cut_even_if_the_job_allows_it()
    {
        OfflineRun run = BlockJobs.Start(BlockJobs.Short("[bench]\nreheat_after_power_cut = true")).Reading("rising", 100);
        run.Bench.Rig.Block.HeaterStuckOn = true;
        Assert.True(run.Bench.RunUntil(status => status.State == BenchState.Halted, TimeSpan.FromMinutes(5)));
        for (int cut = 0; cut < 2; cut++)
        {
            run.Bench.CutPower(TimeSpan.FromMinutes(1));
            Assert.False(run.Bench.RunUntil(_ => run.Bench.Board.InterlockClosed, TimeSpan.FromMinutes(10)));
        }
    }

    [Fact]
    public void A_fault_that_is_put_right_costs_one_window_and_not_the_day()
    {
        OfflineRun run = BlockJobs.Start().Reading("falling", 100);
        run.Bench.Rig.Chips["reference"].Failure = Max31865Failure.OpenElement;
        Assert.True(run.Bench.RunUntil(status => status.State == BenchState.Halted, TimeSpan.FromMinutes(1)));
        run.Bench.Rig.Chips["reference"].Failure = Max31865Failure.None;
        run.Bench.Firmware.Sequencer.Resume();
        Assert.Equal((5, 4), (run.Finish().Readings.Windows.Count, run.Readings.Accepted.Count()));
    }

    [Fact]
    public void A_pause_holds_the_setpoint_and_the_window_is_taken_again()
    {
        OfflineRun run = BlockJobs.Start().Reading("rising", 100);
        run.Bench.Firmware.Sequencer.Pause();
        Assert.False(run.Bench.RunUntil(status => status.State != BenchState.Paused, TimeSpan.FromHours(1)));
        Assert.Equal(100, run.Bench.Rig.Block.IndicationCelsius, 0.1);
        run.Bench.Firmware.Sequencer.Resume();
        Assert.Equal(["interrupted", null, null, null, null], run.Finish().Readings.Windows.Select(window => window.Rejected));
    }
}
