using System.Text;
using ThermoBench.Files.Readings;
using ThermoBench.Firmware.Cable;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Boards;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.BenchSetup;

public sealed class CableVerbTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly string _job;

    public CableVerbTests() => _job = _scratch.Write("job.toml", File.ReadAllText(Repository.Path("examples/bench-channel/job.toml")).Replace("date = 2026-02-02\ndue = 2027-02-01", "due = 2099-01-01"));

    private string Store => _scratch.Path("store");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task A_job_goes_out_and_its_certificate_comes_back_over_a_cable_that_loses_bytes()
    {
        using var board = new CabledBench();
        Assert.Contains("holds the plan", Succeeded(await board.Run("cable", board.Port, "--data", Store, "--load", _job)));
        RunByButton(board);

        board.DropsEvery = 4001;
        string said = Succeeded(await board.Run("cable", board.Port, "--data", Store));
        Assert.Contains("certificate.pdf", said);
        Assert.DoesNotContain("clock", said);
        Assert.True(board.Bench.Firmware.Synced);
        Assert.Contains("\"started\": \"2026-03-0", File.ReadAllText(Written("result.json")));

        // Straight away, and from another computer: the board offers its journal again.
        board.DropsEvery = int.MaxValue;
        Assert.Contains("was not sent from this store", Succeeded(await board.Run("cable", board.Port, "--data", _scratch.Path("other"))));
        board.Bench.RunUntil(_ => !board.Bench.Firmware.Synced, TimeSpan.FromSeconds(5));
        Assert.False(board.Bench.Firmware.Journal[0].Stored);
    }

    [Fact]
    public async Task A_days_jobs_go_out_together_and_each_run_is_dated_though_the_board_has_no_clock()
    {
        using var board = new CabledBench();
        board.Bench.Clock.KnowsDate = false;
        string Copy(int readings) => _scratch.Write($"job{readings}.toml", $"readings = {readings}\n" + File.ReadAllText(_job).Replace("readings =", "# "));
        string said = Succeeded(await board.Run("cable", board.Port, "--data", Store, "--load", Copy(5), "--load", Copy(6), "--load", Copy(7)));
        string[] plans = [.. board.Bench.Status.Jobs.ToList().Cast<Firmware.Sequencing.HeldJob>().Where(job => job.IsKept).Select(job => job.Plan)];
        Assert.Equal(3, plans.Count(said.Contains));
        foreach (string plan in plans[..2])
        {
            board.Bench.Board.Press(Button.Next);
            board.Bench.Turn();
            board.Bench.Board.Press(Button.Start);
            Assert.True(board.Bench.RunUntil(status => status.Outcome == "finished" && status.Station.Plan.Id == plan, TimeSpan.FromHours(1)));
        }

        said = Succeeded(await board.Run("cable", board.Port, "--data", Store, "--remove", plans[2]));
        Assert.Equal(2, Directory.GetFiles(Store, "certificate.pdf", SearchOption.AllDirectories).Length);
        Assert.Equal((2, 2, false), (said.AsSpan().Count("dated by this computer's"), said.AsSpan().Count("(finished)"), said.Contains(plans[2])));
    }

    [Fact]
    public async Task The_longest_plan_waits_for_a_bench_that_is_kept_from_its_port()
    {
        // At a steady 1000 bytes a second, the stall alone would overrun the buffer.
        using var board = new CabledBench { Stall = TimeSpan.FromSeconds(5) };
        string head = Encoding.UTF8.GetString(Job.Load(_job).Compile(new DateOnly(2026, 3, 2)).Bytes).Split("\nend ")[0] + "\n";
        byte[] body = Encoding.UTF8.GetBytes(head + "ask text=" + new string('x', Plan.MostBytes - Encoding.UTF8.GetByteCount(head) - 27) + "\n");
        byte[] plan = [.. body, .. new LineWriter("end").Add("crc", Checksum.Hex(Checksum.Crc32(0, body, 0, body.Length))).End()];
        await board.Run(() =>
        {
            using var database = new Database(Store);
            using var session = new CableSession(board.Port, new Ingest(database, TimeProvider.System), CancellationToken.None);
            session.Fetch();
            session.Order(Topics.Command, "load", plan);
            return Task.FromResult(true);
        });
        Assert.Equal((Plan.MostBytes, 0, TimeSpan.Zero), (plan.Length, board.LostBytes, board.Stall));
        Assert.Equal(plan, board.Bench.Board.Flash.Read("plan"));
    }

    [Fact]
    public async Task The_host_dates_the_run_of_a_board_with_no_clock()
    {
        using CabledBench board = AfterARunWithNoClock();
        board.Bench.Clock.Sleep(3 * 3_600_000);
        Assert.Contains("dated by this computer's", Succeeded(await board.Run("cable", board.Port, "--data", Store)));
        Assert.InRange((DateTimeOffset.UtcNow - ReadingsFile.Read(Written("readings.csv")).Start.Value).TotalMinutes, 180, 190);
        Assert.True(File.Exists(Written("certificate.pdf")));
    }

    [Fact]
    public async Task After_a_power_cut_it_says_that_it_cannot_and_keeps_the_readings()
    {
        using CabledBench board = AfterARunWithNoClock();
        board.Bench.CutPower(TimeSpan.FromHours(3));
        string said = Succeeded(await board.Run("cable", board.Port, "--data", Store));
        Assert.All(["cannot be dated", "No certificate", "evaluate JOB --readings"], part => Assert.Contains(part, said));

        File.WriteAllText(_job, File.ReadAllText(_job).Replace("due = 2099-01-01", "due = 2099-01-01\ndate = 2026-03-02"));
        var result = (await Cli.Run("evaluate", _job, "--readings", Written("readings.csv"), "--json", "--trials", "off")).Json;
        Assert.Contains("could not date", result.GetProperty("departures")[0].GetString());
    }

    [Fact]
    public async Task A_new_board_is_configured_over_the_cable()
    {
        using var board = new CabledBench("The bench has no configuration.");
        (await board.Run("cable", board.Port, "--data", Store)).Refused("no configuration");
        const string Bench = "name = 'shed'\nboard = 'esp32'\n[inputs]\ntc1 = { type = 'ads1115', slot = 3 }";
        (await board.Run("configure", _scratch.Write("stm.toml", Bench.Replace("esp32", "stm32")), "--cable", board.Port)).Refused("is an esp32");
        Succeeded(await board.Run("configure", _scratch.Write("bench.toml", Bench), "--cable", board.Port));
        BenchConfiguration stored = ConfigurationFile.Load(board.Bench.Board.Drive, PinTable.Esp32());
        Assert.Equal(("shed", 3), (stored.Name, stored.Inputs.Single().Slot));
    }

    [Fact]
    public async Task A_port_that_is_not_there_is_named()
    {
        Cli result = await Cli.Run("cable", _scratch.Path("no-port"), "--data", Store);
        Assert.Equal(1, result.ExitCode);
        Assert.Contains("no-port' cannot be opened", result.Error);
    }

    private static string Succeeded(Cli result) => result.ExitCode == 0 ? result.Out : throw new InvalidOperationException(result.Error);

    private static void RunByButton(CabledBench board)
    {
        board.Bench.Board.Press(Button.Start);
        Assert.True(board.Bench.RunUntil(status => status.Outcome == "finished", TimeSpan.FromHours(1)));
    }

    private string Written(string name) => Directory.GetFiles(Store, name, SearchOption.AllDirectories).Single();

    private CabledBench AfterARunWithNoClock()
    {
        var board = new CabledBench();
        var job = Job.Load(_job);
        Plan plan = job.Compile(new DateOnly(2026, 3, 2));
        using (var database = new Database(Store))
            new StoredJobs(database).Keep(plan, job.Files, DateTimeOffset.UtcNow);
        board.Bench.Clock.KnowsDate = false;
        board.Bench.Load(plan.Bytes);
        RunByButton(board);
        return board;
    }
}
