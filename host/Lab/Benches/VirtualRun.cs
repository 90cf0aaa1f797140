using ThermoBench.Firmware.Journal;
using ThermoBench.Metrology.Readings;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator;
using ThermoBench.Simulator.Rigs;

namespace ThermoBench.Lab.Benches;

/// <summary>A job on a virtual bench with no network and no pacing, evaluated straight from the board's journal.</summary>
internal class VirtualRun
{
    /// <summary>Loads the plan and starts it.</summary>
    public VirtualRun(Job job, RigOptions options, DateTimeOffset start)
    {
        Job = job;
        Plan = job.Compile(DateOnly.FromDateTime(start.Date));
        Bench = new VirtualBench("offline", options, start);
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
}
