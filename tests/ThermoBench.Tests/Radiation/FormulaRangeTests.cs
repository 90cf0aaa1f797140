using ThermoBench.Files.Readings;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Budgets;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Procedures.Radiation;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Tests.Rig;
using ThermoBench.Trials.Radiation;
using UglyToad.PdfPig;

namespace ThermoBench.Tests.Radiation;

/// <summary>Jobs at which a formula of the guide leaves its range. The right values are from ray traces and Planck's law.</summary>
public class FormulaRangeTests
{
    private const string AsPrinted = "formulas = \"as-printed\"\npoints =";

    [Fact]
    public void A_faultless_thermometer_before_a_shallow_cavity_has_no_deviation()
    {
        RadiationResult result = Evaluate("cavity-geometry");

        Assert.Equal(0.9769, result.Conditions.SourceEmissivity, 4e-4);
        Assert.Equal(0, result.Points[0].Deviation, 0.25);
        Assert.Empty(result.Cautions);
    }

    // Lengths are in radii. The trace has a standard error of 1 % or less.
    [Theory]
    [InlineData(5, 0, 0.3, 0.6)]
    [InlineData(2, 0, 0.8, 0.1)]
    [InlineData(12, 0, 0.3, 0.3)]
    [InlineData(2, 1, 0.1, 0.9)]
    [InlineData(5, 0.577, 0.5, 0.85)]
    [InlineData(6, 3.73, 0.4, 0.5)]
    public void All_reflections_in_a_cavity_agree_with_a_ray_trace(double length, double cone, double spot, double wall)
    {
        var traced = TracedCavity.Of(length, cone, spot, wall, 200_000, new Random(1));
        var solved = CavityExchange.Of(length, cone, spot, wall);

        Assert.Equal(1, solved.Reflectance / traced.Reflectance, 0.03);
        Assert.Equal(1, solved.GradientShare / traced.GradientShare, 0.03);
    }

    // Traces with walls of 0.55 and of 0.65 give the slope at 0.6. Equation 22 has two thirds of it.
    [Fact]
    public void The_walls_uncertainty_counts_all_reflections_too()
    {
        static double Traced(double wall) => TracedCavity.Of(5, 0, 0.28, wall, 200_000, new Random(2)).Reflectance;
        double ofWalls = (Traced(0.55) - Traced(0.65)) / 0.1 * 0.025;

        Assert.InRange(Row(Evaluate("cavity-geometry"), "ε_bb").StandardUncertainty / ofWalls, 0.98, 1.15);
    }

    [Theory]
    [InlineData(0, 123.2, 0.52)]
    [InlineData(1, 71.8, 0.31)]
    public void Below_the_room_the_size_of_source_follows_equation_10(int point, double sensitivity, double expanded)
    {
        RadiationResult result = Evaluate("sse-cold");

        Assert.Equal(sensitivity, Row(result, "σ_SSE", point).Sensitivity, 0.4);
        Assert.Equal(sensitivity, Row(result, "S_aa", point).Sensitivity, 0.4);
        Assert.Equal(expanded, result.Points[point].ExpandedUncertainty, 0.015);
        Assert.Empty(result.Cautions);
    }

    [Fact]
    public void Far_above_the_room_it_does_too()
    {
        var ideal = new VirtualPyrometer(8, 14, 1, null);
        double moved = ideal.CelsiusOf(0.999 * ideal.Blackbody(786.7) + 0.001 * ideal.Blackbody(21));

        Assert.Equal((786.7 - moved) / 0.001, Row(Evaluate("cavity-geometry"), "σ_SSE").Sensitivity, 0.5);
    }

    [Fact]
    public void The_printed_formulas_get_a_caution_where_they_understate()
    {
        RadiationResult result = Evaluate("sse-cold", ("points =", AsPrinted));

        Assert.Equal(26.9, Row(result, "σ_SSE").Sensitivity, 0.05);
        Assert.Equal(2, result.Cautions.Count(caution => caution.ToString().Contains("understate the uncertainty")));
    }

    // At the room's temperature equation 28 gives nothing at all, whatever the gradient.
    [Fact]
    public void A_gradient_along_the_cavity_counts_near_the_room_too()
    {
        var near = new Case(Setpoint: 23, Reference: 23, Indication: 23);
        double share = TracedCavity.Of(7.5, 0.577, 0.34, 0.85, 100_000, new Random(3)).GradientShare;

        Assert.Equal(0, near.AsPrinted().Row("ε_bb,T").Contribution, 1e-9);
        Assert.Equal(1, near.Row("δT_s,grad").StandardUncertainty / (share * 0.8 / Math.Sqrt(3)), 0.03);
    }

