using ThermoBench.Firmware.Instruments;
using ThermoBench.Shared.Curves;
using ThermoBench.Simulator.Instruments;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Tests.Instruments;

public class ReadoutTests
{
    private readonly VirtualClock _clock = new(DateTimeOffset.UnixEpoch);
    private double _value;

    public static TheoryData<string, string, double> Readouts => new()
    {
        { "34401a", "Ohms", 138.505512 }, { "34401a", "Millivolts", -4.669123 },
        { "keithley2000", "Ohms", 25.275698 }, { "keithley2000", "Millivolts", 0.126283 },
        { "fluke1502a", "Ohms", 100.123 }, { "fluke1502a", "Celsius", -38.834 },
        { "millik", "Ohms", 247.09201 }, { "millik", "Millivolts", 9.148382 },
        { "optris-ct", "Celsius", 23.5 }, { "optris-ct", "Celsius", -20.1 },
    };

    [Theory, MemberData(nameof(Readouts))]
    public void No_single_damaged_byte_changes_a_reading(string frontEnd, string signal, double value) => Damage.EveryByte(damage =>
    {
        SimulatedReadout readout = SimulatedReadout.Create(frontEnd, Enum.Parse<Signal>(signal), () => value, new VirtualClock(DateTimeOffset.UnixEpoch));
        damage(readout.Instrument);
        Assert.Equal(frontEnd, readout.Driver.FrontEnd);
        Reads(value, readout.Driver);
    });

    [Theory, MemberData(nameof(Readouts))]
    public void Silence_is_a_fault_that_passes(string frontEnd, string signal, double value)
    {
        SimulatedReadout readout = Create(frontEnd, Enum.Parse<Signal>(signal), value);
        Reads(value, readout.Driver);
        readout.Instrument.Silent = true;
        long start = _clock.Milliseconds;
        Assert.Equal(Fault.Silent, readout.Driver.Read(out long millionths));
        Assert.Equal(0, millionths);
        Assert.InRange(_clock.Milliseconds - start, 1, 20_000);
        readout.Instrument.Silent = false;
        Reads(value, readout.Driver);
    }

    [Theory, MemberData(nameof(Readouts))]
    public void The_default_baud_rate_is_the_instruments(string frontEnd, string signal, double value) =>
        Assert.Equal(Create(frontEnd, Enum.Parse<Signal>(signal), value).Instrument.Baud, InstrumentCatalogue.Line(frontEnd).Baud);

    [Theory, InlineData("34401a", "Ohms", 1e12), InlineData("34401a", "Millivolts", -1e9), InlineData("keithley2000", "Ohms", 1e12)]
    public void An_overload_is_no_reading(string frontEnd, string signal, double value) =>
        Assert.Equal(Fault.Saturated, Create(frontEnd, Enum.Parse<Signal>(signal), value).Driver.Read(out _));

    [Theory, InlineData("34401a", "Ohms"), InlineData("34401a", "Millivolts"), InlineData("keithley2000", "Ohms"), InlineData("keithley2000", "Millivolts")]
    public void A_meter_that_restarts_or_is_turned_to_another_function_is_set_up_again(string frontEnd, string signalName)
    {
        Signal signal = Enum.Parse<Signal>(signalName);
        SimulatedReadout readout = Create(frontEnd, signal, 40.5);
        var meter = (MultimeterSimulator)readout.Instrument;
        meter.ExtraFields = frontEnd == "keithley2000";
        Reads(40.5, readout.Driver);
        int writes = meter.Writes.Count;
        Reads(40.5, readout.Driver);
        Assert.Equal(writes, meter.Writes.Count);

        meter.Function = signal == Signal.Ohms ? Signal.Millivolts : Signal.Ohms;
        Reads(40.5, readout.Driver);
        meter.PowerCycle();
        Reads(40.5, readout.Driver);
        Reads(40.5, readout.Driver);
        Assert.True(meter.TenCycles);
        Assert.True(meter.HighImpedance || signal == Signal.Ohms);
    }

    [Fact]
    public void Another_meter_on_the_port_is_refused()
    {
        SerialInstrument keithley = Create("keithley2000", Signal.Ohms, 100).Instrument;
        Assert.Equal(Fault.WrongInstrument, InstrumentCatalogue.Readout("34401a", Signal.Ohms, keithley, _clock).Read(out _));
        Assert.Empty(keithley.Writes);
    }

    [Fact]
    public void A_1502A_is_read_among_stamped_streamed_lines_and_never_written_to()
    {
        SimulatedReadout readout = Create("fluke1502a", Signal.Ohms, 0);
        var fluke = (Fluke1502Simulator)readout.Instrument;
        (fluke.TimeStamp, fluke.StreamSeconds) = (true, 1);
        for (int i = 0; i < 100; i++)
        {
            _clock.Sleep(37 * i);
            Reads(_value = 95.5 + i, readout.Driver);
        }

        fluke.Unit = 'F';
        Assert.Equal(Fault.WrongUnit, readout.Driver.Read(out _));
        Assert.Empty(fluke.Writes);
    }

    [Fact]
    public void Channels_of_a_milliK_share_a_line_and_are_never_confused() => Damage.EveryByte(damage =>
    {
        var clock = new VirtualClock(DateTimeOffset.UnixEpoch);
        var milliK = new MilliKSimulator(clock)
        {
            Channels = { [1] = new(Signal.Ohms, () => 100.1), [10] = new(Signal.Ohms, () => 100.2), [11] = new(Signal.Millivolts, () => 1.5) },
        };
        damage(milliK);
        foreach ((int channel, Terminals terminals) in milliK.Channels)
        {
            milliK.Remote = false;
            Reads(terminals.Value(), InstrumentCatalogue.Readout("millik", terminals.Signal, milliK, clock, channel));
        }
    });

    [Theory, InlineData(false), InlineData(true)]
    public void An_Optris_burst_is_stopped_and_never_read(bool checksum)
    {
        SimulatedReadout readout = Create("optris-ct", Signal.Celsius, 35);
        var optris = (OptrisSimulator)readout.Instrument;
        optris.BurstHasChecksum = checksum;
        for (int i = 0; i < 3; i++)
        {
            optris.Bursting = true;
            _clock.Sleep(1000);
            Reads(35, readout.Driver);
            Assert.False(optris.Bursting);
        }
    }

    [Theory]
    [InlineData("34401", "Ohms", 1), InlineData("34401a", "Celsius", 1), InlineData("34401a", "Ohms", 2), InlineData("optris-ct", "Ohms", 1)]
    [InlineData("fluke1502a", "Millivolts", 1), InlineData("millik", "Ohms", 3), InlineData("millik", "Ohms", 18), InlineData("millik", "Celsius", 1)]
    public void What_a_readout_cannot_do_gives_no_driver(string frontEnd, string signal, int channel) =>
        Assert.Null(InstrumentCatalogue.Readout(frontEnd, Enum.Parse<Signal>(signal), new MilliKSimulator(_clock), _clock, channel));

    private static void Reads(double expected, IInput input)
    {
        Assert.Equal(Fault.None, input.Read(out long millionths));
        Assert.Equal((long)((decimal)expected * 1_000_000), millionths);
    }

    private SimulatedReadout Create(string frontEnd, Signal signal, double value)
    {
        _value = value;
        return SimulatedReadout.Create(frontEnd, signal, () => _value, _clock);
    }
}
