using System.Globalization;
using System.Text;
using CsCheck;
using ThermoBench.Shared.Wire;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Wire;

public class LineTests
{
    [Fact]
    public void The_checksum_is_the_published_crc32_of_123456789() => Assert.Equal("cbf43926", Checksum.Hex(Checksum.Crc32(0, "123456789"u8.ToArray(), 0, 9)));

    [Theory]
    [InlineData("Raise it 20 mm, to 180 °C")]
    [InlineData("a\" other=1\nstop")]
    [InlineData("100%22 =")]
    [InlineData("")]
    public void Text_stays_inside_its_value(string text)
    {
        byte[] bytes = new LineWriter("ask").Add("text", text).Add("n", -7).End();
        var line = new Line(bytes, 0);
        Assert.Equal((text, -7, false, bytes.Length), (line.Text("text"), line.Integer("n"), line.Has("other"), line.Next));
    }

    [Fact]
    public void A_seal_fails_after_any_flipped_bit_and_under_another_runs_name()
    {
        uint seed = Checksum.SeedOf("run1");
        byte[] bytes = new LineWriter("sample").Add("n", 4).Add("v", [138_505_500, -1]).Seal(seed);
        Assert.True(new Line(bytes, 0).IsSealed(seed));
        Assert.False(new Line(bytes, 0).IsSealed(Checksum.SeedOf("run2")));
        for (int bit = 0; bit < (bytes.Length - 1) * 8; bit++)
        {
            byte[] damaged = [.. bytes];
            damaged[bit / 8] ^= (byte)(1 << (bit % 8));
            Assert.False(new Line(damaged, 0).IsSealed(seed));
        }
    }

    [Fact]
    public void Numbers_parse_as_the_desktop_parses_them() => Gen.Select(Gen.Double[-10, 10], Gen.Int[-30, 12]).ForAll(5000, drawn =>
    {
        (double mantissa, int exponent) = drawn;
        double expected = mantissa * Math.Pow(10, exponent);
        Assert.True(Decimals.TryParse(expected.ToString("R", CultureInfo.InvariantCulture), out double value));
        Assert.Equal(expected, value, 1e-15 * Math.Abs(expected));
    });

    [Theory]
    [InlineData("")]
    [InlineData("-")]
    [InlineData(".")]
    [InlineData("1.5\r")]
    [InlineData("1.2.3")]
    [InlineData("1e")]
    [InlineData("1e999")]
    [InlineData("NaN")]
    public void What_is_not_a_number_is_refused(string text) => Assert.False(Decimals.TryParse(text, out _));

    [Theory]
    [InlineData(-400, 3, "0.000")]
    [InlineData(-500, 3, "-0.001")]
    [InlineData(179_999_600, 3, "180.000")]
    [InlineData(2_500_000, 0, "3")]
    public void Fixed_rounds_half_away_from_zero(long millionths, int decimals, string expected) => Assert.Equal(expected, Decimals.Fixed(millionths, decimals));

    [Fact]
    public void Utf8_agrees_with_the_desktop()
    {
        const string Text = "a°Ω−温";
        byte[] bytes = Encoding.UTF8.GetBytes(Text);
        Assert.Equal(bytes, Utf8.Bytes(Text));
        Assert.Equal(Text, Utf8.Text(bytes, 0, bytes.Length));
    }
}
