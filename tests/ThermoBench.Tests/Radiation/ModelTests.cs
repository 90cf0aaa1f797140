using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Radiation;

namespace ThermoBench.Tests.Radiation;

/// <summary>
/// The expected values are from a separate program in Python: the guide's equations as printed, SciPy's quad and brentq
/// for the signal and its inverse, and central differences for the sensitivities.
/// </summary>
public class ModelTests
{
    private static readonly Case Apertures = new Case(Indication: 206.4).With("uncertainty = 0.0005", "apertures = [\"12 mm\", \"16 mm\", \"22 mm\", \"30 mm\"]");

    [Theory]
    [InlineData("contact", "cavity", "", "8-14", "sakuma-hattori", "", 200, 200.1, 207.0, -0.669412, 0.124866, 0.174372)]
    [InlineData("contact", "cavity", "", "8-14", "planck", "", 200, 200.1, 207.0, -0.677619, 0.124796, 0.174321)]
    [InlineData("contact", "cavity", "", "3.8-4", "sakuma-hattori", "", 200, 200.1, 203.8, -0.736828, 0.120359, 0.142360)]
    [InlineData("contact", "cavity", "", "measured", "planck", "", 200, 200.1, 206.9, -0.700016, 0.124629, 0.172603)]
    [InlineData("contact", "cavity", "", "measured", "sakuma-hattori", "", 200, 200.1, 206.9, -0.700406, 0.124622, 0.172590)]
    [InlineData("contact", "cavity", "", "8-14", "sakuma-hattori", "reflected", 200, 200.1, 207.1, -0.749051, 0.124842, 0.174381)]
    [InlineData("contact", "cavity", "", "8-14", "sakuma-hattori", "room", 200, 200.1, 207.1, -0.708901, 0.125355, 0.175030)]
    [InlineData("contact", "cavity", "", "8-14", "planck", "", -20, -19.9, -22.2, -0.657938, 0.137844, 0.157872)]
    [InlineData("contact", "flat-plate", "", "8-14", "sakuma-hattori", "contact", 200, 200.1, 198.1, -0.675774, 0.576809, 0.588828)]
    [InlineData("radiation-thermometer", "cavity", "8-14", "8-14", "sakuma-hattori", "", 200, 202.3, 207.0, -0.739178, 0.095367, 0.154625)]
    [InlineData("radiation-thermometer", "cavity", "8-14", "8-14", "sakuma-hattori", "equation-48", 200, 202.3, 207.0, -0.739178, 0.146492, 0.190457)]
    [InlineData("radiation-thermometer", "cavity", "3.8-4", "8-14", "sakuma-hattori", "", 200, 201.1, 206.9, -0.650364, 0.104395, 0.160321)]
    [InlineData("radiation-thermometer", "cavity", "3.8-4", "8-14", "planck", "", 200, 201.1, 206.9, -0.658563, 0.104350, 0.160292)]
    [InlineData("radiation-thermometer", "cavity", "measured", "3.8-4", "planck", "", 200, 202.2, 203.6, -0.658032, 0.121238, 0.143094)]
    [InlineData("radiation-thermometer", "flat-plate", "8-14", "8-14", "sakuma-hattori", "", 200, 193.5, 198.0, -0.716869, 0.095364, 0.151968)]
    [InlineData("radiation-thermometer", "flat-plate", "8-14", "8-14", "sakuma-hattori", "equation-48", 200, 193.5, 198.0, -0.716869, 0.760802, 0.769948)]
    [InlineData("radiation-thermometer", "flat-plate", "7.5-13", "8-14", "sakuma-hattori", "", 200, 193.8, 198.1, -0.726762, 0.096940, 0.152991)]
    [InlineData("radiation-thermometer", "flat-plate", "3.8-4", "8-14", "sakuma-hattori", "bands", 200, 196.9, 198.1, -0.748848, 0.598937, 0.610520)]
    [InlineData("calibrated-source", "flat-plate", "8-14", "8-14", "sakuma-hattori", "", 200, 200.1, 204.7, -0.716695, 0.102034, 0.158156)]
    [InlineData("calibrated-source", "flat-plate", "7.5-13", "8-14", "planck", "", 200, 200.1, 204.5, -0.744839, 0.104094, 0.159434)]
    [InlineData("calibrated-source", "cavity", "8-14", "8-14", "sakuma-hattori", "", 200, 200.1, 204.7, -0.660948, 0.096494, 0.154640)]
    [InlineData("calibrated-source", "cavity", "3.8-4", "8-14", "sakuma-hattori", "", 200, 200.1, 205.9, -0.676045, 0.105362, 0.160666)]
    public void Each_reference_system_source_and_band_agrees_with_an_independent_calculation(
        string system, string kind, string referenceBand, string band, string signal, string option, double setpoint, double reference, double indication, double correction, double ofReference, double combined)
    {
        Case given = new Case(system, kind, referenceBand, band, setpoint, reference, indication).AsPrinted().With($"signal = \"{signal}\"");
        RadiationResult result = (option switch
        {
            "" => given,
            "reflected" => given.WithInstrument("reflected_temperature = \"23 °C\""),
            "room" => given with { Detector = null },
            "equation-48" => given.With("propagation = \"equation-48\""),
            _ => given.Accepting(option),
        }).Result;

        Assert.Equal(correction, result.Points[0].Correction, 2e-6);
        Assert.Equal(ofReference, result.Radiance[0].ReferenceUncertaintyKelvin, 2e-6);
        Assert.Equal(combined, result.Points[0].StandardUncertainty, 2e-6);
    }

