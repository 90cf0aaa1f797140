using ThermoBench.App.Procedures;
using ThermoBench.Firmware.Journal;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Metrology.Readings;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator;
using ThermoBench.Simulator.Rigs;

namespace ThermoBench.Benchmarks;

/// <summary>A job on a virtual bench with no network and no pacing, evaluated straight from the board's journal.</summary>
internal sealed class OfflineRun
{
    public static readonly DateTimeOffset Morning = new(2026, 3, 2, 7, 0, 0, TimeSpan.Zero);

    /// <summary>Loads the plan and starts it.</summary>
    public OfflineRun(Job job, RigOptions options)
    {
        Job = job;
        Plan = job.Compile(DateOnly.FromDateTime(Morning.Date));
        Bench = new VirtualBench("offline", options, Morning);
        Bench.Load(Plan.Bytes);
        Bench.Firmware.Sequencer.Start();
    }

    public Job Job { get; }

    public Plan Plan { get; }

    public VirtualBench Bench { get; }

    /// <summary>Every whole record on the board's drive.</summary>
    public IReadOnlyList<Line> Records
    {
        get
        {
            FlashJournal journal = Bench.Firmware.Journal;
            List<Line> records = [];
            foreach (Segment segment in Enumerable.Range(0, journal.Count).Select(index => journal[index]))
            {
                byte[] content = journal.Read(segment);
                for (var line = new Line(content, 0); line.Next < content.Length;)
                {
                    line = new Line(content, line.Next);
                    if (line.IsSealed(Checksum.SeedOf(segment.Run)))
                        records.Add(line);
                }
            }

            return records;
        }
    }

    public ReadingSet Readings => RunReadings.Of("offline run", Plan, Records, new Dictionary<long, long>());

    /// <summary>Runs to the end, and throws if the bench halts on the way.</summary>
    public OfflineRun Finish()
    {
        Bench.RunUntil(status => status.Outcome.Length > 0 || status.State == BenchState.Halted, TimeSpan.FromDays(7));
        return Bench.Status.Outcome == "finished" ? this : throw new InvalidOperationException($"At step {Bench.Status.Step} the bench is {Bench.Status.StateName}: {Bench.Status.Message}");
    }

    public IReadOnlyList<Report> Evaluate() => Job.Evaluate(Readings, monteCarlo: null);
}
