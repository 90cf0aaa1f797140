using ThermoBench.Metrology;
using ThermoBench.Metrology.Conformity;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Shared.Wire;
using ThermoBench.Trials;
using static ThermoBench.Tests.Comparison.Cases;
using static ThermoBench.Tests.Comparison.Jobs;

namespace ThermoBench.Tests.Comparison;

/// <summary>Readings that contradict each other or the job.</summary>
public class ContradictionTests
{
    // NIST: at 23 °C type K gives 919.3 µV and type R 128.7 µV.
    private const double RoomK = 919.3, RoomR = 128.7;
    private const string Electronic = "kind = \"electronic\", temperature = \"23 °C\"";

    [Fact]
    public void Sound_jobs_have_no_caution()
    {
        Assert.Empty(Evaluate(Bath(Indicator), InBath("°C", t => t == 150 ? "150.1,150.2" : $"{t + 0.1}")).Cautions);
        Assert.Empty(Evaluate(Bath(FourWirePrt), InBath("ohm", t => $"{Pt100(t + 0.1):F4}")).Cautions);
        Assert.Empty(Evaluate(Furnace(TypeK), InFurnace("µV", t => FurnaceMicrovolts[t].K)).Cautions);
        Assert.Empty(Evaluate(Annex, AnnexReadings).Cautions);
        Assert.Empty(Demo("prt").Results().Concat(Demo("thermocouple").Results()).SelectMany(result => result.Cautions));
    }

    // U = 2 √(0.0367² + 0.9² / 3). Both readings are outside ±0.5 K, though their mean is not.
    [Theory]
    [InlineData("guard-band")]
    [InlineData("simple")]
    public void Two_readings_that_disagree_widen_U_and_cannot_pass(string rule)
    {
        string job = Bath(Indicator, $"conformity = {{ rule = \"{rule}\", tolerance = \"0.5 K\" }}");
        ComparisonResult result = Evaluate(job, InBath("°C", t => t == 150 ? "149.2,151.0" : $"{t + 0.1}"));
        Assert.Equal(1.04, result.Points[3].ExpandedUncertainty, 0.005);
        Assert.Equal(0.073, result.Points[2].ExpandedUncertainty, 0.001);
        Assert.Contains("'point' at 150 °C differ by 1.8 K", result.Cautions[0]);
        Assert.Equal([150], result.Conformity.Points.Where(point => point.Verdict == Verdict.Fail).Select(point => point.NominalCelsius));
    }

    [Fact]
    public void Two_readings_of_a_repeat_are_held_against_each_other_too() =>
        Assert.Contains("'repeat' at 100 °C", Evaluate(Bath(FourWirePrt), InBath("ohm", t => $"{Pt100(t):F4}", "138.4055,138.6055")).Cautions.Single());

    [Fact]
    public void A_point_that_was_copied_wrongly_twice_is_out_of_line() =>
        Assert.Contains("at 150 °C lies 0.9 K off", Evaluate(Bath(Indicator), InBath("°C", t => t == 150 ? "151.0" : $"{t + 0.1}")).Cautions.Single());

    // Class A allows 0.35 K at 100 °C. The probe is 0.30 K off on the way up, and 0.42 K or 0.33 K on the way down.
    [Theory]
    [InlineData("138.6837", "Fail", 0.42)]
    [InlineData("138.6500", "Pass", 0.30)]
    public void A_repeat_outside_the_class_decides_its_point(string repeat, string verdict, double deviation)
    {
        string job = Bath(Prt + "\nclass = \"A\"", "conformity = { rule = \"simple\", tolerance = \"class\" }");
        ComparisonResult result = Evaluate(job, InBath("ohm", t => t == 100 ? "138.6382" : $"{Pt100(t + 0.15):F4}", repeat));
        Assert.Equal(verdict, result.Conformity.Verdict.ToString());
        Assert.Equal(deviation, result.Conformity.Points[2].DeviationKelvin, 0.005);
        Assert.Equal(0.30, result.Points[2].DeviationKelvin, 0.005);
    }

