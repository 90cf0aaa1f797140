using ThermoBench.Firmware.Sequencing;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Readings;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Trials;
using static ThermoBench.Tests.Comparison.Jobs;

namespace ThermoBench.Tests.Comparison;

public class BoardTests
{
    private const string Points = "[\"200 °C\", \"360 °C\", \"520 °C\", \"680 °C\", \"840 °C\", \"1000 °C\"]";

    [Fact]
    public void The_probes_are_read_between_the_references_and_then_in_reverse()
    {
        OfflineRun run = Short().Finish();
        Window[] points = [.. run.Readings.Windows.Where(window => window.Test == "point")];
        Assert.Equal([300, 200], points.Select(window => window.SetpointCelsius));
        Assert.Equal(["reference 1", "probe 1", "probe 2", "probe 3", "reference 2", "probe 3", "probe 2", "probe 1", "reference 1"], points[0].Samples.Select(sample => sample.Channel));
    }

    [Fact]
    public void A_relay_that_the_job_does_not_state_is_a_departure()
    {
        static string[] Relays(OfflineRun run) => [.. run.Results()[0].Departures.Select(departure => (string)departure).Where(departure => departure.Contains("through a relay")).Select(departure => departure.Split(' ')[1])];
        static OfflineRun Direct() => Short(job => job.With("reversal = true", "", "switch_emf = \"0.5 µV\"", ""));
        Assert.Empty(Relays(Short()));
        Assert.Empty(Relays(Direct()));

        // The same job, begun again on a bench that is wired for reversal.
        OfflineRun wired = Direct();
        foreach (string file in wired.Bench.Board.Flash.List())
            wired.Bench.Board.Flash.Delete(file);
        wired.Bench.CutPower(TimeSpan.FromSeconds(1));
        wired.Bench.Board.Rig = Simulator.Rigs.Rig.For(Short().Plan, new RigOptions(1), wired.Bench.Clock);
        wired.Bench.Firmware.Sequencer.Load(wired.Plan.Bytes);
        wired.Bench.Firmware.Sequencer.Start();
        Assert.Equal(["ref1", "ref2", "tc1", "tc2", "tc3"], Relays(wired));
    }

    [Fact]
    public void Type_K_goes_upwards_and_then_to_the_first_point_again()
    {
        ComparisonResult result = Short(job => job.With("sensor = \"N\"", "sensor = \"K\"")).Results()[0];
        Assert.Equal([200, 300, 200], result.OrderCelsius);
        Assert.Equal(200, result.Findings.Repeats.Single().NominalCelsius);
        Assert.Contains(result.Points[0].Budget, row => row.Symbol == "δE_r");
    }

    [Fact]
    public void A_drifting_furnace_is_caught_on_the_board()
    {
        OfflineRun run = Short().UntilReading(300);
        run.Bench.Clock.Advanced += seconds => run.Rig().Block.DisturbanceKelvin += 0.003 * seconds;
        run.Until(status => status.State == BenchState.Halted);

        Assert.Equal("stability", run.Bench.Status.Fault);
        Assert.Matches("stability check failed at 300.0 °C on try 3 of 3: reference 1 changed by 0.[12].*draughts", run.Bench.Status.Message);
        Assert.Equal(3, run.Readings.Windows.Count(window => window.Rejected?.StartsWith("stability") == true && window.Samples.Count == 9));
        Assert.False(run.Bench.Board.InterlockClosed);
    }

    [Theory]
    [InlineData("reference 1")]
    [InlineData("reference 2")]
    public void A_reference_that_has_gone_wrong_is_caught_on_the_board(string channel)
    {
        OfflineRun run = Short(job => job + "\n[readings]\ntries = 2");
        run.Rig().FaultKelvin[channel] = 2;
        run.Until(status => status.State == BenchState.Halted);
        Assert.Equal("uniformity", run.Bench.Status.Fault);
        Assert.Matches("on try 2 of 2: reference 1 and reference 2 differ by.*replace one", run.Bench.Status.Message);

        run.Rig().FaultKelvin.Clear();
        run.Bench.Firmware.Sequencer.Resume();
        ComparisonResult result = run.Results()[0];
        Assert.Equal(2, result.Rejected.Count(cycle => cycle.Reason.StartsWith("uniformity")));
        Assert.Equal(2, result.Points.Count);
    }

    [Fact]
    public void A_passing_disturbance_costs_one_try_and_nobody_is_needed()
    {
        OfflineRun run = Short().UntilReading(300);
        run.Bench.RunUntil(_ => false, TimeSpan.FromSeconds(20));
        run.Rig().Block.DisturbanceKelvin = 0.5;
        Assert.StartsWith("stability", run.Results()[0].Rejected.Single().Reason);
        Assert.DoesNotContain(run.Records, record => record.Kind == RecordKind.Halt);
    }

