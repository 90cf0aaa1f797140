using ThermoBench.Metrology.Readings;
using ThermoBench.Procedures.Radiation;
using ThermoBench.Reports.Documents;
using ThermoBench.Reports.Languages;

namespace ThermoBench.Tests.Radiation;

public class ChecksTests
{
    [Theory]
    [InlineData("spot", "\"40:1\"", "\"10:1\"", "is 40 mm across")]
    [InlineData("spot", "\"40:1\"", "\"40:1\"\nsmallest_spot = \"45 mm\"", "is 45 mm across")]
    [InlineData("field_of_view", "\"40:1\"", "\"12:1\"", "a spot of 45.8 mm")]
    [InlineData("distance", "\"400 mm\"", "\"1.2 m\"", "1200 mm from the source")]
    [InlineData("ambient", "\"21 °C\"", "\"22 °C\"", "21 °C to 23 °C")]
    [InlineData("ambient", "\"21 °C\"", "\"18 °C\"", "17 °C to 19 °C")]
    [InlineData("acclimatisation", "\"8 h\"", "\"90 min\"", "for 1.5 h")]
    [InlineData("due", "2027-01-01", "2026-03-01", "was due on 2026-03-01")]
    [InlineData("mode", "emissivity = 0.95", "use = \"forehead\"\nmode = \"body\"", "body mode")]
    public void A_failed_check_stops_the_run_unless_it_is_accepted(string check, string from, string to, string cause) => FailsUnlessAccepted(new Case().With(from, to), check, cause);

    [Fact]
    public void A_job_that_follows_the_guide_has_no_departures() => Assert.Empty(new Case().With("\"21 °C\"", "\"21.5 °C\"").Result.Departures);

    [Fact]
    public void A_flat_plate_needs_similar_bands_and_a_radiometric_reference()
    {
        var plate = new Case("radiation-thermometer", "flat-plate", "8-12", Reference: 194, Indication: 198);

        FailsUnlessAccepted(plate, "bands", "8 µm to 12 µm");
        Assert.Empty((plate with { ReferenceBand = "7.5-13" }).Result.Departures);
        Assert.Contains("taken as grey", Assert.Single((plate with { Kind = "cavity", Reference = 202, Indication = 207 }).Result.Departures));
        FailsUnlessAccepted(new Case(Kind: "flat-plate", Indication: 198), "contact", "in a flat plate");
    }

    // Saturation pressures: 2339 Pa at 20 °C, 1228 Pa at 10 °C, and 259.9 Pa over ice at −10 °C.
    [Theory]
    [InlineData(1228, 10)]
    [InlineData(259.9, -10)]
    public void The_dew_point_is_where_the_vapour_saturates(double pascals, double celsius) => Assert.Equal(celsius, RadiationChecks.CondensationCelsius(20, 100 * pascals / 2339), 0.05);

    [Fact]
    public void Condensation_threatens_below_the_dew_point_and_not_above()
    {
        Case Unpurged(double celsius) => new Case(Setpoint: celsius, Reference: celsius, Indication: celsius).With("purge = \"Dry air\"", "");

        FailsUnlessAccepted(Unpurged(11), "dew_point", "dew point of 11.1 °C");
        Assert.Empty(Unpurged(12).Result.Departures);
        Assert.Contains("give the room's 'humidity'", Unpurged(12).With("humidity = \"50 %\", ", "").RefusalBeforeRun());
    }

    [Theory]
    [InlineData("nein")]
    [InlineData("off")]
    [InlineData("sin purga")]
    [InlineData("nome")]
    [InlineData("no dry air")]
    public void Only_a_named_gas_counts_as_a_purge(string words) =>
        Assert.Contains($"'{words}' is not one of", new Case(Setpoint: 5).With("Dry air", words).RefusalBeforeRun());

    [Theory]
    [InlineData("None")]
    [InlineData("no")]
    [InlineData("false")]
    public void A_purge_of_none_leaves_the_dew_point_checked(string words) => Assert.Contains("dew point of 11.1 °C", new Case(Setpoint: 5).With("Dry air", words).RefusalBeforeRun());

    [Theory]
    [InlineData("no")]
    [InlineData("False")]
    [InlineData("nein")]
    [InlineData("não")]
    [InlineData("yes")]
    [InlineData("-")]
    public void A_bare_yes_or_no_overrides_no_check(string word) =>
        Assert.Contains("give the reason in words", new Case(Setpoint: 5).With("Dry air", "none").With($"accept = {{ dew_point = \"{word}\" }}").RefusalBeforeRun());

    [Fact]
    public void The_size_of_source_is_measured_at_the_highest_point_or_the_certificate_says_so()
    {
        var both = new Case { Further = [new Case(Setpoint: 300, Reference: 300, Indication: 310).Comparison] };
        Case lower = both.With("[\"200 °C\"]", "[\"200 °C\", \"300 °C\"]").With("uncertainty = 0.0005", "apertures = [\"12 mm\", \"20 mm\", \"30 mm\"], at = \"200 °C\"");

        Assert.Contains("asks for the highest point", Assert.Single(lower.WithTest("size-of-source", ("12 mm", 205), ("20 mm", 206), ("30 mm", 206.6), ("40 mm", 207)).Result.Departures));
        Assert.Contains("is not in the budget: No apertures.", Assert.Single(new Case().With("uncertainty = 0.0005", "omit = \"No apertures\"").Result.Departures));
    }

