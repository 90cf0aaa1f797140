using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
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
    public void Any_jumble_of_quotes_and_escapes_is_read_as_the_format_says() => Gen.OneOf(" ", " a=", "\"", "%", "%41", "2", "a", "=", "°").Array[0, 12].ForAll(5000, parts =>
    {
        string text = "kind" + string.Concat(parts);
        string word = Regex.Matches(text, "(\"[^\"]*\"?|[^ \"])+").Select(match => match.Value).FirstOrDefault(found => found.StartsWith("a=", StringComparison.Ordinal));
        string bytes = word is null ? null : Regex.Replace(Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(word[2..])), "%([0-9a-f]{2})|\"", match =>
            match.Groups[1].Success ? $"{(char)Convert.ToByte(match.Groups[1].Value, 16)}" : "");
        string expected = bytes is null ? "none" : Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(bytes)).Replace('\uFFFD', '?');
        Assert.Equal(expected, new Line(Encoding.UTF8.GetBytes(text), 0).Text("a", "none"));
    });

    [Fact]
    public void The_checksum_is_the_same_however_the_bytes_are_divided() => Assert.All(Enumerable.Range(0, 10), cut =>
        Assert.Equal(0xCBF43926, Checksum.Crc32(Checksum.Crc32(0, "123456789"u8.ToArray(), 0, cut), "123456789"u8.ToArray(), cut, 9 - cut)));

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
