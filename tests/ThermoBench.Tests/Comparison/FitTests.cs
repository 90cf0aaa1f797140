using System.Xml.Linq;
using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Fitting;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Curves;
using ThermoBench.Tests.Rig;
using static ThermoBench.Tests.Comparison.Jobs;

namespace ThermoBench.Tests.Comparison;

public class FitTests
{
    [Fact]
    public void The_calibration_line_of_JCGM_100_H_3()
    {
        double[] readings = [21.521, 22.012, 22.512, 23.003, 23.507, 23.999, 24.513, 25.002, 25.503, 26.010, 26.511];
        double[] corrections = [-0.171, -0.169, -0.166, -0.159, -0.164, -0.165, -0.156, -0.157, -0.159, -0.161, -0.160];
        var fit = FittedCurve.Polynomial([.. readings.Select(t => t - 20).Zip(corrections)], 1);
        double[] intercept = fit.Weights(0), slope = [.. fit.Weights(1).Zip(intercept, (one, zero) => one - zero)];
        double Covariance(double[] one, double[] other) => fit.Scatter.Value * fit.Scatter.Value * one.Zip(other, (a, b) => a * b).Sum();
        double U(double[] weights) => Math.Sqrt(Covariance(weights, weights));

        Assert.Equal((-0.1712, 0.0029), (Math.Round(fit.Coefficients[0].Value, 4), Math.Round(U(intercept), 4)));
        Assert.Equal((0.00218, 0.00067), (Math.Round(fit.Coefficients[1].Value, 5), Math.Round(U(slope), 5)));
        Assert.Equal(-0.930, Covariance(intercept, slope) / U(intercept) / U(slope), 0.0005);
        Assert.Equal((-0.1494, 0.0041), (Math.Round(fit.At(10), 4), Math.Round(U(fit.Weights(10)), 4)));
    }

    // The first three figures are an independent unweighted fit of the nine points; the last line has the certificate's own coefficients.
    [Fact]
    public void The_DKD_Pt100_certificate()
    {
        double[][] lists = [.. XDocument.Load(Needs.Data("dcc/examples/dcc_gp_temperatur_resistance_v12.xml")).Descendants().Where(element => element.Name.LocalName == "valueXMLList")
            .Select(list => list.Value.Split(' ').Select(double.Parse).ToArray()).Where(list => list.Length == 9)];
        IEnumerable<string> cycles = lists[1].Select((t, i) => Cycle(Math.Round(t) + 0.0, lists[4][i], t, i < 7 ? "point" : "repeat"));
        Interpolation fit = Evaluate(Ideal("Pt100", [0, 10, 20, 30, 40, 50, 60], tables: "hysteresis = { at = [\"0 °C\", \"30 °C\"] }"), Csv("ohm", cycles)).Fit;

        Assert.Equal(100.02232, fit.Coefficients[0].Value, 0.000005);
        Assert.Equal(3.91552e-3, fit.Coefficients[1].Value, 0.000005e-3);
        Assert.Equal(-6.4637e-7, fit.Coefficients[2].Value, 0.00005e-7);
        Assert.All(fit.Table, row => Assert.Equal(100.0225 * (1 + (3.9155e-3 * row.Celsius) - (6.469e-7 * row.Celsius * row.Celsius)), row.Signal, 0.0003));
    }

    // In the middle of five evenly spaced points, a parabola's weights are (−3, 12, 17, 12, −3) / 35, whose squares sum to 17 / 35.
    [Theory]
    [InlineData("0.3 K", "1 µK", 17 / 35.0)]
    [InlineData("1 µK", "0.3 K", 1)]
    public void Only_what_the_points_do_not_share_averages_out(string stability, string uniformity, double share)
    {
        double[] points = [0, 50, 100, 150, 200];
        string readings = Csv("°C", points.Select(t => Cycle(t, t + 0.1))).With(".1,", ".100000,");
        Interpolation fit = Evaluate(Ideal("indicating", points, "fit_order = 2", stability: stability, uniformity: uniformity), readings).Fit;
        Assert.Equal(2 * Math.Sqrt(share * 0.09 / 3), fit.At(100).ExpandedUncertainty, 1e-6);
    }

    // (−1, 2, 0, −2, 1) is orthogonal to every parabola, so all of it is residual.
    [Fact]
    public void Lack_of_fit_is_the_largest_residual()
    {
        double[] points = [0, 50, 100, 150, 200], wave = [-0.01, 0.02, 0, -0.02, 0.01];
        string readings = Csv("°C", points.Zip(wave, (t, off) => Cycle(t, t + off))).With("50.02,", "50.020000,");
        Interpolation fit = Evaluate(Ideal("indicating", points, "fit_order = 2"), readings).Fit;
        Assert.Equal(wave, fit.Residuals.Select(residual => Math.Round(residual.Value, 9) + 0.0));
        Assert.Equal(0.04, fit.At(75).ExpandedUncertainty, 1e-6);
    }

