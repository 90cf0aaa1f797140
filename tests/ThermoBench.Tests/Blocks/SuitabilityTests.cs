namespace ThermoBench.Tests.Blocks;

public class SuitabilityTests
{
    public static TheoryData<string, string, string, string> Failures => new()
    {
        { "zone", "zone = \"40 mm\"", "zone = \"30 mm\"", "at least 40 mm" },
        { "clearance", "\"6.4 mm\"", "\"6.6 mm\"", "0.6 mm wider" },
        { "immersion", "\"120 mm\"", "\"85 mm\"", "15 diameters, 90 mm" },
        { "diameter", "diameter = \"6 mm\"", "diameter = \"6.35 mm\"", "at most 6 mm" },
        { "due", "due = 2026-12-31", "due = 2026-03-01", "due on 2026-03-01" },
    };

    [Theory]
    [MemberData(nameof(Failures))]
    public void A_failed_check_stops_the_job_unless_a_reason_is_given_which_the_certificate_then_prints(string check, string old, string changed, string cause)
    {
        var file = new BlockFile { Edits = [(old, changed)] };
        file.Refused("job.toml:", cause, $"{check} = \"the reason\"");
        Assert.Contains((file with { Tables = $"[accept]\n{check} = \"agreed with the customer\"" }).Evaluate().Departures, sentence => sentence.Contains(cause) && sentence.EndsWith("agreed with the customer.", StringComparison.Ordinal));
    }

    [Fact]
    public void Cg_13_sets_no_zone_immersion_or_diameter() => Assert.Single(
        new BlockFile { Guide = "euramet-cg-13", Edits = [("zone = \"40 mm\"", "zone = \"30 mm\""), ("\"120 mm\"", "\"85 mm\""), ("diameter = \"6 mm\"", "diameter = \"6.35 mm\"")] }.Evaluate().Points);

    [Fact]
    public void A_transfer_medium_or_a_point_above_660_allows_more_clearance()
    {
        Assert.Equal("oil", new BlockFile { Edits = [("\"6.4 mm\"", "\"8 mm\"\ntransfer_medium = \"oil\"")] }.Evaluate().Block.TransferMedium);
        Assert.Single((At(680) with { Edits = [("\"200 °C\"", "\"680 °C\""), ("\"6.4 mm\"", "\"7 mm\"")] }).Evaluate().Points);
    }

    [Theory]
    [InlineData("no")]
    [InlineData("Keine")]
    [InlineData("ninguno")]
    [InlineData("air")]
    public void A_word_for_none_is_no_transfer_medium(string word) => new BlockFile { Edits = [("\"6.4 mm\"", $"\"8 mm\"\ntransfer_medium = \"{word}\"")] }.Refused("2 mm wider");

    [Theory]
    [InlineData("8 mm", 1)]
    [InlineData("6.4 mm", 0)]
    public void The_cover_says_so_where_only_the_transfer_medium_allows_the_clearance(string boring, int remarks) => Assert.Equal(
        remarks,
        new BlockFile { Edits = [("\"6.4 mm\"", $"\"{boring}\"\ntransfer_medium = \"sin aceite\"")] }.Evaluate().Details.Remarks.Count(remark => remark.Contains("2 mm wider") && remark.Contains("sin aceite")));

    [Fact]
    public void The_reference_must_be_traceable_and_the_insert_marked()
    {
        new BlockFile { Edits = [("certificate = { number = \"R\"", "# ")] }.Refused("no [certificate]");
        new BlockFile { Edits = [("insert = \"A\"", "")] }.Refused("'insert' is missing");
        new BlockFile { Edits = [("insert = \"A\"", "insert = \"\"")] }.Refused("marking");
    }

    [Theory]
    [InlineData("euramet-cg-13", "External PRT 7", true)]
    [InlineData("euramet-cg-13", "internal", false)]
    [InlineData("dkd-r-5-4", "External PRT 7", false)]
    public void An_external_control_sensor_is_named_and_cg_13_misses_its_heat_conduction(string guide, string sensor, bool departs)
    {
        Procedures.Blocks.BlockResult result = new BlockFile { Guide = guide, Edits = [("insert =", $"control_sensor = \"{sensor}\"\ninsert =")] }.Evaluate();
        Assert.Equal((sensor, departs), (result.Block.ControlSensor, result.Departures.Any(sentence => sentence.Contains("external control sensor"))));
    }

    [Fact]
    public void The_range_is_the_guides_the_blocks_and_the_references()
    {
        At(-85).Refused("outside the range of DKD-R 5-4");
        Assert.Single((At(-85) with { Guide = "euramet-cg-13" }).Evaluate().Points);
        At(710).Refused("outside the block's range");
        new BlockFile { Edits = [("\"-100 °C\", \"700 °C\"", "\"0 °C\", \"150 °C\"")] }.Refused("outside the calibrated range");
    }

    [Fact]
    public void The_three_point_method_needs_a_short_sensor() =>
        (BlockFile.With("axial,200,0 mm,199.7,,\naxial,200,20 mm,199.6,,\naxial,200,40 mm,199.5,,\n") with { Edits = [("\"5 mm\"", "\"25 mm\"")] }).Refused("at most 5 mm", "25 mm long");

    [Fact]
    public void An_unknown_key_is_refused_with_the_right_one() =>
        new BlockFile { Edits = [("insert = \"A\"", "insert = \"A\"\ntransfer_meduim = \"oil\"")] }.Refused("job.toml:14", "Did you mean 'transfer_medium'?");

    private static BlockFile At(int celsius) =>
        new() { Edits = [("\"200 °C\"", $"\"{celsius} °C\"")], Readings = BlockFile.Header + $"rising,{celsius},,{celsius},{celsius},\nfalling,{celsius},,{celsius},{celsius},\n" };
}
