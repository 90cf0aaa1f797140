using ThermoBench.Shared.Wire;

namespace ThermoBench.Tests.Fuzzing;

public class ParserTests
{
    [Fact]
    public void Whatever_crosses_the_wire_is_taken_or_refused_with_a_message()
    {
        using var targets = new WireTargets();
        Survive(targets.Wire, 300);
    }

    [Fact]
    public void Whatever_is_in_the_journal_the_bench_starts_and_sends_only_whole_records_in_order()
    {
        using var targets = new WireTargets();
        Survive(targets.Journal, 1000);
    }

    [Fact]
    public void Whatever_an_instrument_replies_its_driver_returns_in_time() => Survive(SerialTargets.All(), 1000);

    [Theory]
    [InlineData("plan resume=yes")]
    [InlineData("plan resume=2")]
    [InlineData("plan resume=")]
    public void A_flag_that_is_neither_0_nor_1_is_refused(string text) => Assert.Throws<WireException>(() => new Line(Utf8.Bytes(text), 0).Flag("resume"));

    private static void Survive(IReadOnlyList<Target> targets, int usual) => Assert.All(targets, target =>
    {
        Assert.True(target.Accepts(target.Sound), $"{target.Name} refuses its sound input.");
        int[] seeds = Seeds.Of(usual);
        int accepted = 0;
        foreach (int seed in seeds)
        {
            Exception problem = Record.Exception(() => accepted += target.Accepts(target.InputOf(seed)) ? 1 : 0);
            Assert.True(problem is null, $"Seed {seed}, {target.Name}: {problem}");
        }

        // The changes must get past the checksums, and must matter.
        Assert.True(seeds.Length < usual || (accepted > 0 && accepted < seeds.Length), $"{target.Name} accepts {accepted} of {seeds.Length}.");
    });
}
