using System.Text.Json;
using System.Text.Json.Nodes;
using ThermoBench.Lab.Certificates;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Readings;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Simulator.Chips;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Tests.Languages;
using ThermoBench.Tests.Rig;
using ThermoBench.Trials;
using ThermoBench.Trials.Comparison;
using ThermoBench.Trials.Mistakes;
using static ThermoBench.Tests.Comparison.Jobs;

namespace ThermoBench.Tests.Comparison;

/// <summary>One reference, three points, pass or fail.</summary>
public class EverydayTests
{
    internal static readonly string Handheld = File.ReadAllText(Repository.Path("examples/everyday/job.toml"));
    internal static readonly string Typed = File.ReadAllText(Repository.Path("examples/everyday/readings.csv"));

    [Theory, InlineData("reference ("), InlineData("reference 1 (")]
    public void One_row_a_point_gives_a_verdict_with_no_departure_and_no_caution(string heading)
    {
        ComparisonResult result = Evaluate(Handheld, Typed.With("reference (", heading));
        Assert.Equal([0.06, 0.23, 0.28], result.Points.Select(point => Math.Round(point.Deviation, 9)));

        // The reference: 0.04/2, a drift of 0.02, a shift of 0.04 and half a step of 0.01. The block: 0.03 and 0.06. The
        // probe: half a step of 0.1.
        double standard = Math.Sqrt((0.02 * 0.02) + (new[] { 0.02, 0.04, 0.005, 0.03, 0.06, 0.05 }.Sum(half => half * half) / 3));
        Assert.All(result.Points, point => Assert.Equal(standard, point.StandardUncertainty, 1e-9));
        Assert.Equal((Verdict.Pass, RuleKind.Simple), (result.Conformity.Verdict, result.Conformity.Rule.Kind));
        Assert.Equal(0.5 / result.Points[0].ExpandedUncertainty, result.Conformity.ToleranceRatio.Value, 1e-9);
        Assert.Empty(result.Departures.Concat(result.Cautions));
    }

    [Fact]
    public void One_of_three_probes_is_out_of_its_class_on_the_bench_and_on_its_certificate()
    {
        var options = new RigOptions(1) { ProbeErrorsKelvin = new Dictionary<string, double> { ["probe 2"] = 0.8 } };
        var run = new OfflineRun(Job.Load(DemoJobs.Files("everyday")), options);
        ComparisonResult[] results = run.Results();
        Assert.Equal([Verdict.Pass, Verdict.Fail, Verdict.Pass], results.Select(result => result.Conformity.Verdict.Value));
        Assert.Empty(results.SelectMany(result => result.Departures.Concat(result.Cautions)));
        Assert.Equal(["pass", "fail", "pass"], run.Bench.Status.Station.Channels[2..].Select(run.Bench.Status.Verdict));

        // Class A of IEC 60751 allows 0.15 K and 0.2 % of the temperature.
        IReadOnlyList<PlannedPoint> points = Provisional.Points(run.Rig().Plan, run.Records);
        Assert.Equal([0.25, 0.35, 0.45], points.Select(point => point.Probes[1].UpperKelvin.Value));
        foreach ((int probe, ComparisonResult result) in results.Index())
        {
            Assert.Equal(result.Points.Select(point => point.DeviationKelvin),
                points.Select(point => point.Probes[probe].ErrorKelvin.Value), (a, b) => Math.Abs(a - b) < 0.003);
        }
    }

    [Theory, InlineData("serial"), InlineData("manual")]
    public void A_job_with_no_input_is_typed_in_on_a_bench(string control)
    {
        var options = new RigOptions(2) { ProbeErrorsKelvin = new Dictionary<string, double> { ["probe 1"] = 0.9 } };
        var run = new OfflineRun(Load(Handheld.With("kind = \"block\"", $"kind = \"block\"\ncontrol = \"{control}\"")), options);
        ComparisonResult result = run.Results().Single();
        Assert.All(result.Points, point => Assert.Equal(0.9, point.Deviation, 1.5 * point.ExpandedUncertainty));
        Assert.Equal(6, run.Readings.Accepted.Sum(window => window.Samples.Count));
    }

