using ThermoBench.Metrology.Results;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Blocks;

/// <summary>Readings that contradict each other, and evidence too thin for the claim. Expected values are worked by hand from the readings.</summary>
public class EvidenceTests
{
    private const string OneBoring = "borings = [\"1\"]";

    /// <summary>Three points with every investigation, in an insert with one boring.</summary>
    private static CaseFiles Sound => Case("one-boring-named").WithJob(OneBoring, OneBoring + "\nborings_in_insert = 1");

    private static CaseFiles Unswapped => Case("columns-swapped").WithReadings("reference (°C),indication (°C)", "indication (°C),reference (°C)");

    [Theory]
    [InlineData("block-dkd-180C")]
    [InlineData("block-euramet-400C")]
    [InlineData("bench-channel")]
    public void The_examples_get_no_caution(string example) => Assert.Empty(CaseFiles.In($"examples/{example}").Result().Cautions);

    [Fact]
    public void A_sound_job_gets_no_caution_and_no_departure() => Assert.Empty(Said(Sound));

    [Fact]
    public void A_spread_from_one_side_of_ambient_does_not_serve_the_other_in_silence()
    {
        CaseFiles cold = Case("cold-uses-hot-axial");
        Departs(cold, "Axial homogeneity (DKD-R 5-4 §3.1) was not determined on the side of ambient where -40 °C lies");
        Cautions(cold.WithTables("loading = [{ at = \"90 °C\", half_width = \"0.1 K\" }]"), "Loading (DKD-R 5-4 §3.3) was not determined on the side");
        Assert.DoesNotContain(Said(cold.WithJob("at = \"90 °C\"", "at = \"-40 °C\"")), sentence => sentence.Contains("side of ambient"));
    }

    [Fact]
    public void Swapped_columns_are_refused_unless_the_job_gives_a_reason()
    {
        CaseFiles swapped = Case("columns-swapped");
        Assert.Contains("seem to have changed places. To go on", swapped.Refusal());
        Departs(swapped.WithTables("[accept]\ncolumns = \"the means of ten readings\""), "Accepted: the means of ten readings");
        Assert.Equal(150 - 149.2925, Unswapped.Result().Points[2].Deviation, 1e-9);
        Assert.Empty(Unswapped.Result().Cautions);
    }

    [Fact]
    public void A_swap_that_the_steps_do_not_prove_is_a_caution()
    {
        Cautions(Case("columns-swapped").WithJob("\"0.1 K\"", "\"0.001 K\""), "the reference reads the setpoint and the indication does not");
        CaseFiles oneSeries = Unswapped.WithReadings("150,240,150.0,149.291", "150,240,149.291,150.0").WithReadings("150,250,150.0,149.294", "150,250,149.294,150.0");
        Cautions(oneSeries, "In the 'falling' readings at 150 °C");
        Cautions(Sound.WithReadings("138.5017,100.0", "138.5017,100.04"), "100.04 °C is not one that a display with steps of 0.1 K can show");
    }

    [Fact]
    public void A_falling_series_that_never_moved_is_a_departure()
    {
        CaseFiles files = Case("falling-never-moved");
        Assert.All([50, 100, 150], celsius => Departs(files, $"falling series reached {celsius} °C from above"));

        // At the top, only a pause can show it. The rising series ends at 190 min.
        Departs(Unswapped.WithReadings("falling,150,240", "falling,150,192"), "falling series reached 150 °C from above");

        // With no times, the order of the rows shows it.
        var untimed = new BlockFile
        {
            Guide = "euramet-cg-13",
            Edits = [("[\"200 °C\"]", "[\"100 °C\", \"200 °C\"]")],
            Readings = BlockFile.Header + "rising,100,,99.9,100,\nfalling,100,,99.9,100,\n" + BlockFile.Series,
        };
        Assert.Contains("reached 100 °C from above", Assert.Single(untimed.Evaluate().Departures.English(), sentence => sentence.Contains("series reached")));
    }