    [Fact]
    public void A_table_allows_for_the_curvature_between_its_rows()
    {
        double[] points = [0, 100, 200];
        CurvePoint middle = Evaluate(Ideal("indicating", points), Csv("°C", points.Select(t => Cycle(t, t + (1e-5 * t * t))))).Fit.At(50);
        Assert.Equal(0.05, middle.Deviation, 1e-9);
        Assert.Equal(2 * 0.025, middle.ExpandedUncertainty, 1e-6);
    }

    // NIST: above 0 °C type N begins 25.929394601 t + 1.571014188e-2 t² + 4.3825627237e-5 t³ − 2.5261169794e-7 t⁴, in µV.
    [Fact]
    public void The_merged_function_changes_only_the_first_coefficients()
    {
        double[] points = [900, 700, 500, 300, 100];
        Interpolation fit = Evaluate(Ideal("N", points), Csv("mV", points.Select(t => Cycle(t, Signal(Thermocouple.Standard("N"), t) + ((3 + (0.05 * t) - (2e-5 * t * t)) / 1000))))).Fit;
        double[] expected = [3, 25.979394601, 1.569014188e-2, 4.3825627237e-5, -2.5261169794e-7];
        Assert.All(expected.Zip(fit.Merged.Pieces.Single().Coefficients), pair => Assert.Equal(1, pair.Second / pair.First, 1e-8));
    }

    public static TheoryData<string, string, double[]> Curves => new()
    {
        { "J", "fit_order = 4", [1100, 900, 700, 500, 300, 100] },
        { "B", "", [1600, 1400, 1200, 900, 600] },
        { "Au/Pt", "homogeneity = { difference = \"1 µV\", at = \"200 °C\" }", [1000, 750, 500, 250, 0] },
        { "Pt100", "fit = \"cvd\"", [-80, -40, 0, 100, 200, 300] },
        { "Pt100", "fit = \"cvd\"", [-20, 0, 100, 200] },
        { "Pt100", "fit = \"its-90\"", [-80, -40, 0, 100, 200, 300, 420] },
        { "Pt100", "fit = \"its-90\"", [0, 150, 300, 450, 600] },
        { "Pt1000", "fit = \"table\"", [0, 100, 200] },
        { "indicating", "", [0, 100, 200] },
    };

    [Theory]
    [MemberData(nameof(Curves))]
    public void The_instrument_file_gives_back_the_true_temperatures(string sensor, string keys, double[] points)
    {
        SensorCurve truth = sensor switch
        {
            "indicating" => new IdentityCurve(),
            _ when keys.Contains("its-90") => Its90.Create(100.03, [new(4, [-0.0195, -3e-4]), new(7, [-0.0197, -2e-4, points.Max() > 500 ? 4e-5 : 0])]),
            ['P', ..] => new CallendarVanDusen(double.Parse(sensor[2..]) * 1.0004, 3.911e-3, -5.9e-7, points[0] < -50 ? -6e-12 : CallendarVanDusen.StandardC),
            _ => Thermocouple.Standard(sensor.Replace("/", ""), 0, 2e-5, -1e-8),
        };
        double Read(double t) => Signal(truth, t) + (sensor == "indicating" ? 0.3 : 0);
        Report report = Report(Ideal(sensor, points, keys), Csv(truth.Signal.Unit(), points.Select(t => Cycle(t, Read(t)))));
        Thermometer loaded = TomlSection.Load(JobFiles.FromSnapshot("instrument.toml", report.Files), ThermometerKeys.Thermometer, ThermometerFile.Read);

        double[] between = [.. points.Zip(points.Skip(1), (one, next) => (one + next) / 2)];
        Assert.All(points.Concat(between).Where(t => t is not (0 or 1000)), t => Assert.Equal(t, loaded.Celsius(Read(t), truth.Signal, "test"), keys.Contains("table") ? 0.01 : 1e-4));
        Assert.Empty(loaded.CheckAsReference(new DateOnly(2026, 3, 3), points));
    }

    [Fact]
    public void A_thermocouple_with_its_own_function_is_written_whole()
    {
        double[] points = [400, 300, 200, 100, 0];
        string job = Ideal("N", points, "homogeneity = { difference = \"1 µV\", at = \"200 °C\" }")
            .With("sensor = \"N\"", "sensor = \"thermocouple\", coefficients = { unit = \"µV\", pieces = [{ range = [\"0 °C\", \"500 °C\"], polynomial = [0, 40] }] }");
        Report report = Report(job, Csv("µV", points.Select(t => Cycle(t, 40.1 * t))));
        Assert.Equal(250, TomlSection.Load(JobFiles.FromSnapshot("instrument.toml", report.Files), ThermometerKeys.Thermometer, ThermometerFile.Read).Celsius(10.025, Shared.Curves.Signal.Millivolts, "test"), 1e-6);
    }

    private static double Signal(SensorCurve curve, double celsius) => curve.TrySignal(celsius, out double signal) ? signal : throw new ArgumentOutOfRangeException(nameof(celsius));
}
