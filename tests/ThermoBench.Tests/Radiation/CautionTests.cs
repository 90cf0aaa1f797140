using ThermoBench.Metrology.Budgets;
using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Readings;
using ThermoBench.Procedures.Radiation;

namespace ThermoBench.Tests.Radiation;

/// <summary>Readings and figures that contradict each other widen U, or get a caution.</summary>
public class CautionTests
{
    // At a setting of 1 both thermometers should indicate about the setpoint, so nothing refuses a swap.
    private static readonly Case Alike = new Case().With("emissivity = 0.95", "emissivity = 1");

    private static readonly Case Apertures = new Case(Indication: 206.4).With("uncertainty = 0.0005", "apertures = [\"12 mm\", \"20 mm\", \"30 mm\"]");

    [Theory]
    [InlineData("contact", "cavity", 200.1, 207)]
    [InlineData("radiation-thermometer", "flat-plate", 193.5, 198)]
    [InlineData("calibrated-source", "flat-plate", 200.1, 204.7)]
    public void A_sound_job_gets_no_caution(string system, string kind, double reference, double indication) =>
        Assert.Empty(new Case(system, kind, Reference: reference, Indication: indication).Result.Cautions);

    [Theory]
    [InlineData("uniformity = \"0.12 K\"", "uniformity = \"0 K\"", "zero for source.uniformity.")]
    [InlineData("uniformity = \"0.12 K\"", "uniformity = [{ at = \"200 °C\", value = \"0 K\" }, { at = \"300 °C\", value = \"1 K\" }]", "zero for source.uniformity.")]
    [InlineData("\"0.8 K\"", "\"0 K\"", "zero for source.gradient.")]
    [InlineData("[source]", "[source]\nstability = \"0 K\"\nheat_exchange = \"0 K\"", "zero for source.stability, source.heat_exchange.")]
    [InlineData("[source]", "[source]\nemissivity_uncertainty = 0", "zero for source.emissivity_uncertainty.")]
    [InlineData("[source]", "[source]\nwall_emissivity_uncertainty = 0", "zero for source.wall_emissivity_uncertainty.")]
    [InlineData("0.0005", "0", "zero for size_of_source.uncertainty.")]
    [InlineData("variation = \"1 K\"", "variation = \"0 K\"", "zero for ambient.variation.")]
    [InlineData("procedure =", "ambient_effect.coefficient = \"0 %/K\"\nprocedure =", "zero for ambient_effect.coefficient.")]
    [InlineData("uniformity = \"0.12 K\"", "uniformity = [{ at = \"100 °C\", differences = [\"0.1 K\"] }, { at = \"300 °C\", value = \"1 K\" }]", "a single difference")]
    [InlineData("\"60°\"", "\"6°\"", "longer than the cavity")]
    [InlineData("[source]", "[source]\nemissivity = 0.9999", "states an emissivity of 0.9999")]
    public void A_figure_that_cannot_be_true_gets_a_caution(string from, string to, string caution) =>
        Assert.Contains(caution, Assert.Single(new Case().With(from, to).Result.Cautions));

    [Fact]
    public void A_shallow_cavity_cannot_be_stated_black()
    {
        Case shallow = new Case(Kind: "flat-plate").With("flat-plate\"", "cavity\"\nlength = \"40 mm\"\nnon_isothermal_uncertainty = 0.0001");

        Assert.Contains("a value near 0.999", Assert.Single(shallow.With("0.93", "0.9999").With("0.004", "0.0001").Result.Cautions));
    }

    [Theory]
    [InlineData("200.12 200.13", "199.2 201.0", "of the instrument run from 199.2 °C to 201 °C")]
    [InlineData("200.12 201.21 200.13", "200.4 200.5 200.4", "of the reference run from")]
    [InlineData("200.4 200.5 200.4", "200.12 200.13 200.11", "swapped")]
    [InlineData("202.4 202.5 202.4", "200.1 200.0 200.1", "swapped")]
    [InlineData("200.0 200.0 200.0", "199.213 199.221 199.208", "swapped")]
    [InlineData("200.1 200.2 200.1", "200.1 200.2 200.1", "copied")]
    public void Readings_that_contradict_each_other_get_a_caution(string reference, string indication, string caution) =>
        Assert.Contains(caution, Assert.Single(Read(Alike, reference, indication).Cautions));

