using ThermoBench.Adapters;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Simulator.Chips;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Tests.Chips;

public abstract class Max31865Tests : IDisposable
{
    private readonly VirtualClock _clock = new(DateTimeOffset.UnixEpoch);
    private readonly Max31865Chip _chip;
    private double _ohms = 107.5;

    protected Max31865Tests() => _chip = new Max31865Chip(() => _ohms, _clock);

    public void Dispose()
    {
        _chip.Dispose();
        GC.SuppressFinalize(this);
    }

    [Theory, InlineData(100, 430), InlineData(100, 400), InlineData(1000, 4300), InlineData(1000, 1200)]
    public void Every_code_comes_back_exactly(int nominalOhms, int referenceOhms)
    {
        using var chip = new Max31865Chip(() => _ohms, _clock, referenceOhms: referenceOhms);
        IInput input = Input(chip, nominalOhms);
        for (int code = 0; code < 32768; code++)
        {
            decimal ohms = code * (decimal)referenceOhms / 32768;
            _ohms = (double)ohms;
            Fault expected = code == 32767 ? Fault.Saturated : ohms < 0.17m * nominalOhms ? Fault.Short : Fault.None;
            Assert.Equal(expected, input.Read(out long microOhms));
            Assert.InRange(microOhms - (expected == Fault.None ? ohms * 1_000_000 : 0), -0.5m, 0.5m);
        }
    }

    [Theory, InlineData(2, 60, 0x00), InlineData(3, 60, 0x10), InlineData(3, 50, 0x11), InlineData(4, 50, 0x01)]
    public void Wires_and_mains_reach_the_chip_and_each_reading_is_new(int wires, int mainsHertz, int configuration)
    {
        IInput input = Input(_chip, 100, wires, mainsHertz);
        foreach (double ohms in new[] { 107.5, 215 })
        {
            _ohms = ohms;
            Assert.Equal(Fault.None, input.Read(out long microOhms));
            Assert.Equal(ohms * 1e6, microOhms);
            Assert.Equal(configuration, _chip.Configuration);
            _chip.PowerCycle();
        }
    }

    [Theory]
    [InlineData("OpenElement", "open"), InlineData("OpenSenseLead", "saturated"), InlineData("LeadToGround", "short")]
    [InlineData("Short", "short"), InlineData("OverVoltage", "over-voltage")]
    [InlineData("BusLow", "no-chip"), InlineData("BusHigh", "no-chip"), InlineData("Unplugged", "no-chip"), InlineData("Stuck", "stale")]
    public void A_failure_is_a_named_fault_until_it_is_mended(string failure, string fault)
    {
        IInput input = Input(_chip);
        Assert.Equal(Fault.None, input.Read(out _));
        _chip.Failure = Enum.Parse<Max31865Failure>(failure);
        Assert.Equal(fault, Faults.Name(input.Read(out long microOhms)));
        Assert.Equal(0, microOhms);
        Assert.False(_chip.Biased);
        _chip.Failure = Max31865Failure.None;
        Assert.Equal(Fault.None, input.Read(out _));
    }

    [Theory, InlineData("exception"), InlineData("reset"), InlineData("glitch")]
    public void Trouble_at_any_transfer_gives_no_wrong_number_and_leaves_the_bias_off(string trouble)
    {
        IInput input = Input(_chip);
        int faults = 0;
        for (int victim = 0; victim < 20; victim++)
        {
            int transfer = 0;
            _ohms = victim % 2 == 0 ? 107.5 : 215;
            _chip.BeforeTransfer = () =>
            {
                bool now = transfer++ == victim;
                _chip.Failure = now && trouble == "glitch" ? Max31865Failure.BusHigh : Max31865Failure.None;
                if (now && trouble == "reset")
                    _chip.PowerCycle();
                if (now && trouble == "exception")
                    throw new IOException();
            };
            if (input.Read(out long microOhms) == Fault.None)
                Assert.Equal(_ohms * 1e6, microOhms);
            else
                faults++;
            Assert.False(_chip.Biased);
        }

        Assert.NotEqual(0, faults);
    }

    // The ESP32 counts a wait from its last tick, which may lie almost 10 ms back, and ends it on a tick.
    [Theory, InlineData(50, 66), InlineData(60, 55)]
    public void The_wait_for_a_conversion_is_long_enough_on_a_clock_that_ticks_every_10_ms(int mainsHertz, int longestConversionMilliseconds)
    {
        double longestWaitSeconds = 0;
        _clock.Advanced += seconds => longestWaitSeconds = Math.Max(longestWaitSeconds, seconds);
        Assert.Equal(Fault.None, Input(_chip, 100, 4, mainsHertz).Read(out _));
        Assert.True((Math.Ceiling(longestWaitSeconds * 100) - 1) * 10 >= longestConversionMilliseconds);
    }

    [Fact]
    public void Each_bench_waits_on_its_own_clock() => Parallel.For(1, 9, readings =>
    {
        var clock = new VirtualClock(DateTimeOffset.UnixEpoch);
        using var chip = new Max31865Chip(() => 100, clock);
        IInput input = Input(chip, clock: clock);
        for (int i = 0; i < readings * 100; i++)
            Assert.Equal(Fault.None, input.Read(out _));

        // 7 ms to check the leads, the binding's 10 ms for the bias, and 71 ms to convert.
        Assert.Equal(readings * 100 * 88, clock.Milliseconds);
        Assert.Equal(clock.Milliseconds, chip.BiasMilliseconds);
    });

    [Theory, InlineData(500, 4, 50), InlineData(100, 5, 50), InlineData(100, 4, 400), InlineData(1000, 4, 50)]
    public void Settings_that_the_chip_cannot_have_are_refused(int nominalOhms, int wires, int mainsHertz) =>
        Assert.Throws<ArgumentException>(() => Input(_chip, nominalOhms, wires, mainsHertz));

    private IInput Input(Max31865Chip chip, int nominalOhms = 100, int wires = 4, int mainsHertz = 50, VirtualClock clock = null) => this is WithTheBinding
        ? chip.Input(nominalOhms, wires, mainsHertz)
        : new Max31865Registers(chip, clock ?? _clock, nominalOhms, chip.ReferenceOhms, wires, mainsHertz);

    public sealed class WithTheBinding : Max31865Tests;

    public sealed class ByRegisters : Max31865Tests;
}
