using ThermoBench.Metrology.Conformity;
using ThermoBench.Procedures.Blocks;

namespace ThermoBench.Tests.Blocks;

/// <summary>Expected values are worked by hand from the typed readings and the guides' rules.</summary>
public class CharacterisationTests
{
    private const string Dkd = "dkd-r-5-4";
    private const string Euramet = "euramet-cg-13";

    // The block warms by 0.05 K on the way, which the monitor takes out: 0, −0.10, −0.30, 0.
    private const string ThreePoint = "axial,200,0 mm,199.75,,200.10\naxial,200,20 mm,199.70,,200.15\naxial,200,40 mm,199.50,,200.15\naxial,200,0 mm,199.80,,200.15\n";

    private static readonly double Root3 = Math.Sqrt(3), Root12 = Math.Sqrt(12);

    [Fact]
    public void The_result_is_the_mean_of_both_series_and_half_their_difference_is_the_hysteresis()
    {
        Assert.Equal(0.25, new BlockFile().Evaluate().Points[0].Deviation, 1e-9);
        Assert.Equal(0.05 / Root3, new BlockFile().Term("δt_H"), 1e-9);
    }

    [Theory]
    [InlineData(Dkd, 12)]
    [InlineData(Euramet, 3)]
    public void Three_point_axial_follows_each_guides_rule(string guide, int divisor) =>
        Assert.Equal(0.30 / Math.Sqrt(divisor), (BlockFile.With(ThreePoint) with { Guide = guide }).Term("δt_B"), 1e-9);

    [Fact]
    public void Two_point_axial_counts_as_two_measurements() =>
        Assert.Equal(0.10 / Root3, (BlockFile.With("axial,200,0 mm,199.75,,\naxial,200,20 mm,199.65,,\n") with { Tables = "[axial]\nmethod = \"two-point\"" }).Term("δt_B"), 1e-9);

    // The Seebeck coefficient of type K at 200 °C is 39.965 µV/K (NIST Monograph 175).
    [Theory]
    [InlineData("", "axial,200,0 mm,,,1\naxial,200,20 mm,,,-3\naxial,200,40 mm,,,-11\n", 12)]
    [InlineData("separation = \"25 mm\"\nzero = \"1 µV\"", "axial,200,0 mm,,,-3\naxial,200,25 mm,,,-7\n", 12)]
    public void Differential_axial_takes_off_the_zero_and_divides_by_the_seebeck_coefficient(string keys, string rows, double microvolts)
    {
        var file = new BlockFile
        {
            Tables = "[axial]\nmethod = \"differential\"\nthermometer = { sensor = \"K\" }\n" + keys,
            Readings = BlockFile.Header.Replace("monitor (°C)", "differential (µV)") + BlockFile.Series + rows,
        };
        Assert.Equal(microvolts / 39.965 / Root12, file.Term("δt_B"), 1e-5);
    }

    [Fact]
    public void Sensor_lengths_axial_compares_calibrated_thermometers()
    {
        static string Thermometer(string correction) =>
            "[[axial.thermometers]]\nthermometer = { sensor = \"Pt100\", diameter = \"6 mm\", "
            + $"corrections = [{{ at = \"0 °C\", correction = \"{correction}\" }}, {{ at = \"300 °C\", correction = \"{correction}\" }}], "
            + "certificate = { number = \"X\", laboratory = \"L\", due = 2026-12-31, range = [\"0 °C\", \"300 °C\"], uncertainty = \"20 mK\", k = 2, drift = \"0 K\" } }\n";
        var file = new BlockFile
        {
            Tables = "[axial]\nmethod = \"sensor-lengths\"\n" + Thermometer("0 K") + Thermometer("0.1 K"),
            Readings = "test,setpoint (°C),position,reference (°C),indication (°C),axial 1 (°C),axial 2 (°C)\nrising,200,,199.7,200,,\nfalling,200,,199.8,200,,\naxial,200,axial 1,,,199.8,\naxial,200,axial 2,,,,199.5\n",
        };
        Assert.Equal(0.2 / Root3, file.Term("δt_B"), 1e-9);
        Assert.Equal(3, file.Evaluate().Standards.Count);
    }