    [Theory]
    [InlineData("sakuma-hattori", 197.325573)]
    [InlineData("planck", 197.329097)]
    public void The_job_chooses_the_signal_and_the_result_shows_the_difference(string signal, double expected)
    {
        RadiationResult result = new Case(Kind: "flat-plate", Reference: 200, Indication: 197).Accepting("contact").With($"signal = \"{signal}\"").Result;

        Assert.Equal(expected, result.Points[0].ReferenceCelsius, 1e-6);
        Assert.Equal(197.325573 - 197.329097, result.Radiance[0].SignalDifferenceKelvin.Value, 2e-6);
    }

    [Fact]
    public void A_band_too_wide_for_Sakuma_Hattori_works_by_Planck()
    {
        var wide = new Case(Band: "2-20", Indication: 206);

        Assert.Contains("signal = \"planck\"", wide.With("signal = \"sakuma-hattori\"").Refusal());
        Assert.Null(wide.Result.Radiance[0].SignalDifferenceKelvin);
    }

    [Fact]
    public void Equation_18_comes_from_the_polynomial_that_gives_the_correction()
    {
        double[] corrections = [0.02, 0.11, 0.15, 0.26, 0.41];
        string rows = string.Join(", ", corrections.Select((kelvin, i) => $"{{ at = \"{100 * i} °C\", correction = \"{kelvin} K\" }}"));
        Case given = new Case().AsPrinted().With("sensor =", $"corrections = [{rows}]\nsensor ="), fitted = given.With("uncertainty = \"10 mK\"", "degree = 2");

        // NumPy's polyfit.
        Assert.Equal(200.1 + 0.162950, fitted.Row("T_s").Estimate, 1e-5);
        Assert.Equal(0.0106369, fitted.Row("δT_s,int").StandardUncertainty, 1e-7);
        Assert.Equal(2, fitted.Row("δT_s,int").DegreesOfFreedom);
        Assert.Contains("leaves no residual", given.With("uncertainty = \"10 mK\"", "degree = 4").Refusal());
        Assert.Contains("say how it is interpolated", given.With("interpolation =", "# ").Refusal());
    }

    [Fact]
    public void Apertures_are_fitted_to_equation_49()
    {
        Case given = Apertures.WithTest("size-of-source", ("12 mm", 201.6), ("16 mm", 203.7), ("22 mm", 205.1), ("30 mm", 205.9), ("40 mm", 206.4));
        SizeOfSourceFit fit = given.Result.SizeOfSource;

        // Equation 10, SciPy's curve_fit, then equations 50 and 51.
        Assert.Equal(0.9634433, fit.Apertures[0].Sigma, 1e-7);
        Assert.Equal(-2.310016, fit.A, 1e-4);
        Assert.Equal(-1.606079, fit.N, 1e-5);
        Assert.Equal(9.94410e-5, given.Row("σ_SSE").StandardUncertainty, 1e-8);
    }

    // A step of 0.1 K is 1/1300 of the contrast. Two readings 10 mm apart hide 1/√6 of it, and u(d) is 0.4 mm.
    [Fact]
    public void Apertures_that_change_nothing_leave_the_slope_that_the_display_hides()
    {
        Case flat = Apertures.WithTest("size-of-source", [.. "12 16 22 30 40".Split(' ').Select(d => (d + " mm", 206.4))]);

        Assert.Equal(0.4 / 1300 / Math.Sqrt(6) / 10, flat.Row("σ_SSE").StandardUncertainty, 3e-7);
    }

