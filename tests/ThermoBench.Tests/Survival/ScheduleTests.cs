using System.Text;
using ThermoBench.Benchmarks.Faults;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Tests.Survival;

public class ScheduleTests
{
    [Fact]
    public void No_schedule_of_faults_breaks_an_invariant()
    {
        using var host = new FaultyHost();
        HashSet<string> happened = [];
        foreach (int seed in Enumerable.Range(1, 300))
        {
            Schedule schedule = new Schedule(seed, host).Run();
            Assert.True(schedule.Failure is null, $"{schedule.Failure}\nTo replay it: dotnet run --project benchmarks -- faults 1 {seed}");
            happened.UnionWith(schedule.Happenings);
        }

        string[] named = ["limit", "runaway", "stalled", "disagrees", "open", "silent", "power-cut", "drive-failed", "journal-damaged", "plan-lost"];
        Assert.Empty(named.Select(name => $"named {name}").Concat(["watchdog resets", "runs certifiable after an interruption", "runs refused for a gap that a fault left"]).Except(happened));
    }

    [Fact]
    public void A_seed_tells_the_same_story_every_time()
    {
        using var host = new FaultyHost();
        string Story(int seed)
        {
            using var story = new StringWriter();
            new Schedule(seed, host) { Story = story }.Run();
            return story.ToString();
        }

        Assert.All([3, 4, 5], seed => Assert.Equal(Story(seed), Story(seed)));
        Assert.NotEqual(Story(3), Story(4));
    }

    [Fact]
    public void Acknowledging_before_the_commit_is_caught() => Caught((batch, store) => store(batch) ?? AckOfAll(batch));

    [Fact]
    public void Acknowledging_past_a_gap_is_caught() => Caught((batch, store) => store(batch) is null ? null : AckOfAll(batch));

    private static void Caught(Acknowledger broken)
    {
        using var host = new FaultyHost();
        Assert.Contains("which it has not committed", Enumerable.Range(1, 300).Select(seed => new Schedule(seed, host) { Acknowledger = broken }.Run().Failure).FirstOrDefault(failure => failure is not null));
    }

    private static byte[] AckOfAll(byte[] batch)
    {
        string[] lines = Encoding.UTF8.GetString(batch).TrimEnd().Split('\n');
        return new LineWriter("ack").Add("run", WatchedDrive.Field(lines[0], "run")).Add("through", WatchedDrive.Field(lines[^1], "n")).Add("batch", WatchedDrive.Field(lines[0], "batch")).Seal(0);
    }
}
