using System.Text;
using ThermoBench.Metrology.Results;
using ThermoBench.Reports.Pdf;
using ThermoBench.Reports.Printed;
using ThermoBench.Tests.Rig;
using UglyToad.PdfPig;

namespace ThermoBench.Tests.Reports;

public class ScriptTests
{
    [Theory]
    [InlineData("温度计量", "温度计量")]
    [InlineData("שלום", "םולש")]
    [InlineData("سلام", "\uFEE1\uFEFC\uFEB3")]
    public void A_name_in_another_script_is_printed_in_a_font_of_the_machine(string name, string fromLeftToRight)
    {
        Needs.Require(Typefaces.Installed().Any(font => fromLeftToRight.EnumerateRunes().All(font.MayHave)), $"a font that has {name}");
        using var output = new MemoryStream();
        Assert.Empty(Certificate.Write(Sample.Result with { Item = new Identity(name) }, [], Sample.Issued, output));
        Assert.Empty(Certificate.Warnings(name));
        using var pdf = PdfDocument.Open(output.ToArray());
        Assert.Contains(fromLeftToRight, pdf.GetPage(1).Text);
    }

    [Fact]
    public void An_emoji_is_drawn_and_its_style_mark_is_not()
    {
        Needs.Require(Typefaces.Installed().Any(font => font.MayHave(new Rune(0x1F600))), "a font that has emoji");
        using var output = new MemoryStream();
        Assert.Empty(Certificate.Write(Sample.Result with { Item = new Identity("\U0001F600\uFE0F") }, [], Sample.Issued, output));
        using var pdf = PdfDocument.Open(output.ToArray());
        Assert.Single(pdf.GetPage(1).Letters, letter => !letter.FontName.Contains("Inter"));
    }

    // In DejaVu Sans, the body of an initial beh is a part of a part.
    [Fact]
    public void A_font_whose_glyphs_have_nested_parts_is_known()
    {
        FontFile font = Typefaces.Installed().FirstOrDefault(font => Path.GetFileName(font.Path) == "DejaVuSans.ttf");
        Needs.Require(font is not null, "the font DejaVu Sans");
        Assert.True(font.HasNestedGlyphs);
    }

    // By the Unicode names: seen initial, lam-alef final, meem isolated; sheen initial, reh final, kaf initial, teh marbuta final.
    [Fact]
    public void Arabic_letters_join_as_their_neighbours_ask() => Assert.Equal("\uFEB3\uFEFC\uFEE1 \uFEB7\uFEAE\uFEDB\uFE94", Scripts.Joined("سلام شركة"));

    [Theory]
    [InlineData("No. אב 12.5 גד, UK", "No. דג 12.5 בא, UK")]
    [InlineData("אב (גד) x", "(דג) בא x")]
    public void Only_the_right_to_left_words_of_a_line_are_turned_round(string written, string seen) =>
        Assert.Equal(seen, string.Concat(Scripts.AsSeen([.. written.Select(sign => new Glyph(sign, default, 1))]).Select(glyph => glyph.Character)));

    [Fact]
    public void A_script_that_would_be_set_wrongly_is_warned_of_whatever_the_fonts() => Assert.Contains("U+0915", Assert.Single(Certificate.Warnings("क")));

    [Theory]
    [InlineData("")]
    [InlineData("ttcf\0\u0001\0\0\0\0\0\u0001\u007F\0\0\0")]
    [InlineData("\0\u0001\0\0\0\u0001\0\0\0\0\0\0glyf\0\0\0\0\0\0\0\0\u007F\0\0\0")]
    public void A_damaged_font_is_passed_over(string content)
    {
        using var scratch = new Scratch();
        File.WriteAllBytes(scratch.Path("damaged.ttf"), Encoding.Latin1.GetBytes(content));
        Assert.Null(FontFile.Open(scratch.Path("damaged.ttf")));
    }
}
