using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Procedures.Jobs;
using static ThermoBench.Tests.Comparison.Cases;
using static ThermoBench.Tests.Comparison.Jobs;

namespace ThermoBench.Tests.Comparison;

/// <summary>Terms that must not vanish, and evidence that is too thin for its claim.</summary>
public class MissingTermTests
{
    private const string Meter = "thermometer = { sensor = \"indicating\", serial = \"D1\" }\nresolution = \"0.1 K\"\nimmersion = \"300 mm\"";
    private static readonly double Root3 = Math.Sqrt(3);
    private static readonly string SoundOhms = InBath("ohm", t => $"{Pt100(t + 0.05):F4}");
    private static readonly string SoundMicrovolts = InFurnace("µV", t => FurnaceMicrovolts[t].K);

    // TH-003 §6.1: U = 2 √(0.02255² + 0.1² / 12 / 2).
    [Theory]
    [InlineData("", "", 2)]
    [InlineData(", resolution = \"0.1 K\"", "", 0)]
    [InlineData("", "resolution = \"0.1 K\"", 0)]
    [InlineData("", "readout = { resolution = \"0.1 K\" }", 0)]
    [InlineData("", "readout = { resolution = \"0 K\" }", 2)]
    public void A_digital_reference_has_its_resolution(string inside, string beside, int cautions)
    {
        string job = Bath(Indicator.With("0.1 K", "0.01 K"), reference: "sensor = \"indicating\"" + inside, readout: beside);
        ComparisonResult result = Evaluate(job, InBath("°C", t => $"{t + 0.03}", references: t => $"{t:F1}"));
        Assert.Equal(0.061, result.Points[0].ExpandedUncertainty, 0.0005);
        Assert.Equal(cautions, result.Cautions.Count);
        Assert.Empty(result.Departures);
    }

    // 0.08 Ω of R0 are 0.20 K at 0 °C, and 0.08 × 1.7586 / 0.368 = 0.382 K at 200 °C.
    [Fact]
    public void A_reference_that_is_read_in_degrees_needs_its_readout()
    {
        const string Own = "sensor = \"CVD\", coefficients = { R0 = \"100.08 ohm\", A = 3.9083e-3, B = -5.775e-7, C = -4.183e-12 }";
        ComparisonResult result = Evaluate(Bath(Indicator, reference: Own, readout: ""), InBath("°C", t => $"{t}", references: t => $"{t:F3}"));
        Assert.Equal(2, result.Departures.Count(departure => departure.Contains("No readout is named")));
        Assert.Equal(2, result.Cautions.Count(caution => caution.Contains("up to 0.382 K off")));
    }

    [Theory]
    [InlineData("", "resolution of the probe 1 is not stated")]
    [InlineData("resolution = \"0.1 mohm\", current = \"0 mA\", ", "written only to 0.01 Ω")]
    public void A_PRT_has_a_current_and_a_resolution(string keys, string words)
    {
        Report report = Report(Bath(Prt.With("resolution = \"0.1 mohm\", current = \"1 mA\", ", keys)), InBath("ohm", t => $"{Pt100(t + 0.05):F2}"));
        Assert.Equal(0.0188, report.Result.Points[0].ExpandedUncertainty, 0.0001);
        Assert.Contains(report.Result.Cautions, caution => caution.Contains(words));
        Assert.Contains(report.Result.Cautions, caution => caution.Contains("measuring current"));
        Assert.Contains("Measuring current: Not recorded", report.Conditions());
    }

    // TH-003 §5.3: a fifth of class 2 is 1.5 K, and U = 2 √(0.348² + 1.5²).
    [Theory]
    [InlineData(", sensor_type = \"K\"", 3.08, 0)]
    [InlineData(", description = \"Hand-held meter with a type K probe\"", 3.08, 1)]
    [InlineData("", 3.08, 1)]
    [InlineData(", description = \"Typ S\"", 1.22, 1)]
    [InlineData(", sensor_type = \"mechanical\"", 0.70, 0)]
    public void A_display_has_the_inhomogeneity_of_its_thermocouple(string keys, double expanded, int cautions)
    {
        ComparisonResult result = Evaluate(Furnace(Meter.With("\"D1\"", "\"D1\"" + keys)), InFurnace("°C", t => 1.002 * t));
        Assert.Equal(expanded, result.Points[^1].ExpandedUncertainty, 0.005);
        Assert.Equal(cautions, result.Cautions.Count);
    }

