using System.Globalization;
using CsCheck;
using ThermoBench.Metrology;
using ThermoBench.Reports.Figures;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Reports;

public class RoundingTests
{
    [Theory]
    [InlineData(-0.1, 0.2813, "−0.10", "0.28")]
    [InlineData(0.48, 0.5856, "+0.48", "0.59")]
    [InlineData(1.23456, 0.0996, "+1.23", "0.10")]
    [InlineData(1.23456, 0.0994, "+1.235", "0.099")]
    [InlineData(-0.004, 0.28, "0.00", "0.28")]
    [InlineData(1.005, 0.285, "+1.01", "0.29")]
    [InlineData(12.34, 9.96, "+12", "10")]
    [InlineData(-1234.5, 123, "−1230", "120")]
    [InlineData(0.0001234, 0.001, "+0.0001", "0.0010")]
    public void U_has_two_digits_and_the_value_ends_at_the_same_place(double value, double expanded, string valueText, string expandedText) =>
        Assert.Equal((valueText, expandedText), (Numbers.Signed(Rounding.Value(value, expanded)), Numbers.Fixed(Rounding.Uncertainty(expanded))));

    [Fact]
    public void EA_4_02_6_3_U_never_falls_by_more_than_five_per_cent() =>
        Gen.Double[-7, 4].ForAll(5000, exponent =>
        {
            double expanded = Math.Pow(10, exponent);
            string text = Numbers.Fixed(Rounding.Uncertainty(expanded));
            Assert.InRange(double.Parse(text, CultureInfo.InvariantCulture) / expanded, 0.95, 1.05);
            Assert.Matches(@"^(0\.0*[1-9]\d|[1-9]\.\d|[1-9]\d0*)$", text);
        });

    [Theory]
    [InlineData(0)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void An_uncertainty_that_says_nothing_is_refused(double expanded) => Assert.Throws<BadInputException>(() => Rounding.Uncertainty(expanded));

    [Theory]
    [InlineData(180, "180")]
    [InlineData(-0.0, "0")]
    [InlineData(-38.8344, "−38.8344")]
    [InlineData(0.30000000000000004, "0.3")]
    [InlineData(-5.775e-7, "−5.775\u00A0×\u00A010⁻⁷")]
    public void A_setting_has_no_trailing_zeros(double value, string text) => Assert.Equal(text, Numbers.Plain(value));
}
