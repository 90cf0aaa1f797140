using ThermoBench.Files.Readings;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator.Heat;
using ThermoBench.Simulator.Instruments;
using ThermoBench.Simulator.Time;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Instruments;

public class TableTests
{
    [Fact]
    public void Every_signal_is_read_back_from_its_word_in_a_plan_and_its_unit_in_a_heading() => Assert.All(Enum.GetValues<Signal>(), signal =>
    {
        SignalRow row = SignalTable.Of(signal);
        Assert.Equal(signal, SignalTable.In(new Line(new LineWriter("channel").Add("unit", row.Word).End(), 0)));
        Assert.Equal((signal, 1.5), (ColumnUnit.Parse(row.Unit).Signal, ColumnUnit.Parse(row.Unit).Convert(1.5)));
    });

    [Fact]
    public void A_signal_with_no_row_is_an_error() => Assert.Throws<ArgumentException>(() => SignalTable.Of((Signal)99));

    [Fact]
    public void Every_serial_instrument_is_in_the_manual()
    {
        const string Page = "docs/reference/instruments.md";
        string text = File.ReadAllText(Repository.Path(Page));
        Assert.All(InstrumentTable.Rows().Where(row => row.Baud > 0), row => Assert.True(
            text.Contains($"`{row.Name}`", StringComparison.Ordinal), $"Add `{row.Name}` to {Page}, with its line and how to set it up."));
    }

    [Fact]
    public void Every_serial_instrument_has_a_driver_and_a_simulator_for_each_of_its_signals()
    {
        foreach (InstrumentRow row in InstrumentTable.Rows().Where(row => row.Baud > 0))
        {
            var clock = new VirtualClock(DateTimeOffset.UnixEpoch);
            if (row.Role == InstrumentRole.Source)
            {
                SimulatedSource source = SimulatedSource.Create(row.Name, new BlockModel(BlockTraits.Draw(1), 1), clock);
                Assert.Equal((Fault.None, row.Baud), (source.Driver.Set(50), source.Instrument.Baud));
                continue;
            }

            foreach (Signal signal in Enum.GetValues<Signal>().Where(row.Measures))
            {
                SimulatedReadout readout = SimulatedReadout.Create(row.Name, signal, () => 12.5, clock);
                Assert.Equal((Fault.None, 12_500_000, row.Baud), (readout.Driver.Read(out long millionths), millionths, readout.Instrument.Baud));
            }
        }
    }
}
