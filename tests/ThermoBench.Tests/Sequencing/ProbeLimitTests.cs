using System.Text;
using System.Text.RegularExpressions;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Metrology;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Tests.Comparison;
using ThermoBench.Tests.Rig;
using ThermoBench.Trials;

namespace ThermoBench.Tests.Sequencing;

/// <summary>A probe's limits hold for as long as it is in the source, and no job is accepted that would pass them.</summary>
public class ProbeLimitTests
{
    private const string Customer = "customer";
    private static readonly DateOnly Day = new(2026, 3, 2);

    [Theory]
    [InlineData("pause", false)]
    [InlineData("pause", true)]
    [InlineData("power cut", false)]
    [InlineData("power cut", true)]
    public void No_resume_takes_the_block_to_an_earlier_point_with_the_customers_probe_in_it(string interruption, bool planOf020)
    {
        OfflineRun run = Start(ColdJob("min_temperature = \"0 °C\""), planOf020).Until(IsReadingTheCustomer);
        VirtualBench bench = run.Bench;
        for (int times = 0; times < 2; times++)
        {
            Interrupt(bench, interruption);
            bench.RunUntil(_ => false, TimeSpan.FromSeconds(30));
        }

        double coldest = 100;
        run.Until(status =>
        {
            coldest = Math.Min(coldest, bench.Rig.Probes[Customer].Celsius);
            return status.Outcome.Length > 0 || status.State == BenchState.Halted;
        });
        Assert.InRange(coldest, 0, 6);
        Assert.Equal("finished", bench.Status.Outcome);
    }

    [Theory]
    [InlineData("pause", "Put the customer's")]
    [InlineData("power cut", "Put the customer's")]
    [InlineData("pause", "Take the customer's")]
    [InlineData("power cut", "Take the customer's")]
    public void A_run_goes_on_when_the_probes_were_changed_but_the_prompt_was_not_confirmed(string interruption, string prompt)
    {
        OfflineRun run = Start(ColdJob("min_temperature = \"0 °C\"")).Until(status => status.Prompt?.Text.Contains(prompt) == true);
        Interrupt(run.Bench, interruption);
        run.Finish();
    }

    [Fact]
    public void The_limits_of_a_visiting_probe_are_guarded_while_it_is_in()
    {
        OfflineRun run = Start(ColdJob("max_temperature = \"30 °C\"", "[bench]\nmax_deviation = \"40 K\"")).Until(IsReadingTheCustomer);
        run.Bench.Rig.Block.HeaterStuckOn = true;
        run.Until(status => status.State == BenchState.Halted);
        Assert.Equal("limit", run.Bench.Status.Fault);
        Assert.Contains("the limits of the customer", run.Bench.Status.Message);
    }

    [Fact]
    public void A_new_run_asks_for_the_probe_that_a_stopped_run_left_in() =>
        Assert.EndsWith("Leave no other thermometer in the source.", Start(ColdJob("min_temperature = \"0 °C\"")).Until(status => status.Prompt is not null).Bench.Status.Prompt.Text);

    [Fact]
    public void Two_quick_pauses_do_not_reheat_a_furnace_to_the_point_before()
    {
        OfflineRun run = Jobs.Demo("thermocouple").UntilReading(1000).UntilReading(840);
        for (int times = 0; times < 2; times++)
        {
            Interrupt(run.Bench, "pause");
            Assert.False(run.Bench.RunUntil(_ => run.Bench.Rig.Block.SetpointCelsius != 840, TimeSpan.FromSeconds(30)));
        }
    }

    [Fact]
    public void The_time_left_includes_the_way_back_to_the_interrupted_step()
    {
        OfflineRun run = BlockJobs.Start().Reading("falling", 100);
        run.Bench.CutPower(TimeSpan.FromHours(3));
        run.Bench.Turn();
        run.Bench.Firmware.Sequencer.Resume();
        run.Until(status => status.Doing == "Settling");
        (int promised, long from) = (run.Bench.Status.SecondsLeft, run.Bench.Clock.Milliseconds);
        double taken = (run.Finish().Bench.Clock.Milliseconds - from) / 1000.0;
        Assert.InRange(promised, 0.6 * taken, 1.6 * taken);
    }