    [Fact]
    public void The_source_s_own_display_serves_as_the_reference()
    {
        var run = new OfflineRun(Load(Handheld.With("[[reference]]", "[[reference]]\ninput = \"source\"")), new RigOptions(1));
        Assert.Equal([0, 50, 100], run.Results().Single().Points.Select(point => point.ReferenceCelsius), (a, b) => Math.Abs(a - b) < 0.1);
    }

    [Theory, InlineData("en"), InlineData("es"), InlineData("pt"), InlineData("de")]
    public void The_certificate_has_at_most_two_pages_unless_the_budgets_are_asked_for(string language)
    {
        int Pages(ShippedJob job) => job.In(language).Evaluate().Max(report => ShippedJob.Pages(ShippedJob.Print(report)).Length);
        Assert.InRange(Pages(ShippedJob.Named("everyday")), 1, 2);
        Assert.InRange(Pages(ShippedJob.Named("demo everyday")), 1, 2);
        Assert.InRange(Pages(ShippedJob.Named("everyday").With("points =", "layout = \"annex\"\npoints =")), 3, 5);
    }

    [Fact]
    public void Results_are_stated_in_Fahrenheit_by_choice()
    {
        // 50.07 °C is 122.126 °F, 0.23 K is 0.414 °F, and 0.28 K is 0.504 °F.
        ShippedJob job = ShippedJob.Named("everyday").With("points =", "results_in = \"°F\"\npoints =").With("\"0.5 K\"", "\"0.45 °F\"");
        string page = ShippedJob.Pages(ShippedJob.Print(job.Evaluate().Single()))[0];
        Assert.Matches(@"122 122\.13 122\.54 \+0\.41 \S+ \S+ ±0\.45 Pass", page);
        Assert.Contains("Fail at 212 °F.", page);
    }

    [Fact]
    public void A_PRT_a_thermocouple_and_a_display_share_a_job_and_each_has_its_own_limits()
    {
        string job = Handheld.With("[conformity]\ntolerance = \"0.5 K\"", $$"""
            tolerance = "0.2 K"
            [[probe]]
            {{Cases.FourWirePrt}}
            class = "B"
            [[probe]]
            {{Cases.TypeK}}
            class = "2"
            [junction]
            kind = "ice"
            variation = "0.1 K"
            """);

        // IEC 60751 and NIST's type K at 0 °C, 50 °C and 100 °C; the Pt100 is 0.1 Ω high, and the thermocouple 41 µV.
        ComparisonResult[] results = EvaluateAll(job, """
            test,setpoint (°C),reference (°C),probe 1 (°C),probe 2 (ohm),probe 3 (µV)
            point,0,0.00,0.1,100.1000,41
            point,50,50.00,50.2,119.4971,2064
            point,100,100.00,100.3,138.6055,4137
            """);
        Assert.Equal([0.3, 0.264, 0.99], results.Select(result => result.Points[2].DeviationKelvin), (a, b) => Math.Abs(a - b) < 0.01);
        Assert.Equal([0.2, 0.8, 2.5], results.Select(result => Math.Round(result.Conformity.Points[2].Tolerance.Upper.Value, 6)));
        Assert.Equal([Verdict.Fail, Verdict.Pass, Verdict.Pass], results.Select(result => result.Conformity.Verdict.Value));
        Assert.Empty(results.SelectMany(result => result.Departures.Concat(result.Cautions)));
    }

    [Fact]
    public void A_faulty_instrument_is_recorded_as_found()
    {
        ComparisonResult result = Evaluate(Handheld, Typed.With("50.3", "62.0"));
        Assert.Equal((11.93, Verdict.Fail), (Math.Round(result.Points[1].Deviation, 9), result.Conformity.Verdict));
        Assert.Contains("about 12 K off, and is recorded as found", result.Cautions[0]);
    }

