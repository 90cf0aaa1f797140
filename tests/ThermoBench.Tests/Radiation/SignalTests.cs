using System.Text.Json;
using ThermoBench.Metrology.Budgets;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Uncertainty;
using ThermoBench.Procedures.Radiation;
using ThermoBench.Tests.Rig;
using static ThermoBench.Tests.Uncertainty.PublishedModels;

namespace ThermoBench.Tests.Radiation;

public class SignalTests
{
    private static readonly SpectralResponse Band = SpectralResponse.Flat(8, 14, "band");

    // Equation 8 for a flat band from 8 to 14 µm, computed independently.
    [Theory]
    [InlineData("35 0.999 0.95 20 22", 35.6300, 35.6299)]
    [InlineData("100 0.95 0.95 23 25", 99.9384, 99.9385)]
    [InlineData("200 0.95 1 23 23", 193.6640, 193.6722)]
    [InlineData("500 0.999 0.95 20 21", 517.1289, 517.1257)]
    [InlineData("-30 0.999 0.95 20 21", -33.8108, -33.8150)]
    public async Task Radiance_solves_equation_8(string conditions, double sakumaHattori, double planck)
    {
        JsonElement json = (await Radiance(conditions)).Json;

        Assert.Equal(sakumaHattori, json.GetProperty("sakumaHattori").GetDouble(), 5e-5);
        Assert.Equal(planck, json.GetProperty("planck").GetDouble(), 5e-5);
    }

    [Theory]
    [InlineData("-50 0.999 0.5 25 25", "8-14", "--source", "the signal is negative")]
    [InlineData("-50 0.999 0.001 25 25", "8-14", "--source", "the signal is negative")]
    [InlineData("-300 1 1 25 25", "8-14", "--source", "above -273.15")]
    [InlineData("35 1 0 25 25", "8-14", "--emissivity", "above 0")]
    [InlineData("35 95 1 25 25", "8-14", "--source-emissivity", "at most 1")]
    [InlineData("35 1 1 NaN 25", "8-14", "--surroundings", "not a number")]
    [InlineData("35 1 1 25 25", "14-8", "--band", "must rise")]
    [InlineData("35 1 1 25 25", "1-20", "--band", "too wide")]
    [InlineData("35 1 1 25 25", "8", "--band", "8-14")]
    public async Task An_impossible_case_gets_a_message(string conditions, string band, string place, string cause) =>
        (await Radiance(conditions, "--band", band)).Refused(place, cause);

    [Theory]
    [InlineData("8-14", "")]
    [InlineData("2.5-14", "Use the Planck integral")]
    [InlineData("850-950", "Check its unit")]
    public async Task Radiance_says_where_a_figure_is_in_doubt(string band, string caution)
    {
        JsonElement cautions = (await Radiance("200 0.95 1 23 23", "--band", band)).Json.GetProperty("cautions");

        Assert.Equal(caution == "" ? 0 : 1, cautions.GetArrayLength());
        Assert.Contains(caution, cautions.GetRawText());
    }

    [Fact]
    public async Task A_measured_response_is_integrated()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("response.csv", "wavelength (nm),response\n14500,0\n12000,60\n9000,100\n7500,0\n");

        // From scipy's quad and brentq.
        Assert.Equal(193.7641327, (await Radiance("200 0.95 1 23 23", "--response", path)).Json.GetProperty("planck").GetDouble(), 1e-6);
    }

    [Fact]
    public void Inm_annex_1_constants()
    {
        var curve = new SakumaHattori(Band, "band");

        Assert.Equal(9.363636, curve.AMicrometres, 5e-7);
        Assert.Equal(178.3608, curve.BMicrometreKelvin, 5e-5);
        Assert.Equal(68.99, curve.Signal(34.8789) / curve.Slope(34.8789), 0.005);
    }

    [Theory]
    [InlineData(8, 14)]
    [InlineData(0.6, 0.7)]
    [InlineData(2, 5)]
    public void Each_curve_agrees_with_its_inverse_and_its_slope(double from, double to)
    {
        var response = SpectralResponse.Flat(from, to, "band");
        foreach (SignalCurve curve in new SignalCurve[] { new SakumaHattori(response, "band"), new PlanckIntegral(response) })
        {
            foreach (double celsius in new double[] { -100, 35, 1000, 3000 })
            {
                Input t = Normal(celsius, 1);
                MeasurementModel roundTrip = Model(curve.Celsius(curve.Signal(t)));
                Assert.Equal(celsius, roundTrip.Output.Estimate, 1e-9);
                Assert.Equal(1, roundTrip.Sensitivity(t), 1e-10);
                Assert.Equal(1, (curve.Signal(celsius + 1e-4) - curve.Signal(celsius - 1e-4)) / 2e-4 / curve.Slope(celsius), 1e-7);
            }
        }
    }

    [Fact]
    public void Monte_Carlo_through_Planck_and_back_returns_the_source_temperature()
    {
        var curve = new PlanckIntegral(Band);
        var equation = new MeasurementEquation(curve, Normal(0.95, 0.01), 0.9, Normal(23, 2), Normal(25, 1));
        Quantity indicated = equation.IndicatedCelsius(Normal(100, 1));

        MonteCarloSummary result = Model(curve.Celsius(equation.SourceSignal(curve.Signal(indicated)))).Evaluate(CoverageMethod.K2, MonteCarloOptions.Fixed()).MonteCarlo;

        Assert.Equal(100 + 1.959964, result.High, 0.011);
        Assert.Equal(1, result.StandardUncertainty.Value, 0.003);
    }

    private static Task<Cli> Radiance(string conditions, params string[] more)
    {
        string[] options = ["--source", "--source-emissivity", "--emissivity", "--surroundings", "--detector"];
        return Cli.Run(["radiance", "--json", .. options.Zip(conditions.Split(' ')).SelectMany(pair => new[] { pair.First, pair.Second }), .. more]);
    }
}
