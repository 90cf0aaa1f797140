using ThermoBench.Files.Instruments;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Shared.Curves;
using ThermoBench.Tests.Toml;

namespace ThermoBench.Tests.Instruments;

public class ThermometerTests
{
    internal const string Certificate = """

        [certificate]
        number = "C-1"
        laboratory = "Example Lab"
        date = 2026-01-15
        due = 2027-01-15
        range = ["0 °C", "400 °C"]
        uncertainty = "30 mK"
        k = 2
        drift = "10 mK"

        """;

    private const string Cvd = "sensor = 'CVD'\n[coefficients]\nR0 = '100.02 ohm'\nA = 3.9e-3\nB = -6e-7\n";
    private const string Sprt = "sensor = 'ITS-90'\n[coefficients]\nRtpw = '25 ohm'\n";
    private const string Corrected = "sensor = 'Pt100'\ncorrections = [{ at = '200 °C', deviation = '0.3 K' }, { at = '0 °C', correction = '100 mK' }]\n";
    private const string Own = "sensor = 'thermocouple'\n[coefficients]\nunit = 'µV'\npieces = [{ range = ['0 °C', '100 °C'], polynomial = [0, 40] }, { range = ['100 °C', '500 °C'], polynomial = [100, 38, 0.01] }]\n";

    [Theory]
    [InlineData("sensor = 'pt-1000'", 1385.055, 100, 1e-9)]
    [InlineData(Cvd, 100.02 * 1.384, 100, 1e-9)]
    [InlineData("sensor = 'CVD'\ncoefficients = { r0 = '100 ohm', alpha = 0.00385055, delta = 1.499786, beta = 0.108634 }", 60.25584, -100, 1e-5)]
    [InlineData(Sprt + "a8 = -2e-4\nb8 = 0", 25 * (2.56891730 + 2e-4) / 1.0002, 419.527, 2e-6)]
    [InlineData(Sprt + "a4 = -2e-4\nb4 = 0\na7 = 1e-4\nb7 = 0\nc7 = 0", 25 * (0.21585975 + 2e-4) / 1.0002, -189.3442, 2e-6)]
    [InlineData(Sprt + "a6 = 0\nb6 = 0\nc6 = 0\nd = 0", 25 * 3.37600860, 660.323, 2e-6)]
    [InlineData(Sprt + "a1 = 0\nb1 = 0\nc1 = 0\nc2 = 0\nc3 = 0\nc4 = 0\nc5 = 0", 25 * 0.09171804, -218.7916, 2e-6)]
    [InlineData(Sprt + "a8 = -0.0195\nb8 = 0", 25 * (1.89279768 + 0.0195) / 1.0195, 231.928, 2e-6)]
    [InlineData("sensor = 'type S'\ncoefficients = { unit = 'uV', deviation = [2, 0.01] }", 9.587 + 0.012, 1000, 0.05)]
    [InlineData("sensor = 'B'\ncoefficients = { unit = 'uV', deviation = [0, 0.002] }", 4.834 + 0.002, 1000, 0.06)]
    [InlineData(Own, 8.1, 200, 1e-9)]
    [InlineData(Corrected, 138.5055, 99.9, 1e-9)]
    [InlineData("sensor = 'indicating'", 21.5, 21.5, 0)]
    public void Each_kind_of_sensor_converts_both_ways(string text, double signal, double celsius, double toleranceKelvin)
    {
        Thermometer thermometer = Read(text);
        double found = thermometer.Celsius(signal, thermometer.Curve.Signal, "here");
        Assert.Equal(celsius, found, toleranceKelvin);
        Assert.Equal(signal, thermometer.SignalAt(found, "here"), 1e-9);
    }

    [Theory]
    [InlineData("sensor = 'Pt10O'", "Did you mean 'Pt100'?")]
    [InlineData(Sprt + "a8 = -2.1\nb8 = 1e-5", "job.toml:2", "cannot be right")]
    [InlineData(Sprt + "a8 = -2e-4\nb8 = 1.5", "cannot be right")]
    [InlineData(Sprt + "a7 = -2e-4\nb7 = 1e-5", "'c7' is missing")]
    [InlineData(Sprt + "b8 = 1e-5", "'a8' is missing")]
    [InlineData(Sprt + "a10 = 0\na11 = 0", "at most one")]
    [InlineData(Sprt + "a8 = 0\nb8 = 0\nc8 = 0", "unknown key 'c8'")]
    [InlineData("sensor = 'K'\ncoefficients = { unit = 'mV', deviation = [2, 0.01] }", "cannot be right")]
    [InlineData("sensor = 'Pt100'\ncoefficients = { r0 = '100 ohm' }", "\"CVD\"")]
    [InlineData("sensor = 'K'\nmin_temperature = '9 °C'\nmax_temperature = '1 °C'", "job.toml:3")]
    public void A_wrong_file_is_refused(string text, params string[] parts) => Given.Refused(text, ThermometerKeys.Thermometer, ThermometerFile.Read, parts);

