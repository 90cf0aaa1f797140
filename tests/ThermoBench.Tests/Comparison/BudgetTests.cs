using ThermoBench.Metrology;
using ThermoBench.Metrology.Budgets;
using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Shared.Curves;
using ThermoBench.Tests.Rig;
using static ThermoBench.Tests.Comparison.Jobs;

namespace ThermoBench.Tests.Comparison;

public class BudgetTests
{
    private const string Stated = "homogeneity = { difference = \"17 µV\", at = \"962 °C\", extent = \"part\", scaling = \"seebeck\" }";
    private static readonly double Root3 = Math.Sqrt(3);

    [Fact]
    public async Task The_example_of_annex_III()
    {
        var json = (await Cli.Run("evaluate", Repository.Path("examples/thermocouple-n-962C/job.toml"), "--json", "--trials", "off")).Json;
        Assert.Equal(72.26, json.GetProperty("points")[0].GetProperty("expandedUncertainty").GetDouble(), 0.005);
        Assert.Equal("µV", json.GetProperty("points")[0].GetProperty("unit").GetString());
        Assert.Equal(0.8946, json.GetProperty("comparisons")[0].GetProperty("temperatureUncertaintyKelvin").GetDouble(), 0.00005);
        Assert.Equal(1.86, json.GetProperty("comparisons")[0].GetProperty("expandedUncertaintyKelvin").GetDouble(), 0.005);
    }

    [Fact]
    public void The_rows_are_those_of_tables_3_and_4()
    {
        ComparisonResult result = Evaluate(Annex, AnnexReadings);
        Assert.Equal(["E_x", "δE_c", "δE_d", "δE_0", "δE_i", "δE_h", "δt_jf", "t_x"], result.Points[0].Budget.Select(row => row.Symbol));
        Assert.Equal([0.29, 1.00, 0.29, 0.58, 0.58, 9.81, 1.50, -34.71], result.Points[0].Budget.Select(row => Math.Round(row.Contribution, 2)));
        double[] each = [0.025, 0.5, 0.051, 0.088, 0.025, 0.051, 0.051, 0.027];
        Assert.Equal([.. each, .. each, 0.577, 0.577], result.Comparisons[0].TemperatureBudget.Select(row => Math.Round(row.StandardUncertainty, 3)));
    }

    [Fact]
    public void Equations_1_and_2_give_the_means()
    {
        string readings = Heading.Replace("UNIT", "µV") + "point,500,,500.1,16760,500.6\npoint,500,,500.3,16764,\n";
        ComparisonResult result = Evaluate(Ideal("N", [500], stability: "1 K", uniformity: "1 K"), readings);
        Assert.Equal(500.4, result.Points[0].ReferenceCelsius, 1e-9);
        Assert.Equal(16762, result.Points[0].Indication, 1e-9);
    }

    // NIST: type N gives 16748 µV at 500 °C and 16824 µV at 502 °C.
    [Fact]
    public void A_result_can_be_referred_to_the_nominal_temperature()
    {
        PointResult point = Evaluate(Ideal("N", [500], tables: "result_at = \"nominal\""), Csv("µV", Cycle(500, 16834, 502))).Points[0];
        Assert.Equal(500, point.ReferenceCelsius);
        Assert.Equal(16758, point.Indication, 1.0);
        Assert.Equal(10, point.Deviation, 0.5);
    }

    // Full correlation turns the two calibrations' 0.25² + 0.25² into 0.5².
    [Fact]
    public void Correlated_references_follow_annex_II() =>
        Assert.Equal(Math.Sqrt((0.8946 * 0.8946) + 0.125), Evaluate(Annex + "\n[correlation]\ncalibration = 1", AnnexReadings).Comparisons[0].TemperatureUncertaintyKelvin, 0.0001);

    [Theory]
    [InlineData("extent = \"part\"", 75.4, 3)]
    [InlineData("extent = \"whole\"", 75.4, 12)]
    [InlineData("scaling = \"seebeck\"", 17.2, 3)]
    public void Inhomogeneity_is_scaled_either_way(string rule, double microvolts, double divisor) =>
        Assert.Equal(microvolts, Math.Sqrt(divisor) * Row(Evaluate(Annex.With(Stated, $"homogeneity = {{ difference = \"15 µV\", at = \"230 °C\", {rule} }}"), AnnexReadings), "δE_h").StandardUncertainty, 0.05);

    [Fact]
    public void With_no_test_it_is_a_fifth_of_class_2() =>
        Assert.Equal(0.2 * 0.0075 * 962 * 38.8, Row(Evaluate(Annex.With(Stated, ""), AnnexReadings), "δE_h").StandardUncertainty, 0.01);

