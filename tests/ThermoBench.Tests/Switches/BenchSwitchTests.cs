using ThermoBench.Files.Readings;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Readings;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Procedures.Switches;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Trials;
using ThermoBench.Trials.Switches;

namespace ThermoBench.Tests.Switches;

public class BenchSwitchTests
{
    private readonly OfflineRun _run = new(Job.Load(DemoJobs.Files("switch", TwoCycles)), new RigOptions(1));

    private VirtualBench Bench => _run.Bench;

    private HiddenSwitch Hidden => ((SwitchRig)Bench.Rig).Hidden;

    private SwitchResult Result => (SwitchResult)_run.Evaluate()[0].Result;

    private string Verdict => Bench.Status.Verdict(Bench.Status.Station.Channels[^1]);

    [Fact]
    public void Every_dialect_direction_and_contact_finds_the_truth_whether_or_not_the_trip_point_is_known() => Assert.All(Enumerable.Range(0, 8), seed =>
    {
        SwitchTrial trial = SwitchTrial.Run(seed, TwoCycles);
        Assert.All(trial.Figures, figure => Assert.Equal(figure.True, figure.Found.Value, Math.Min(0.4, 1.5 * figure.Found.ExpandedUncertainty)));
        Assert.Equal(seed < 4 ? 8 : 10, trial.Result.Crossings.Count);
    });

    [Theory, InlineData(90.5, "pass"), InlineData(92.6, "fail")]
    public void The_lag_of_a_slow_bulb_is_taken_out_on_the_bench_and_on_the_certificate(double tripCelsius, string verdict)
    {
        (Hidden.LagSeconds, Hidden.TripCelsius, Hidden.ResetCelsius, Hidden.ScatterKelvin) = (120, tripCelsius, 87.5, 0.01);
        _run.Finish();
        Assert.InRange(Result.Crossings[0].Celsius - tripCelsius, 1, 2);
        Assert.Equal(tripCelsius, Result.Trip.Value, Result.Trip.ExpandedUncertainty);
        Assert.Equal((verdict, verdict), (Verdict, $"{Result.Conformity.Verdict}".ToLowerInvariant()));
        Assert.All(Provisional.Points(_run.Plan, _run.Records), point => Assert.True(point is { Done: true, Probes: [{ ErrorKelvin: not null }] }));

        ReadingSet copied = ReadingsFile.Read("readings.csv", ReportFolder.CsvOf(_run.Readings));
        Assert.Equal(Result.Trip.Value, ((SwitchResult)_run.Job.Evaluate(copied, null)[0].Result).Trip.Value, 1e-9);
    }

    // The search reaches from 76 °C to 100 °C.
    [Theory]
    [InlineData("too high", "Trip", 100, 0)]
    [InlineData("welds", "Reset", 76, 1)]
    [InlineData("welded", "Reset", 76, 0)]
    public void A_switch_that_does_not_switch_fails_and_the_source_is_cooled(string fault, string change, double celsius, int crossings)
    {
        Hidden.TripCelsius = fault == "too high" ? 110 : Hidden.TripCelsius;
        (Hidden.Sticks, Hidden.IsTripped) = (fault != "too high", fault == "welded");
        (double highest, bool asked) = (0, false);
        Assert.True(Bench.RunUntil(
            status =>
            {
                (highest, asked) = (Math.Max(highest, Bench.Rig.Block.Celsius(0, 0)), asked || status.Prompt?.Text.Contains("closed already") == true);
                return status.State == BenchState.Idle;
            },
            TimeSpan.FromHours(4)));

        Assert.Equal(("finished", "fail", false, fault == "welded"), (Bench.Status.Outcome, Verdict, Bench.Board.InterlockClosed, asked));
        Assert.True(Bench.Rig.Block.Celsius(0, 0) < 51 && highest < 102);
        Assert.Equal((change, crossings, Metrology.Conformity.Verdict.Fail), ($"{Result.Failure.Change}", Result.Crossings.Count, Result.Conformity.Verdict));
        Assert.Equal(celsius, Result.Failure.Celsius, 0.7);
    }

