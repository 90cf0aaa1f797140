using System.Text;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Tests.Schedules;

public class ScheduleTests
{
    private const string Variable = "THERMOBENCH_SCHEDULES";
    private const int SeedsPerReport = 1000;

    [Fact]
    public void No_schedule_of_faults_breaks_an_invariant()
    {
        using var host = new FaultyHost();
        HashSet<string> happened = [];
        foreach (int seed in Enumerable.Range(1, 400))
        {
            Schedule schedule = new Schedule(seed, host).Run();
            Assert.True(schedule.Failure is null, $"{schedule.Failure}\nFor its story, set {Variable}={seed} and run {nameof(Any_range_of_schedules_can_be_run)}.");
            happened.UnionWith(schedule.Happenings);
        }

        string[] faults = ["limit", "runaway", "stalled", "disagrees", "open", "silent", "power-cut", "drive-failed", "journal-damaged", "plan-lost", "not-parked", "not-set"];
        string[] expected =
        [
            .. faults.Select(name => $"named {name}"),
            .. ShortJob.All.Select(job => $"finished: {job.Name}"),
            "started one of several jobs", "kept job outlived a power cut",
            "watchdog resets", "records deleted for room", "runs certifiable after an interruption", "runs refused for a gap that a fault left",
        ];
        Assert.Empty(expected.Except(happened));
    }

    /// <summary>The variable holds a range such as <c>1-100000</c>, or one seed, whose story is then told.</summary>
    [Fact(Explicit = true)]
    public void Any_range_of_schedules_can_be_run()
    {
        int[] range = [.. (Environment.GetEnvironmentVariable(Variable) ?? "1-10000").Split('-').Select(int.Parse)];
        using var host = new FaultyHost();
        Dictionary<string, int> counts = [];
        (int failures, long records) = (0, 0);
        for (int seed = range[0]; seed <= range[^1]; seed++)
        {
            Schedule schedule = new Schedule(seed, host) { Story = range is [_] ? Console.Out : null }.Run();
            schedule.Happenings.ForEach(what => counts[what] = counts.GetValueOrDefault(what) + 1);
            records += schedule.Records;
            if (schedule.Failure is not null)
                Console.WriteLine($"Failure {++failures}, seed {seed}: {schedule.Failure}");
            if (seed % SeedsPerReport == 0 || seed == range[^1])
                Console.WriteLine($"Seeds {range[0]} to {seed}: {failures} failures, {records} records, {Environment.CpuUsage.TotalTime.TotalSeconds:0} s of processor time.");
        }

        foreach ((string what, int times) in counts.OrderBy(pair => pair.Key, StringComparer.Ordinal))
            Console.WriteLine($"{times,8}  {what}");
        Assert.Equal(0, failures);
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
    public void Acknowledging_before_the_commit_is_caught() => Caught(Schedule.Kill, (batch, store) => store(batch) ?? AckOfAll(batch));

    [Fact]
    public void Acknowledging_past_a_gap_is_caught() =>
        Caught(Schedule.Restore, (batch, store) => store(batch) is null ? null : AckOfAll(batch));

    // Each mistake shows under one kind of fault, which few schedules would draw by themselves.
    private static void Caught(string fault, Acknowledger broken)
    {
        using var host = new FaultyHost();
        IEnumerable<string?> failures =
            Enumerable.Range(1, 40).Select(seed => new Schedule(seed, host, fault) { Acknowledger = broken }.Run().Failure);
        Assert.Contains("which it has not committed", failures.FirstOrDefault(failure => failure is not null));
    }

    private static byte[] AckOfAll(byte[] batch)
    {
        string[] lines = Encoding.UTF8.GetString(batch).TrimEnd().Split('\n');
        return new LineWriter("ack").Add("run", WatchedDrive.Field(lines[0], "run")).Add("through", WatchedDrive.Field(lines[^1], "n")).Add("batch", WatchedDrive.Field(lines[0], "batch")).Seal(0);
    }
}