    [Fact]
    public void An_aperture_that_is_missing_or_not_in_the_job_is_refused()
    {
        Assert.Contains("no 'size-of-source' readings at the position 16 mm", Apertures.WithTest("size-of-source", ("12 mm", 201.6)).Refusal());
        Assert.Contains("'13 mm'", Apertures.WithTest("size-of-source", ("13 mm", 201.6)).Refusal());
        Assert.Contains("does not use 'size-of-source'", new Case().WithTest("size-of-source", ("12 mm", 201.6)).Refusal());
    }

    // Indications of a thermometer at 0.95 whose gain changes by 0.05 %/K, and of one whose gain does not change.
    [Theory]
    [InlineData(206.1318, 206.4012, 5e-4)]
    [InlineData(206.3285, 206.2081, 0)]
    public void A_chamber_gives_the_change_of_gain_apart_from_equation_8(double cold, double warm, double perKelvin)
    {
        AmbientEffect effect = new Case().With("ambient_effect = { chamber = [\"19 °C\", \"22 °C\", \"25 °C\"] }").With("resolution = \"0.1 K\"", "resolution = \"1 mK\"")
            .WithTest("ambient", ("19 °c", cold), ("22 °c", 206.2692), ("25 °c", warm)).Result.AmbientEffect;

        Assert.Equal(AmbientBasis.Measured, effect.Basis);
        Assert.Equal(perKelvin, effect.PerKelvin, 2e-6);
    }

    [Theory]
    [InlineData("8-14", 1e-3)]
    [InlineData("3.8-4", 8e-4)]
    [InlineData("1.5-1.7", 1.5e-4)]
    [InlineData("0.85-0.95", 2e-4)]
    public void Table_3_is_read_at_the_nearest_wavelength(string band, double perKelvin) =>
        Assert.Equal(perKelvin, new Case(Band: band, Indication: 203).Result.AmbientEffect.PerKelvin);

    [Fact]
    public void A_stated_ambient_coefficient_takes_the_place_of_table_3() =>
        Assert.Equal(new Case().Row("δT_IBC,amb").StandardUncertainty / 4, new Case().With("ambient_effect = { coefficient = \"250 ppm/K\" }").Row("δT_IBC,amb").StandardUncertainty, 1e-12);

    [Fact]
    public void Uniformity_is_the_largest_difference_from_the_centre_interpolated()
    {
        Case given = new Case().With("uniformity = \"0.12 K\"", "stability = \"60 mK\"\nuniformity = [{ at = \"100 °C\", differences = [\"0.05 K\", \"-0.1 K\"] }, { at = \"300 °C\", value = \"0.3 K\" }]");

        Assert.Equal(0.2 / Math.Sqrt(3), given.Row("δT_s,unf").StandardUncertainty, 1e-12);
        Assert.Equal(0.06 / Math.Sqrt(3), given.Row("δT_s,est").StandardUncertainty, 1e-12);
        Assert.Contains("outside the table of 'uniformity'", (given with { Setpoint = 350 }).RefusalBeforeRun());
    }

    [Theory]
    [InlineData("contact", 200.1, "T_s t|δT_s,cert normal|δT_s,der rectangular|δT_s,int normal|δT_s,rad rectangular|δT_s,unf rectangular|ε_bb normal|ε_bb,T normal|T_b rectangular")]
    [InlineData("radiation-thermometer", 202.3, "T_m,P t|δT_m,P,cert normal|δT_m,P,der rectangular|δT_m,P,int normal|δT_m,P,unf rectangular|ε_bb normal|ε_bb,T normal|T_b rectangular|T_d,P normal")]
    public void The_budget_has_the_terms_and_distributions_of_tables_1_2_and_4(string system, double reference, string terms) => Assert.Equal(
        terms + "|T_d,IBC normal|T_IBC t|δT_IBC,res rectangular|σ_SSE normal|δT_IBC,amb normal|S_aa normal",
        string.Join('|', new Case(system, Reference: reference).AsPrinted().Result.Points[0].Budget.Select(row => $"{row.Symbol} {row.Distribution}")));

    [Fact]
    public void A_forehead_thermometer_is_taken_at_the_emissivity_of_skin()
    {
        Case forehead = new Case(Setpoint: 37, Reference: 37, Indication: 37.2).With("emissivity = 0.95", "use = \"forehead\"\nmode = \"surface\"");
        PointResult general = (forehead with { Edits = [("emissivity = 0.95", "emissivity = 0.98")] }).Result.Points[0];

        Assert.Equal(general.Correction, forehead.Result.Points[0].Correction);
        Assert.Equal(0.01 / Math.Sqrt(3), forehead.WithInstrument("emissivity_half_width = 0.01").Row("ε_RT,IBC").StandardUncertainty, 1e-12);
    }
}
