using System.Text;
using ThermoBench.Tests.Instruments;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Commands;

public class ConvertVerbTests
{
    // Signals are from the NIST and IEC 60751 tables; a tolerance is their rounding.
    [Theory]
    [InlineData("--sensor K 100C", 100, 4.096, "mV", 0.0005)]
    [InlineData("--sensor k -40C", -40, -1.527, "mV", 0.0005)]
    [InlineData("-4.669mV --sensor K", -140, -4.669, "mV", 0.02)]
    [InlineData("--sensor K --junction 25 3.096mV", 100, 3.096, "mV", 0.03)]
    [InlineData("--sensor K --junction -10 212 °F", 100, 4.488, "mV", 0.001)]
    [InlineData("--sensor Pt100 138.5055ohm", 100, 138.5055, "ohm", 1e-9)]
    [InlineData("--sensor Au/Pt 1000C", 1000, 17.08531, "mV", 1e-5)]
    [InlineData("--sensor Pt100 18.52ohm", -200, 18.52, "ohm", 0.01)]
    [InlineData("--sensor Pt1000 185.20ohm", -200, 185.2, "ohm", 0.01)]
    [InlineData("--sensor K -6.458mV", -270, -6.458, "mV", 0.01)]
    [InlineData("--sensor T 20872uV", 400, 20.872, "mV", 0.01)]
    [InlineData("--sensor E 76.373mV", 1000, 76.373, "mV", 0.01)]
    [InlineData("--sensor S -0.236mV", -50, -0.236, "mV", 0.01)]
    public async Task A_value_is_converted_either_way(string arguments, double celsius, double signal, string unit, double tolerance)
    {
        var result = Assert.Single((await Cli.Run(["convert", "--json", .. arguments.Split(' ')])).Json.EnumerateArray());
        Assert.Equal(celsius, result.GetProperty("celsius").GetDouble(), tolerance);
        Assert.Equal(signal, result.GetProperty("signal").GetDouble(), tolerance);
        Assert.Equal(unit, result.GetProperty("unit").GetString());
    }

    [Fact]
    public async Task Values_come_from_standard_input()
    {
        Cli run = await Cli.RunWithInput("\uFEFF100 Ω\r\n\r\n100C; −100 °C\n", "convert", "--sensor", "Pt100");
        Assert.Equal(
            ["0.0000 °C    100.000000 ohm", "100.0000 °C    138.505500 ohm", "-100.0000 °C     60.255840 ohm"],
            run.Out.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));
        (await Cli.RunWithInput("1C\nhot\n", "convert", "--sensor", "K")).Refused("standard input, line 2", "hot");
    }

    [Theory]
    [InlineData("--sensor K 1C 1400C", "value 2", "-270 °C to 1372 °C")]
    [InlineData("--sensor K 60mV", "outside the range of type K", "54.886")]
    [InlineData("--sensor B -0.002mV", "two solutions", "11.0 °C and 31.1 °C")]
    [InlineData("--sensor K 55mV", "outside the range")]
    [InlineData("--sensor Pt100 18.51ohm", "outside the range")]
    [InlineData("--sensor B 0mV", "two solutions", "0.0 °C and 42.1 °C")]
    [InlineData("--sensor B -0.003mV", "outside the range")]
    [InlineData("--sensor K 100", "has no unit")]
    [InlineData("--sensor K 100ohm", "gives mV")]
    [InlineData("--sensor K --junction 2000 1mV", "--junction", "outside")]
    [InlineData("--sensor Pt100 --junction 20 1C", "--junction", "only a thermocouple")]
    [InlineData("--sensor Pt10 1C", "Did you mean 'Pt100'?")]
    [InlineData("--sensor gone.toml 1C", "gone.toml", "no such file")]
    [InlineData("--sensor K", "no values")]
    public async Task Bad_input_is_explained(string arguments, params string[] parts) => (await Cli.Run(["convert", .. arguments.Split(' ')])).Refused(parts);

    [Fact]
    public async Task An_instrument_file_in_UTF_16_gives_its_own_curve_and_warns_outside_its_range()
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch.Path("prt.toml"), "sensor = 'CVD'\ncoefficients = { r0 = '100 Ω', a = 3.9e-3, b = -6e-7 }" + ThermometerTests.Certificate, Encoding.Unicode);
        Cli run = await Cli.Run("convert", "--sensor", scratch.Path("prt.toml"), "500C", "--json");
        Assert.Equal(280, run.Json[0].GetProperty("signal").GetDouble(), 1e-9);
        Assert.Contains("outside the calibrated range", run.Error);
    }
}