    [Fact]
    public void The_board_allows_for_a_references_table_of_corrections()
    {
        string corrected = "{ sensor = \"S\", serial = \"X\", corrections = [{ at = \"0 °C\", correction = \"2 K\" }, { at = \"1100 °C\", correction = \"2 K\" }], "
            + "certificate = { number = \"1\", laboratory = \"L\", due = 2099-01-01, range = [\"0 °C\", \"1100 °C\"], uncertainty = \"0.3 K\", k = 2, drift = \"0.1 K\" } }";
        OfflineRun run = Short(job => job.With("\"lab/type-s-2.toml\"", corrected));
        run.Rig().FaultKelvin["reference 2"] = -2;
        Assert.Empty(run.Results()[0].Rejected);
    }

    [Fact]
    public void A_power_cut_in_the_middle_of_a_point_repeats_the_whole_point()
    {
        OfflineRun run = Short(job => job + "\n[bench]\nreheat_after_power_cut = true").UntilReading(200);
        run.Rig().FaultKelvin["probe 1"] = 30;
        run.Bench.RunUntil(_ => false, TimeSpan.FromSeconds(45));
        run.Bench.CutPower(TimeSpan.FromMinutes(5));
        run.Rig().FaultKelvin.Clear();

        ComparisonResult result = run.Results()[0];
        Assert.Equal(result.Comparisons[0].Readings[0], result.Comparisons[0].Readings[1], 20.0);
        Assert.Contains(result.Departures, departure => departure.Contains("lost power"));
    }

    [Fact]
    public void A_probe_that_is_far_off_or_breaks_stops_nothing_and_blames_no_reference()
    {
        OfflineRun run = Short();
        run.Rig().FaultKelvin["probe 1"] = 80;
        run.UntilReading(200).Rig().Broken.Add("probe 2");
        ComparisonResult[] results = run.Results();

        Assert.Contains(results[0].Departures, departure => departure.Contains("while the references agree"));
        Assert.Equal(300, results[1].Points.Single().NominalCelsius);
        Assert.Contains("No reading of the probe was recorded for 'point' at 200 °C.", results[1].Departures.English());
        Assert.Equal((2, 0), (results[2].Points.Count, results[2].Rejected.Count));
    }

    [Fact]
    public void A_probe_that_never_worked_halts_the_run_in_its_own_name()
    {
        OfflineRun run = Short().UntilReading(300);
        run.Rig().Broken.Add("probe 3");
        Assert.StartsWith("probe 3 on tc3", run.Until(status => status.State == BenchState.Halted).Bench.Status.Message);
    }

    [Fact]
    public void A_reference_may_be_open_while_its_input_is_being_short_circuited_but_not_later()
    {
        OfflineRun run = Short().Until(status => status.Prompt is not null);
        run.Bench.Operator.Answers = false;
        run.Rig().Broken.Add("reference 1");
        Assert.False(run.Bench.RunUntil(status => status.State == BenchState.Halted, TimeSpan.FromMinutes(3)));
        run.Rig().Broken.Clear();
        run.Bench.Operator.Answers = true;
        run.UntilReading(300).Rig().Broken.Add("reference 1");
        Assert.StartsWith("reference 1 on ref1", run.Until(status => status.State == BenchState.Halted).Bench.Status.Message);
    }

    [Theory]
    [InlineData("serial")]
    [InlineData("manual")]
    public void Type_B_starts_cold(string control)
    {
        static string TypeB(int serial) => $"{{ sensor = \"B\", serial = \"B{serial}\", certificate = {{ number = \"1\", laboratory = \"L\", due = 2099-01-01, range = [\"600 °C\", \"1700 °C\"], uncertainty = \"0.3 K\", k = 2, drift = \"0.1 K\" }} }}";
        OfflineRun run = Demo("thermocouple", job => job.With(
            Points, "[\"1000 °C\"]", "\"lab/type-s-1.toml\"", TypeB(1), "\"lab/type-s-2.toml\"", TypeB(2), "sensor = \"N\"", "sensor = \"B\"", "kind = \"furnace\"", $"kind = \"furnace\"\ncontrol = \"{control}\""));
        Assert.Single(run.Results()[0].Points);
        Assert.DoesNotContain(run.Records, record => record.Kind is RecordKind.Halt or RecordKind.Miss);
    }

    [Fact]
    public void Annealing_comes_first_and_a_power_cut_starts_its_hour_again()
    {
        OfflineRun run = Short(job => job + "\n[annealing]\nat = \"400 °C\"\nauthorised_by = \"The customer\"\n[bench]\nreheat_after_power_cut = true").Until(status => status.Doing.StartsWith("Reading annealing, 6"));
        run.Bench.CutPower(TimeSpan.FromMinutes(5));
        Assert.Contains("Annealing was done below the highest temperature of use (TH-003 §5.2.2).", run.Results()[0].Departures.English());
        Assert.Equal(["short-circuit", "annealing", "point", "point"], run.Readings.Accepted.Select(window => window.Test));
        Assert.InRange(run.Readings.Accepted.ElementAt(1).Seconds("reference 1").Value, 3600, 4000);
    }

