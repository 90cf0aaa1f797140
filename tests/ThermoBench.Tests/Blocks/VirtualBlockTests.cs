using ThermoBench.Files.Toml;
using ThermoBench.Metrology;
using ThermoBench.Procedures.Blocks;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Plans;
using ThermoBench.Simulator.Heat;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Tests.Rig;
using ThermoBench.Trials;

namespace ThermoBench.Tests.Blocks;

/// <summary>Whole jobs through the firmware, against the simulator's hidden truth.</summary>
public class VirtualBlockTests
{
    private const string Points = "\"50 °C\", \"125 °C\", \"200 °C\", \"275 °C\", \"350 °C\"";
    private const string Pt100 = "thermometer = { sensor = \"Pt100\", diameter = \"6 mm\", sensing_length = \"4 mm\" }\nreadout = \"max31865\"";

    // The gradient, and what the stem loses at 110 mm of immersion: 300 K × exp(−110/12).
    private const double AxialAt40 = 0.30 + 0.031;

    // At 323 °C, three times these.
    private static readonly BlockTraits Plain = new() { Axial = (-0.1, 0), Radial = [0, 0.02, -0.03, 0.05], Loading = -0.04, Hysteresis = 0.02, Error = (0.2, 0.1, 0) };

    [Fact]
    public void Every_effect_that_the_block_has_is_found()
    {
        BlockResult result = Run(BlockJobs.Edited((Points, "\"123 °C\", \"223 °C\", \"323 °C\""), ("at = [\"350 °C\"]", "")));
        Assert.Equal(AxialAt40, Found(result, "axial"), 0.04);
        Assert.Equal(0.24, Found(result, "borings"), 0.04);
        Assert.Equal(0.12, Found(result, "loading"), 0.03);
        Assert.Equal(-0.12, result.Series[2].HysteresisKelvin, 0.03);
        Assert.Equal(0.5, result.Points[2].Deviation, 0.08);
        Assert.Equal([123, 223, 323], result.Characterisation.Single(found => found.Effect == "stability").Spreads.Select(spread => spread.Celsius));
        Assert.Empty(result.Departures);
    }

    [Theory]
    [InlineData("method = \"two-point\"", 0.15, 0.03)]
    [InlineData("method = \"three-point\"\n[probe]\ninput = \"prt3\"\n" + Pt100, AxialAt40, 0.04)]
    [InlineData("method = \"differential\"\nthermometer = { sensor = \"K\" }\ninput = \"tc1\"\nreadout = { front_end = \"34401a\" }", AxialAt40, 0.04)]
    [InlineData("method = \"differential\"\nthermometer = { sensor = \"K\" }\ninput = \"tc1\"\nreadout = { front_end = \"34401a\" }\nseparation = \"20 mm\"\nzero = \"0.4 µV\"", AxialAt40, 0.04)]
    public void Each_axial_method_runs_on_the_bench(string keys, double spread, double tolerance) =>
        Assert.Equal(spread, Found(Run(OnePoint(("method = \"three-point\"", keys))), "axial"), tolerance);

    [Fact]
    public void Calibrated_thermometers_of_different_lengths_and_a_customers_thermometer_run_on_the_bench()
    {
        static string Calibrated(string input) => $"[[axial.thermometers]]\nthermometer = \"lab/reference-prt.toml\"\nreadout = \"lab/max31865.toml\"\ninput = \"{input}\"\n";
        BlockResult result = Run(OnePoint(("method = \"three-point\"", $"method = \"sensor-lengths\"\n{Calibrated("prt3")}{Calibrated("prt4")}[customer_conduction]\ninput = \"prt5\"\n{Pt100}")));
        Assert.Equal(["axial 1", "axial 2"], result.Characterisation[0].Spreads[0].Profile.Select(offset => offset.Position));
        Assert.Equal(0.15, Found(result, "customer-conduction"), 0.03);
        Assert.DoesNotContain(result.Points[0].Budget, row => row.Symbol == "δt_K");
    }

    [Fact]
    public void The_bench_reads_the_heights_and_for_the_times_that_the_guides_ask()
    {
        Metrology.Readings.ReadingSet readings = BlockJobs.Start(OnePoint()).Finish().Readings;
        Assert.Equal(["0 mm", "20 mm", "40 mm", "0 mm"], readings.Accepted.Where(window => window.Test == "axial").Select(window => window.Position));
        Assert.All([("rising", 600), ("falling", 600), ("stability", 1800)], least => Assert.InRange(readings.Accepted.Single(window => window.Test == least.Item1).Seconds("reference").Value, least.Item2, 1.1 * least.Item2));
    }