    [Theory]
    [InlineData(false, 6)]
    [InlineData(true, 0)]
    public void A_scan_gives_the_largest_difference_which_the_medium_may_explain(bool neglect, double halfWidth)
    {
        string job = Ideal("N", [500], tables: $"homogeneity = {{ depths = [\"100 mm\", \"150 mm\", \"200 mm\"], neglect_within_medium = {(neglect ? "true" : "false")} }}", uniformity: "0.2 K");
        IEnumerable<string> scan = new[] { (100, 16750), (150, 16756), (200, 16752) }.Select(at => Cycle(500, at.Item2, test: "homogeneity", position: $"{at.Item1} mm"));
        Assert.Equal(halfWidth / Root3, Row(Evaluate(job, Csv("µV", scan.Append(Cycle(500, 16750)))), "δE_h").StandardUncertainty, 1e-6);
    }

    // The probe is calibrated at 100 mm, and the other depths read 16756 µV and 16750 µV. Only from their middle is the guide's half enough.
    [Theory]
    [InlineData(16753, 3)]
    [InlineData(16752, 4)]
    [InlineData(16750, 6)]
    public void A_whole_scan_is_measured_from_the_depth_of_the_calibration(int ownMicrovolts, double halfWidth)
    {
        string job = Ideal("N", [500], tables: "homogeneity = { depths = [\"100 mm\", \"150 mm\", \"200 mm\"], extent = \"whole\" }");
        IEnumerable<string> scan = new[] { (100, ownMicrovolts), (150, 16756), (200, 16750) }
            .Select(at => Cycle(500, at.Item2, test: "homogeneity", position: $"{at.Item1} mm"));
        Assert.Equal(halfWidth / Root3, Row(Evaluate(job, Csv("µV", scan.Append(Cycle(500, ownMicrovolts)))), "δE_h").StandardUncertainty, 1e-6);
    }

    [Fact]
    public void Cables_and_further_influences_are_rectangles()
    {
        ComparisonResult result = Evaluate(Annex + "cable = { kind = \"compensating\", error = \"100 µV\" }\ninfluences = [{ name = \"Leakage\", half_width = \"0.1 K\" }]", AnnexReadings);
        Assert.Equal(100 / Root3, Row(result, "δE_k").StandardUncertainty, 1e-6);
        Assert.Equal(3.88 / Root3, Row(result, "δE_m1").StandardUncertainty, 0.001);
    }

    // NIST: type N gives 1340 µV at 50 °C.
    [Fact]
    public void A_junction_away_from_ice_is_added_in_emf() =>
        Assert.Equal(0, Evaluate(Ideal("N", [500]).With("kind = \"ice\"", "kind = \"thermostat\", temperature = \"50 °C\""), Csv("µV", Cycle(500, 16748 - 1340))).Points[0].Deviation, 1.0);

    [Fact]
    public void The_short_circuit_reading_is_taken_off()
    {
        string job = Ideal("N", [500]).With("short_circuit = false", "short_circuit = true");
        ComparisonResult result = Evaluate(job, Csv("µV", "short-circuit,20,,,7,\n", Cycle(500, 16760)));
        Assert.Equal((16753, 7), (Math.Round(result.Points[0].Indication, 6), Math.Round(result.ShortCircuitMicrovolts.Value, 6)));
        Assert.Contains("short-circuit", Assert.Throws<BadInputException>(() => Evaluate(job, Csv("µV", Cycle(500, 16760)))).Message);
        Assert.Contains(Evaluate(job, Csv("µV", "short-circuit,20,,,525,\n", Cycle(500, 16760))).Departures, departure => departure.Contains("No offset is applied"));
    }

    [Fact]
    public void Both_polarities_are_averaged()
    {
        string readings = "test,setpoint (°C),reference 1 (µV),probe 1 (µV),probe 1 reversed (µV),reference 2 (µV)\npoint,962,9151,34805,-34795,9150\npoint,962,9152,34807,-34797,\n";
        Assert.Equal(34801, Evaluate(Annex, readings).Points[0].Indication, 1e-6);
        Assert.Contains("other sign", Assert.Throws<BadInputException>(() => Evaluate(Annex, readings.Replace("-", ""))).Message);
    }

    // t = t0 (1 − exp(−x / 20 mm)), with t0 = 200 K above the room.
    [Fact]
    public void The_immersion_fit_of_5_2_3_corrects_the_reading()
    {
        static double Shown(double depth) => 20 + (200 * (1 - Math.Exp(-depth / 20)));
        int[] depths = [100, 80, 60];
        IEnumerable<string> scan = depths.Select(depth => Cycle(220, Shown(depth), test: "immersion", position: $"{depth} mm"));
        ComparisonResult result = Evaluate(Ideal("indicating", [220], tables: "immersion = { depths = [\"60 mm\", \"80 mm\", \"100 mm\"] }"), Csv("°C", scan.Append(Cycle(220, Shown(100)))));
        Assert.Equal(20, result.Findings.Immersion.Fit.LengthMillimetres, 0.1);
        Assert.Equal(0, result.Points[0].Deviation, 0.03);
        Assert.Equal(200 * Math.Exp(-5) / Root3, Row(result, "δI_l").StandardUncertainty, 0.02);
    }

