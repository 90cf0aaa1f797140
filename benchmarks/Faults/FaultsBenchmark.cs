namespace ThermoBench.Benchmarks.Faults;

internal sealed class FaultsBenchmark : IBenchmark
{
    public string Name => "faults";

    public string Summary => "[COUNT [FIRST-SEED]] Schedules of faults against the real firmware and ingest. A count of 1 tells its story.";

    public void Run(string[] arguments, TextWriter report)
    {
        int count = arguments is [string first, ..] ? int.Parse(first) : 10_000, from = arguments is [_, string second] ? int.Parse(second) : 1;
        using var host = new FaultyHost();
        List<string> happenings = [];
        (int failures, long records) = (0, 0);
        for (int seed = from; seed < from + count; seed++)
        {
            Schedule schedule = new Schedule(seed, host) { Story = count == 1 ? report : null }.Run();
            happenings.AddRange(schedule.Happenings);
            records += schedule.Records;
            if (schedule.Failure is null)
                continue;
            failures++;
            report.WriteLine($"seed {seed}: {schedule.Failure}");
        }

        foreach ((string what, int times) in happenings.CountBy(what => what).OrderBy(pair => pair.Key, StringComparer.Ordinal))
            report.WriteLine($"{times,8}  {what}");
        report.WriteLine($"{count} schedules, {records} records, {failures} failures, {Environment.CpuUsage.TotalTime.TotalSeconds:0} s of processor time.");
        Environment.ExitCode = failures == 0 ? 0 : 1;
    }
}