    [Fact]
    public void Prompted_tests_and_a_measured_junction()
    {
        OfflineRun run = Short(job => job.With("kind = \"ice\"", "kind = \"electronic\"\nthermometer = \"lab/reference-prt.toml\"\nreadout = \"lab/max31865.toml\"\ninput = \"prt1\"")
            + "\n[homogeneity]\ndepths = [\"300 mm\", \"260 mm\", \"220 mm\"]\n[immersion]\ndepths = [\"300 mm\", \"90 mm\", \"60 mm\"]");
        run.Rig().Hidden["probe 1"].StemMillimetres = 20;
        ComparisonResult result = run.Results()[0];
        Assert.Equal(23, result.Comparisons[0].JunctionCelsius.Value, 0.1);
        Assert.Equal(run.Rig().Hidden["probe 1"].DeviationKelvin(300), result.Comparisons[1].DeviationKelvin, 1.5);
        Assert.Equal(20, result.Findings.Immersion.Fit.LengthMillimetres, 1.5);
        Assert.Equal([300, 260, 220], result.Findings.HomogeneityScan.Select(reading => reading.DepthMillimetres));
    }

    [Fact]
    public void The_immersion_of_the_reference_junction_is_tested_too() =>
        Assert.Equal(10, Short(job => job + "\n[junction_immersion]\ndepths = [\"200 mm\", \"30 mm\", \"15 mm\"]").Results()[0].Findings.JunctionImmersion.Fit.LengthMillimetres, 1.0);

    [Fact]
    public void Self_heating_hysteresis_and_a_display_as_found_and_as_left()
    {
        OfflineRun run = Demo("prt", job => job.Replace("lab/max31865.toml", "lab/resistance-bridge.toml") + """

            [[probe]]
            thermometer = { sensor = "indicating", serial = "D-1" }
            input = "manual"
            resolution = "0.01 K"
            adjustment = "Zero and span were set"
            [self_heating]
            currents = ["1 mA", "2 mA"]
            """);
        HiddenProbe display = run.Rig().Hidden["probe 4"];
        run.Rig().Hidden["probe 1"].SelfHeatingKelvin = 0.05;
        double before = display.DeviationKelvin(350);
        ComparisonResult[] results = run.Results();

        Assert.Equal(0.05, results[0].Findings.SelfHeating.RiseKelvin, 0.01);
        Assert.Equal(170, results[0].Findings.Repeats.Single().NominalCelsius);
        Assert.Empty(results[0].AsFound);
        Assert.Equal(before - display.DeviationKelvin(350), results[3].AsFound[^1].Deviation - results[3].Points[^1].Deviation, 0.05);
    }

    [Fact]
    public void Self_heating_is_not_tested_at_a_current_that_a_probes_readout_does_not_give() => Assert.Contains(
        "measures at 3.77 mA, not at 1 mA",
        Assert.Throws<Metrology.BadInputException>(() => Demo("prt", job => job + "\n[self_heating]\ncurrents = [\"1 mA\", \"2 mA\"]")).Message);

    [Fact]
    public void The_journal_that_a_plan_reserves_grows_with_its_tries()
    {
        int Reserved(int tries)
        {
            OfflineRun run = Short(job => job + $"\n[readings]\ntries = {tries}");
            return Firmware.Steps.Step.Make(run.Bench.Status.Station, run.Plan.Last(StepKind.Compare, run.Plan.StepCount - 1)).JournalBytes;
        }

        OfflineRun failing = Short(job => job + "\n[readings]\ntries = 20\npause = \"0 s\"");
        failing.Rig().FaultKelvin["reference 2"] = 2;
        int written = failing.Until(status => status.State == BenchState.Halted).Records.Where(record => record.Kind is RecordKind.Reject or RecordKind.Sample).TakeLast(40).Sum(record => record.ToString().Length + 1);
        Assert.InRange(written, Reserved(1), Reserved(20));
    }

    [Theory]
    [InlineData("\"1000 °C\"]\nrange", "\"1250 °C\"]\nrange", "outside the range of the furnace")]
    [InlineData("\"1000 °C\"]\nrange", "\"1120 °C\"]\nrange", "outside the calibrated range")]
    [InlineData("1150 °C", "900 °C", "above this thermometer's limit")]
    [InlineData("serial = \"N-102\", ", "", "label it")]
    [InlineData("N-102", "N-101", "same serial number")]
    [InlineData("sensor = \"N\"", "sensor = \"Pt100\"", "procedure = \"comparison\"")]
    [InlineData("stability = \"0.1 K\"", "", "give the 'stability'")]
    [InlineData("type-s-2", "type-s-1", "both references")]
    [InlineData("input = \"tc2\"", "input = \"tc1\"", "both on input")]
    [InlineData("[circuit]", "[annealing]\n[circuit]", "authorised_by")]
    public void A_job_that_could_not_be_certified_never_heats(string from, string to, string message) =>
        Assert.Contains(message, Assert.Throws<BadInputException>(() => Job.Load(DemoJobs.Files("thermocouple", job => job.With(from, to))).Compile(new DateOnly(2026, 3, 2))).Message);

    private static OfflineRun Short(Func<string, string> edit = null) => Demo("thermocouple", job => (edit?.Invoke(job) ?? job).With(Points, "[\"200 °C\", \"300 °C\"]"));
}
