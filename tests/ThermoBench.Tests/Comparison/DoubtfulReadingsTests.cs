using ThermoBench.Metrology;
using ThermoBench.Procedures.Comparison;
using static ThermoBench.Tests.Comparison.Jobs;

namespace ThermoBench.Tests.Comparison;

/// <summary>Jobs and readings that must not give a wrong or understated figure unremarked.</summary>
public class DoubtfulReadingsTests
{
    private const string JunctionThermometer = """
        kind = "electronic", thermometer = { sensor = "Pt100", serial = "J", certificate = { number = "J-1", laboratory = "L", due = 2099-01-01, range = ["15 °C", "25 °C"], uncertainty = "0.1 K", k = 2, drift = "0 K" } }
        """;

    // The voltmeter reads 5 µV high everywhere, and the circuit adds 2 µV.
    [Fact]
    public void A_zero_error_in_the_table_of_corrections_is_taken_off_once()
    {
        string job = Ideal("N", [500]).With("short_circuit = false", "short_circuit = true", "\"Perfect\"", "\"V\", corrections = [{ at = \"0 mV\", correction = \"-5 µV\" }, { at = \"50 mV\", correction = \"-5 µV\" }]");
        Assert.Equal(16748, Evaluate(job, Csv("µV", "short-circuit,20,,,7,\n", Cycle(500, 16755))).Points[0].Indication, 1e-6);
    }

    // The true emf is 16748 µV, and the voltmeter reads 5 µV high at zero. At ±20 mV its gain adds 20 µV, or 20 µV and −40 µV.
    [Theory]
    [InlineData("{ at = \"0 mV\", correction = \"-5 µV\" }", -16759.748)]
    [InlineData("{ at = \"-20.015 mV\", correction = \"15 µV\" }", -16759.748)]
    [InlineData("{ at = \"-20.035 mV\", correction = \"35 µV\" }, { at = \"0.005 mV\", correction = \"-5 µV\" }", -16776.496)]
    public void A_zero_error_that_reversal_has_cancelled_is_not_corrected_again(string lowerRows, double reversed)
    {
        string job = Ideal("N", [500]).With("short_circuit = false", "short_circuit = false, reversal = true, switch_emf = \"0 µV\"", "\"Perfect\"", $"\"V\", corrections = [{lowerRows}, {{ at = \"20.025 mV\", correction = \"-25 µV\" }}]");
        string readings = $"test,setpoint (°C),reference 1 (°C),probe 1 (µV),probe 1 reversed (µV),reference 2 (°C)\npoint,500,500,16769.748,{reversed},500\npoint,500,500,16769.748,{reversed},\n";
        Assert.Equal(16748, Evaluate(job, readings).Points[0].Indication, 0.02);
    }

    // Uncorrected, 5 µV would put a type S 0.44 K out.
    [Fact]
    public void Nor_is_that_of_a_references_voltmeter()
    {
        string corrected = Annex.Replace("\"voltmeter.toml\"", "{ corrections = [{ at = \"0 mV\", correction = \"-5 µV\" }, { at = \"50 mV\", correction = \"-5 µV\" }] }");
        Assert.NotEqual(Annex, corrected);
        Assert.Equal(Evaluate(Annex, AnnexReadings).Points[0].ReferenceCelsius, Evaluate(corrected, AnnexReadings).Points[0].ReferenceCelsius, 1e-9);
    }

    [Theory]
    [InlineData("short_circuit = false", "", false)]
    [InlineData("short_circuit = true", "short-circuit,20,,,7,\n", true)]
    [InlineData("short_circuit = false, reversal = true, switch_emf = \"0 µV\"", "", true)]
    public void A_table_that_does_not_reach_zero_may_take_the_zero_error_off_twice(string circuit, string rows, bool flagged)
    {
        string job = Ideal("N", [500]).With("short_circuit = false", circuit, "\"Perfect\"", "\"V\", corrections = [{ at = \"5 mV\", correction = \"-5 µV\" }, { at = \"50 mV\", correction = \"-5 µV\" }]");
        Assert.Equal(flagged, Says("taken off twice", job, Csv("µV", rows, Cycle(500, 16755))));
    }

    [Theory]
    [InlineData(Certified, null)]
    [InlineData(", gain = \"50 ppm\"", "Its specified limits are in the budget")]
    [InlineData(", resolution = \"1 µV\"", "Its error is not in the budget")]
    public void A_readout_with_no_certificate_is_a_departure(string keys, string? words)
    {
        string found = Evaluate(Ideal("N", [500]).With(Certified, keys), Csv("µV", Cycle(500, 16748))).Departures.SingleOrDefault(departure => departure.Contains("readout of the probe 1"));
        Assert.Equal(words is null, found is null);
        Assert.Contains(words ?? "", found ?? "");
    }

    [Fact]
    public void A_short_circuit_in_one_polarity_is_not_taken_off_the_mean_of_two()
    {
        string job = Ideal("N", [500]).With("short_circuit = false", "reversal = true, switch_emf = \"0 µV\"");
        static string Readings(string reversed) =>
            $"test,setpoint (°C),reference 1 (°C),probe 1 (µV),probe 1 reversed (µV),reference 2 (°C)\nshort-circuit,20,,7,{reversed},\npoint,500,500,16755,-16741,500\npoint,500,500,16755,-16741,\n";
        Assert.Equal(16748, Evaluate(job, Readings("7")).Points[0].Indication, 1e-6);
        Assert.Contains("probe 1 reversed", Assert.Throws<BadInputException>(() => Evaluate(job, Readings(""))).Message);
    }