    [Theory]
    [InlineData("prt", "max_temperature = \"450 °C\"", "max_temperature = \"350 °C\"", "probe 1")]
    [InlineData("prt", "max_temperature = \"450 °C\"", "max_temperature = \"354 °C\"", "probe 1")]
    [InlineData("prt", "max_temperature = \"450 °C\"", "min_temperature = \"50 °C\"", "probe 1")]
    [InlineData("thermocouple", "max_temperature = \"1150 °C\"", "max_temperature = \"1000 °C\"", "probe 1")]
    [InlineData("block", "max_temperature = \"450 °C\"", "max_temperature = \"350 °C\"", "monitor")]
    [InlineData("block", "[loading]", "[customer_conduction]\ninput = \"prt5\"\nreadout = \"max31865\"\nthermometer = { sensor = \"Pt100\", diameter = \"6 mm\", max_temperature = \"350 °C\" }", Customer)]
    [InlineData("radiation", "[size_of_source]", "[monitor]\ninput = \"prt1\"\nreadout = \"max31865\"\nthermometer = { sensor = \"Pt100\", max_temperature = \"300 °C\" }\n[size_of_source]", "monitor")]
    public void A_point_at_the_limit_of_a_probe_is_refused_before_anything_heats(string demo, string old, string edited, string probe)
    {
        var job = Job.Load(DemoJobs.Files(demo, text => text.With(old, edited)));
        Assert.Contains($"is within 5 K of the limit of the {probe}", Assert.Throws<BadInputException>(() => job.Compile(Day)).Message);
    }

    [Fact]
    public void A_job_may_state_that_its_source_overshoots_less()
    {
        static Job WithLimit(int celsius) => Job.Load(DemoJobs.Files("prt", text => text.With("450 °C", $"{celsius} °C") + "[bench]\novershoot = \"1 K\"\n"));
        Assert.Contains(WithLimit(351).Compile(Day).Limits, limit => limit.MaxCelsius == 351);
        Assert.Contains("within 1 K", Assert.Throws<BadInputException>(() => WithLimit(350).Compile(Day)).Message);
    }

    [Fact]
    public void The_source_is_never_parked_past_the_limit_of_a_visiting_probe() =>
        Assert.Contains("park", Assert.Throws<BadInputException>(() => ColdJob("max_temperature = \"60 °C\"", "[bench]\npark = \"80 °C\"").Compile(Day)).Message);

    private static Job ColdJob(string limit, string more = "") => BlockJobs.Edited(
        ("\"50 °C\", \"125 °C\", \"200 °C\", \"275 °C\", \"350 °C\"", "\"-35 °C\", \"5 °C\", \"120 °C\""),
        ("\"35 °C\", \"375 °C\"", "\"-45 °C\", \"140 °C\""),
        ("method = \"three-point\"", "omit = \"a test\""),
        ("[loading]", "[borings]\nomit = \"a test\"\n[stability]\nomit = \"a test\""),
        ("[conduction]\nat = [\"350 °C\"]", $"[customer_conduction]\nat = [\"5 °C\"]\ninput = \"prt5\"\nreadout = \"max31865\"\nthermometer = {{ sensor = \"Pt100\", diameter = \"6 mm\", {limit} }}\n{more}"));

    private static bool IsReadingTheCustomer(BenchStatus status) => status.Doing.StartsWith("Reading customer", StringComparison.Ordinal);

    /// <param name="planOf020">The plan lacks the limits of its visitors, as those of version 0.2.0 do.</param>
    private static OfflineRun Start(Job job, bool planOf020 = false)
    {
        var run = new OfflineRun(job, new RigOptions(1));
        if (!planOf020)
            return run;
        run.Bench.Firmware.Sequencer.Stop();
        run.Until(status => status.State == BenchState.Idle);
        byte[] text = Encoding.UTF8.GetBytes(Regex.Replace(Encoding.UTF8.GetString(run.Plan.Bytes), @" (visitors|coldest|hottest)=\S+|end crc=.*\n", ""));
        run.Bench.Load([.. text, .. new LineWriter("end").Add("crc", Checksum.Hex(Checksum.Crc32(0, text, 0, text.Length))).End()]);
        run.Bench.Firmware.Sequencer.Start();
        return run;
    }

    private static void Interrupt(VirtualBench bench, string how)
    {
        if (how == "pause")
            bench.Firmware.Sequencer.Pause();
        else
            bench.CutPower(TimeSpan.FromMinutes(30));
        bench.Turn();
        bench.Firmware.Sequencer.Resume();
    }
}