    [Fact]
    public void A_lone_reading_that_is_out_of_line_gets_a_caution() =>
        Assert.Contains("miss a straight line by 0.57 K", Evaluate(Handheld, Typed.With("50.07", "50.70")).Cautions.Single());

    [Fact]
    public void An_empty_column_is_a_dead_probe_but_a_missing_column_is_refused()
    {
        const string Rows = "test,setpoint (°C),reference (°C)COLUMN\npoint,0,0.04\npoint,50,50.07\npoint,100,99.92\n";
        Assert.Equal(Verdict.Fail, Evaluate(Handheld.Split("[conformity]")[0], Rows.With("COLUMN", ",probe 1 (°C)")).Conformity.Verdict);
        Assert.Contains(
            "no reading of 'probe 1'", Assert.Throws<BadInputException>(() => Evaluate(Handheld, Rows.With("COLUMN", ""))).Message);
        Assert.Equal(Verdict.Fail, Evaluate(Handheld, Typed.With(",100.2", ",")).Conformity.Verdict);
    }

    [Fact]
    public void A_dead_probe_fails_alone_and_gets_a_valid_certificate_from_the_run_and_from_its_file()
    {
        OfflineRun run = Demo("everyday");
        run.Rig().Chips["probe 2"].Failure = Max31865Failure.OpenElement;
        string csv = System.Text.Encoding.UTF8.GetString(ReportFolder.CsvOf(run.Finish().Readings));
        IReadOnlyList<Report> reports = run.Job.Evaluate(
            run.Job.ReadingsIn("readings.csv", System.Text.Encoding.UTF8.GetBytes(csv)) with { Start = OfflineRun.Morning }, null);
        Assert.Equal([3, 0, 3], reports.Select(report => report.Result.Points.Count));

        using var scratch = new Scratch();
        OrderedDictionary<string, byte[]> files = ShippedJob.Print(reports[1]);
        Assert.Contains("Fail, because a valid reading is missing at 50 °C, 100 °C, 150 °C.", ShippedJob.Pages(files)[0]);
        DccSchema.Validate(scratch.Write("dead.xml", System.Text.Encoding.UTF8.GetString(files[ReportFolder.Xml])));
    }

    [Theory, InlineData("simple", "0.1 K", true), InlineData("guard-band", "0.1 K", true), InlineData("guard-band", "0.5 K", false)]
    public void A_tolerance_below_the_uncertainty_is_warned_of_before_the_run(string rule, string tolerance, bool warned)
    {
        string job = Handheld.With("tolerance = \"0.5 K\"", $"rule = \"{rule}\"\ntolerance = \"{tolerance}\"");
        Assert.Equal(warned, Load(job).Warnings.Any(warning => warning.ToString().Contains("the tolerance is only")));
        Assert.Equal(Load(job).Warnings.Count, Evaluate(job, Typed).Cautions.Count);
    }

    [Fact]
    public void A_stored_certificate_whose_class_was_only_drawn_is_not_superseded_by_a_verdict()
    {
        Report now = Report(Cases.Bath($"{Cases.Prt}\nclass = \"A\""), Cases.InBath("ohm", t => $"{Cases.Pt100(t):F4}"));
        JsonObject stored = JsonNode.Parse(ReportFolder.JsonOf(now)).AsObject();
        stored.Remove("evaluationVersion");
        Superseded Verified() => Superseded.Of(1, "C-1", JsonSerializer.SerializeToUtf8Bytes(stored), () => now);

        stored["conformity"]["verdict"] = "fail";
        Assert.Equal("The verdict was fail and is now pass.", Verified().Sentences.Single());
        stored["conformity"] = null;
        Assert.Null(Verified());
    }

    [Fact]
    public void U_covers_the_hidden_truth_on_seeded_benches() =>
        Assert.InRange(Enumerable.Range(1, 12).SelectMany(EverydayBenches.Run).Average(point => point.IsCovered ? 1.0 : 0), 0.93, 1);

    private static ComparisonResult[] EvaluateAll(string job, string readings) =>
        [.. new SoundJob(job, readings, null).Evaluate().Cast<ComparisonResult>()];
}