    [Fact]
    public void A_probe_that_is_typed_in_cannot_be_reversed() =>
        Assert.Contains("cannot reverse", Assert.Throws<BadInputException>(() => Demo("thermocouple", job => job.With("\"tc1\"", "\"manual\""))).Message);

    [Theory]
    [InlineData("stability", "498.5,16748,500\npoint,500,,501.5")]
    [InlineData("uniformity", "498.5,16748,501.5\npoint,500,,498.5")]
    public void An_accepted_difference_replaces_the_figure_of_the_medium(string check, string cycle)
    {
        ComparisonResult result = Evaluate(Ideal("N", [500], tables: $"accept = {{ {check} = \"Agreed\" }}"), Csv("µV", $"point,500,,{cycle},16748,\n"));
        Assert.Equal(3 / Math.Sqrt(3), result.Comparisons[0].TemperatureUncertaintyKelvin, 1e-6);
    }

    [Fact]
    public void A_junction_measured_outside_its_calibrated_range_needs_a_reason()
    {
        static string Job(string tables) => Ideal("N", [500], tables: tables).With("kind = \"ice\"", JunctionThermometer + ", uncertainty_outside_range = \"0.5 K\"");
        Assert.Contains("[accept]", Assert.Throws<BadInputException>(() => Evaluate(Job(""), WithJunction("°C", 30))).Message);
        Assert.Contains(Evaluate(Job("accept = { range = \"Agreed\" }"), WithJunction("°C", 30)).Departures, departure => departure.Contains("certificate J-1"));
    }

    [Fact]
    public void A_junction_read_in_ohms_needs_its_readout() =>
        Assert.Contains("'readout'", Assert.Throws<BadInputException>(() => Evaluate(Ideal("N", [500]).With("kind = \"ice\"", JunctionThermometer), WithJunction("ohm", 108))).Message);

    [Theory]
    [InlineData(500.5, false)]
    [InlineData(502, true)]
    public void A_reference_that_settles_beyond_its_certificate_is_flagged(double celsius, bool flagged) =>
        Assert.Equal(flagged, Says("outside the calibrated range", Ideal("N", [500]).With("\"1700 °C\"], uncertainty", "\"500 °C\"], uncertainty"), Csv("µV", Cycle(500, 16800, celsius))));

    [Theory]
    [InlineData(100, false)]
    [InlineData(200, true)]
    public void An_immersion_test_must_reach_the_depth_of_the_calibration(int least, bool flagged)
    {
        int[] depths = [300, 250, least];
        string job = Ideal("indicating", [220], tables: $"immersion = {{ depths = [\"300 mm\", \"250 mm\", \"{least} mm\"] }}");
        Assert.Equal(flagged, Says("extrapolated", job, Csv("°C", depths.Select(depth => Cycle(220, 220, test: "immersion", position: $"{depth} mm")).Append(Cycle(220, 220)))));
    }

    [Theory]
    [InlineData("point 50,point 100,repeat 50", false)]
    [InlineData("point 50,repeat 50,point 100", true)]
    [InlineData("point 100,point 50,repeat 50", true)]
    public void Hysteresis_needs_the_highest_point_between_its_two_readings(string order, bool flagged) =>
        Assert.Equal(flagged, Says("highest point", Ideal("indicating", [50, 100], tables: "hysteresis = { at = [\"50 °C\"] }"), InOrder(order)));

    [Theory]
    [InlineData("point 0,point 50,point 75,point 100,repeat 50", false)]
    [InlineData("point 75,point 0,point 50,point 100,repeat 50", false)]
    [InlineData("point 0,point 75,point 50,point 100,repeat 50", true)]
    [InlineData("point 50,point 75,point 100,point 0,repeat 50", true)]
    public void Hysteresis_needs_one_reading_from_each_side(string order, bool flagged) =>
        Assert.Equal(flagged, Says("50 °C was not reached first from below", Ideal("indicating", [0, 50, 75, 100], tables: "hysteresis = { at = [\"50 °C\"] }"), InOrder(order)));

    [Theory]
    [InlineData(new double[] { 0, 400 }, true)]
    [InlineData(new double[] { 0, 200, 400 }, false)]
    public void A_table_of_two_points_says_that_its_curvature_is_unknown(double[] points, bool flagged) =>
        Assert.Equal(flagged, Says("curvature", Ideal("indicating", points), Csv("°C", points.Select(point => Cycle(point, point)))));

    private static bool Says(string words, string job, string readings) => Evaluate(job, readings).Departures.Any(departure => departure.Contains(words));

    private static string InOrder(string order) =>
        Csv("°C", order.Split(',').Select(step => step.Split(' ')).Select(step => Cycle(int.Parse(step[1]), int.Parse(step[1]), test: step[0])));

    private static string WithJunction(string unit, double value) =>
        $"test,setpoint (°C),reference 1 (°C),probe 1 (µV),reference 2 (°C),junction ({unit})\npoint,500,500,16000,500,{value}\npoint,500,500,16000,,\n";
}