    [Fact]
    public void What_the_bench_recorded_is_translated()
    {
        var readings = new ReadingSet("readings.csv", [new Case().Comparison]) { Events = [new(RunEvent.PowerLost, "")] };
        Metrology.Languages.Phrase departure = new Case().Job.Evaluate(readings, null)[0].Result.Departures.Single();

        Assert.StartsWith("El banco se quedó sin alimentación", Translation.In(Metrology.Languages.Language.Es, () => Translation.Local(departure)));
    }

    // Saturation pressures: 1403 Pa at 12 °C, and 2645 Pa at the room's warmest, 22 °C. Their ratio is 53.04 %.
    [Fact]
    public void Without_a_purge_the_certificate_states_the_humidity_at_which_dew_forms()
    {
        var cold = new Case(Setpoint: 12, Reference: 12, Indication: 12);

        Assert.Contains(cold.With("purge = \"Dry air\"", "").Result.Details.Remarks, remark => remark.Contains("at 12 °C holds only if the relative humidity stayed below 53 %"));
        Assert.DoesNotContain(cold.Result.Details.Remarks, remark => remark.Contains("humidity"));
    }

    [Fact]
    public void A_band_too_wide_for_Sakuma_Hattori_to_be_accurate_is_a_departure()
    {
        var wide = new Case(Band: "3-14", Setpoint: 390, Reference: 390, Indication: 399);
        RadiationResult asked = wide.With("signal = \"sakuma-hattori\"").Result;

        Assert.Contains("differs from Planck's law", Assert.Single(asked.Departures));
        Assert.Contains("too wide for the Sakuma-Hattori equation", Assert.Single(asked.Cautions));
        Assert.Equal((SignalMethod.Planck, 0, 0), (wide.Result.Signal, wide.Result.Departures.Count, wide.Result.Cautions.Count));
    }

    [Fact]
    public void An_emissivity_setting_is_stated_with_all_its_decimals()
    {
        Case given = new Case(Indication: 200).With("emissivity = 0.95", "emissivity = 0.9995");

        Assert.Contains("setting of 0.9995,", given.Result.Details.Remarks[0]);
        Assert.Contains(Body(given).OfType<Facts>().First().Items, fact => fact.Value.ToString() == "0.9995");
    }

    [Theory]
    [InlineData("radiation-thermometer", "model", "A flat plate is not grey")]
    [InlineData("calibrated-source", "equation-48", "the source's emissivity enters once")]
    public void The_certificate_says_which_inputs_are_counted_twice(string system, string propagation, string sentence)
    {
        Case given = new Case(system, "flat-plate", "8-12", Reference: 197, Indication: 202).Accepting("bands").With($"propagation = \"{propagation}\"");

        Assert.Contains(sentence, Assert.Single(Body(given).OfType<Paragraph>().Select(one => one.Text.ToString()), text => text.Contains("independent terms") || text.Contains("at once")));
    }

    [Fact]
    public void Beyond_a_metre_absorption_grows_with_the_path() =>
        Assert.Equal(0.00036, new Case().With("\"400 mm\"", "\"1.2 m\"").Accepting("distance").Row("S_aa").StandardUncertainty, 1e-12);

    [Fact]
    public void A_negative_signal_gets_a_message()
    {
        Case cold = new Case(Setpoint: -50, Reference: -50, Indication: -60).With("emissivity = 0.95", "emissivity = 0.5");

        Assert.All([cold.RefusalBeforeRun(), cold.Refusal()], message => Assert.Contains("point -50 °C: no solution: the signal of the instrument is negative", message));
        Assert.Contains("the signal of the source is negative", new Case("calibrated-source", "flat-plate", Setpoint: -50).With("emissivity = 0.93", "emissivity = 0.5").RefusalBeforeRun());
    }

