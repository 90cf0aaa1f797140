using ThermoBench.Files.Instruments;
using ThermoBench.Lab.Boards;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Tests.Boards;
using ThermoBench.Tests.Rig;
using ThermoBench.Tests.Toml;
using ThermoBench.Trials;
using ThermoBench.Trials.Chips;
using ThermoBench.Trials.Comparison;

namespace ThermoBench.Tests.BenchSetup;

public class Ads1262ChannelTests
{
    // The benchmark ads1262-coverage has the figures. These few benches only show that nothing is far off.
    [Fact]
    public void Each_kind_of_channel_is_calibrated_and_later_reads_within_its_uncertainty()
    {
        Ads1262Trial[] benches = [.. Enumerable.Range(1, 8).Select(seed => new Ads1262Trial(seed))];
        void Holds(Func<Ads1262Trial, Covered> read, double mostU)
        {
            Covered[] results = [.. benches.Select(read)];
            Assert.InRange(results.Count(result => result.IsWithin), 7, 8);
            Assert.InRange(results.Average(result => result.Expanded), mostU / 3, mostU);
        }

        Holds(bench => bench.Prt(0), 0.010);
        Holds(bench => bench.Voltage(10), 0.0011);
        Holds(bench => bench.Current(20), 0.003);
        Assert.All(benches[0].Comparison(), point => Assert.True(point.IsWithin));
        Assert.All(benches.SelectMany(bench => bench.Reports), report => Assert.Empty(report.Result.Cautions));
    }

    [Fact]
    public void Each_kind_of_channel_gets_a_certificate_and_a_valid_DCC()
    {
        using var scratch = new Scratch();
        ReportFolder.Write([.. new Ads1262Trial(1).Reports.Take(3)], scratch.Folder, new DateOnly(2026, 3, 2));
        string[] digital = Directory.GetFiles(scratch.Folder, "*.xml", SearchOption.AllDirectories);
        Assert.Equal((3, 3), (Directory.GetFiles(scratch.Folder, "*.pdf", SearchOption.AllDirectories).Length, digital.Length));
        Assert.Single(digital, path => File.ReadAllText(path).Contains(@"\milli\ampere"));
        DccSchema.Validate(digital);
    }

    [Fact]
    public void A_room_more_than_5_K_from_that_of_the_calibration_gives_a_caution()
    {
        var bench = new Ads1262Trial(1);
        Assert.Contains("room = [\"18 °C\", \"28 °C\"]", bench.ReadoutText("prt1"));
        string[] Cautions(Func<string, string> readoutOf) =>
        [
            .. new OfflineRun(BatchJobs.Of(1, "'0 °C', '50 °C'", readoutOf), new RigOptions(1) { SinceChannelJob = (0, 0) })
                .Finish().Evaluate()[0].Result.Cautions.Select(caution => caution.ToString())
                    .Where(caution => caution.Contains("in a room")),
        ];

        // The job's room is 23 °C ± 2 K.
        Assert.Empty(Cautions(bench.ReadoutText));
        string caution = Assert.Single(Cautions(input => bench.ReadoutText(input).Replace(input == "prt1" ? "28 °C" : "\0", "24 °C")));
        Assert.Contains("bench-1 prt1 hold only in a room at 18 °C to 24 °C", caution);
    }

    [Theory, InlineData("front_end = 'ads1262'"), InlineData("front_end = 'ads1262'\ngain = '1 ppm'\nresolution = '1 uohm'")]
    public void A_channel_with_no_certificate_is_refused(string readout) =>
        Assert.Contains(
            "must be calibrated", Assert.Throws<BadInputException>(() => BatchJobs.Of(1, "'0 °C', '50 °C'", _ => readout)).Message);

    // The data sheet allows 0.2 % for the reference and 0.03 % for the gain. A certificate alone takes out neither.
    [Fact]
    public void A_channel_with_a_certificate_but_no_corrections_has_the_chips_limits_in_its_budget()
    {
        Readout readout = Given.Read("""
            front_end = "ads1262"
            certificate = { number = "C", laboratory = "L", due = 2099-12-31, uncertainty = "0.5 uV", k = 2 }
            """, ReadoutFile.Read);
        Assert.InRange(readout.Gain.Value.Value, 0.0023, 0.0033);
    }

    [Fact]
    public void A_channel_that_was_calibrated_from_0_mV_reads_the_ice_point_and_no_further()
    {
        Readout readout = Given.Read("""
            front_end = "ads1262"
            corrections = [{ at = "0.07 uV", correction = "-0.07 uV" }, { at = "14986 uV", correction = "14 uV" }]
            """, ReadoutFile.Read);
        Assert.Equal(-0.00207, readout.Correct(-0.002, Signal.Millivolts, "here"), 1e-9);
        Assert.Contains(
            "not extrapolated", Assert.Throws<BadInputException>(() => readout.Correct(-0.1, Signal.Millivolts, "here")).Message);
    }

    [Theory]
    [InlineData("slot=1 channel=3 unit=ohm", "has no current"), InlineData("slot=1 channel=1 unit=mV", "taken by a")]
    [InlineData("slot=2 channel=1 unit=mV", "taken by m"), InlineData("slot=1 channel=2 unit=C", "ohm mV mA")]
    [InlineData("slot=1 channel=2 unit=mA reversing=1", "needs unit=mV"), InlineData("slot=1 unit=mV", "channel")]
    public void A_channel_that_the_chip_cannot_give_is_refused(string keys, string cause)
    {
        byte[] file = ConfigurationTests.With(
            "input name=a type=ads1262 slot=1 channel=1 unit=ohm\n"
            + "input name=m type=max31865 slot=2 wires=4 nominal=100 reference=430 mains=50\n"
            + $"input name=b type=ads1262 {keys}");
        Assert.Contains(cause, Assert.Throws<WireException>(() => new BenchConfiguration(file)).Message);
    }

    [Theory, InlineData("34401a"), InlineData("keithley2000")]
    public void A_serial_meter_can_read_the_loop_in_its_place(string meter)
    {
        using var scratch = new Scratch();
        byte[] file = BenchFile.Load(scratch.Write("bench.toml", $$"""
            name = "b"
            board = "stm32"
            display = "none"
            inputs.loop = { type = "{{meter}}", port = "B", measures = "current" }
            """)).Configuration(_ => "");
        Assert.Equal(Signal.Milliamperes, Assert.Single(new BenchConfiguration(file).Inputs).Signal);
    }

    [Fact]
    public void A_bench_file_names_its_channels_and_firmware_0_2_0_refuses_them()
    {
        using var scratch = new Scratch();
        byte[] file = BenchFile.Load(scratch.Write("bench.toml", """
            name = "b"
            board = "stm32"
            display = "none"
            inputs.prt1 = { type = "ads1262", slot = 1, channel = 2, measures = "resistance" }
            inputs.loop = { type = "ads1262", slot = 1, channel = 3, measures = "current" }
            """)).Configuration(_ => "");
        var configuration = new BenchConfiguration(file);

        Assert.Equal([(2, Signal.Ohms), (3, Signal.Milliamperes)], configuration.Inputs.Select(input => (input.Channel, input.Signal)));
        Assert.False(configuration.UsesI2c);
        Assert.Contains("must be max31865", Assert.ThrowsAny<Exception>(() => ReleasedFirmware.Of("0.2.0").Check(file, "Stm32")).Message);
    }
}
