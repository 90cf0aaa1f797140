using ThermoBench.Firmware.Panel;
using ThermoBench.Trials.Instructions;

namespace ThermoBench.Tests.Device;

public class InstructionTests
{
    private static readonly Dictionary<string, long> Counts = InstructionCount.Measure().ToDictionary(count => count.Name, count => count.Instructions);

    // The least is a floor that no firmware could get under, so that a meter that has stopped counting fails too.
    [Theory]
    [InlineData("load", 6000 * 10, 700_000)]
    [InlineData("boot", 16_000 * 10, 1_500_000)]
    [InlineData("scan", 8 * 1000, 100_000)]
    [InlineData("idlePerSecond", 25 * 10, 10_000)]
    public void The_firmware_keeps_its_budget(string name, long least, long most) =>
        Assert.True(Counts[name] >= least && Counts[name] <= most, $"{name} is {Counts[name]:N0}. To see why: dotnet run --project benchmarks -- instructions --profile");

    [Fact]
    public void The_boot_feeds_the_watchdog_in_time_on_a_board_five_times_slower_than_an_ESP32() =>
        Assert.InRange(Counts["unfed"], 1, Watchdog.PatienceMilliseconds * 60 / 5);
}
