using System.Text.Json;
using System.Text.RegularExpressions;
using ThermoBench.Shared.Configuration;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.BenchSetup;

public sealed class ConfigureVerbTests : IDisposable
{
    private const string Wifi = " a \"quoted\" 100% pässword ";

    private static readonly string Example = File.ReadAllText(Repository.Path("examples/bench/bench.toml"));

    private readonly Scratch _scratch = new();

    private string Written => _scratch.Path("bench.cfg");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task The_board_reads_what_the_file_says_and_only_its_owner_can()
    {
        Environment.SetEnvironmentVariable("THERMOBENCH_TEST_BROKER", "broker-secret");
        _scratch.Write("ca.pem", "-----BEGIN CERTIFICATE-----\r\nAAAA\r\n-----END CERTIFICATE-----\r\n");
        _scratch.Write("bench.cfg", "an old one that anyone could read");
        Cli result = await Configure(Example.Replace("user =", "ca = 'ca.pem'\nreconnect_in_runs = true\npassword_variable = 'THERMOBENCH_TEST_BROKER'\nuser ="), Wifi + "\n");

        Assert.True(result.ExitCode == 0, result.Error);
        Assert.DoesNotMatch("secret|pässword", result.Out + result.Error);
        var read = new BenchConfiguration(File.ReadAllBytes(Written));
        Assert.Equal(("Calibration lab", Wifi, "broker-secret", 8883), (read.Network.Ssid, read.Network.Password, read.Broker.Password, read.Broker.Port));
        Assert.True(read.Broker.ReconnectsInRuns);
        Assert.Equal(("hart", 2400), (read.Source.Driver, read.Source.Baud));
        Assert.Equal(["prt1", "prt2", "tc1", "air", "humidity"], read.Inputs.Select(input => input.Name));
        Assert.Equal((2, 430, true), (read.Inputs[1].Slot, read.Inputs[1].ReferenceOhms, read.Inputs[2].Reversing));
        if (!OperatingSystem.IsWindows())
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(Written));
    }

    [Theory]
    [InlineData("ca = 'ca.pem'", false)]
    [InlineData("ca = 'ca.pem'\nreconnect_in_runs = false", true)]
    [InlineData("ca = 'ca.pem'\nreconnect_in_runs = true", false)]
    [InlineData("", false)]
    public async Task The_user_is_told_if_the_bench_will_not_reconnect_in_a_run(string keys, bool told)
    {
        _scratch.Write("ca.pem", "-----BEGIN CERTIFICATE-----\nAAAA\n-----END CERTIFICATE-----\n");
        Cli result = await Cli.Run("configure", _scratch.Write("bench.toml", Example.Replace("user =", $"{keys}\nuser =")));
        Assert.Equal((0, told), (result.ExitCode, result.Out.Contains("once its source is off")));
    }

    [Theory, InlineData("esp32"), InlineData("esp32-s3")]
    public async Task An_ESP32_gets_the_files_and_the_command_for_its_own_USB_port(string board)
    {
        string bench = _scratch.Write("bench.toml", Example.Replace("esp32", board)), folder = _scratch.Path("my bench");
        Cli result = await Cli.RunWithInput($"{Wifi}\n\n", "configure", bench, "--usb", "COM7", "--out", Path.GetRelativePath(".", folder));

        string list = Regex.Match(result.Out, "nanoff --serialport COM7 --filedeployment ['\"](.+)['\"]").Groups[1].Value;
        JsonElement file = JsonElement.Parse(File.ReadAllText(list)).GetProperty("Files").EnumerateArray().Single();
        Assert.Equal(@"I:\bench.cfg", file.GetProperty("DestinationFilePath").GetString());
        Assert.Equal(Path.Combine(folder, "bench.cfg"), file.GetProperty("SourceFilePath").GetString());
        Assert.Equal(Wifi, new BenchConfiguration(File.ReadAllBytes(Path.Combine(folder, "bench.cfg"))).Network.Password);
    }

    [Fact]
    public async Task A_file_is_not_taken_for_the_folder()
    {
        string bench = _scratch.Write("bench.toml", Example);
        (await Cli.Run("configure", bench, "--out", bench)).Refused("this is a file");
    }

    [Theory]
    [InlineData("", "", "hold stop while the board starts"), InlineData("port = \"A\"", "port = \"B\"", "no ADS1115, SHT or display will work")]
    [InlineData("board =", "journal_kb = 500\nboard =", "at most 192 KB")]
    public async Task An_STM32s_user_is_told_what_it_gives_up(string old, string changed, string told)
    {
        string toml = Example.Replace("esp32", "stm32").Replace("[wifi]\nssid = \"Calibration lab\"", "");
        string bench = _scratch.Write("bench.toml", old == "" ? toml : toml.Replace(old, changed));
        Assert.Contains(told, (await Cli.Run("configure", bench)).Out);
        (await Cli.Run("configure", bench, "--usb", "COM7")).Refused("Use --cable");
    }

    [Theory]
    [InlineData("slot = 2", "slot = 1", "bench.toml:19", "taken by prt1")]
    [InlineData("baud", "buad", "bench.toml:15", "baud")]
    [InlineData("\"430 ohm\"", "\"4300 ohm\"", "bench.toml:18", "1 to 7 times")]
    [InlineData("\"esp32\"", "\"stm32\"", "bench.toml:5", ":5: the stm32 board needs an ethernet")]
    [InlineData("\"ads1115\", slot = 1, reversing = true", "\"optris-ct\", port = \"B\", measures = \"voltage\"", "bench.toml:20", "optris-ct only in C")]
    [InlineData("ssid =", "password = \"secret-words\"\nssid =", "bench.toml:6", "does not belong")]
    [InlineData("ssid =", "password_variable = \"secret-words\"\nssid =", "bench.toml:6", "no environment variable")]
    public async Task A_mistake_is_refused_at_its_line_before_any_password_is_asked_for(string old, string mistake, string place, string cause)
    {
        Cli result = await Configure(Example.Replace(old, mistake), "");
        result.Refused(place, cause);
        Assert.DoesNotMatch("secret|Password of|Configuration", result.Error);
        Assert.False(File.Exists(Written));
    }

    [Theory]
    [InlineData("secret\n\n", "8 to 63")]
    [InlineData("secret 🔑 words\n\n", "cannot store")]
    [InlineData("", "no password was given")]
    public async Task A_password_that_cannot_work_is_refused_and_not_shown(string typed, string cause)
    {
        Cli result = await Configure(Example, typed);
        result.Refused("bench.toml:5", cause);
        Assert.DoesNotContain("secret", result.Error);
    }

    [Fact]
    public async Task A_bench_with_a_wrong_login_says_so_over_the_cable()
    {
        using var board = new CabledBench();
        board.Bench.Status.Offline = "login";
        Assert.Contains("is offline (login). The broker refused the login.", (await board.Run("cable", board.Port, "--data", _scratch.Path("store"))).Out);
    }

    private Task<Cli> Configure(string toml, string typed) => Cli.RunWithInput(typed, "configure", _scratch.Write("bench.toml", toml), "--out", _scratch.Folder);
}
