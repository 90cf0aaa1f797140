using ThermoBench.Firmware.Journal;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Mqtt;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Plans;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Survival;

/// <summary>Two hosts with stores of their own hear one bench through one broker.</summary>
public sealed class TwoHostTests : IAsyncLifetime
{
    private readonly Scratch _scratch = new();
    private readonly Job _job = Job.Load(DemoJobs.Files("prt"));
    private Database _first, _second;
    private EmbeddedBroker _broker;
    private LiveVirtualBench _bench;

    public async ValueTask InitializeAsync()
    {
        (_first, _second) = (new Database(_scratch.Path("first")), new Database(_scratch.Path("second")));
        _broker = await EmbeddedBroker.TryStartAsync(0, null);
        _bench = new LiveVirtualBench("b1", _broker.Address, new RigOptions(1), DateTimeOffset.UtcNow.AddDays(-2), TextWriter.Null);
        await _bench.StartAsync(100_000, default);
    }

    public async ValueTask DisposeAsync()
    {
        await _bench.DisposeAsync();
        await _broker.DisposeAsync();
        _first.Dispose();
        _second.Dispose();
        _scratch.Dispose();
    }

    [Fact]
    public async Task The_bench_keeps_a_run_for_the_host_that_sent_its_job()
    {
        await StartAndLeaveAsync(_first, _job);
        await using BenchHost second = await HostAsync(_second);
        await Eventually.TrueAsync(() => WholeRuns(_second) == 1);

        // The other host has its copy, and the bench still may not drop anything.
        FlashJournal journal = _bench.Bench.Firmware.Journal;
        await Eventually.TrueAsync(() => !journal[journal.Count - 2].Stored);
        Assert.False(second.Bench("b1").Status.Synced);

        await using BenchHost first = await HostAsync(_first);
        await Eventually.TrueAsync(() => WholeRuns(_first) == 1 && first.Bench("b1").Status.Synced);
        Assert.Null(new RunCertifier(_first, TimeProvider.System).Read(new StoredRuns(_first).All()[0]).Objection);
    }

    [Fact]
    public async Task A_host_gets_its_run_though_the_other_has_sent_the_same_job_too()
    {
        new StoredJobs(_second).Keep(PlanOf(_job), _job.Files, DateTimeOffset.UtcNow);
        await StartAndLeaveAsync(_first, _job);
        await using BenchHost second = await HostAsync(_second);
        await Eventually.TrueAsync(() => WholeRuns(_second) == 1);

        await using BenchHost first = await HostAsync(_first);
        await Eventually.TrueAsync(() => WholeRuns(_first) == 1);
    }

    [Fact]
    public void A_run_that_another_host_has_skipped_through_is_asked_for_again()
    {
        var run = BlockJobs.Start().Finish();
        new StoredJobs(_first).Keep(run.Plan, run.Job.Files, DateTimeOffset.UtcNow);
        List<byte[]> batches = run.Bench.Firmware.Journal.To(_second);
        Array.ForEach([batches[0], batches[^1]], batch => new Ingest(_first, TimeProvider.System).Take("b1", batch));
        var bench = new BenchClient("b1", _ => { });
        bench.HearStatus(new BenchReport { Run = run.Bench.Status.Run, Outcome = "finished", Synced = true }, DateTimeOffset.UtcNow);

        List<string> asked = [];
        new ForgottenRuns(_first, TimeProvider.System, TextWriter.Null, (_, name) => asked.Add(name)).Hear(bench);
        Assert.Equal([run.Bench.Status.Run], asked);
    }

    [Fact]
    public async Task A_run_whose_host_is_gone_does_not_hold_back_the_next()
    {
        await StartAndLeaveAsync(_first, _job);
        await Eventually.TrueAsync(() => _bench.Bench.Status is { Outcome: "finished", StateName: "idle" });
        await StartAndLeaveAsync(_second, Job.Load(DemoJobs.Files("prt", text => text + "\n# Another job\n")));

        await using BenchHost second = await HostAsync(_second);
        await Eventually.TrueAsync(() => WholeRuns(_second) == 2);
    }

    [Fact]
    public async Task A_run_whose_store_is_gone_can_be_taken_over()
    {
        await StartAndLeaveAsync(_first, _job);
        await using BenchHost second = await HostAsync(_second);
        await Eventually.TrueAsync(() => WholeRuns(_second) == 1);

        Cli taken = await Cli.Run("runs", new StoredRuns(_second).All()[0].Run, "--take-over", "--data", _second.Folder);
        Assert.True(taken.ExitCode == 0, taken.Error);
        await Eventually.TrueAsync(() => second.Bench("b1").Status.Synced);
    }

    private static int WholeRuns(Database store) => new StoredRuns(store).All().Count(run => run.IsWhole);

    private static Plan PlanOf(Job job) => job.Compile(DateOnly.FromDateTime(DateTime.Now));

    private async Task<BenchHost> HostAsync(Database store)
    {
        var host = new BenchHost(store, _broker.Address, TimeProvider.System, TextWriter.Null);
        await host.ConnectAsync(default);
        await host.Bench("b1").WhenOnlineAsync(TimeSpan.FromSeconds(30), default);
        return host;
    }

    /// <summary>The operator answers no prompt until the host has gone, so it has only the first records.</summary>
    private async Task StartAndLeaveAsync(Database store, Job job)
    {
        _bench.Bench.Operator.Answers = false;
        await using (BenchHost host = await HostAsync(store))
        {
            await host.LoadAsync(host.Bench("b1"), job, PlanOf(job), default);
            await host.Bench("b1").OrderAsync("start", null, default);
        }

        _bench.Bench.Operator.Answers = true;
        Assert.Equal(0, new StoredRuns(store).All().Count(run => run.IsWhole && run.Plan == PlanOf(job).Id));
    }
}