    [Theory]
    [InlineData("dkd-r-5-4", "3.1 3.2 3.3 3.4", "15 diameters")]
    [InlineData("euramet-cg-13", "3.2 3.3 3.4 3.5", "along its stem")]
    public void The_certificate_documents_each_investigation_and_gives_the_guides_advice(string guide, string clauses, string advice)
    {
        Report report = BlockJobs.Start(OnePoint(("dkd-r-5-4", guide))).Finish().Evaluate()[0];
        string text = string.Join(' ', Languages.ShippedJob.Pages(Languages.ShippedJob.Print(report)));
        Assert.All(["axial", "borings", "loading", "stability"], effect => Assert.Contains($" {Found((BlockResult)report.Result, effect):0.000} ", text));
        Assert.All(
            [.. clauses.Split(' ').Select(clause => $"§{clause})"), advice, "inside the measurement zone", "0.5 mm wider", "lift the thermometer by 20 mm", "upright", "go by the certificate"],
            part => Assert.Contains(part, text));
    }

    [Fact]
    public void A_block_with_no_port_is_set_and_read_at_prompts() =>
        Assert.Equal(0.5, Run(OnePoint(("zone = \"40 mm\"", "zone = \"40 mm\"\ncontrol = \"manual\""))).Points[0].Deviation, 0.08);

    [Fact]
    public void A_cooling_block_is_characterised_at_both_ends_and_for_stability_at_ambient()
    {
        BlockResult result = Run(BlockJobs.Edited((Points, "\"-30 °C\", \"50 °C\", \"140 °C\""), ("[\"35 °C\", \"375 °C\"]", "[\"-30 °C\", \"140 °C\"]"), ("at = [\"350 °C\"]", "")));
        Assert.Equal([-30, 23, 140], result.Characterisation.Single(found => found.Effect == "stability").Spreads.Select(spread => spread.Celsius));
        Assert.Equal([-30, 140], result.Characterisation[0].Spreads.Select(spread => spread.Celsius));
        Assert.Empty(result.Departures);
    }

    [Fact]
    public void A_furnace_is_calibrated_with_a_thermocouple_and_a_voltmeter()
    {
        const string Reference = """
            thermometer = { sensor = "S", diameter = "6 mm", sensing_length = "1 mm", certificate = { number = "S1", laboratory = "L", due = 2099-01-01, range = ["0 °C", "1200 °C"], uncertainty = "0.5 K", k = 2, drift = "0.2 K" } }
            readout = { front_end = "keithley2000", offset = "1 µV" }
            junction = "0 °C"
            junction_variation = "0.1 K"
            """;
        BlockResult result = Run(BlockJobs.Edited(
            (Points, "\"1023 °C\""), ("\"375 °C\"", "\"1200 °C\""), ("at = [\"350 °C\"]", ""), ("thermometer = \"lab/reference-prt.toml\"\nreadout = \"lab/max31865.toml\"", Reference),
            ("{ sensor = \"Pt100\", max_temperature = \"450 °C\" }\nreadout = \"max31865\"", "{ sensor = \"N\" }\nreadout = \"ads1115\"\njunction = \"0 °C\"\njunction_variation = \"0.1 K\"")));
        Assert.Equal(1.2, result.Points[0].Deviation, 0.2);

        // Type S gives 5.40 µV/K at 0 °C and 11.6 µV/K at 1023 °C.
        Assert.Equal(0.1 * 5.40 / 11.6 / Math.Sqrt(3), result.Points[0].Budget.Single(row => row.Symbol == "δt_J").StandardUncertainty, 2e-4);
    }