    [Theory, InlineData(4, false), InlineData(5, false), InlineData(6, true), InlineData(7, true)]
    public void A_ramp_is_made_again_after_a_pause_or_a_power_cut(int step, bool cut)
    {
        bool IsNear() => Math.Abs(Bench.Rig.Block.Celsius(0, 0) - (step % 2 == 0 ? Hidden.TripCelsius : Hidden.ResetCelsius)) < 0.5;
        Assert.True(Bench.RunUntil(status => status.Step == step && status.Doing.StartsWith("Waiting") && IsNear(), TimeSpan.FromHours(3)));
        if (cut)
            Bench.CutPower(TimeSpan.FromMinutes(20));
        else
            Bench.Firmware.Sequencer.Pause();
        Bench.RunUntil(_ => false, TimeSpan.FromMinutes(15));
        Bench.Board.Press(Button.Start);
        Bench.Turn();
        _run.Finish();

        Assert.Equal(8, Result.Crossings.Count);
        Assert.Equal(Hidden.TripCelsius, Result.Trip.Value, Result.Trip.ExpandedUncertainty);
        Assert.Equal(Hidden.ResetCelsius, Result.Reset.Value, Result.Reset.ExpandedUncertainty);
        Assert.Equal(cut, Result.Departures is not []);
    }

    [Theory, InlineData(true, "runaway"), InlineData(false, "stalled")]
    public void A_source_that_fails_on_a_ramp_halts_the_run_and_is_not_blamed_on_the_switch(bool stuck, string fault)
    {
        Bench.RunUntil(status => status.Step == 4, TimeSpan.FromHours(2));
        (Hidden.TripCelsius, Bench.Rig.Block.HeaterStuckOn, Bench.Rig.Block.HeaterBroken) = (200, stuck, !stuck);
        Assert.True(Bench.RunUntil(status => status.State != BenchState.Running, TimeSpan.FromHours(1)));
        Assert.Equal((fault, false, ""), (Bench.Status.Fault, Bench.Board.InterlockClosed, Verdict));
    }

    [Fact]
    public void A_ramp_is_made_again_if_the_source_races_through_the_change()
    {
        Assert.True(Bench.RunUntil(status => status.Step == 4 && Bench.Rig.Block.Celsius(0, 0) > 87, TimeSpan.FromHours(2)));
        Bench.Rig.Block.HeaterStuckOn = true;
        Assert.True(Bench.RunUntil(_ => Bench.Rig.Block.Celsius(0, 0) > 93, TimeSpan.FromMinutes(5)));
        Bench.Rig.Block.HeaterStuckOn = false;
        _run.Finish();

        Assert.All(Result.Crossings, crossing => Assert.InRange(crossing.KelvinPerMinute, -1.3, 1.3));
        Assert.Equal(Hidden.TripCelsius, Result.Trip.Value, Math.Min(0.4, Result.Trip.ExpandedUncertainty));
        Assert.Empty(Result.Cautions);
    }

    [Fact]
    public void A_bent_ramp_gets_a_caution()
    {
        const double OhmsPerKelvin = 0.38;
        _run.Finish();
        Window ramp = _run.Readings.Accepted.First();
        Sample dip = ramp.Of("reference").ElementAt(4);
        Window bent = ramp with { Samples = [.. ramp.Samples.Select(s => s == dip ? s with { Value = s.Value - (2 * OhmsPerKelvin) } : s)] };
        ReadingSet readings = _run.Readings with { Windows = [bent, .. _run.Readings.Windows.Skip(1)] };
        Assert.StartsWith("The source did not keep its slope", Assert.Single(_run.Job.Evaluate(readings, null)[0].Result.Cautions));
    }

    [Fact]
    public void The_flicker_of_a_contact_is_no_change_and_the_records_keep_within_what_was_reserved()
    {
        int reserved = Bench.Status.Jobs.Chosen.JournalBytes;
        _run.Finish();
        Assert.All(Result.Crossings, crossing => Assert.InRange(crossing.HalfWidthSeconds, 0.01, 2));
        Assert.InRange(_run.Records.Where(record => record.Kind != RecordKind.Trace).Sum(record => record.ToString().Length + 1), 1, reserved - 8192);
    }

    [Fact]
    public void A_search_that_would_come_near_the_limit_of_the_bulb_is_refused() => Assert.Contains(
        "limit of the switch",
        Assert.Throws<BadInputException>(() => Job.Load(DemoJobs.Files("switch", job => "range = ['60 °C', '128 °C']\n" + job)).Compile(new DateOnly(2026, 3, 2))).Message);

    private static string TwoCycles(string job) => job + "\n[ramps]\ncycles = 2\n";
}
