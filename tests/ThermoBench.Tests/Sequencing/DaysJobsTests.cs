using System.Text;
using ThermoBench.Firmware.Fram;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Journal;
using ThermoBench.Firmware.Network;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Lab.Benches;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator.Chips;
using ThermoBench.Tests.Boards;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Sequencing;

public class DaysJobsTests
{
    private const string Short = "read channels=0 count=2 every=2 test=point";

    // The plant's probes read the block's temperature, and the first is held to a signal that lies 1 K higher.
    private const string Judged = """
        channel name="probe 1" input=prt2 unit=ohm
        channel name="probe 2" input=prt3 unit=ohm
        read channels=0,3,4 count=2 every=2 test=point references=0 probes=3,4 expected=119782000,119397000 slopes=385000,385000 judged=3,4 lower=-250000,-250000 upper=250000,250000
        """;

    private readonly SmallBench _bench;
    private string[] _rows;

    public DaysJobsTests() => _bench = new SmallBench(rows => _rows = rows);

    private Sequencer Sequencer => _bench.Firmware.Sequencer;

    private string Words => string.Join(' ', _rows.SelectMany(row => row.Split(' ', StringSplitOptions.RemoveEmptyEntries)));

    private string Held => string.Concat(_bench.Status.Jobs.ToList().Cast<HeldJob>().Select(job => job.Plan));

    [Fact]
    public void A_job_is_chosen_on_the_panel_and_each_probe_gets_its_verdict()
    {
        Load("a", Judged);
        Load("b");
        Load("c");
        _bench.Run(1000);
        Assert.Matches("^bench-1 idle Job 3/3 1 h 56 min Job c .*tap:next hold:run$", Words);
        _bench.Push(Button.Start);
        Assert.Equal("bench-1 idle Job 1/3 1 h 56 min Job a tap:next hold:run", Words);
        Assert.False(_bench.InterlockIsClosed);

        _bench.Push(Button.Start, 700);
        _bench.RunUntil(() => _bench.Status is { State: BenchState.Idle, Outcome: "finished" });
        Assert.Contains(" plan=a ", _bench.Journal);
        const string Result = "bench-1 idle Job 1/3 finished Job a Provisional result: probe 1 FAIL probe 2 pass";
        Assert.StartsWith(Result, Words);
        _bench.Restart(null);
        _bench.Run(1500);
        Assert.StartsWith(Result, Words);

        // The verdict is still there once the next job has been run.
        _bench.Push(Button.Start);
        _bench.Push(Button.Start, 700);
        _bench.RunUntil(() => _bench.Status.State == BenchState.Idle);
        Assert.DoesNotContain("Provisional", Words);
        _bench.Push(Button.Start);
        _bench.Push(Button.Start);
        Assert.Equal("bench-1 idle Job 1/3 finished Job a Provisional result: FAIL probe 1 tap:next hold:run", Words);
    }

    [Fact]
    public void A_ninth_job_is_refused_until_one_has_been_finished_or_removed()
    {
        "abcdefgh".ToList().ForEach(id => Load($"{id}"));
        Assert.Contains("already holds eight jobs", Assert.Throws<WireException>(() => Load("i")).Message);
        Assert.Equal("abcdefgh", Held);
        Run("c");
        Load("i");
        Sequencer.Remove("a");
        Load("j");
        Load("d");
        _bench.Restart(null);
        Assert.Equal(("bdefghij", "d"), (Held, _bench.Status.Station.Plan.Id));
    }

    [Fact]
    public void A_program_that_loads_and_starts_is_never_refused_for_what_it_sent_before()
    {
        var commands = new Firmware.Network.Commands(_bench, Sequencer);
        Line Order(string kind, byte[] body) => new(commands.Obey([.. Encoding.UTF8.GetBytes($"{kind} token={commands.Token}\n"), .. body]), 0);
        Line[] replies = [.. "abcdefghi".Select(id => Order("load", Plan($"{id}", Short)))];
        Assert.Equal(("accepted", "Job a"), (replies[^1].Kind, replies[^1].Text("dropped")));
        Assert.All("jk", id => Assert.Equal("accepted", Order("load", Plan($"{id}", Reads(3000))).Kind));

        // Whatever the panel shows, a bare start runs the plan that was sent last.
        _bench.Status.Jobs.OfferNext();
        Assert.Contains("none called a", Order("start plan=a", []).Text("reason"));
        Assert.Equal(("accepted", "k"), (Order("start", []).Kind, _bench.Status.Station.Plan.Id));
    }

    [Fact]
    public void All_the_jobs_that_are_taken_can_be_run_with_no_host_and_fit_the_drive()
    {
        // Plans of 14 KB, whose long settling would fill the journal with traces if it could.
        string steps = Reads(150) + "\nsettle channels=0 window=6000 band=1 span=1 drift=1 timeout=9000 note=" + new string('x', 13_500);
        _bench.Flash.JournalBytes = 96 * 1024;
        WireException refusal = Assert.Throws<WireException>(() => "abcdefgh".ToList().ForEach(id => Load($"{id}", steps)));
        Assert.Matches(@"needs \d+ KB of journal and \d+ KB are free\. The jobs that wait", refusal.Message);
        Assert.Equal("abc", Held);
        Held.ToList().ForEach(id => Run($"{id}"));

        Assert.Equal(3, _bench.Records.Count(record => record.Kind == RecordKind.Done));
        Assert.InRange(_bench.Flash.Files.Values.Sum(file => (file.Count + 4095) / 4096), 1, (96 / 4) + 5);
    }

