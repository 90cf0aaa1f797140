using ThermoBench.Files.Toml;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Metrology;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Tests.Rig;
using ThermoBench.Trials;

namespace ThermoBench.Tests.BenchSetup;

/// <summary>The calibration of a channel holds for that input of that bench alone.</summary>
public class ReadoutFileTests
{
    private static readonly Lazy<string> OfPrt1 = new(() => Stored(Job.Load(DemoJobs.Files("channel")))[0].Files["readout.toml"]);

    [Theory]
    [InlineData("block", "input = \"prt1\"", "input = \"prt3\"")]
    [InlineData("block", "input = \"prt1\"", "")]
    [InlineData("prt", "", "")]
    [InlineData("channel", "input = \"prt1\"\nreadout = \"max31865\"", "input = \"prt2\"\nreadout = \"lab/max31865.toml\"")]
    public void It_is_refused_on_another_input(string demo, string old, string changed) =>
        Assert.Contains("calibration of input 'prt1'", Assert.Throws<BadInputException>(() => With(demo, OfPrt1.Value, job => old == "" ? job : job.Replace(old, changed))).Message);

    [Fact]
    public void It_names_the_bench_that_measured_it_and_serves_there()
    {
        Assert.Contains("bench = \"b1\"", OfPrt1.Value);
        Assert.Equal(5, Stored(With("block", OfPrt1.Value))[0].Result.Points.Count);
    }

    [Theory]
    [InlineData("block", "lab/max31865.toml")]
    [InlineData("prt", "lab/max31865.toml")]
    [InlineData("prt", "lab/resistance-bridge.toml")]
    public void Another_bench_is_not_sent_the_job_and_its_run_gets_no_certificate(string demo, string file)
    {
        const string Refusal = "of bench 'b2', and does not hold on bench 'b1'";
        JobFiles files = DemoJobs.Files(demo);
        var job = Job.Load(files.With(new Dictionary<string, string> { [file] = "bench = \"b2\"\n" + files.Texts[file] }));
        var day = DateOnly.FromDateTime(OfflineRun.Morning.Date);
        Assert.Equal(job.Compile(day).Id, job.Compile(day, "B2").Id);
        Assert.Contains(Refusal, Assert.Throws<BadInputException>(() => job.Compile(day, "b1")).Message);
        Assert.Contains(Refusal, Assert.Throws<BadInputException>(() => Stored(job)).Message);
    }

    [Fact]
    public void What_rests_on_a_simulated_calibration_is_marked_as_simulated()
    {
        Job job = With("block", OfPrt1.Value);
        Assert.True(job.Evaluate(BlockJobs.Start(job).Finish().Readings with { Simulated = false }, null)[0].Result.Simulated);
    }

    [Fact]
    public void A_draft_of_several_channels_is_still_a_draft() => Assert.All(
        new OfflineRun(Job.Load(DemoJobs.Files("channel", job => job.Replace("DEMO-0107", "DRAFT"))), new RigOptions(1)).Finish().Evaluate(),
        report => Assert.Equal("DRAFT", report.Result.Details.Number));

    private static Job With(string demo, string readout, Func<string, string> edit = null)
    {
        JobFiles files = DemoJobs.Files(demo, text => edit?.Invoke(text.ReplaceLineEndings("\n")) ?? text);
        return Job.Load(files.With(new Dictionary<string, string> { ["lab/max31865.toml"] = readout }));
    }

    /// <summary>By way of a store, in which the bench is b1.</summary>
    private static IReadOnlyList<Report> Stored(Job job)
    {
        using var scratch = new Scratch();
        using var database = new Database(scratch.Folder);
        OfflineRun run = new OfflineRun(job, new RigOptions(1)).Finish();
        new StoredJobs(database).Keep(run.Plan, job.Files, OfflineRun.Morning);
        Survival.Handover.To(run.Bench.Firmware.Journal, database);
        return new RunCertifier(database, TimeProvider.System).Evaluate(new StoredRuns(database).All().Single(), monteCarlo: null);
    }
}