    [Fact]
    public void A_junction_that_is_compensated_twice_is_refused_with_the_way_to_go_on()
    {
        string job = Furnace(TypeK, reference: "indicating").With("kind = \"ice\"", Electronic), readings = InFurnace("µV", t => FurnaceMicrovolts[t].K, "°C", t => t);
        Assert.Matches("compensated to 0 °C already.*junction = ", Assert.Throws<BadInputException>(() => Evaluate(job, readings)).Message);
        Assert.All(Evaluate(job.With("temperature = \"23 °C\", variation", "temperature = \"0 °C\", variation"), readings).Points, point => Assert.Equal(0, point.Deviation, 0.1));
        Assert.Equal(RoomK, Evaluate(job + "[accept]\njunction = \"Checked again\"", readings).Points[0].Deviation, 0.1);
        Assert.Empty(Evaluate(job, InFurnace("µV", t => FurnaceMicrovolts[t].K - RoomK, "°C", t => t)).Cautions);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(RoomR)]
    public void So_is_a_junction_that_lay_in_the_room_with_or_without_those_of_the_references(double lost)
    {
        string readings = InFurnace("µV", t => FurnaceMicrovolts[t].K - RoomK, references: t => FurnaceMicrovolts[t].R - lost);
        Assert.Contains("at the room's 23 °C", Assert.Throws<BadInputException>(() => Evaluate(Furnace(TypeK, "bench = { max_deviation = \"20 K\" }"), readings)).Message);
    }

    [Fact]
    public void A_rough_match_is_only_a_caution() =>
        Assert.Contains("at the room's 23 °C", Evaluate(Furnace(TypeK), InFurnace("µV", t => FurnaceMicrovolts[t].K - (0.75 * RoomK))).Cautions.Single());

    // The references are then 10 K to 15 K off, and the display seems to be.
    [Fact]
    public void References_that_share_the_mistake_show_it_against_the_setpoint()
    {
        string job = Furnace(Indicator, "bench = { max_deviation = \"20 K\" }").With("kind = \"ice\"", Electronic);
        Assert.Contains("compensated to 0 °C already", Evaluate(job, InFurnace("°C", t => t)).Cautions.Single());
        Assert.Empty(Evaluate(job, InFurnace("°C", t => t, references: t => FurnaceMicrovolts[t].R - RoomR)).Cautions);
    }

    [Fact]
    public void A_thermocouple_that_is_merely_bad_is_a_result() =>
        Assert.Equal(-0.03 * 41275.6, Evaluate(Furnace(TypeK), InFurnace("µV", t => 0.97 * FurnaceMicrovolts[t].K)).Points[^1].Deviation, 1.0);

    [Theory]
    [InlineData(2, 0)]
    [InlineData(3, 1)]
    public void Tries_that_fail_at_many_points_contradict_the_stated_stability(int points, int cautions)
    {
        IEnumerable<string> rows = InBath("°C", t => $"{t + 0.1}").TrimEnd().Split('\n').Select((row, index) => (index == 0 ? "window," : "1,") + row);
        IEnumerable<string> failed = Enumerable.Range(0, points).Select(index => 50 * index)
            .Select(t => $"2,point,{t},,{Pt100(t):F4},{t},{Pt100(t):F4}\n2,point,{t},,{Pt100(t + 0.05):F4},{t},");
        Assert.Equal(cautions, Evaluate(Bath(Indicator), string.Join('\n', rows.Concat(failed))).Cautions.Count(caution => caution.Contains("less stable")));
    }

    [Fact]
    public void The_board_reads_a_point_again_if_a_probe_contradicts_itself()
    {
        OfflineRun run = Disturbed();
        ComparisonResult result = run.Results()[1];
        Assert.StartsWith("probe 2: a difference of", result.Rejected.Single().Reason);
        Assert.Equal(result.Comparisons[0].Readings[0], result.Comparisons[0].Readings[1], 0.03);
        Assert.Empty(result.Cautions);
    }

    [Fact]
    public void A_probe_that_does_so_again_is_recorded_as_found_and_stops_nothing()
    {
        OfflineRun run = Demo("prt", OnePoint).UntilReading(50);
        run.Bench.Clock.Advanced += seconds => run.Rig().FaultKelvin["probe 2"] = run.Rig().FaultKelvin.GetValueOrDefault("probe 2") + (0.01 * seconds);
        ComparisonResult[] results = run.Results();
        Assert.Single(results[1].Rejected);
        Assert.Contains("readings for 'point' at 50 °C differ", results[1].Cautions.Single());
        Assert.Empty(results[0].Cautions);
        Assert.DoesNotContain(run.Records, record => record.Kind == RecordKind.Halt);
    }

    private static string OnePoint(string job) =>
        job.With(", \"110 °C\", \"170 °C\", \"230 °C\", \"290 °C\", \"350 °C\"]", "]", "fit = ", "# fit = ");

    // The probe is 2 K off for its first reading alone.
    private static OfflineRun Disturbed()
    {
        OfflineRun run = Demo("prt", OnePoint).UntilReading(50);
        run.Rig().FaultKelvin["probe 2"] = 2;
        run.Bench.RunUntil(_ => false, TimeSpan.FromSeconds(45));
        run.Rig().FaultKelvin.Clear();
        return run;
    }
}
