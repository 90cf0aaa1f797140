using ThermoBench.Files.Toml;
using ThermoBench.Metrology;

namespace ThermoBench.Tests.Toml;

public class QuantityTests
{
    [Theory]
    [InlineData("Celsius", 180, "180 °C", "356 °F", "453.15 K", "453.15 °K", "180ºc", "180,0 C", "1.8e2 ℃", " +180\u00A0° C ")]
    [InlineData("Celsius", -40, "−40 °C", "–40F")]
    [InlineData("Kelvin", 0.03, "30 mK", "±0.03 K", "0.03 ºK", "+/- 0,030 °C", "0.054 °F", "30 mk")]
    [InlineData("Seconds", 600, "10 min", "600 S", "10 MIN")]
    [InlineData("Millimetres", 6.35, "6.35 mm", "0.25 in", "6.35 MM")]
    [InlineData("Ohms", 100.02, "100.02 ohm", "100.02 Ω", "100.02 \u2126", "100,02 OHMS", "0.10002 kΩ", "100020 mohm")]
    [InlineData("Millivolts", 0.002, "2 µV", "2 μV", "2uv", "2e-6 V", "0.002 MV")]
    [InlineData("Percent", 0.005, "50 ppm", "0.005%")]
    public void Every_spelling_gives_the_same_value(string dimension, double expected, params string[] spellings) =>
        Assert.All(spellings, text => Assert.Equal(expected, Quantity.Parse(text, Named(dimension), "here"), 1e-12));

    [Theory]
    [InlineData("Celsius", "180", "\"180 °C\"")]
    [InlineData("Celsius", "1,100 °C", "1.100 or 1100")]
    [InlineData("Celsius", "1 100 °C", "not a temperature")]
    [InlineData("Celsius", "30 mK", "°C, K, °F")]
    [InlineData("Celsius", "-1 K", "absolute zero")]
    [InlineData("Celsius", "±5 °C", "±")]
    [InlineData("Celsius", "1e999 °C", "too large")]
    [InlineData("Celsius", "NaN °C", "not a temperature")]
    [InlineData("Kelvin", "30 MK", "mega")]
    [InlineData("Ohms", "3 MΩ", "mega")]
    [InlineData("Seconds", "10 m", "not a time")]
    [InlineData("Seconds", "-1 s", "negative")]
    public void What_is_wrong_or_ambiguous_is_refused(string dimension, string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Quantity.Parse(text, Named(dimension), "here")).Cause);

    private static Dimension Named(string name) => (Dimension)typeof(Dimension).GetField(name).GetValue(null);
}
