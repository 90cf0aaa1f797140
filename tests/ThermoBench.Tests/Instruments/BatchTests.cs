using ThermoBench.Firmware.Cable;
using ThermoBench.Firmware.Panel;
using ThermoBench.Metrology;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Tests.Boards;
using ThermoBench.Trials;
using ThermoBench.Trials.Comparison;

namespace ThermoBench.Tests.Instruments;

/// <summary>Twenty probes and two references on one scanner.</summary>
public class BatchTests
{
    [Theory, InlineData("34970a", "julabo"), InlineData("keithley2700", "huber")]
    public void Each_of_20_probes_gets_a_certificate_with_its_own_error(string scanner, string bath)
    {
        OfflineRun run = new OfflineRun(Batch(20, scanner), new RigOptions(1) { Dialect = bath }).Finish();
        var rig = (ComparisonRig)run.Bench.Rig;
        IReadOnlyList<Report> reports = run.Evaluate();

        Assert.Single(rig.Readouts.Values.DistinctBy(readout => readout.Instrument));
        Assert.Equal((20, 20), (reports.Count, reports.DistinctBy(report => report.Result.Details.Number).Count()));
        Assert.InRange(run.Bench.Board.LongestFastMilliseconds, 1, Watchdog.PatienceMilliseconds / 4);

        // The probes' errors spread over ±0.3 K, so one that had its neighbour's readings would show.
        Assert.All(reports.Index(), each => Assert.All(each.Item.Result.Points, point =>
        {
            double truth = rig.Hidden[$"probe {each.Index + 1}"].DeviationKelvin(point.ReferenceCelsius);
            Assert.Equal($"P-prt{each.Index + 1}", each.Item.Result.Item.Serial);
            Assert.InRange(point.ExpandedUncertaintyKelvin, Math.Abs(point.DeviationKelvin - truth), 0.15);
        }));
    }

    [Fact]
    public void A_batch_that_left_the_heap_for_a_plan_that_is_then_refused_comes_back_and_runs()
    {
        Shared.Plans.Plan plan = Batch(20, "34970a").Compile(new DateOnly(2026, 3, 2));
        var bench = new Simulator.VirtualBench("b", new RigOptions(1), OfflineRun.Morning);
        bench.Load(plan.Bytes);
        Assert.Throws<WireException>(() => bench.Firmware.Sequencer.Load(plan.Bytes[..^20]));

        Assert.Equal((plan.Id, false), (bench.Status.Station.Plan.Id, bench.Status.Loading));
        bench.Firmware.Sequencer.Start();
        Assert.True(bench.RunUntil(status => status.Step > 3, TimeSpan.FromHours(3)), bench.Status.Message);
    }

    [Fact]
    public void A_21st_probe_is_refused() =>
        Assert.Contains("1 to 20", Assert.Throws<BadInputException>(() => Batch(21, "34970a")).Message);

    [Fact]
    public void A_bench_takes_22_channels_of_a_scanner_but_no_channel_twice()
    {
        string lines = string.Join('\n', Enumerable.Range(0, 22).Select(
            index => $"input name=prt{index} type=34970a port=B unit=ohm channel={101 + (index / 10 * 100) + (index % 10)}"));
        Assert.Equal(22, ConfigurationFile.Check(ConfigurationTests.With(lines), PinTable.Esp32()).Inputs.Length);
        string Refusal(string mistake) =>
            Assert.Throws<WireException>(() => ConfigurationFile.Check(ConfigurationTests.With(lines.Replace("=302", mistake)), null))
                .Message;
        Assert.Contains("taken by prt20", Refusal("=301"));
        Assert.Contains("that unit and channel", Refusal("=401"));
    }

    [Theory, InlineData("source dialect=julabo port=A"), InlineData("input name=a type=34970a port=B unit=ohm channel=101")]
    [InlineData("input name=a type=fluke1529 port=B unit=ohm")]
    public void Firmware_0_2_0_refuses_an_instrument_that_it_cannot_drive(string line)
    {
        ConfigurationFile.Check(ConfigurationTests.With(line), PinTable.Esp32());
        Exception refusal = Assert.ThrowsAny<Exception>(() => ReleasedFirmware.Of("0.2.0").Check(ConfigurationTests.With(line), "Esp32"));
        Assert.Equal(nameof(WireException), refusal.GetType().Name);
    }

    internal static Job Batch(int probes, string scanner) => BatchJobs.Of(probes, "'0 °C', '60 °C', '120 °C'", _ => $$"""
        front_end = "{{scanner}}"
        serial = "S-1"
        current = "1 mA"
        certificate = { number = "S", laboratory = "L", due = 2099-12-31, uncertainty = "20 ppm", k = 2, drift = "50 ppm" }
        """);
}