    [Fact]
    public void A_characterisation_is_reused_cited_and_not_measured_again()
    {
        Report first = BlockJobs.Start(BlockJobs.Edited()).Finish().Evaluate()[0];
        JobFiles files = DemoJobs.Files("block", text => "characterisation = \"earlier.toml\"\n" + text[..text.IndexOf("[axial]", StringComparison.Ordinal)]);
        var again = Job.Load(JobFiles.FromSnapshot(files.JobName, new Dictionary<string, string>(files.Texts) { ["earlier.toml"] = first.Files["characterisation.toml"] }));
        OfflineRun run = BlockJobs.Start(again).Finish();
        Assert.Equal(["rising", "falling"], run.Readings.Windows.Select(window => window.Test).Distinct());

        var result = (BlockResult)again.Evaluate(run.Readings with { Simulated = false }, null)[0].Result;
        Assert.All(result.Characterisation, found => Assert.StartsWith("certificate DEMO-0001 of Example Calibration Laboratory, 2026-03-02", found.Source));
        Assert.Equal(Found((BlockResult)first.Result, "borings"), Found(result, "borings"), 1e-6);
        Assert.True(result.Simulated);
    }

    [Theory]
    [InlineData("\"375 °C\"", "\"375 °C\"", new double[] { 40, 50, 125, 200, 275, 350, 360, 350, 275, 200, 125, 50 })]
    [InlineData("[\"35 °C\", \"375 °C\"]", "[\"50 °C\", \"350 °C\"]", new double[] { 50, 125, 200, 275, 350, 340, 350, 275, 200, 125, 50 })]
    [InlineData("\"450 °C\" }", "\"355 °C\" }", new double[] { 40, 50, 125, 200, 275, 350, 340, 350, 275, 200, 125, 50 })]
    [InlineData("\"450 °C\" }", "\"360 °C\" }", new double[] { 40, 50, 125, 200, 275, 350, 355, 350, 275, 200, 125, 50 })]
    public void Each_series_reaches_its_points_from_its_own_side_where_the_limits_allow(string old, string changed, double[] setpoints)
    {
        Plan plan = BlockJobs.Edited((old, changed)).Compile(new DateOnly(2026, 3, 2));
        Assert.Equal(setpoints, Enumerable.Range(0, plan.StepCount).Select(plan.Step).Where(step => step.Kind == StepKind.Set).Select(step => step.Number("to")));
    }

    [Theory]
    [InlineData("\"450 °C\" }", "\"300 °C\" }", "above this thermometer's limit of 300 °C")]
    [InlineData("\"450 °C\" }", "\"352 °C\" }", "within 5 K of the limit of the monitor")]
    [InlineData("method = \"three-point\"", "method = \"differential\"\ninput = \"tc1\"\nthermometer = { sensor = \"K\", max_temperature = \"200 °C\" }", "limit of 200 °C")]
    [InlineData("\"prt2\"", "\"prt1\"", "both on input 'prt1'")]
    [InlineData("input = \"prt2\"", "", "needs the 'input'")]
    [InlineData("method = \"three-point\"", "at = [\"125 °C\"]", "does not reach the point 200 °C")]
    public void A_job_that_could_not_be_certified_is_refused_before_anything_heats(string old, string changed, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => BlockJobs.Edited((old, changed)).Compile(new DateOnly(2026, 3, 2))).Message);

    [Theory]
    [InlineData("dkd-r-5-4")]
    [InlineData("euramet-cg-13")]
    public void The_hidden_deviation_of_seeded_blocks_lies_within_u(string guide)
    {
        Job job = BlockJobs.Edited(("\"dkd-r-5-4\"", $"\"{guide}\""), ("at = [\"350 °C\"]", ""));
        var points = Enumerable.Range(1, 10).Select(seed => BlockJobs.Start(job, seed).Finish()).SelectMany(run =>
        {
            Metrology.Certificates.CalibrationResult result = run.Evaluate()[0].Result;
            Assert.Empty(result.Cautions);
            return result.Points.Select(point =>
                (Error: point.NominalCelsius - run.Bench.Rig.Block.SettledCelsius(point.NominalCelsius, 0, 0) - point.Deviation, U: point.ExpandedUncertainty));
        }).ToList();
        Assert.InRange(points.Count(point => Math.Abs(point.Error) <= point.U), 47, 50);
        Assert.InRange(points.Max(point => point.U), 0.05, 0.8);
    }

    private static Job OnePoint(params (string, string)[] edits) => BlockJobs.Edited([(Points, "\"323 °C\""), ("at = [\"350 °C\"]", ""), .. edits]);

    private static BlockResult Run(Job job) => (BlockResult)new OfflineRun(job, new RigOptions(1) { Block = Plain }).Finish().Evaluate()[0].Result;

    private static double Found(BlockResult result, string effect) => result.Characterisation.Single(found => found.Effect == effect).Spreads[^1].SpreadKelvin.Value;
}
