using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Panel;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Tests.Comparison;
using ThermoBench.Tests.Rig;
using ThermoBench.Trials;

namespace ThermoBench.Tests.Sequencing;

/// <summary>Before a run and after it, no source heats unless the bench knows its setpoint or says that it does not.</summary>
public class ParkingTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_source_that_nobody_turns_down_is_called_for_and_then_switched_off_with_a_fault(bool interlock)
    {
        VirtualBench bench = Hot(manual: true, interlock);
        bench.Operator.HasGoneHome = true;
        bench.Firmware.Sequencer.Stop();
        Assert.Equal(("Set the source to 35 °C.", Mood.Asking), (bench.Status.Prompt?.Text, Signals.MoodOf(bench.Status)));
        Assert.True(bench.RunUntil(status => status.State == BenchState.Idle, TimeSpan.FromMinutes(20)));
        Assert.Equal(("not-parked", Mood.Fault, false), (bench.Status.Fault, Signals.MoodOf(bench.Status), bench.Board.InterlockClosed));
    }

    [Fact]
    public void A_source_that_is_turned_down_by_hand_cools_with_no_fault()
    {
        VirtualBench bench = Hot(manual: true, interlock: true);
        bench.Firmware.Sequencer.Stop();
        Assert.True(bench.RunUntil(status => status.State == BenchState.Idle, TimeSpan.FromHours(2)));
        Assert.Equal("", bench.Status.Fault);
        Assert.InRange(bench.Rig.Block.Celsius(0, 0), 20, 50.5);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_source_that_should_be_cooling_and_is_not_is_switched_off_with_a_fault(bool manual)
    {
        VirtualBench bench = Hot(manual, interlock: true);
        bench.Firmware.Sequencer.Stop();
        bench.RunUntil(_ => false, TimeSpan.FromSeconds(30));
        bench.Rig.Block.SetpointCelsius = 110;
        bench.Operator.HasGoneHome = true;
        Assert.True(bench.RunUntil(status => status.State == BenchState.Idle, TimeSpan.FromMinutes(25)));
        Assert.Equal(("not-cooling", false), (bench.Status.Fault, bench.Board.InterlockClosed));
    }

    [Fact]
    public void A_source_that_was_turned_up_just_before_the_stop_is_not_taken_for_cold()
    {
        VirtualBench bench = Demo("prt", manual: true, interlock: false).Until(status => status.Doing == "Settling").Bench;
        bench.Operator.HasGoneHome = true;
        bench.Firmware.Sequencer.Stop();
        Assert.True(bench.RunUntil(status => status.State == BenchState.Idle, TimeSpan.FromHours(1)));
        Assert.Equal("not-parked", bench.Status.Fault);
    }

    [Fact]
    public void A_halt_says_that_a_source_set_by_hand_may_still_be_on()
    {
        VirtualBench bench = Hot(manual: true, interlock: false);
        bench.Board.Flash.RefusesWrites = true;
        Assert.True(bench.RunUntil(status => status.State == BenchState.Halted, TimeSpan.FromMinutes(5)));
        Assert.EndsWith("switch it off by hand.", bench.Status.Message);
    }

    [Fact]
    public void A_stop_after_a_silent_line_keeps_the_warning_until_the_source_is_parked()
    {
        VirtualBench bench = HaltedOnASilentLine();
        bench.Firmware.Sequencer.Stop();
        Assert.Equal(("not-parked", BenchState.Idle), (bench.Status.Fault, bench.Status.State));
        bench.Firmware.Sequencer.Stop();
        bench.Firmware.Sequencer.Load(bench.Rig.Plan.Bytes);
        Assert.False(bench.RunUntil(status => status.Fault != "not-parked", TimeSpan.FromHours(3)));

        bench.Rig.Source.Instrument.Silent = false;
        Assert.True(bench.RunUntil(status => status.Fault.Length == 0, TimeSpan.FromMinutes(5)));
        Assert.Equal(35, bench.Rig.Block.SetpointCelsius);
    }

    [Fact]
    public void A_stop_parks_a_source_whose_line_has_come_back()
    {
        VirtualBench bench = HaltedOnASilentLine();
        bench.RunUntil(_ => false, TimeSpan.FromHours(2));
        bench.Rig.Source.Instrument.Silent = false;
        bench.Firmware.Sequencer.Stop();
        Assert.Equal((35, ""), (bench.Rig.Block.SetpointCelsius, bench.Status.Fault));
    }

    [Fact]
    public void The_warning_outlasts_a_power_cut_and_ends_when_the_operator_confirms_it()
    {
        VirtualBench bench = Hot(manual: true, interlock: false);
        bench.Operator.HasGoneHome = true;
        bench.Firmware.Sequencer.Stop();
        bench.CutPower(TimeSpan.FromHours(1));
        Assert.Equal("not-parked", bench.Status.Fault);
        bench.Board.Press(Button.Start);
        bench.Turn();
        Assert.Equal((BenchState.Idle, ""), (bench.Status.State, bench.Status.Fault));
        bench.CutPower(TimeSpan.FromMinutes(1));
        Assert.Equal("", bench.Status.Fault);
    }

    [Theory]
    [InlineData("block", false, true)]
    [InlineData("block", false, false)]
    [InlineData("block", true, true)]
    [InlineData("radiation", false, true)]
    public void A_source_does_not_go_to_its_old_setpoint_at_the_first_prompt(string demo, bool manual, bool interlock)
    {
        VirtualBench bench = Demo(demo, manual, interlock).Bench;
        bench.Rig.Block.SetpointCelsius = 300;
        bench.Operator.HasGoneHome = true;
        Assert.False(bench.RunUntil(_ => bench.Rig.Block.Celsius(0, 0) > 40, TimeSpan.FromHours(1)));
        Assert.Equal("waiting", bench.Status.StateName);
    }

    [Fact]
    public void A_source_that_is_switched_on_for_the_operator_to_set_does_not_stay_on_its_old_setpoint()
    {
        VirtualBench bench = Demo("prt", manual: true, interlock: true).Bench;
        bench.Rig.Block.SetpointCelsius = 375;
        bench.Operator.HasGoneHome = true;
        Assert.False(bench.RunUntil(_ => bench.Rig.Block.Celsius(0, 0) > 120, TimeSpan.FromHours(1)));
        Assert.Equal(("not-set", false), (bench.Status.Fault, bench.Board.InterlockClosed));

        bench.Operator.HasGoneHome = false;
        bench.Firmware.Sequencer.Resume();
        Assert.True(bench.RunUntil(status => status.Doing.StartsWith("Reading", StringComparison.Ordinal), TimeSpan.FromHours(2)));
    }

    [Theory]
    [InlineData("everyday")]
    [InlineData("transmitter")]
    public void A_source_that_the_bench_cannot_see_does_not_stay_on_its_old_setpoint(string demo)
    {
        Job job = Job.Load(DemoJobs.Files(
            demo, text => text.Replace("\"ref1\"", "\"manual\"").Replace("[medium]", "[medium]\ncontrol = \"manual\"")));
        VirtualBench bench = new OfflineRun(job, new RigOptions(1) { HasInterlock = true }).Bench;
        Assert.DoesNotContain(bench.Rig.Plan.Channels, channel => channel.Watched);
        bench.Rig.Block.SetpointCelsius = 375;
        bench.Operator.HasGoneHome = true;
        Assert.False(bench.RunUntil(_ => bench.Rig.Block.Celsius(0, 0) > 120, TimeSpan.FromHours(1)));
        Assert.Equal(("not-set", false), (bench.Status.Fault, bench.Board.InterlockClosed));

        bench.Operator.HasGoneHome = false;
        bench.Firmware.Sequencer.Resume();
        Assert.True(bench.RunUntil(status => status.Outcome == "finished", TimeSpan.FromHours(8)));
    }

    [Fact]
    public void A_second_stop_says_that_it_has_switched_a_hot_source_off()
    {
        VirtualBench bench = Hot(manual: false, interlock: true);
        Assert.StartsWith("The run has ended. The source now cools.", ReplyToStop(bench));
        Assert.EndsWith("switched off while it is still hot.", ReplyToStop(bench));
        Assert.Equal("No run was open.", ReplyToStop(bench));
    }

    [Fact]
    public void A_source_that_did_not_answer_is_not_said_to_cool()
    {
        VirtualBench bench = Hot(manual: false, interlock: true);
        bench.Rig.Source.Instrument.Silent = true;
        const string ByHand = " The source is not parked. If the source is still on, set it to 35 °C or switch it off by hand.";
        Assert.Equal("The run has ended." + ByHand, ReplyToStop(bench));
        Assert.Equal("No run was open." + ByHand, ReplyToStop(bench));
    }

    [Fact]
    public void A_source_that_is_set_by_hand_is_not_said_to_cool_or_to_be_off()
    {
        VirtualBench bench = Hot(manual: true, interlock: false);
        Assert.Equal("The run has ended. The source is not parked. Set the source to 35 °C.", ReplyToStop(bench));
        Assert.EndsWith("switch it off by hand.", ReplyToStop(bench));
    }

    private static string ReplyToStop(VirtualBench bench) =>
        new Line(new Firmware.Network.Commands(bench.Board, bench.Firmware.Sequencer).Obey(new LineWriter("stop").End()), 0).Text("text");

    private static OfflineRun Demo(string name, bool manual, bool interlock) =>
        new(Job.Load(DemoJobs.Files(name, manual, readout: null)), new RigOptions(1) { HasInterlock = interlock });

    private static VirtualBench Hot(bool manual, bool interlock) => Demo("prt", manual, interlock).UntilReading(110).Bench;

    private static VirtualBench HaltedOnASilentLine()
    {
        VirtualBench bench = Hot(manual: false, interlock: false);
        (bench.Rig.Source.Instrument.Silent, bench.Operator.HasGoneHome) = (true, true);
        Assert.True(bench.RunUntil(status => status.State == BenchState.Halted, TimeSpan.FromMinutes(3)));
        return bench;
    }
}