    [Theory]
    [InlineData("9151,34805,9150\npoint,962,9170", "stability")]
    [InlineData("9151,34805,9170\npoint,962,9152", "uniformity")]
    public void Readings_from_a_file_get_the_checks_of_equations_3_and_4(string cycle, string check)
    {
        string bad = AnnexReadings.With("9151,34805,9150\npoint,962,9152", cycle);
        Assert.Contains($"check of {check}", Assert.Throws<BadInputException>(() => Evaluate(Annex, bad)).Message);
        Assert.Contains(Evaluate(Annex + $"\n[accept]\n{check} = \"Agreed\"", bad).Departures, departure => departure.EndsWith("Accepted: Agreed."));

        string again = $"window,test,setpoint (°C),reference 1 (µV),probe 1 (µV),reference 2 (µV)\n1,point,962,{cycle.Replace("\n", "\n1,")},34807,\n2,point,962,9151,34900,9150\n2,point,962,9151,34900,\n";
        ComparisonResult result = Evaluate(Annex, again);
        Assert.StartsWith(check, result.Rejected.Single().Reason);
        Assert.Equal(34900, result.Points[0].Indication, 1e-6);
    }

    [Theory]
    [InlineData("point,962,9151", "pont,962,9151", "not a test")]
    [InlineData("point,962", "point,960", "has no 'point' at 960")]
    [InlineData("probe 1", "probe 2", "not a channel")]
    [InlineData("point,962,9152", "point,962,", "two readings of reference 1")]
    [InlineData("probe 1 (µV)", "probe 1 (ohm)", "is read in ohm")]
    public void Stray_readings_are_refused(string from, string to, string message) =>
        Assert.Contains(message, Assert.Throws<BadInputException>(() => Evaluate(Annex, AnnexReadings.With(from, to))).Message);

    [Fact]
    public void Too_few_points_too_little_range_and_the_wrong_order_are_flagged()
    {
        string Departures(double[] points, string range) => string.Join('\n', Evaluate(
            Ideal("N", points, $"range = [\"0 °C\", \"{range} °C\"]"), Csv("mV", points.Select(t => Cycle(t, Thermocouple.Standard("N").TrySignal(t, out double emf) ? emf : 0)))).Departures);
        Assert.Equal("", Departures([500, 400, 300, 200, 100], "500"));
        Assert.Contains("cover 79 %", Departures([500, 400, 300, 200, 100], "501"));
        Assert.Contains("Fewer than five", Departures([500, 350, 200, 50], "500"));
        Assert.Contains("falling order", Departures([100, 200, 300, 400, 500], "500"));
        Assert.Contains("evenly", Departures([500, 130, 120, 110, 100], "500"));
    }

    [Fact]
    public void A_characterised_block_brings_its_stability_and_uniformity()
    {
        static string At(string spread) => $"[{{ at = \"200 °C\", spread = \"{spread} K\" }}]";
        string job = Ideal("indicating", [200]).With(
            "stability = \"1 µK\", uniformity = \"1 µK\"", $"characterisation = {{ source = \"B-1\", stability = {At("0.02")}, axial = {At("0.12")}, borings = {At("0.04")}, loading = {At("0.03")} }}");
        PointComparison point = Evaluate(job, Csv("°C", Cycle(200, 200))).Comparisons[0];
        Assert.Equal((0.02, 0.13), (point.StabilityKelvin, Math.Round(point.UniformityKelvin, 9)));
        Assert.Contains("never extrapolated", Assert.Throws<BadInputException>(() => Evaluate(job.With("[\"200 °C\"]", "[\"300 °C\"]"), Csv("°C", Cycle(300, 300)))).Message);
    }

    [Theory]
    [InlineData("thermocouples/iec60584-tolerance-classes.csv")]
    [InlineData("prt/iec60751-tolerance-classes.csv")]
    public void The_tolerance_classes_are_the_published_ones(string file)
    {
        foreach (string[] cells in File.ReadLines(Needs.Data(file)).Skip(1).Select(line => line.Split(',')))
        {
            bool couple = cells.Length == 5;
            Tolerance Class(bool film) => Tolerance.Of(couple ? Thermocouple.Standard(cells[0]) : CallendarVanDusen.Iec60751(100), film).Single(known => known.Class == cells[couple ? 1 : 0]);
            double[] n = [.. System.Text.RegularExpressions.Regex.Matches(string.Join(',', cells[(couple ? 2 : 1)..]), @"-?[\d.]+").Select(match => double.Parse(match.Value))];
            Assert.Equal(couple ? (n[0], n[1], n[0], n[1]) : (n[2], n[3], n[4], n[5]), (Class(false).MinCelsius, Class(false).MaxCelsius, Class(true).MinCelsius, Class(true).MaxCelsius));
            foreach (double t in new double[] { -150, 20, 700, 1500 })
                Assert.Equal(!couple ? n[0] + (n[1] * Math.Abs(t)) : Math.Max(n[2], n.Length == 4 ? n[3] * Math.Abs(t) : n[3] + (n[4] * (t + n[5]))), Class(false).Kelvin(t), 1e-12);
        }
    }

    private static BudgetRow Row(ComparisonResult result, string symbol) => result.Points[0].Budget.Single(row => row.Symbol == symbol);
}
