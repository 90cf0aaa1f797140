using ThermoBench.Adapters;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Shared.Curves;
using ThermoBench.Simulator.Chips;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Tests.Chips;

public class ShtTests
{
    [Fact]
    public void The_CRC_is_that_of_the_data_sheets_example() => Assert.Equal(0x92, ShtInput.Crc(0xBE, 0xEF));

    [Theory, InlineData(3), InlineData(4)]
    public void Temperature_and_humidity_are_read_to_half_a_code(int generation)
    {
        using ShtChip chip = Chip(generation);
        Assert.Equal(Fault.None, chip.Input(Signal.Celsius).Read(out long celsius));
        Assert.Equal(Fault.None, chip.Input(Signal.Percent).Read(out long percent));
        Assert.Equal(23.4, celsius / 1e6, 175.0 / 65535 / 2);
        Assert.Equal(81.4, percent / 1e6, 125.0 / 65535 / 2);
    }

    [Fact]
    public void Every_flipped_bit_is_caught()
    {
        using ShtChip chip = Chip(4);
        for (int bit = 0; bit < 48; bit++)
        {
            chip.FlippedBit = bit;
            Assert.Equal(Fault.Garbled, chip.Input(bit < 24 ? Signal.Celsius : Signal.Percent).Read(out _));
        }
    }

    [Theory, InlineData(false), InlineData(true)]
    public void An_unplugged_chip_is_not_minus_45_degrees(bool throws)
    {
        using ShtChip chip = Chip(3);
        (chip.FailureThrows, chip.Fails) = (throws, () => true);
        Assert.Equal(Fault.NoChip, chip.Input(Signal.Celsius).Read(out _));
    }

    private static ShtChip Chip(int generation) => new(() => 23.4, () => 81.4, new VirtualClock(DateTimeOffset.UnixEpoch), generation);
}