    [Fact]
    public void Borings_are_compared_against_the_monitor_and_its_own_boring_by_exchange()
    {
        // Against the centre, A is +0.04 K and B is −0.10 K; the monitor reads 0.5 K high.
        BlockResult result = BlockFile.With("borings,200,centre,199.80,,200.20\nborings,200,a,199.86,,200.22\nborings,200,exchanged,199.70,,200.30\n").Evaluate();
        Spread spread = result.Characterisation.Single().Spreads[0];
        Assert.Equal([("Centre", 0), ("A", 0.04), ("B", -0.10)], spread.Profile.Select(offset => (offset.Position, Math.Round(offset.Kelvin, 9))));
        Assert.Equal(0.07, spread.HalfWidthKelvin, 1e-9);
    }

    [Fact]
    public void Loading_is_measured_against_the_indication_and_not_the_monitor() =>
        Assert.Equal(0.08 / Root3, BlockFile.With("loading,200,unloaded,199.75,200.0,200.0\nloading,200,loaded,199.67,200.0,199.92\n").Term("δt_L"), 1e-9);

    [Fact]
    public void Stability_is_the_greatest_difference_and_a_short_watch_is_a_departure()
    {
        var file = new BlockFile
        {
            Readings = "test,setpoint (°C),time (min),reference (°C),indication (°C)\nrising,200,0,199.7,200\nrising,200,10,199.7,200\n"
                + "stability,200,11,199.70,\nstability,200,20,199.76,\nstability,200,31,199.72,\nfalling,200,60,199.8,200\nfalling,200,65,199.8,200\n",
        };
        Assert.Equal(0.06 / Root12, file.Term("δt_V"), 1e-9);
        IReadOnlyList<string> departures = file.Evaluate().Departures.English();
        Assert.Contains(departures, sentence => sentence.Contains("observed for 20 minutes"));
        Assert.Contains(departures, sentence => sentence.Contains("falling series at 200 °C lasted 5 minutes"));
        Assert.DoesNotContain(departures, sentence => sentence.Contains("rising series"));
    }

    [Fact]
    public void Conduction_enters_the_budget_always_in_cg_13_and_in_dkd_only_for_a_thick_reference()
    {
        BlockFile file = BlockFile.With("conduction,200,0 mm,199.75,,\nconduction,200,20 mm,199.69,,\n");
        Assert.Equal(0.06 / Root3, (file with { Guide = Euramet }).Term("δt_C"), 1e-9);
        Assert.DoesNotContain(file.Evaluate().Points[0].Budget, row => row.Symbol == "δt_C");
        Assert.Equal(0.06 / Root3, (file with { Edits = [("diameter = \"6 mm\"", "diameter = \"6.35 mm\"")], Tables = "[accept]\ndiameter = \"agreed\"" }).Term("δt_C"), 1e-9);
    }

    [Fact]
    public void A_result_at_the_zones_centre_moves_by_the_middle_of_the_spread()
    {
        BlockResult plain = BlockFile.With(ThreePoint).Evaluate();
        BlockResult centred = (BlockFile.With(ThreePoint) with { Edits = [("points =", "result_at = \"zone-centre\"\npoints =")] }).Evaluate();
        Assert.Equal(-0.30, plain.Series[0].FurthestInZoneKelvin.Value, 1e-9);
        Assert.Equal(0.25 + 0.15, centred.Points[0].Deviation, 1e-9);
    }

    // The rising series is 0.30 K off and the falling one 0.20 K, so their mean is 0.25 K.
    [Theory]
    [InlineData(0.28, false)]
    [InlineData(0.32, true)]
    public void A_block_passes_only_if_both_series_are_within_the_tolerance(double kelvin, bool passes)
    {
        var file = new BlockFile { Tables = $"[conformity]\nrule = \"simple\"\ntolerance = \"{kelvin} K\"\n" };
        PointConformity point = file.Evaluate().Conformity.Points.Single();
        Assert.Equal((passes ? Verdict.Pass : Verdict.Fail, !passes), (point.Verdict, point.OnOtherReading));
    }

