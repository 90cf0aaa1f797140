using System.Collections.Concurrent;
using System.Text.Json;
using ThermoBench.Firmware.Cable;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Network;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Boards;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator;
using ThermoBench.Simulator.Boards;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Tests.Rig;
using ThermoBench.Trials;

namespace ThermoBench.Tests.Boards;

/// <summary>A host may be updated before its benches, and a bench keeps its drive through an update.</summary>
public sealed class ReleasedFirmwareTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly Database _database;

    public ReleasedFirmwareTests() => _database = new Database(_scratch.Path("store"));

    public static TheoryData<string> Releases => [.. ReleasedFirmware.Releases];

    public static MatrixTheoryData<string, string> Demos => new(ReleasedFirmware.Releases, ["block", "prt", "thermocouple", "radiation", "channel"]);

    public static MatrixTheoryData<string, string> NewDemos => new(ReleasedFirmware.Releases, ["everyday", "transmitter"]);

    public void Dispose()
    {
        _database.Dispose();
        _scratch.Dispose();
    }

    [Theory, MemberData(nameof(Demos))]
    public async Task A_released_bench_takes_the_plan_of_each_demo(string release, string demo)
    {
        Plan plan = Job.Load(DemoJobs.Files(demo, text => text)).Compile(new DateOnly(2026, 3, 2));
        var bench = new OldBench(release, plan, _database);

        await bench.Order("load", plan.Bytes);
        Assert.Equal(plan.Id, bench.Client.Status.Plan);
        Assert.Equal((plan.Id, plan.Title), bench.Client.Jobs.Select(job => (job.Plan, job.Title)).Single());
        Assert.Contains("cannot remove", (await Record.ExceptionAsync(() => bench.Client.RemoveAsync(plan.Id, default))).Message);
    }

    [Fact]
    public async Task Firmware_0_2_0_refuses_a_batch_of_20_probes_when_it_is_loaded()
    {
        Plan plan = Instruments.BatchTests.Batch(20, "34970a").Compile(new DateOnly(2026, 3, 2));
        var bench = new OldBench("0.2.0", plan, _database);
        Assert.Contains("1 to 16 channels", (await Assert.ThrowsAnyAsync<Exception>(() => bench.Order("load", plan.Bytes))).Message);
    }

    [Theory, MemberData(nameof(NewDemos))]
    public async Task A_released_bench_refuses_a_job_with_one_reference_before_anything_heats(string release, string demo)
    {
        Plan plan = Job.Load(DemoJobs.Files(demo)).Compile(new DateOnly(2026, 3, 2));
        var bench = new OldBench(release, plan, _database);

        Assert.Contains("references", (await Record.ExceptionAsync(() => bench.Order("load", plan.Bytes))).Message);
        Assert.Equal(("idle", null), (bench.Client.Status.State, bench.Client.Status.Plan));
    }

    [Theory, MemberData(nameof(Releases))]
    public async Task A_released_bench_refuses_a_switch_before_anything_heats(string release)
    {
        Plan plan = Job.Load(DemoJobs.Files("switch")).Compile(new DateOnly(2026, 3, 2));
        var bench = new OldBench(release, plan, _database);

        await Assert.ThrowsAsync<Metrology.BadInputException>(() => bench.Order("load", plan.Bytes));
        Assert.Contains("no plan", (await Record.ExceptionAsync(() => bench.Order("start"))).Message);
        Assert.Contains("newer firmware", HeldJobs.Advice(bench.Client.Status, plan));
    }

    [Theory, MemberData(nameof(Releases))]
    public async Task A_released_bench_runs_a_job_for_this_host_through_to_the_certificate(string release)
    {
        Job job = BlockJobs.Short();
        Plan plan = job.Compile(new DateOnly(2026, 3, 2));
        new StoredJobs(_database).Keep(plan, job.Files, OfflineRun.Morning);
        var bench = new OldBench(release, plan, _database);

        await bench.Order("load", plan.Bytes);
        await bench.Order("start");
        await bench.Finish();

        StoredRun run = new StoredRuns(_database).All().Single();
        Assert.Equal(release, new StoredRuns(_database).Records(run)[0].Text("firmware"));
        new RunCertifier(_database, TimeProvider.System).Write(run, _scratch.Folder);
        Assert.True(File.Exists(_scratch.Path("certificate.pdf")));

        // The same block, calibrated by today's firmware.
        var today = BlockJobs.Start(job).Finish().Evaluate()[0].Result.Points;
        JsonElement[] points = [.. JsonElement.Parse(File.ReadAllText(_scratch.Path("result.json"))).GetProperty("points").EnumerateArray()];
        Assert.Equal(today.Select(point => point.Deviation), points.Select(point => point.GetProperty("deviation").GetDouble()), (a, b) => Math.Abs(a - b) < 0.05);
    }

    [Theory, MemberData(nameof(Releases))]
    public void A_released_bench_takes_what_configure_writes(string release)
    {
        string example = File.ReadAllText(Repository.Path("examples/bench/bench.toml"));
        _scratch.Write("ca.pem", "-----BEGIN CERTIFICATE-----\nAAAA\n-----END CERTIFICATE-----\n");
        foreach (string keys in new[] { "", "ca = 'ca.pem'", "ca = 'ca.pem'\nreconnect_in_runs = true", "reconnect_in_runs = false" })
        {
            string esp32 = example.Replace("user =", $"{keys}\nuser =");
            ReleasedFirmware.Of(release).Check(Configuration(esp32), "Esp32");
            ReleasedFirmware.Of(release).Check(Configuration(esp32.Replace("esp32", "stm32").Replace("[wifi]\nssid = \"Calibration lab\"", "")), "Stm32");
        }

        Assert.Contains("needs an ethernet", Record.Exception(() => ReleasedFirmware.Of(release).Check(Configuration(example), "Stm32")).Message);
    }

    [Theory, InlineData(false), InlineData(true)]
    public void This_firmware_starts_from_a_released_drive_and_configuration(bool onFram)
    {
        string fixtures = Repository.Path("tests/ThermoBench.Tests/Fixtures");
        MemoryDrive drive = onFram ? new FramBackedDrive() : new MemoryDrive();
        foreach (string file in Directory.GetFiles($"{fixtures}/Releases/0.2.0/drive").Append($"{fixtures}/Laboratories/0.2.0/bench.cfg"))
            drive.Append(Path.GetFileName(file), File.ReadAllBytes(file));
        Assert.Equal("bench-1", ConfigurationFile.Load(drive, PinTable.Esp32()).Name);

        var bench = new VirtualBench("b1", new RigOptions(1), OfflineRun.Morning);
        bench.Load(drive.Read("plan"));
        bench.Board.Flash.Files.Clear();
        foreach (string name in drive.List())
            bench.Board.Flash.Append(name, drive.Read(name));
        bench.CutPower(TimeSpan.FromMinutes(1));

        Assert.Equal((BenchState.Idle, "", "finished", 6), (bench.Status.State, bench.Status.Fault, bench.Status.Outcome, bench.Firmware.Journal.Count));
        bench.Board.Press(Button.Start);
        Assert.True(bench.RunUntil(status => status.Doing.StartsWith("Reading"), TimeSpan.FromHours(2)), bench.Status.Message);
    }

    private byte[] Configuration(string toml) => BenchFile.Load(_scratch.Write("bench.toml", toml)).Configuration(_ => "a long password");

    /// <summary>The released firmware on a virtual bench, joined to the host's client and ingest with no broker between them.</summary>
    private sealed class OldBench : IMqttLink
    {
        private readonly ConcurrentQueue<MqttMessage> _toBench = new();
        private readonly VirtualBench _world = new("b1", new RigOptions(1), OfflineRun.Morning);
        private readonly Ingest _ingest;
        private readonly Action _turn;

        public OldBench(string release, Plan plan, Database database)
        {
            // Today's firmware only sets up the rig, and never turns.
            _world.Load(plan.Bytes);
            _world.Board.Flash.Files.Clear();
            _ingest = new Ingest(database, TimeProvider.System);
            Client = new BenchClient("b1", order => Send(Topics.Command, order)) { Online = true };
            _turn = ReleasedFirmware.Of(release).PowerUp(_world.Board, this);
            _turn();
        }

        public BenchClient Client { get; }

        public int Connection => 1;

        public long Milliseconds => _world.Clock.Milliseconds;

        public async Task Order(string kind, byte[] body = null)
        {
            Task order = Client.OrderAsync(kind, null, TestContext.Current.CancellationToken, body: body);
            while (!await order.EndsWithin(TimeSpan.FromMilliseconds(10)))
            {
                if (!_toBench.IsEmpty)
                    _turn();
            }

            await order;
        }

        public async Task Finish()
        {
            for (long end = Milliseconds + (12 * 3_600_000); Client.Status is not { Outcome: "finished", Synced: true }; _turn())
            {
                Assert.True(Milliseconds < end && Client.Status.Fault is null, $"{Client.Status}");
                if (Client.Status.Prompt is null)
                    continue;
                _world.Rig.Act(_world.Rig.Plan.Step(Client.Status.Step - 1));
                await Order("confirm");
            }
        }

        public MqttMessage Receive() => _toBench.TryDequeue(out MqttMessage message) ? message : null;

        public void Publish(MqttMessage message)
        {
            if (message.Topic.EndsWith(Topics.Status))
                Client.HearStatus(BenchReport.Parse(message.Payload), null);
            else if (message.Topic.EndsWith(Topics.Reply))
                Client.HearReply(new Line(message.Payload, 0));
            else if (message.Topic.EndsWith(Topics.Records))
                Send(Topics.Ack, _ingest.Take("b1", message.Payload).Ack);
        }

        private void Send(string leaf, byte[] payload) => _toBench.Enqueue(new MqttMessage(Topics.Of("b1", leaf), payload, false));
    }
}
