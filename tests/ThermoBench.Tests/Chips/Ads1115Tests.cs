using ThermoBench.Firmware.Instruments;
using ThermoBench.Simulator.Chips;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Tests.Chips;

public sealed class Ads1115Tests : IDisposable
{
    private readonly VirtualClock _clock = new(DateTimeOffset.UnixEpoch);
    private readonly double[] _millivolts = [4, -1];
    private readonly Ads1115Chip _chip;

    public Ads1115Tests() => _chip = new Ads1115Chip(pair => _millivolts[pair], _clock);

    public void Dispose() => _chip.Dispose();

    [Fact]
    public void Both_pairs_are_read_in_turn()
    {
        IInput[] inputs = [_chip.Input(0), _chip.Input(1)];
        foreach (int code in new[] { -32766, -2, 0, 2, 5282, 32766 })
        {
            (_millivolts[0], _millivolts[1]) = (code * 256.0 / 32768, -code * 256.0 / 32768);
            Assert.Equal((Fault.None, code * 15625L / 2), (inputs[0].Read(out long first), first));
            Assert.Equal((Fault.None, -code * 15625L / 2), (inputs[1].Read(out long second), second));
        }
    }

    [Theory, InlineData(256), InlineData(-256), InlineData(3300)]
    public void Saturation_is_no_reading(double millivolts)
    {
        _millivolts[0] = millivolts;
        Assert.Equal(Fault.Saturated, _chip.Input().Read(out _));
    }

    [Theory, InlineData(false), InlineData(true)]
    public void An_unplugged_chip_is_not_zero_volts(bool throws)
    {
        IInput input = _chip.Input();
        _chip.FailureThrows = throws;
        for (int round = 0; round < 2; round++)
        {
            _chip.Fails = () => true;
            Assert.Equal(Fault.NoChip, input.Read(out _));
            _chip.Fails = null;
            _chip.PowerCycle();
            Assert.Equal((Fault.None, 4_000_000L), (input.Read(out long nanovolts), nanovolts));
        }
    }

    [Theory, InlineData(false, 1), InlineData(true, 1), InlineData(false, 2), InlineData(false, 3)]
    public void Failed_transfers_never_give_an_old_sample_or_the_other_pairs(bool throws, int running)
    {
        IInput[] inputs = [_chip.Input(0), _chip.Input(1)];
        _chip.FailureThrows = throws;
        int faults = 0;
        for (int victim = 0; victim < 12; victim++)
        {
            foreach (int before in new[] { 0, 1 })
            {
                _chip.Fails = null;
                Assert.Equal((Fault.None, _millivolts[before] * 1e6), (inputs[before].Read(out long nanovolts), (double)nanovolts));
                _millivolts[0]++;
                int transfer = 0;
                _chip.Fails = () => transfer++ >= victim && transfer <= victim + running;
                if (inputs[0].Read(out nanovolts) == Fault.None)
                    Assert.Equal(_millivolts[0] * 1e6, nanovolts);
                else
                    faults++;
            }
        }

        Assert.NotEqual(0, faults);
    }

    // On the ESP32 a poll by the binding takes 10 ms, and a transfer on a jammed bus up to a second.
    [Fact]
    public void A_chip_that_is_lost_in_mid_reading_is_given_up_within_a_few_transfers()
    {
        IInput input = _chip.Input();
        for (int victim = 0; victim < 5; victim++)
        {
            _chip.Fails = null;
            Assert.Equal(Fault.None, input.Read(out _));
            int transfers = 0;
            _chip.Fails = () => transfers++ >= victim;
            Assert.NotEqual(Fault.None, input.Read(out _));
            Assert.InRange(transfers - victim, 1, 5);
        }
    }

    [Fact]
    public void A_conversion_that_never_ends_is_stale()
    {
        IInput input = _chip.Input();
        Assert.Equal(Fault.None, input.Read(out _));
        _chip.Stuck = true;
        Assert.Equal(Fault.Stale, input.Read(out _));
        Assert.Equal(Fault.Stale, input.Read(out _));
    }

    [Theory, InlineData(false), InlineData(true)]
    public void A_reversing_relay_takes_out_the_offset_unless_it_sticks(bool stuck)
    {
        _chip.Errors = new ConverterErrors(OffsetCodes: 3);
        var input = new ReversingInput(_chip.Input(), reversed => _millivolts[0] = reversed && !stuck ? -4 : 4, _clock);
        Assert.Equal(stuck ? (Fault.RelayStuck, 0L) : (Fault.None, 4_000_000L), (input.Read(out long nanovolts), nanovolts));
        Assert.Equal(4, _millivolts[0]);
    }
}