    [Theory, InlineData(300), InlineData(2100), InlineData(4100), InlineData(12_000)]
    public void The_plans_and_a_full_journal_fit_on_the_smaller_FRAM(int planBytes)
    {
        var jobs = new System.Collections.ArrayList(Enumerable.Range(0, 8).Select(_ => new HeldJob("p", "", planBytes, 0, 0)).ToArray());
        var drive = new FramDrive(new FramChip(256));
        int segments = 48 - JobRoom.Segments(jobs);
        Enumerable.Range(0, segments).ToList().ForEach(ordinal => drive.Append(Segment.NameOf(ordinal), new byte[Segment.Bytes]));
        Enumerable.Range(0, 8).ToList().ForEach(slot => drive.Append(JobList.FileOf(slot), new byte[planBytes]));
        Array.ForEach(["bench.cfg", "bench.new", "held", "serial-on"], name => drive.Append(name, new byte[BenchConfiguration.MostBytes]));
        Assert.Equal(segments + 12, drive.List().Length);
    }

    [Fact]
    public void A_power_cut_at_any_byte_of_a_load_costs_no_other_job()
    {
        Load("a");
        Load("b");
        var before = _bench.Flash.Files.ToDictionary(file => file.Key, file => file.Value.ToArray());
        HashSet<string> seen = [];
        for (int bytes = 1; bytes < 1000; bytes += 7)
        {
            _bench.Flash.BytesToPowerCut = bytes;
            _ = Record.Exception(() => Load("c"));
            _bench.Flash.BytesToPowerCut = null;
            _bench.Restart(null);
            seen.Add(Held);
            _bench.Flash.Files.Clear();
            before.ToList().ForEach(file => _bench.Flash.Append(file.Key, file.Value));
            _bench.Restart(null);
        }

        Assert.Equal(["ab", "abc"], seen.Order());
    }

    [Fact]
    public void An_open_run_is_taken_up_with_its_own_plan_and_a_damaged_plan_stops_no_other()
    {
        Load("a");
        Load("b");
        Sequencer.Choose("a");
        Sequencer.Start();
        Assert.Contains("run is open", Assert.Throws<WireException>(() => Sequencer.Choose("b")).Message);
        _bench.Run(30_000);
        _bench.Flash.Files["plan1"][200] ^= 1;
        _bench.Restart(null);
        Assert.Equal(("a", "power-cut"), (_bench.Status.Station.Plan.Id, _bench.Status.Fault));
        Sequencer.Stop();
        _bench.RunUntil(() => _bench.Status is { State: BenchState.Idle });
        Assert.Throws<WireException>(() => Sequencer.Choose("b"));
        Run("a");
    }

    [Fact]
    public void The_status_of_eight_long_titles_keeps_within_one_message()
    {
        "abcdefgh".ToList().ForEach(id => Sequencer.Load(SmallBench.Plan(Short, id: new string(id, 16), title: new string('温', 80))));
        _bench.Status.Report("refused", new string('温', 200));
        byte[] status = new StatusJson().Write(_bench.Status, "00000000", true, true, 1_800_000_000_000);
        Assert.InRange(status.Length, 1, Session.MostBytes);
        Assert.Equal(8, BenchReport.Parse(status).Jobs.Count);
    }

    [Fact]
    public async Task The_host_lists_starts_and_removes_the_jobs_of_a_bench()
    {
        await using TestSite site = await TestSite.StartAsync();
        using var other = new Scratch();
        await site.AddBenchAsync("left");
        BenchClient bench = await site.LoadAsync("left", DemoJobs.Files("channel"));
        await site.LoadAsync("left", DemoJobs.Files("prt"));
        await site.LoadAsync("left", DemoJobs.Files("block"));
        string[] plans = [.. bench.Jobs.Select(job => job.Plan)];
        Task<Cli> Order(params string[] words) => Cli.Run(["order", .. words, "--bench", "left", "--broker", $"{site.Running.Address}", "--data", other.Folder]);

        await bench.StartAsync(plans[0], default);
        await Eventually.TrueAsync(() => bench.Status is { State: "idle", Outcome: "finished", Synced: true });
        Assert.Equal(0, (await Order("remove", "--plan", plans[1])).ExitCode);
        await Eventually.TrueAsync(() => bench.Jobs.Count == 2);
        Assert.Matches($@"^{plans[0]}  .*\(finished\)\s+{plans[2]}  DEMO-0001.*\(about ", (await Order("list")).Out);
        (await Order("start", "--plan", plans[1])).Refused("none called");
    }

    private static string Reads(int count) => $"read channels=0 count={count} every=2 test=point";

    private static byte[] Plan(string id, string steps) => SmallBench.Plan(steps, id: id, title: $"Job {id}");

    private void Load(string id, string steps = Short) => Sequencer.Load(Plan(id, steps), keep: true);

    private void Run(string id)
    {
        Sequencer.Choose(id);
        Sequencer.Start();
        _bench.RunUntil(() => _bench.Status.Step > 3 || _bench.Status.State == BenchState.Idle);
        _bench.RunUntil(() => _bench.Status.State == BenchState.Idle);
        Assert.Equal("finished", _bench.Status.Outcome);
    }
}
