using System.Text.Json;
using ThermoBench.Procedures.Blocks;
using ThermoBench.Tests.Rig;
using UglyToad.PdfPig;

namespace ThermoBench.Tests.Blocks;

/// <summary>The guides' own examples. Expected values are recomputed from their inputs with no intermediate rounding.</summary>
public class WorkedExampleTests
{
    [Fact]
    public async Task Dkd_r_5_4_section_6()
    {
        JsonElement point = await Point("block-dkd-180C");
        Assert.Equal(-0.10, point.GetProperty("deviation").GetDouble(), 1e-9);
        Assert.Equal(0.10, point.GetProperty("correction").GetDouble(), 1e-9);
        Assert.Equal(0.161632, point.GetProperty("standardUncertainty").GetDouble(), 5e-7);
        Assert.Equal(0.5625, point.GetProperty("dominant").GetProperty("beta").GetDouble(), 1e-9);
        Assert.Equal(1.7402, point.GetProperty("coverageFactor").GetDouble(), 5e-5);
        Assert.Equal(0.2813, point.GetProperty("expandedUncertainty").GetDouble(), 5e-5);
        Assert.Equal(0.29337, point.GetProperty("exact").GetProperty("halfWidth").GetDouble(), 5e-6);

        // The guide's table, in mK.
        double[] printed = [10, 15, 17, 23, 29, 29, 29, 40, 144];
        Assert.Equal(printed, point.GetProperty("budget").EnumerateArray().Select(row => Math.Round(1000 * Math.Abs(row.GetProperty("contribution").GetDouble()))).Where(mK => mK > 0).Order());
    }

    [Fact]
    public async Task Euramet_cg_13_annex_a()
    {
        JsonElement point = await Point("block-euramet-400C");
        Assert.Equal(0.48, point.GetProperty("deviation").GetDouble(), 1e-9);
        Assert.Equal(0.29280, point.GetProperty("standardUncertainty").GetDouble(), 5e-6);
        Assert.Equal(0.5856, point.GetProperty("expandedUncertainty").GetDouble(), 5e-5);
        Assert.Equal(0.49037, point.GetProperty("exact").GetProperty("halfWidth").GetDouble(), 5e-6);
        Assert.Equal("K", point.GetProperty("unit").GetString());
    }

    [Theory]
    [InlineData(-30, 0.3)]
    [InlineData(20, 0.3)]
    [InlineData(70, 0.3)]
    [InlineData(135, 0.45)]
    [InlineData(200, 0.6)]
    [InlineData(210, null)]
    [InlineData(-40, null)]
    public void Section_4_2_interpolates_with_a_flat_band_about_ambient(double celsius, double? expected)
    {
        var axial = new Characteristic("axial", true, 20, [new Spread(-30, 0.3), new Spread(200, 0.6)], null);
        Assert.Equal(expected, axial.At(celsius, spread => spread.HalfWidthKelvin) is { } value ? Math.Round(value, 12) : null);
    }

    [Fact]
    public async Task The_certificate_rounds_to_two_digits_cites_the_earlier_work_and_names_the_conditions()
    {
        using var scratch = new Scratch();
        Assert.Equal(0, (await Cli.Run("evaluate", Repository.Path("examples/block-dkd-180C/job.toml"), "--out", scratch.Folder)).ExitCode);
        using var pdf = PdfDocument.Open(scratch.Path("certificate.pdf"));
        string text = string.Join(' ', pdf.GetPages().SelectMany(page => page.GetWords()).Select(word => word.Text));
        Assert.All(
            [
                "180 180.10 180.00 −0.10 +0.10 0.28 1.74", $"Page 2 of {pdf.NumberOfPages}", "taken from: the example in DKD-R 5-4, section 6", "Insert Six borings",
                "Control sensor internal", "The lowest 40 mm", "Using the block", "Fewer than the three calibration points",
            ],
            part => Assert.Contains(part, text));
        Assert.DoesNotContain("SIMULATED", text);
    }

    private static async Task<JsonElement> Point(string example) =>
        (await Cli.Run("evaluate", Repository.Path($"examples/{example}/job.toml"), "--json")).Json.GetProperty("points")[0];
}
