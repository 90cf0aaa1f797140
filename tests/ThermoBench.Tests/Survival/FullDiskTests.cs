using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using ThermoBench.Lab.Backups;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Review;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Lab.Trail;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Tests.Lab;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Survival;

/// <summary>A store that cannot grow, and one beside which SQLite can make no file.</summary>
public sealed class FullDiskTests : LabSite
{
    [Fact]
    public async Task An_order_is_answered_by_what_the_bench_did_and_every_page_warns()
    {
        await Site.AddBenchAsync("left", answers: false);
        BenchClient bench = await Site.LoadAsync("left", DemoJobs.Files("block"));
        Assert.DoesNotContain("not being stored", await Read("/jobs"));
        Site.Database.Execute("PRAGMA query_only = ON");

        using HttpResponseMessage answer = await Client.PostAsJsonAsync("/api/v1/benches/left/orders", new { order = "start", token = bench.Status.Token });
        Assert.Equal(HttpStatusCode.OK, answer.StatusCode);
        Assert.Contains("audit trail", (await answer.Content.ReadFromJsonAsync<JsonElement>()).GetProperty("warning").GetString());
        foreach (string page in new[] { "/benches", "/benches/left", "/jobs", "/runs", "/certificates", "/register", "/api/v1/warnings" })
            Assert.Contains("not being stored", await Read(page));

        await Eventually.TrueAsync(() => bench.Status.Run.Length > 0);
        Assert.Equal(HttpStatusCode.NoContent, (await Post("/benches/left/stop", ("run", bench.Status.Run))).StatusCode);
        Site.Database.Execute("PRAGMA query_only = OFF");
        await Eventually.TrueAsync(() => new StoredRuns(Site.Database).All() is [{ IsWhole: true, Outcome: "stopped" }]);
    }

    [Fact]
    public async Task What_could_not_be_stored_is_refused_with_the_cause()
    {
        Site.Database.Execute("PRAGMA max_page_count = 1");
        using HttpResponseMessage answer = await Client.PostAsJsonAsync("/api/v1/jobs", new { title = "Long", toml = $"remark = '{new string('x', 50_000)}'" });

        Assert.Equal(HttpStatusCode.InsufficientStorage, answer.StatusCode);
        Assert.Contains("disk is full", await answer.Content.ReadAsStringAsync());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_store_that_cannot_be_written_is_still_backed_up_verified_and_listed(bool withLog)
    {
        using var scratch = new Scratch();
        Small.Issue(Small.Upload());
        if (!withLog)
            Site.Database.Execute("PRAGMA wal_checkpoint(TRUNCATE)");
        string store = Stuck(scratch, withLog);

        Assert.Equal(1, (await Cli.Run("verify", "--json", "--data", store)).Json.GetProperty("recomputed").GetInt32());
        Assert.Equal(1, (await Cli.Run("runs", "--json", "--data", store)).Json.GetArrayLength());
        Cli backup = await Cli.Run("backup", scratch.Path("stick/backup.zip"), "--data", store);
        Assert.True(backup.ExitCode == 0, backup.Error);
        Assert.Single(Directory.GetFileSystemEntries(scratch.Path("stick")));
        Backup.Restore(scratch.Path("stick/backup.zip"), scratch.Path("new"), DateTimeOffset.Now);
        Assert.True(Verification.Of(scratch.Path("new"), $"{new HashChain(Site.Database).Head}").Sound);

        Cli writing = await Cli.Run("access", "bench", "b1", "--data", store);
        Assert.Equal(1, writing.ExitCode);
        Assert.Contains("full or read-only", writing.Error);
    }

    [Fact]
    public async Task A_run_can_be_stopped_from_the_command_line_with_no_usable_store()
    {
        using var scratch = new Scratch();
        await Site.AddBenchAsync("left", answers: false);
        BenchClient bench = await Site.LoadAsync("left", DemoJobs.Files("block"));
        await bench.OrderAsync("start", null, TestContext.Current.CancellationToken);

        Cli stop = await Cli.Run("order", "stop", "--bench", "left", "--broker", $"{Site.Running.Address}", "--data", Stuck(scratch, withLog: true));
        Assert.True(stop.ExitCode == 0, stop.Error);
        await Eventually.TrueAsync(() => bench.Status.Outcome == "stopped");
    }

    [Fact]
    public void A_commit_reaches_the_disk_itself_on_macOS() =>
        Assert.Equal((1, 2), (Site.Database.Single<long>("PRAGMA fullfsync"), Site.Database.Single<long>("PRAGMA synchronous")));

    /// <summary>A copy as a killed host leaves it. A link that leads nowhere keeps SQLite from making its index, as a read-only disk does.</summary>
    private string Stuck(Scratch scratch, bool withLog)
    {
        string store = Directory.CreateDirectory(scratch.Path("store")).FullName;
        foreach (string name in withLog ? new[] { Database.FileName, $"{Database.FileName}-wal" } : [Database.FileName])
            File.Copy(Path.Combine(Site.Database.Folder, name), Path.Combine(store, name));
        File.CreateSymbolicLink(Path.Combine(store, $"{Database.FileName}-shm"), scratch.Path("nowhere/index"));
        return store;
    }
}
