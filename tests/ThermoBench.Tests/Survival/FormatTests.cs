using System.Text;
using System.Text.Json;
using ThermoBench.Firmware.Journal;
using ThermoBench.Lab.Backups;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Lab.Trail;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator.Boards;
using ThermoBench.Tests.Rig;
using ThermoBench.Tests.Schedules;
using ThermoBench.Trials;

namespace ThermoBench.Tests.Survival;

/// <summary>Each folder of Fixtures/Releases holds one run as a release saved it, and is never edited once that release is out.</summary>
public class FormatTests
{
    private static readonly string Root = Repository.Path("tests/ThermoBench.Tests/Fixtures/Releases");

    static FormatTests()
    {
        if (Environment.GetEnvironmentVariable("THERMOBENCH_FREEZE") is { Length: > 0 } release)
            Freeze(Path.Combine(Root, release));
    }

    public static TheoryData<string> Releases => [.. Directory.GetDirectories(Root).Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Releases))]
    public void A_saved_store_opens_whole_and_gives_the_recorded_result(string release)
    {
        using var scratch = new Scratch();
        Backup.Restore(Path.Combine(Root, release, "backup.zip"), scratch.Folder, DateTimeOffset.Now);
        using var database = new Database(scratch.Folder);
        new HashChain(database).Check(null, flaw => Assert.Fail(flaw));
        AssertRecorded(release, database);
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void A_saved_drive_and_job_give_the_recorded_result(string release)
    {
        var drive = new MemoryDrive();
        foreach (string file in Directory.GetFiles(Path.Combine(Root, release, "drive")))
            drive.Append(Path.GetFileName(file), File.ReadAllBytes(file));
        var journal = new FlashJournal(drive);
        journal.Load();
        Assert.Equal(0, journal.Unreadable);

        using var scratch = new Scratch();
        using var database = new Database(scratch.Folder);
        new StoredJobs(database).Keep(new Plan(drive.Read("plan")), Job.Load(Path.Combine(Root, release, "job", "block.toml")).Files, DateTimeOffset.Now);
        Assert.Equal(File.ReadAllBytes(Path.Combine(Root, release, "ack")), new Ingest(database, TimeProvider.System).Take("b1", File.ReadAllBytes(Path.Combine(Root, release, "batch"))).Ack);
        journal.To(database);
        AssertRecorded(release, database);
    }

    [Fact]
    public void A_newer_job_is_refused_and_one_of_this_format_is_read()
    {
        static Job Of(int format) => Job.Load(DemoJobs.Files("block", text => $"format = {format}\n{text}"));
        Assert.NotNull(Of(1));
        Assert.Contains("format 2", Assert.Throws<BadInputException>(() => Of(2)).Message);
    }

    [Fact]
    public void A_newer_plan_is_refused() => Assert.Contains(
        "format 2",
        Assert.Throws<WireException>(() => new Plan(Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(TwoPointPlan.Bytes()).Replace("format=1", "format=2")))).Message);

    private static double[] Result(Database database)
    {
        using var scratch = new Scratch();
        new RunCertifier(database, TimeProvider.System).Write(new StoredRuns(database).All().Single(), scratch.Folder);
        JsonElement points = JsonElement.Parse(File.ReadAllText(scratch.Path("result.json"))).GetProperty("points");
        return [.. points.EnumerateArray().SelectMany(point => new[] { point.GetProperty("deviation").GetDouble(), point.GetProperty("standardUncertainty").GetDouble() })];
    }

    /// <summary>
    /// Later evaluations add no term to the run that evaluation 1 recorded: the display swings by no more than two steps, no stability was
    /// measured that a series could exceed, and the readout states its step and its current. So every figure must be the same.
    /// </summary>
    private static void AssertRecorded(string release, Database database)
    {
        double[] recorded = JsonSerializer.Deserialize<double[]>(File.ReadAllText(Path.Combine(Root, release, "result.json")));
        Assert.Equal(recorded, Result(database), (before, now) => Math.Abs(before - now) <= 1e-9);
    }

    private static void Freeze(string folder)
    {
        void Write(string name, byte[] bytes)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(folder, name)));
            File.WriteAllBytes(Path.Combine(folder, name), bytes);
        }

        if (Directory.Exists(folder))
            Directory.Delete(folder, recursive: true);
        OfflineRun run = BlockJobs.Start(BlockJobs.Short("[bench]\nreheat_after_power_cut = true")).Reading("rising", 200);
        run.Bench.Board.Flash.BytesToPowerCut = 20;
        run.Bench.RunUntil(_ => run.Bench.Board.Flash.Dead, TimeSpan.FromHours(1));
        run.Bench.CutPower(TimeSpan.FromMinutes(5));

        using var scratch = new Scratch();
        using Database database = new(scratch.Path("store")), empty = new(scratch.Path("empty"));
        new StoredJobs(database).Keep(run.Plan, run.Job.Files, OfflineRun.Morning);
        byte[] batch = run.Finish().Bench.Firmware.Journal.To(database)[0];
        Write("batch", batch);
        Write("ack", new Ingest(empty, TimeProvider.System).Take("b1", batch).Ack);
        foreach ((string name, List<byte> content) in run.Bench.Board.Flash.Files)
            Write($"drive/{name}", [.. content]);
        foreach ((string name, string text) in run.Job.Files.Texts)
            Write($"job/{name}", Encoding.UTF8.GetBytes(text));
        Write("evaluation", Encoding.UTF8.GetBytes($"{CalibrationResult.PresentEvaluation}"));
        Write("result.json", JsonSerializer.SerializeToUtf8Bytes(Result(database)));
        Backup.Write(database.Folder, Path.Combine(folder, "backup.zip"));
    }
}