    [Theory]
    [InlineData(Cvd, "3.9e-3", "3.9", "A is 3.9")]
    [InlineData(Cvd, "-6e-7", "6e-7", "B is")]
    [InlineData(Cvd, "-6e-7", "-6e-8", "B is")]
    [InlineData(Cvd + Certificate, "\"0 °C\"", "\"-80 °C\"", "'c' is missing")]
    [InlineData(Cvd + Certificate, "10 mK", "2 µV", "does not apply")]
    [InlineData(Cvd + Certificate, "30 mK", "0 mK", "above zero")]
    [InlineData(Cvd + Certificate, "k = 2", "k = 95", "coverage factor")]
    [InlineData(Cvd + Certificate, "2027", "2025", "before the certificate's date")]
    [InlineData(Cvd + Certificate, "uncertainty", "uncertanty", "unknown key 'uncertanty'")]
    [InlineData(Cvd + Certificate, "\"30 mK\"", "[{ at = '0 °C', value = '1 mK' }, { at = '99 °C', value = '1 mK' }]", "both ends")]
    [InlineData(Own, "µV", "mV", "more than any thermocouple")]
    [InlineData(Own, "[100, 38", "[200, 38", "jumps")]
    [InlineData(Own, "0.01", "-0.1", "cannot be right")]
    [InlineData(Own, "['100 °C'", "['110 °C'", "must begin")]
    [InlineData(Corrected, "200 °C", "0 °C", "same 'at'")]
    [InlineData(Corrected, "0.3 K", "300 K", "Check the units")]
    public void A_slip_of_the_hand_is_caught(string text, string right, string wrong, string cause)
    {
        Read(text);
        Given.Refused(text.Replace(right, wrong), ThermometerKeys.Thermometer, ThermometerFile.Read, cause);
    }

    [Fact]
    public void A_reading_in_degrees_skips_the_curve_and_corrections_are_not_extrapolated()
    {
        Thermometer thermometer = Read(Corrected);
        Assert.Equal(50, thermometer.Celsius(50, Signal.Celsius, "here"), 1e-12);
        Assert.Equal(200.5 - 0.3, thermometer.Celsius(200.5, Signal.Celsius, "here"), 1e-12);
        Assert.Contains("not extrapolated", Assert.Throws<BadInputException>(() => thermometer.Celsius(202, Signal.Celsius, "here")).Cause);
        Assert.Contains("in mV", Assert.Throws<BadInputException>(() => thermometer.Celsius(4, Signal.Millivolts, "here")).Cause);
    }

    [Fact]
    public void Uncertainty_is_one_value_or_interpolated_and_ends_with_the_range()
    {
        Assert.Equal([0.015, 0.01 / Math.Sqrt(3)], Read(Cvd + Certificate).Terms(180).Select(term => term.StandardUncertaintyKelvin));
        Thermometer thermometer = Read(Cvd + Certificate.Replace("\"30 mK\"", "[{ at = '0 °C', value = '20 mK' }, { at = '400 °C', value = '60 mK' }]"));
        Assert.Equal(0.015, thermometer.StandardUncertaintyKelvin(100), 1e-12);
        Assert.Throws<BadInputException>(() => thermometer.StandardUncertaintyKelvin(402));
        Assert.Equal(0.05, Read(Own + Certificate.Replace("30 mK", "4 µV")).StandardUncertaintyKelvin(50), 1e-12);
    }

    [Fact]
    public void A_reference_is_checked_for_date_range_and_survival()
    {
        Thermometer thermometer = Read("max_temperature = '450 °C'\n" + Cvd + Certificate);
        Assert.Empty(thermometer.CheckAsReference(new DateOnly(2027, 1, 15), [0, 400]));
        Assert.Collection(
            thermometer.CheckAsReference(new DateOnly(2027, 1, 16), [100, 500]),
            finding => Assert.Contains("was due", finding.Cause),
            finding => Assert.Contains("calibrated range", finding.Cause),
            finding => Assert.Contains("limit of 450 °C", finding.Cause));
        Assert.Contains("no [certificate]", Assert.Single(Read(Cvd).CheckAsReference(default, [0])).Cause);
        Assert.Equal("C-1", thermometer.AsStandard("Reference").Certificate);
    }

    internal static Thermometer Read(string text) => Given.Read(text, ThermometerKeys.Thermometer, ThermometerFile.Read);
}