    [Theory]
    [InlineData("0.1 K", "200.4 200.5", "200.32 200.33")]
    [InlineData("0.01 K", "202.41 202.46", "200.12 200.13")]
    public void Columns_that_are_swapped_at_one_point_get_a_caution(string resolution, string reference, string indication)
    {
        Window sound = new Case(Setpoint: 300, Reference: 300.11, Indication: 301.3).Comparison;
        Case given = Alike.With("[\"200 °C\"]", "[\"200 °C\", \"300 °C\"]").With("resolution = \"0.1 K\"", $"resolution = \"{resolution}\"") with { Further = [sound] };

        Assert.Contains("swapped", Assert.Single(Read(given, reference, indication).Cautions));
        Assert.Empty(Read(given, indication, reference).Cautions);
    }

    [Fact]
    public void A_bad_instrument_is_a_result_and_no_caution() => Assert.Empty(Read(Alike, "200.12 200.13 200.11", "204.4 204.5 204.4").Cautions);

    [Fact]
    public void A_source_is_no_more_stable_than_the_readings_show()
    {
        RadiationResult result = Read(Alike.With("[source]", "[source]\nstability = \"10 mK\""), "200.01 200.13 200.27 200.41", "200.4 200.5 200.4");

        Assert.Equal(0.2 / Math.Sqrt(3), Row(result, "δT_s,est").StandardUncertainty, 1e-9);
    }

    [Fact]
    public void An_indication_that_drifts_is_not_averaged_away()
    {
        const string Reference = "200.12 200.13";

        Assert.Equal(0.3 / Math.Sqrt(3), Row(Read(Alike, Reference, "200.2 200.2 200.3 200.7 200.8 200.8"), "δT_IBC,der").StandardUncertainty, 1e-9);
        Assert.DoesNotContain(Read(Alike, Reference, "200.2 200.8 200.3 200.7 200.2 200.8").Points[0].Budget, row => row.Symbol == "δT_IBC,der");
    }

    // The instrument should indicate 206.3 °C. The mean of both visits is 0.4 K above that, and the second alone 0.7 K.
    [Fact]
    public void A_point_does_not_pass_if_its_repeat_is_outside_the_tolerance()
    {
        Case once = new Case(Indication: 206.4).With("conformity = { rule = \"simple\", tolerance = \"0.5 K\" }");
        RadiationResult twice = (once with { Further = [new Case(Indication: 207).Comparison] }).Result;

        Assert.InRange(twice.Points[0].Deviation, 0.3, 0.5);
        Assert.Equal((Verdict.Pass, Verdict.Fail), (once.Result.Conformity.Verdict, twice.Conformity.Verdict));
    }

    [Fact]
    public void A_last_digit_that_never_shows_is_no_resolution()
    {
        RadiationResult result = Read(Alike.With("resolution = \"0.1 K\"", "resolution = \"0.01 K\""), "200.123 200.131", "200.2 200.4 200.3 200.1 200.3");

        Assert.Equal(0.1 / Math.Sqrt(12), Row(result, "δT_IBC,res").StandardUncertainty, 1e-9);
    }

    [Fact]
    public void A_detector_far_from_the_room_gets_a_caution() =>
        Assert.Contains("was at 42 °C in a room at 21 °C", Assert.Single((new Case { Detector = 42 }).Result.Cautions));

    [Fact]
    public void A_forehead_thermometer_that_was_left_in_body_mode_gets_a_caution()
    {
        Case forehead = new Case(Setpoint: 37, Reference: 37, Indication: 39.2).With("emissivity = 0.95", "use = \"forehead\"\nmode = \"surface\"");

        Assert.Contains("as it would in body mode", Assert.Single(forehead.Result.Cautions));
    }

    [Theory]
    [InlineData(205.9, 203.7, 206.4, "gave less signal")]
    [InlineData(202.9, 203.7, 204.6, "differs by 1.8 K")]
    public void Apertures_that_contradict_each_other_or_the_comparison_get_a_caution(double second, double third, double open, string caution)
    {
        Case given = Apertures.WithTest("size-of-source", ("12 mm", 201.6), ("20 mm", second), ("30 mm", third), ("40 mm", open));

        Assert.Contains(caution, Assert.Single(given.Result.Cautions));
    }

    private static BudgetRow Row(RadiationResult result, string symbol) => result.Points[0].Budget.Single(row => row.Symbol == symbol);

    private static RadiationResult Read(Case given, string reference, string indication)
    {
        static Sample[] Column(string channel, string values) => Case.Samples(channel, [.. values.Split(' ').Select(double.Parse)]);
        var window = new Window("comparison", 200, "", [.. Column("reference", reference), .. Column("indication", indication)], "row 2");
        return (RadiationResult)given.Job.Evaluate(new ReadingSet("readings.csv", [window, .. given.Further]), null)[0].Result;
    }
}