    [Fact]
    public void Borings_that_were_not_compared_are_not_covered()
    {
        Departs(Case("one-boring-named"), "Any other borings of the insert were not compared");
        string pdf = Case("one-boring-named").Certificate().Pdf;
        Assert.Contains("Use only the boring '1'", pdf);
        Assert.DoesNotContain("Choose a boring", pdf);
    }

    [Fact]
    public void Stability_is_no_better_than_a_series_shows_and_a_later_job_inherits_that()
    {
        CaseFiles files = Case("stability-two-readings");
        PointResult point = files.Result().Points[2];
        Assert.Equal(0.6 / Math.Sqrt(12), point.Budget.Single(row => row.Symbol == "δt_V").StandardUncertainty, 5e-4);
        Assert.Equal(0.37, point.ExpandedUncertainty, 0.005);
        Cautions(files, "At 150 °C the reference varied by 0.6 K within a series");
        Cautions(files, "Stability at 150 °C rests on too few readings");
        Assert.Matches("at = \"150 °C\", spread = \"0.(6|599)\\d* K\", measurements = 12", files.Report().Files["characterisation.toml"]);
    }

    [Fact]
    public void A_typed_stability_is_no_better_than_a_series_shows() => Assert.Equal(
        0.4 / Math.Sqrt(3),
        Unswapped.WithReadings("150,190,150.0,149.294", "150,190,150.0,149.691").Result().Points[2].Budget.Single(row => row.Symbol == "δt_V").StandardUncertainty,
        1e-9);

    [Fact]
    public void Stability_readings_that_leave_a_long_gap_are_a_caution() =>
        Cautions(Sound.WithReadings("stability,150,,680", "stability,150,,700").WithoutRows(row => row.StartsWith("stability,150,,675", StringComparison.Ordinal)), "too few readings");

    [Fact]
    public void A_short_lift_is_scaled_to_a_long_zone_and_stays_a_caution_when_it_is_reused()
    {
        CaseFiles files = Case("two-point-long-zone");
        Assert.Equal(0.159, files.Result().Points[2].ExpandedUncertainty, 0.001);
        Cautions(files, "covers only 20 mm of a zone of 100 mm");
        Assert.Empty(files.WithJob("zone = \"100 mm\"", "zone = \"40 mm\"").Result().Cautions);

        CaseFiles Reusing(string earlier) => files.WithoutRows(row => row.StartsWith("axial", StringComparison.Ordinal)).WithTables("[characterisation]\n" + earlier);
        CaseFiles again = Reusing(files.Report().Files["characterisation.toml"].Replace("format = 1", ""));
        Assert.Equal(0.159, again.Result().Points[2].ExpandedUncertainty, 0.001);
        Cautions(again, "In the earlier characterisation: The axial measurement covers only 20 mm");
        Cautions(Reusing("source = \"C-0\"\nzone = \"100 mm\"\naxial = [{ at = \"150 °C\", spread = \"0.05 K\", measurements = 2 }]"), "along all of the zone of 100 mm");
    }

    [Fact]
    public void An_indication_that_swings_while_the_reference_stands_still_widens_u()
    {
        CaseFiles files = Unswapped.WithReadings("150,180,150.0", "150,180,149.2").WithReadings("150,190,150.0", "150,190,151.0");
        Assert.Equal(0.9 / Math.Sqrt(3), files.Result().Points[2].Budget.Single(row => row.Symbol == "δt_iV").StandardUncertainty, 1e-9);
        Cautions(files, "the indication varied by 1.8 K");
        Assert.Empty(Unswapped.WithReadings("150,180,150.0", "150,180,149.9").WithReadings("150,190,150.0", "150,190,150.1").Result().Cautions);
    }

