using System.IO.Compression;
using ThermoBench.Lab.Backups;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Lab.Trail;
using ThermoBench.Tests.Rig;
using ThermoBench.Trials;

namespace ThermoBench.Tests.Survival;

public sealed class BackupTests : IDisposable
{
    private readonly Scratch _scratch = new();

    private string Store => _scratch.Path("store");

    private string Zip => _scratch.Path("backup.zip");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task A_store_is_restored_under_a_running_host_and_the_bench_hands_over_what_it_lacks()
    {
        using var database = new Database(Store);
        var runs = new StoredRuns(database);
        OfflineRun run = BlockJobs.Start().Reading("rising", 100);
        new StoredJobs(database).Keep(run.Plan, run.Job.Files, DateTimeOffset.Now);
        run.Bench.Firmware.Journal.To(database);
        long early = runs.All()[0].Through;
        _scratch.Write("store/tls/authority.pem", "the first key");
        Assert.Equal(0, (await Cli.Run("backup", Zip, "--data", Store)).ExitCode);

        run.Finish().Bench.Firmware.Journal.To(database);
        _scratch.Write("store/tls/authority.pem", "a later key");
        string later = _scratch.Write("store/runs/b1/result.json", "{}");
        Assert.Contains("is kept as", (await Cli.Run("restore", Zip, "--data", Store)).Out);
        Assert.Equal((early, "the first key", false), (runs.All()[0].Through, File.ReadAllText(_scratch.Path("store/tls/authority.pem")), File.Exists(later)));

        run.Bench.Firmware.Journal.To(database);
        Assert.Null(new RunCertifier(database, TimeProvider.System).Read(runs.All()[0]).Objection);
        new HashChain(database).Check(null, flaw => Assert.Fail(flaw));

        Assert.Equal(0, (await Cli.Run("restore", Kept(), "--data", _scratch.Path("other"))).ExitCode);
        Assert.Equal("a later key", File.ReadAllText(_scratch.Path("other/tls/authority.pem")));
        Assert.True((await Cli.Run("runs", "--json", "--data", _scratch.Path("other"))).Json[0].GetProperty("whole").GetBoolean());
    }

    [Fact]
    public async Task A_job_that_was_sent_after_the_backup_is_still_known_when_its_run_comes_back()
    {
        await BackUp();
        using var database = new Database(Store);
        OfflineRun run = BlockJobs.Start().Reading("rising", 100);
        new StoredJobs(database).Keep(run.Plan, run.Job.Files, DateTimeOffset.Now);
        Assert.Equal(0, (await Cli.Run("restore", Zip, "--data", Store)).ExitCode);

        Assert.NotNull(new StoredJobs(database).Find(run.Plan.Id));
        new HashChain(database).Check(null, flaw => Assert.Fail(flaw));
    }

    [Fact]
    public async Task Backup_and_restore_go_on_beside_a_host_that_never_stops_writing()
    {
        using var database = new Database(Store);
        using var enough = new CancellationTokenSource();
        var trail = new AuditTrail(database, TimeProvider.System);
        Task writing = Task.Run(async () =>
        {
            for (; !enough.IsCancellationRequested; await Task.Delay(1))
                trail.Record("tester", "wrote", "store");
        }, CancellationToken.None);
        await Eventually.TrueAsync(() => database.Single<long>("SELECT count(*) FROM audit") > 3);
        Cli[] calls = [await Cli.Run("backup", Zip, "--data", Store), await Cli.Run("restore", Zip, "--data", Store)];
        await enough.CancelAsync();
        await writing;
        Assert.All(calls, call => Assert.True(call.ExitCode == 0, call.Error));
        new HashChain(database).Check(null, flaw => Assert.Fail(flaw));
    }

    [Fact]
    public async Task A_damaged_store_gives_no_backup_and_is_kept_byte_for_byte_by_a_restore()
    {
        await BackUp();
        _scratch.Write("store/thermobench.db", "no database at all");
        (await Cli.Run("backup", _scratch.Path("second.zip"), "--data", Store)).Refused("damaged");
        Assert.Equal(0, (await Cli.Run("restore", Zip, "--data", Store)).ExitCode);
        ZipFile.ExtractToDirectory(Kept(), _scratch.Path("kept"));
        Assert.Equal("no database at all", File.ReadAllText(_scratch.Path("kept/thermobench.db")));
    }

    [Fact]
    public async Task A_backup_writes_over_nothing()
    {
        await BackUp();
        (await Cli.Run("backup", Path.Combine(Store, Database.FileName), "--data", Store)).Refused("exists already");
    }

    [Theory]
    [InlineData("thermobench-backup", "2", "format 2")]
    [InlineData("thermobench-backup", "another program", "not a backup")]
    [InlineData("thermobench.db", "no database at all", "not a backup")]
    [InlineData("runs/../../outside", "text", "not a backup")]
    public async Task A_newer_or_foreign_file_is_refused(string entry, string content, string message)
    {
        await BackUp();
        using (ZipArchive zip = ZipFile.Open(Zip, ZipArchiveMode.Update))
        {
            zip.GetEntry(entry)?.Delete();
            using var writer = new StreamWriter(zip.CreateEntry(entry).Open());
            writer.Write(content);
        }

        await RefusedUnchanged(message);
    }

    [Theory]
    [InlineData("user_version = 999", "version 999")]
    [InlineData("application_id = 7", "another program")]
    public async Task A_backup_of_a_newer_or_foreign_database_is_refused(string pragma, string message)
    {
        new Database(Store).Dispose();
        using (var other = new Database(_scratch.Path("other")))
            other.Execute($"PRAGMA {pragma}");
        Backup.Write(_scratch.Path("other"), Zip);
        await RefusedUnchanged(message);
    }

    [Fact]
    public async Task A_backup_that_is_cut_short_or_has_a_wrong_bit_is_refused()
    {
        await BackUp();
        byte[] sound = File.ReadAllBytes(Zip);
        foreach (byte[] damaged in new[] { sound[..^40], [.. sound.Select((value, at) => (byte)(at == sound.Length / 2 ? value ^ 4 : value))] })
        {
            File.WriteAllBytes(Zip, damaged);
            await RefusedUnchanged("damaged");
        }
    }

    private string Kept() => Directory.GetFiles(Path.Combine(Store, Backup.ReplacedFolder)).Single();

    private async Task BackUp()
    {
        new Database(Store).Dispose();
        Assert.Equal(0, (await Cli.Run("backup", Zip, "--data", Store)).ExitCode);
    }

    private async Task RefusedUnchanged(string message)
    {
        byte[] before = File.ReadAllBytes(Path.Combine(Store, Database.FileName));
        (await Cli.Run("restore", Zip, "--data", Store)).Refused("backup.zip", message);
        Assert.Equal(before, File.ReadAllBytes(Directory.GetFileSystemEntries(Store).Single()));
    }
}