    [Theory]
    [InlineData("[\"200 °C\"]", "[\"450 °C\"]", "outside the calibrated range")]
    [InlineData("[\"200 °C\"]", "[\"550 °C\"]", "outside the source's range")]
    [InlineData("[instrument]", "[instrument]\nrange = [\"0 °C\", \"200 °C\"]", "should indicate 206.")]
    [InlineData("emissivity = 0.95", "emissivity = 95", "between 0.01 and 1.2")]
    [InlineData("[source]", "[source]\nemissivity = 1", "gives no uncertainty at all")]
    [InlineData("\"40:1\"", "\"40:0\"", "such as \"20:1\"")]
    [InlineData("\"8 µm\", \"14 µm\"", "\"14 µm\", \"8 µm\"", "must rise")]
    [InlineData("bottom_thickness = \"4 mm\"\nconductivity = \"15 W/(m K)\"", "", "'heat_exchange'")]
    [InlineData("uncertainty = 0.0005", "", "takes one of")]
    [InlineData("uncertainty = 0.0005", "apertures = [\"20 mm\", \"30 mm\", \"40 mm\"]", "at least 3 apertures")]
    [InlineData("uncertainty = 0.0005", "apertures = [\"8 mm\", \"20 mm\", \"30 mm\"]", "cuts into the instrument's spot")]
    [InlineData("uncertainty = 0.0005", "apertures = [\"15 mm\", \"20 mm\", \"30 mm\"], at = \"150 °C\"", "not among the job's points")]
    [InlineData("[source]", "[source]\ncontrol = \"manual\"", "Add a [monitor]")]
    public void A_job_that_cannot_work_is_refused_before_anything_heats(string from, string to, string cause) => Assert.Contains(cause, new Case().With(from, to).RefusalBeforeRun());

    [Theory]
    [InlineData("rising", 200, "", "indication", "not a test")]
    [InlineData("comparison", 100, "", "indication", "not among the job's points")]
    [InlineData("comparison", 200, "left", "indication", "no positions")]
    [InlineData("comparison", 200, "", "check standard", "not a channel")]
    [InlineData("comparison", 200, "", "detector", "in a room at 21 °C")]
    public void Readings_that_the_job_has_no_use_for_are_refused(string test, double setpoint, string position, string channel, string cause) =>
        Assert.Contains(cause, (new Case { Further = [new Window(test, setpoint, position, Case.Samples(channel, 207), "row 9")] }).Refusal());

    [Fact]
    public void An_indication_is_judged_against_the_model_and_not_the_setpoint()
    {
        Case low = new Case(Indication: 310).AsPrinted().With("emissivity = 0.95", "emissivity = 0.5");

        Assert.Equal(309.322, low.Result.Points[0].ReferenceCelsius, 1e-3);
        Assert.Contains("the emissivity setting", (low with { Indication = 200 }).Refusal());
    }

    [Fact]
    public void A_detector_that_the_job_promises_must_be_in_the_readings() =>
        Assert.Contains("no value for 'detector'", (new Case { Detector = null }).WithInstrument("shows_detector = true").Refusal());

    [Fact]
    public void Points_that_were_taken_downwards_are_a_departure()
    {
        Case given = new Case().With("[\"200 °C\"]", "[\"100 °C\", \"200 °C\"]") with { Further = [new Case(Setpoint: 100, Reference: 100, Indication: 103).Comparison] };

        Assert.Contains("from the lowest temperature to the highest", Assert.Single(given.Result.Departures));
    }

    [Theory]
    [InlineData(100, 200, 3600, 0, 1)]
    [InlineData(200, 100, 3600, 0, 0)]
    public void Times_and_not_rows_give_the_order_of_the_points(double upperRow, double lowerRow, double upperSeconds, double lowerSeconds, int departures)
    {
        static Window At(double celsius, double seconds)
        {
            Window window = new Case(Setpoint: celsius, Reference: celsius, Indication: 1.03 * celsius).Comparison;
            return window with { Samples = [.. window.Samples.Select(sample => sample with { Seconds = seconds })] };
        }

        var readings = new ReadingSet("readings.csv", [At(upperRow, upperSeconds), At(lowerRow, lowerSeconds)]);

        Assert.Equal(departures, new Case().With("[\"200 °C\"]", "[\"100 °C\", \"200 °C\"]").Job.Evaluate(readings, null)[0].Result.Departures.Count);
    }

    // At the instrument's own setting and band the check standard should indicate 206.391 °C, as in ModelTests with no detector read.
    [Theory]
    [InlineData(206.6, 0)]
    [InlineData(207.0, 1)]
    public void A_check_standard_beyond_its_limit_is_stated(double reading, int departures)
    {
        Case given = new Case().AsPrinted().With("""check = { thermometer = { sensor = "indicating" }, band = ["8 µm", "14 µm"], emissivity = 0.95, distance = "0.4 m", distance_to_spot = 50, limit = "0.5 K" }""");
        RadiationResult result = (given with { Further = [new Window("comparison", 200, "", Case.Samples("check standard", reading), "row 9")] }).Result;

        Assert.Equal(reading - 206.391, result.Radiance[0].CheckDeviationKelvin.Value, 1e-3);
        Assert.Equal(departures, result.Departures.Count(sentence => sentence.Contains("beyond its limit")));
    }

    private static IReadOnlyList<Part> Body(Case given) => given.Job.Evaluate(new ReadingSet("readings.csv", [given.Comparison]), monteCarlo: null)[0].Body;

    private static void FailsUnlessAccepted(Case given, string check, string cause)
    {
        Assert.All([given.RefusalBeforeRun(), given.Refusal()], message => Assert.All([cause, $"write {check} = "], part => Assert.Contains(part, message)));
        string departure = Assert.Single(given.Accepting(check).Result.Departures);
        Assert.All([cause, "Accepted: agreed with the customer."], part => Assert.Contains(part, departure));
    }
}