    [Fact]
    public void Series_and_tests_that_disagree_about_one_place_are_a_caution()
    {
        Cautions(Unswapped.WithReadings("240,150.0,149.291", "240,150.0,148.291").WithReadings("250,150.0,149.294", "250,150.0,148.294"), "series differ by 1 K");
        string warmer = string.Join('\n', Sound.Csv.Split('\n').Select(row => row.StartsWith("stability,150", StringComparison.Ordinal) ? row.Replace(",157.3", ",157.7") : row));
        Cautions(Sound with { Csv = warmer }, "differently in the 'stability' test");
    }

    [Fact]
    public void The_three_point_method_closes_at_the_bottom() =>
        Departs(Sound.WithoutRows(row => row.StartsWith("axial,150,0 mm,610", StringComparison.Ordinal)), "at 150 °C lacks the closing reading at the lower end (DKD-R 5-4 A 1)");

    [Fact]
    public void A_zero_or_a_token_lift_is_a_caution()
    {
        Cautions(Unswapped.WithJob("spread = \"0.06 K\"", "spread = \"0 K\""), "Axial homogeneity: the characterisation gives exactly zero");
        Cautions(Unswapped.WithJob("half_width = \"0.01 K\"", "half_width = \"0 K\""), "Stability over time: the characterisation gives exactly zero");
        BlockFile lifted = BlockFile.With("conduction,200,0 mm,199.75,,\nconduction,200,1 mm,199.74,,\n") with { Guide = "euramet-cg-13" };
        Assert.Contains(lifted.Evaluate().Cautions, sentence => sentence.Contains("lifted by only 1 mm"));
    }

    [Fact]
    public void A_coarse_digital_reference_has_its_resolution_in_the_budget()
    {
        CaseFiles coarse = Unswapped with { Csv = System.Text.RegularExpressions.Regex.Replace(Unswapped.Csv, @"(\.\d)\d\d", "$1") };
        Assert.Contains(coarse.Result().Points[2].Budget, row => row.Symbol != "δt_iX" && Math.Abs(row.StandardUncertainty - (0.1 / Math.Sqrt(12))) < 1e-9);
        Cautions(coarse, "resolution of the reference is not stated");
    }

    [Fact]
    public void What_the_job_does_not_say_is_not_printed_as_a_fact()
    {
        Assert.Contains("Transfer medium not stated Adjustment beforehand not stated", Sound.Certificate().Pdf);
        CaseFiles stated = Sound.WithJob("zone =", "transfer_medium = \"none\"\nadjustment = \"no\"\nzone =");
        Assert.Contains("Transfer medium Not used Adjustment beforehand Not done", stated.Certificate().Pdf);
    }

    [Theory]
    [InlineData("200.004 ohm,200.1715\nstandard,0,200.004 ohm,200.1846\nstandard,0,200.004 ohm,200.1846", "200.004 ohm,200.7115\nstandard,0,200.004 ohm,200.1846\nstandard,0,200.004 ohm,200.1846", "far from all the others")]
    [InlineData("200.004 ohm,200.1", "200.004 ohm,200.7", "from a straight line")]
    public void A_channels_readings_that_contradict_each_other_are_a_caution(string old, string replacement, string caution) =>
        Cautions(CaseFiles.In("examples/bench-channel").WithReadings(old, replacement), caution);

    [Fact]
    public void A_standard_with_no_drift_is_a_caution() =>
        Cautions(CaseFiles.In("examples/bench-channel").WithJob("drift = \"10 ppm\"", "drift = \"0 ppm\""), "drift of a standard is stated as zero");

    private static CaseFiles Case(string name) => CaseFiles.In($"tests/ThermoBench.Tests/Blocks/Cases/{name}");

    private static string[] Said(CaseFiles files) => files.Result() is var result ? [.. result.Departures.English(), .. result.Cautions.English()] : [];

    private static void Departs(CaseFiles files, string part) => Assert.Contains(part, string.Join('\n', files.Result().Departures));

    private static void Cautions(CaseFiles files, string part) => Assert.Contains(part, string.Join('\n', files.Result().Cautions));
}