    // A zone that falls by 0.3 K from the reference has a mean square of 0.3²/3 about it, of which DKD's rule counts 0.3²/12.
    [Fact]
    public void A_short_sensor_gets_a_larger_u_where_the_zone_reaches_beyond_the_results()
    {
        BlockFile file = BlockFile.With(ThreePoint);
        BlockResult plain = file.Evaluate();
        double expected = 2 * Math.Sqrt(Math.Pow(plain.Points[0].StandardUncertainty, 2) - (0.09 / 12) + (0.09 / 3));
        Assert.Equal(expected, plain.Series[0].ZoneExpandedUncertaintyKelvin.Value, 1e-9);
        Assert.Contains($"in place of U: {expected:0.00} K at 200", string.Concat(BlockCertificate.FarEndNote(plain).Select(note => note.Text)).Replace('\u00a0', ' '));
        Assert.Null((file with { Edits = [("points =", "result_at = \"zone-centre\"\npoints =")] }).Evaluate().Series[0].ZoneExpandedUncertaintyKelvin);
    }

    [Theory]
    [InlineData("", "was not verified at a further temperature")]
    [InlineData("{ at = \"300 °C\", spread = \"0.5 K\" },", "does not follow a straight line")]
    [InlineData("{ at = \"300 °C\", spread = \"0.3 K\" },", null)]
    public void Cg_13_verifies_the_axial_interpolation(string middle, string? departure)
    {
        string earlier = $"[characterisation]\nsource = \"C-1\"\naxial = [{{ at = \"100 °C\", spread = \"0.1 K\" }}, {middle} {{ at = \"500 °C\", spread = \"0.5 K\" }}]";
        string found = new BlockFile { Guide = Euramet, Tables = earlier }.Evaluate().Departures.SingleOrDefault(sentence => sentence.Contains("axial spread"));
        Assert.Equal(departure, departure is not null && found?.Contains(departure) == true ? departure : found);
    }

    [Fact]
    public void An_earlier_characterisation_is_not_extrapolated_nor_taken_from_another_model()
    {
        const string Earlier = "[characterisation]\nsource = \"C-1\"\naxial = [{ at = \"150 °C\", half_width = \"0.1 K\" }]";
        new BlockFile { Tables = Earlier }.Refused("job.toml:", "does not reach the point 200 °C");
        new BlockFile { Tables = Earlier + "\nmodel = \"N\"" }.Refused("model 'N'");
    }

    [Theory]
    [InlineData(Dkd, "axial", "Axial homogeneity was not determined at both")]
    [InlineData(Euramet, "loading", "Loading was not determined at both")]
    [InlineData(Euramet, "stability", "Stability was not determined at both")]
    public void A_block_that_heats_and_cools_is_investigated_at_both_ends(string guide, string effect, string departure)
    {
        bool Departs(string cold) => new BlockFile
        {
            Guide = guide,
            Edits = [("[\"200 °C\"]", "[\"-30 °C\", \"200 °C\"]")],
            Tables = $"[characterisation]\nsource = \"C-1\"\n{effect} = [{cold}{{ at = \"200 °C\", half_width = \"0.1 K\" }}]",
            Readings = BlockFile.Header + BlockFile.Series + "rising,-30,,-30,-30,\nfalling,-30,,-30,-30,\n",
        }.Evaluate().Departures.Any(sentence => sentence.Contains(departure));
        Assert.Equal((true, false), (Departs(""), Departs("{ at = \"-30 °C\", half_width = \"0.1 K\" }, ")));
    }

    [Fact]
    public void The_order_of_the_rows_does_not_matter()
    {
        Assert.Equal(-0.30, BlockFile.With("axial,200,40 mm,199.45,,\naxial,200,20 mm,199.65,,\naxial,200,0 mm,199.75,,\n").Evaluate().Series[0].FurthestInZoneKelvin.Value, 1e-9);
        Assert.Equal(0.14 / Root12, BlockFile.With("borings,200,a,199.86,,200.22\nborings,200,centre,199.80,,200.20\nborings,200,exchanged,199.70,,200.30\n").Term("δt_R"), 1e-9);
    }