    [Fact]
    public void A_display_that_does_not_name_its_sensor_has_a_caution() =>
        Assert.Contains("If it is a thermocouple", Evaluate(Bath(Meter), InBath("°C", t => $"{t + 0.1}")).Cautions.Single());

    [Fact]
    public void A_display_may_state_a_test_of_homogeneity_in_kelvins()
    {
        string probe = Meter + "\nsensor_type = \"K\"\nhomogeneity = { difference = \"0.6 K\", at = \"1000 °C\" }";
        Assert.Equal(0.6 / Root3, Row(Evaluate(Furnace(probe), InFurnace("°C", t => t)).Points[^1], "δI_h"), 1e-9);
    }

    // A display that is truly 0.44 K off gives these readings too.
    [Theory]
    [InlineData("fit_order = 1")]
    [InlineData("fit = \"table\"")]
    public void No_fit_averages_a_resolution_away(string fit)
    {
        Interpolation curve = Evaluate(Bath($"{Indicator.With("0.1 K", "1 K")}\n{fit}", gap: 25), InBath("°C", t => $"{t}", gap: 25)).Fit;
        Assert.All(curve.Table, row => Assert.InRange(row.ExpandedUncertainty, 2 / Math.Sqrt(12), 0.59));
    }

    // With no test U is 3.08 K at 1000 °C. Readings that are all alike differ by less than 1 µV at 200 °C, which is 5.07 µV at 1000 °C.
    [Theory]
    [InlineData(new[] { 300, 299 }, "by only 1 mm", 0.2 * 7.5 * 38.98)]
    [InlineData(new[] { 300, 280, 260 }, "by only 40 mm", 0.2 * 7.5 * 38.98)]
    [InlineData(new[] { 300, 260, 220 }, "did not cover the whole length", 5.072 / 1.732)]
    [InlineData(new[] { 300, 100 }, "did not cover the whole length", 5.072 / 1.732)]
    [InlineData(new[] { 300, 200, 100 }, null, 5.072 / 3.464)]
    public void A_scan_counts_for_the_length_that_it_covered(int[] depths, string? caution, double microvolts)
    {
        string scan = $"homogeneity = {{ depths = [{string.Join(", ", depths.Select(depth => $"\"{depth} mm\""))}], at = \"200 °C\", extent = \"whole\" }}";
        Report report = Report(Furnace(TypeK, scan), InFurnace("µV", t => FurnaceMicrovolts[t].K, depths: depths));
        Assert.Equal(microvolts, Row(report.Result.Points[^1], "δE_h"), 0.01);
        Assert.Equal(caution is null, report.Conditions().Contains("over the whole length"));
        Assert.Contains(caution ?? "none", report.Result.Cautions.SingleOrDefault() ?? "none");
    }

    [Theory]
    [InlineData("\"300 mm\"", "\"300 mm\"\nhomogeneity = { difference = \"0 µV\", at = \"200 °C\" }", "inhomogeneity is stated as zero")]
    [InlineData("\"300 mm\"", "\"300 mm\"\ncable = { kind = \"extension\", error = \"0 µV\" }", "cable is stated as zero")]
    [InlineData("\"300 mm\"", "\"30 mm\"", "immersed only 30 mm")]
    public void A_zero_or_a_shallow_probe_has_a_caution(string from, string to, string words) =>
        Assert.Contains(words, Evaluate(Furnace(TypeK.With(from, to)), SoundMicrovolts).Cautions.Single());

    [Theory]
    [InlineData("drift = \"0 K\"", "drift of the reference 1")]
    [InlineData("drift = \"0.01 mK\"", "drift of the reference 1")]
    [InlineData("drift = \"10 mK\", self_heating = \"0 K\"", "self-heating of the reference 1")]
    public void So_has_a_zero_in_the_file_of_a_reference_if_it_matters(string keys, string words)
    {
        string job = Bath(FourWirePrt, readout: Bridge.With("1 mA", "2 mA")).With("drift = \"10 mK\"", keys);
        Assert.Contains(words, Evaluate(job, SoundOhms).Cautions[0]);
        Assert.Empty(Evaluate(job.With("0.03 K", "0.3 K"), SoundOhms).Cautions);
    }

    [Fact]
    public void So_has_an_uncertainty_in_millikelvins_for_kelvins() =>
        Assert.Contains("only 0.02 mK", Evaluate(Bath(Prt).With("20 mK", "0.02 mK"), SoundOhms).Cautions[0]);

    [Fact]
    public void So_have_zeros_for_the_junction_and_the_circuit()
    {
        string[] cautions = [.. Evaluate(Ideal("N", [500], "homogeneity = { difference = \"1 µV\", at = \"500 °C\" }"), Csv("µV", Cycle(500, 16748.01))).Cautions];
        Assert.Contains(cautions, caution => caution.Contains("variation of the reference junction"));
        Assert.Contains(cautions, caution => caution.Contains("residual emf"));
    }

    [Fact]
    public void A_test_of_immersion_must_move_the_probe()
    {
        int[] depths = [100, 99, 98];
        string job = Ideal("indicating", [220], tables: "immersion = { depths = [\"100 mm\", \"99 mm\", \"98 mm\"] }");
        string readings = Csv("°C", depths.Select(depth => Cycle(220, 220, test: "immersion", position: $"{depth} mm")).Append(Cycle(220, 220)));
        Assert.Contains(Evaluate(job, readings).Cautions, caution => caution.Contains("by only 2 mm"));
    }

    // 1 mA in 100 Ω is 0.1 mW, and at 0.05 K/mW that is 5 mK, or 1.954 mΩ.
    [Fact]
    public void A_current_that_was_never_raised_does_not_take_self_heating_away()
    {
        string job = Ideal("Pt100", [0], tables: "self_heating = { currents = [\"1 mA\", \"2 mA\"] }");
        string readings = Csv("ohm", Cycle(0, 100.0001), Cycle(0, 100.0001, test: "self-heating", position: "usual"), Cycle(0, 100.0001, test: "self-heating", position: "raised"));
        Assert.Equal(0.001954 / Root3, Row(Evaluate(job, readings).Points[0], "δR_sh"), 1e-6);
    }

    // Each lead adds 0.3 Ω to a two-wire reading.
    [Theory]
    [InlineData("wires = 2\nlead_resistance = \"0.3 ohm\"", 0.6, 0, 0.03, "2 wires. 0.6 Ω for the leads is taken off")]
    [InlineData("wires = 2", 0.6, 0.6, 0.5, "2 wires. The resistances include both leads")]
    [InlineData("wires = 3\nlead_resistance = \"0.3 ohm\"", 0, 0, 0.015, "3 wires")]
    [InlineData("wires = 3", 0, 0, 0.0125, "3 wires")]
    [InlineData("wires = 4", 0, 0, 0, "4 wires")]
    [InlineData("", 0, 0, 0, "Not recorded")]
    public void The_leads_of_a_PRT_are_in_its_budget(string keys, double inReading, double deviation, double halfWidth, string stated)
    {
        Report report = Report(Bath($"{Prt}\n{keys}"), InBath("ohm", t => $"{Pt100(t + 0.05) + inReading:F4}"));
        Assert.Equal(deviation, report.Result.Points[0].Deviation, 0.0002);
        Assert.Equal(halfWidth / Root3, Row(report.Result.Points[0], "δR_lead"), 1e-9);
        Assert.Equal(deviation > 0 || keys == "", report.Result.Cautions.Any(caution => $"{caution}".Contains("two wires")));
        Assert.Contains($"Connection: {stated}", report.Conditions());
    }

    private static double Row(PointResult point, string symbol) => point.Budget.SingleOrDefault(row => row.Symbol == symbol)?.StandardUncertainty ?? 0;
}