    [Fact]
    public void A_polynomial_that_does_not_fit_gives_way_to_the_certificate()
    {
        RadiationResult result = Evaluate("poor-polynomial");

        Assert.Equal(0, result.Points[0].Deviation, 0.005);
        Assert.Contains("by 0.180 K", Assert.Single(result.Cautions));
        Assert.Empty(Evaluate("poor-polynomial", ("degree = 1", "degree = 2")).Cautions);
    }

    [Fact]
    public void A_residual_within_the_certificates_uncertainty_is_in_the_budget()
    {
        RadiationResult result = Evaluate("poor-polynomial", ("uncertainty = \"0.03 K\"", "uncertainty = \"0.2 K\""));

        Assert.Equal(0.18, Row(result, "δT_s,int").StandardUncertainty, 0.002);
        Assert.Empty(result.Cautions);
    }

    // The parabola through 0, 0.6 and 0 K lies 0.15 K above the straight line, half way along it.
    [Fact]
    public void Straight_lines_are_no_better_than_the_corrections_allow()
    {
        const string Rows = """[{ at = "100 °C", correction = "0 K" }, { at = "300 °C", correction = "0.6 K" }, { at = "500 °C", correction = "0 K" }]""";

        Assert.Equal(0.15, new Case().With("sensor =", $"corrections = {Rows}\nsensor =").Row("δT_s,int").StandardUncertainty, 1e-3);
    }

    [Fact]
    public void A_plate_is_not_grey_between_bands_that_are_merely_alike()
    {
        PointResult point = Evaluate("plate-bands").Points[0];
        PointResult flatter = Evaluate("plate-bands", ("[source]", "[source]\nemissivity_variation = 0.002")).Points[0];

        // Both thermometers are faultless.
        Assert.InRange(point.ExpandedUncertainty, Math.Abs(point.Deviation), 3);
        Assert.Contains(point.Budget, row => row.Quantity.ToString().Contains("±0.02 assumed"));
        Assert.InRange(flatter.ExpandedUncertainty, 0.73, 0.9);
    }

    [Theory]
    [InlineData("signal = \"planck\"")]
    [InlineData("")]
    public void A_very_wide_band_takes_its_sensitivities_from_Plancks_law(string signal)
    {
        RadiationResult result = Evaluate("wide-band-planck", ("signal = \"planck\"", signal));

        Assert.Equal(43.9, Row(result, "σ_SSE").Sensitivity, 0.05);
        Assert.Equal(0.00186, Row(result, "ε_bb,T").StandardUncertainty, 1e-5);
        Assert.Equal(0.16, result.Points[0].ExpandedUncertainty, 0.01);
    }

    [Fact]
    public async Task An_assumed_emissivity_is_called_so_and_has_its_uncertainty()
    {
        Assert.Equal(0.20, Evaluate("forehead-assumed-emissivity").Points[0].ExpandedUncertainty, 0.01);
        (string printed, string digital) = await Certificate("forehead-assumed-emissivity");

        Assert.Contains("Notknown;0.980isassumed", printed);
        Assert.Contains("That emissivity setting is assumed", digital);
    }

    [Fact]
    public async Task A_correction_in_body_mode_is_not_for_patients()
    {
        Assert.Contains("Do not apply it to a patient's reading", Assert.Single(Evaluate("forehead-body").Cautions));
        (string printed, string digital) = await Certificate("forehead-body");

        Assert.Contains("could hide a fever", digital);
        Assert.Contains("couldhideafever", printed);
        Assert.All(["resultsareforthetemperatureofasurface", "wasnottested"], words => Assert.DoesNotContain(words, printed));
    }

    private static string PathOf(string job, string file) => Repository.Path($"tests/ThermoBench.Tests/Radiation/Jobs/{job}/{file}");

    private static BudgetRow Row(RadiationResult result, string symbol, int point = 0) => result.Points[point].Budget.Single(row => row.Symbol == symbol);

    private static RadiationResult Evaluate(string name, params (string From, string To)[] edits)
    {
        string text = edits.Aggregate(File.ReadAllText(PathOf(name, "job.toml")), (job, edit) => job.Replace(edit.From, edit.To));
        var job = Job.Load(JobFiles.FromSnapshot("job.toml", new Dictionary<string, string> { ["job.toml"] = text }));
        return (RadiationResult)job.Evaluate(ReadingsFile.Read(PathOf(name, "readings.csv")), null)[0].Result;
    }

    // The PDF's text without its spaces, and the DCC.
    private static async Task<(string Printed, string Digital)> Certificate(string name)
    {
        using var scratch = new Scratch();
        Cli run = await Cli.Run("evaluate", PathOf(name, "job.toml"), "--out", scratch.Folder);
        Assert.True(run.ExitCode == 0, run.Error);
        using var pdf = PdfDocument.Open(scratch.Path("certificate.pdf"));
        string text = string.Concat(pdf.GetPages().SelectMany(page => page.Text).Where(letter => !char.IsWhiteSpace(letter)));
        return (text, File.ReadAllText(scratch.Path("certificate.xml")));
    }
}