    [Theory]
    [InlineData("borings,200,centre,199.8,,200\nborings,200,a,199.9,,200\n", "does not cover them: B.")]
    [InlineData("axial,200,10 mm,199.8,,\naxial,200,30 mm,199.7,,\naxial,200,50 mm,199.6,,\n", "from 10 mm to 50 mm, not those from 0 mm to 40 mm")]
    [InlineData("axial,200,0 mm,199.8,,\naxial,200,2 mm,199.7,,\naxial,200,40 mm,199.6,,\n", "no position near the middle")]
    public void A_survey_that_leaves_something_out_is_a_departure(string rows, string departure) =>
        Assert.Contains(BlockFile.With(rows).Evaluate().Departures, sentence => sentence.ToString().Contains(departure));

    [Fact]
    public void The_middle_of_a_spread_passes_through_zero_at_ambient()
    {
        var axial = new Characteristic("axial", true, 20, [new Spread(-30, 0.15) { MiddleKelvin = 0.15 }, new Spread(200, 0.3) { MiddleKelvin = -0.3 }], null);
        Assert.Equal(-0.3 * 50 / 180, axial.MiddleAt(70).Value, 1e-12);
    }

    [Fact]
    public void A_reused_characterisation_brings_its_departures_and_holds_only_for_what_it_covered()
    {
        const string Rows = "axial,200,0 mm,199.8,,\naxial,200,2 mm,199.7,,\naxial,200,40 mm,199.6,,\nconduction,200,0 mm,199.75,,\nconduction,200,20 mm,199.69,,\n";
        BlockFile first = BlockFile.With(Rows) with { Guide = Euramet, Edits = [("sensing_length", "serial = \"R1\"\nsensing_length")] };
        BlockFile again = first with { Readings = BlockFile.Header + BlockFile.Series, Tables = "[characterisation]\n" + CharacterisationFile.Write(first.Evaluate()).Replace("format = 1", "") };
        Assert.Contains(again.Evaluate().Departures, sentence => sentence.ToString().StartsWith("In the earlier characterisation: The axial measurement", StringComparison.Ordinal));
        (again with { Edits = [.. first.Edits, ("zone = \"40 mm\"", "zone = \"80 mm\"")] }).Refused("no 'axial' readings");
        (again with { Edits = [("sensing_length", "serial = \"R2\"\nsensing_length")] }).Refused("no 'conduction' readings");
    }

    [Theory]
    [InlineData("risng,200,,199.7,200,\n", "'risng' is not a test")]
    [InlineData("rising,210,,209.7,210,\n", "210 °C is not among")]
    [InlineData("loading,200,unloaded,199.7,200,\nloading,200,laoded,199.6,200,\n", "'laoded' is not a position")]
    [InlineData("axial,200,0 mm,199.7,,\naxial,200,0mm,199.7,,\naxial,200,20 mm,199.6,,\n", "at least 3 different")]
    [InlineData("stability,200,,199.7,,\nstability,200,,19.97,,\n", "is 19.97 °C with the setpoint at 200 °C")]
    public void Readings_that_cannot_be_right_are_refused_with_their_row(string rows, string cause) => BlockFile.With(rows).Refused("readings.csv, row", cause);

    [Fact]
    public void Nothing_that_the_guide_requires_can_be_missing_in_silence()
    {
        new BlockFile { Tables = "# axial" }.Refused("no 'axial' readings");
        new BlockFile { Readings = BlockFile.Header + "rising,200,,199.7,200,\n" }.Refused("no 'falling' series");
        new BlockFile { Readings = "test,setpoint (°C),reference (ohm),indication (°C)\nrising,200,175.8,200\nfalling,200,175.8,200\n" }.Refused("name the 'readout'");
        Assert.Contains(new BlockFile().Evaluate().Departures, sentence => sentence.StartsWith("Axial homogeneity (DKD-R 5-4 §3.1) was not determined", StringComparison.Ordinal));
    }
}
