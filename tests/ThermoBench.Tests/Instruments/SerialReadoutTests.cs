using ThermoBench.Firmware.Instruments;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;
using ThermoBench.Simulator.Instruments;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Tests.Instruments;

/// <summary>What holds for every serial readout of the table, and the quirks of those with several channels.</summary>
public class SerialReadoutTests
{
    private readonly VirtualClock _clock = new(DateTimeOffset.UnixEpoch);

    public static TheoryData<string, string> Readouts => new(
        from row in InstrumentTable.Rows()
        where row.Baud > 0 && row.Role != InstrumentRole.Source
        from signal in Enum.GetValues<Signal>().Where(row.Measures)
        select (row.Name, signal.ToString()));

    [Theory, MemberData(nameof(Readouts))]
    public void No_damaged_byte_changes_a_reading_or_its_channel(string name, string measures) => Damage.EveryByte(damage =>
    {
        Signal signal = Enum.Parse<Signal>(measures);
        var readout = SimulatedReadout.Create(name, signal, () => 18.5, new VirtualClock(DateTimeOffset.UnixEpoch));
        readout.Beside(signal, () => 18.6);
        readout.Beside(signal, () => 18.4);
        damage(readout.Instrument);
        Assert.Equal((Fault.None, 18_500_000), Read(readout));
    });

    [Theory, MemberData(nameof(Readouts))]
    public void Silence_is_reported_within_20_seconds_and_passes(string name, string measures)
    {
        var readout = SimulatedReadout.Create(name, Enum.Parse<Signal>(measures), () => 18.5, _clock);
        Assert.Equal(Fault.None, Read(readout).Fault);
        (readout.Instrument.Silent, long start) = (true, _clock.Milliseconds);
        Assert.Equal((Fault.Silent, 0), Read(readout));
        Assert.InRange(_clock.Milliseconds - start, 1, 20_000);
        readout.Instrument.Silent = false;
        Assert.Equal((Fault.None, 18_500_000), Read(readout));
    }

    [Theory, InlineData("34970a"), InlineData("keithley2700")]
    public void A_scanner_reads_ohms_and_volts_in_any_order_through_a_restart_and_a_hand_on_its_keys(string name)
    {
        var first = SimulatedReadout.Create(name, Signal.Ohms, () => 100, _clock);
        Signal SignalOf(int index) => index % 2 == 0 ? Signal.Ohms : Signal.Millivolts;
        SimulatedReadout[] channels = [first, .. Enumerable.Range(1, 23).Select(index => first.Beside(SignalOf(index), () => 100 + index))];
        var scanner = (ScannerSimulator)first.Instrument;
        foreach (int index in new[] { 23, 0, 11, 12, 12, 1 })
        {
            Assert.Equal((Fault.None, (100 + index) * 1_000_000L), Read(channels[index]));
            Assert.True(scanner.MeasuredWell);
            scanner.PowerCycle();
        }

        _clock.Advanced += _ => scanner.StepTo(channels[2].Channel);
        Assert.Equal((Fault.Rejected, 0), Read(first));
    }

    [Theory, InlineData("34970a"), InlineData("keithley2700")]
    public void A_broken_thermocouple_on_a_scanner_does_not_get_its_neighbours_emf(string name)
    {
        var whole = SimulatedReadout.Create(name, Signal.Millivolts, () => 4.096, _clock);
        SimulatedReadout broken = whole.Beside(Signal.Millivolts, () => 4.1), tenVolts = whole.Beside(Signal.Millivolts, () => 10_000);
        ((ScannerSimulator)whole.Instrument).Broken.Add(broken.Channel);
        Assert.Equal((Fault.None, 4_096_000), Read(whole));
        Assert.Equal((Fault.Open, 0), Read(broken));

        // A transmitter's output would overload the test of the circuit, and does not get it.
        Assert.Equal((Fault.None, 10_000_000_000), Read(tenVolts));
    }

    // The first is the form in figure 14-1 of the 2700's manual. Two other drivers expect the second.
    [Theory, InlineData(", 101", true), InlineData(",101INTCHAN", true), InlineData(",102INTCHAN", false), InlineData(", 000", false)]
    public void A_2700_may_write_its_channel_in_either_form(string channel, bool isRight)
    {
        var readout = SimulatedReadout.Create("keithley2700", Signal.Ohms, () => 100, _clock);
        ((ScannerSimulator)readout.Instrument).ChannelFormat = channel;
        Assert.Equal(isRight ? (Fault.None, 100_000_000) : (Fault.Rejected, 0), Read(readout));
    }

    [Theory]
    [InlineData("34970a", 102, "saturated"), InlineData("keithley2700", 102, "saturated"), InlineData("34970a", 111, "rejected")]
    public void An_empty_channel_or_one_of_sense_leads_gives_no_resistance(string name, int channel, string fault)
    {
        SerialInstrument scanner = SimulatedReadout.Create(name, Signal.Ohms, () => 100, _clock).Instrument;
        Assert.Equal(fault, Faults.Name(InstrumentCatalogue.Readout(name, Signal.Ohms, scanner, _clock, channel).Read(out _)));
    }

    [Theory, InlineData("34970a", "keithley2700"), InlineData("keithley2700", "keithley2000"), InlineData("fluke1524", "fluke1529")]
    public void Another_model_on_the_port_is_refused(string configured, string connected)
    {
        SerialInstrument other = SimulatedReadout.Create(connected, Signal.Ohms, () => 100, _clock).Instrument;
        InstrumentRow row = InstrumentTable.Find(configured);
        IInput input =
            InstrumentCatalogue.Readout(configured, Enum.GetValues<Signal>().First(row.Measures), other, _clock, row.Channels[0]);
        Assert.Equal(Fault.WrongInstrument, input.Read(out _));
    }

    [Fact]
    public void A_1529_gives_only_new_measurements_in_the_right_unit()
    {
        double ohms = 100;
        var readout = SimulatedReadout.Create("fluke1529", Signal.Ohms, () => ohms, _clock);
        Assert.Equal([2, 3, 4], Enumerable.Range(0, 3).Select(_ => readout.Beside(Signal.Celsius, () => 20).Channel));
        var meter = (Fluke1529Simulator)readout.Instrument;
        Assert.Equal((Fault.None, 100_000_000), Read(readout));
        (ohms, meter.Stamps) = (101, false);
        Assert.Equal((Fault.None, 101_000_000), Read(readout));
        meter.Unit = "C";
        Assert.Equal(Fault.WrongUnit, Read(readout).Fault);

        // Its last measurement has never been fetched, and is an hour old.
        _clock.Sleep(10_000);
        (meter.Unit, meter.StoppedAt) = (null, _clock.Milliseconds);
        _clock.Sleep(3_600_000);
        Assert.Equal((Fault.Stale, 0), Read(readout));
    }

    [Theory, InlineData("0.0,OL"), InlineData("........"), InlineData("77.000 F")]
    public void From_a_1524_only_a_bare_number_is_a_reading(string reply)
    {
        var readout = SimulatedReadout.Create("fluke1524", Signal.Celsius, () => 25, _clock);
        ((Fluke1524Simulator)readout.Instrument).Instead = reply;
        Assert.Equal((Fault.Garbled, 0), Read(readout));
    }

    private static (Fault Fault, long Millionths) Read(SimulatedReadout readout) => (readout.Driver.Read(out long millionths), millionths);
}
