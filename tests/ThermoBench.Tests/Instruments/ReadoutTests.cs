using ThermoBench.Files.Instruments;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Shared.Curves;
using ThermoBench.Tests.Toml;

namespace ThermoBench.Tests.Instruments;

public class ReadoutTests
{
    // IEC 60751 at 100 °C.
    private const double Ohms = 138.5055;
    private const double OhmsPerKelvin = 0.37928;

    private static readonly double Root3 = Math.Sqrt(3);
    private static readonly Thermometer Pt100 = ThermometerTests.Read("sensor = 'Pt100'");

    [Fact]
    public void The_built_in_MAX31865_gives_tenths_of_a_kelvin()
    {
        var terms = Terms("readout = 'MAX31865'", Pt100);
        double code = 430.0 / 32768 / OhmsPerKelvin;
        Assert.Equal(code / 2 / Root3, terms["δt_res"], 1e-9);
        Assert.Equal(3 * code / Root3, terms["δt_offset"], 1e-9);
        Assert.Equal(0.0015 * Ohms / OhmsPerKelvin / Root3, terms["δt_gain"], 1e-9);
        Assert.Equal(Math.Pow(2 / 530.0, 2) * Ohms * 1000 * 0.1 * 0.05 / Root3, terms["δt_sh"], 1e-9);
    }

    [Fact]
    public void An_ADS1115_code_is_a_fifth_of_a_kelvin_for_type_K() =>
        Assert.Equal(0.19, Terms("readout = 'ads1115'", ThermometerTests.Read("sensor = 'K'"))["δt_res"] * 2 * Root3, 0.005);

    [Fact]
    public void A_calibration_replaces_only_the_figures_that_it_states()
    {
        const string Text = """
            [readout]
            front_end = "max31865"
            gain = "50 ppm"
            noise = "8 mK"
            current = "1 mA"
            duty = "100 %"
            certificate = { number = "R-1", laboratory = "Example Lab", due = 2027-01-01, uncertainty = "10 mohm", k = 2 }
            """;
        var terms = Terms(Text, ThermometerTests.Read("sensor = 'Pt100'" + ThermometerTests.Certificate + "self_heating = '20 mK/mW'"));
        Assert.Equal(50e-6 * Ohms / OhmsPerKelvin / Root3, terms["δt_gain"], 1e-9);
        Assert.Equal(0.005 / OhmsPerKelvin, terms["δt_rcal"], 1e-9);
        Assert.Equal(0.008, terms["δt_noise"]);
        Assert.Equal(Ohms / 1000 * 0.02 / Root3, terms["δt_sh"], 1e-9);
        Assert.Equal(Terms("readout = 'max31865'", Pt100)["δt_offset"], terms["δt_offset"]);
        Assert.Single(Read(Text).CheckDate(new DateOnly(2027, 1, 2)));
    }

    [Fact]
    public void Corrections_are_in_the_unit_of_the_signal()
    {
        Readout readout = Read("readout.corrections = [{ at = '100 ohm', correction = '10 mohm' }, { at = '200 ohm', correction = '30 mohm' }]");
        Assert.Equal(150.02, readout.Correct(150, Signal.Ohms, "here"), 1e-12);
        Assert.Throws<BadInputException>(() => readout.Correct(200.1, Signal.Ohms, "here"));
        Assert.Throws<BadInputException>(() => readout.Correct(150, Signal.Celsius, "here"));
    }

    [Theory]
    [InlineData("readout = 'ads1115'", "Pt100", "does not apply")]
    [InlineData("readout = 'max31865'", "Pt1000", "reference_resistor")]
    [InlineData("readout = '34401a'", "K", "no built-in figures")]
    [InlineData("readout = 'max31856'", "K", "Did you mean 'max31865'?")]
    public void A_readout_that_does_not_fit_is_refused(string text, string sensor, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Terms(text, ThermometerTests.Read($"sensor = '{sensor}'"))).Cause);

    private static Readout Read(string text) => Given.Read(text, job => ReadoutFile.Read(job.Value("readout")));

    private static Dictionary<string, double> Terms(string text, Thermometer thermometer) =>
        Read(text).Terms(thermometer, 100).ToDictionary(term => term.Symbol, term => term.StandardUncertaintyKelvin);
}
