using ThermoBench.Firmware.Instruments;
using ThermoBench.Shared.Curves;
using ThermoBench.Simulator.Chips;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Tests.Chips;

public sealed class Ads1262Tests : IDisposable
{
    private readonly VirtualClock _clock = new(DateTimeOffset.UnixEpoch);
    private readonly Ads1262Chip _chip;

    public Ads1262Tests() => _chip = new Ads1262Chip(_clock);

    public void Dispose() => _chip.Dispose();

    [Theory]
    [InlineData("Ohms", 18.52), InlineData("Ohms", 138.5055), InlineData("Ohms", 390.481)]
    [InlineData("Millivolts", -9.835), InlineData("Millivolts", 0.000001), InlineData("Millivolts", 76.373)]
    [InlineData("Milliamperes", 0), InlineData("Milliamperes", 12.034), InlineData("Milliamperes", 24)]
    public void A_perfect_chip_gives_each_signal_to_a_millionth(string signal, double value)
    {
        Assert.Equal(Fault.None, _chip.Input(Enum.Parse<Signal>(signal), () => value).Read(out long millionths));
        Assert.InRange(millionths, (value * 1e6) - 1, (value * 1e6) + 1);
    }

    // Put together from the register tables of SBAS661B §9.6, apart from the simulator.
    [Theory]
    [InlineData("Ohms", 1, "410E" + "03051B802423" + "000000000040" + "B8060C")]
    [InlineData("Ohms", 2, "410E" + "03051B802445" + "000000000040" + "B9060C")]
    [InlineData("Millivolts", 3, "410E" + "03051B805467" + "000000000040" + "BB0000")]
    public void The_registers_are_written_as_the_data_sheet_has_them(string signal, int channel, string expected)
    {
        List<byte> bytes = [];
        _chip.Tamper = value =>
        {
            bytes.Add(value);
            return value;
        };
        Assert.Equal(Fault.None, _chip.Input(Enum.Parse<Signal>(signal), () => 50, channel).Read(out _));
        Assert.Contains(expected, Convert.ToHexString([.. bytes]));
    }

    [Fact]
    public void A_resistance_depends_on_the_reference_resistor_and_on_none_of_the_chips_linear_errors()
    {
        var errors = new Ads1262Errors { Gain = 3e-4, Current = 0.04, BiasResistor = 1e-3, OffsetVolts = 8e-4, LeadVolts = 20e-6 };
        _chip.Errors = () => errors;
        IInput input = _chip.Input(Signal.Ohms, () => 200);
        input.Read(out long microhms);
        Assert.InRange(microhms, 199_999_998, 200_000_002);
        errors = errors with { ReferenceResistor = 10e-6 };
        input.Read(out microhms);
        Assert.InRange(microhms, 199_997_998, 199_998_002);
    }

    [Theory]
    [InlineData("Ohms", "OpenSenseLead", "open"), InlineData("Ohms", "OpenForceLead", "open"), InlineData("Ohms", "LeadToGround", "open")]
    [InlineData("Ohms", "Short", "short"), InlineData("Ohms", "WrongResistor", "wrong-resistor")]
    [InlineData("Ohms", "OverVoltage", "over-voltage"), InlineData("Ohms", "OpenLowSenseLead", "open")]
    [InlineData("Ohms", "BusLow", "no-chip"), InlineData("Ohms", "BusHigh", "no-chip"), InlineData("Ohms", "Unplugged", "no-chip")]
    [InlineData("Ohms", "Stuck", "stale"), InlineData("Millivolts", "Stuck", "stale"), InlineData("Millivolts", "OpenSenseLead", "open")]
    [InlineData("Millivolts", "BusLow", "no-chip"), InlineData("Millivolts", "OverVoltage", "over-voltage")]
    [InlineData("Milliamperes", "OpenSenseLead", "open")]
    public void Each_failure_is_named_leaves_no_current_on_and_passes(string signal, string failure, string fault)
    {
        IInput input = _chip.Input(Enum.Parse<Signal>(signal), () => 20);
        Assert.Equal(Fault.None, input.Read(out _));
        _chip.Failure = Enum.Parse<Ads1262Failure>(failure);
        Assert.Equal((fault, 0, false), (Faults.Name(input.Read(out long millionths)), millionths, _chip.SourceIsOn));
        _chip.Failure = Ads1262Failure.None;
        Assert.Equal(Fault.None, input.Read(out _));
    }

    [Theory, InlineData("Ohms", 501), InlineData("Ohms", 1000), InlineData("Millivolts", 79), InlineData("Millivolts", -79)]
    [InlineData("Milliamperes", 32), InlineData("Milliamperes", 92)]
    public void A_signal_beyond_the_range_is_no_reading(string signal, double value) =>
        Assert.Equal(Fault.Saturated, _chip.Input(Enum.Parse<Signal>(signal), () => value).Read(out _));

    [Fact]
    public void Three_channels_share_a_chip_and_a_probe_carries_current_for_its_stated_share_of_a_second()
    {
        IInput[] inputs =
            [_chip.Input(Signal.Ohms, () => 125, 1), _chip.Input(Signal.Ohms, () => 250, 2), _chip.Input(Signal.Millivolts, () => 10, 3)];
        Assert.Equal([250, 10, 125],
            new[] { 1, 2, 0 }.Select(index => inputs[index].Read(out long read) == Fault.None ? Math.Round(read / 1e6, 5) : 0));
        _clock.Sleep(10_000);
        inputs[2].Read(out _);
        Assert.InRange(_chip.ProbeMilliseconds / 2000.0, 0.2, Metrology.Instruments.FrontEnds.UncalibratedAds1262("").Duty);
    }

    [Theory, InlineData("Ohms"), InlineData("Millivolts")]
    public void A_flipped_bit_a_reset_or_a_failed_transfer_at_any_byte_gives_the_right_number_or_a_fault(string signal)
    {
        IInput input = _chip.Input(Enum.Parse<Signal>(signal), () => 50);
        int bytes = 0, seen;
        _chip.Tamper = value =>
        {
            bytes++;
            return value;
        };
        Assert.Equal(Fault.None, input.Read(out long sound));
        byte Reset(byte value)
        {
            _chip.PowerCycle();
            return value;
        }

        Func<byte, byte>[] harms = [.. Enumerable.Range(0, 8).Select(Func<byte, byte> (bit) => value => (byte)(value ^ (1 << bit))),
            Reset, _ => throw new IOException()];
        foreach ((int victim, Func<byte, byte> harm) in Enumerable.Range(0, bytes)
            .SelectMany(victim => harms.Select(harm => (victim, harm))))
        {
            seen = 0;
            _chip.Tamper = value => seen++ == victim ? harm(value) : value;
            Fault fault = input.Read(out long millionths);
            Assert.Equal(fault == Fault.None ? sound : 0, millionths);
        }
    }
}
