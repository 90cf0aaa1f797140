using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Trials;

namespace ThermoBench.Tests.BenchSetup;

public class JournalRoomTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData("dkd-r-5-4")]
    [InlineData("euramet-cg-13")]
    public void A_whole_five_point_job_fits_with_no_network_and_within_the_boards_estimate(string guide)
    {
        OfflineRun run = new OfflineRun(Block(guide), new RigOptions(1)).Finish();
        int used = run.Bench.Board.Flash.Files.Where(file => file.Key != "plan").Sum(file => file.Value.Count);
        int Bytes(string kind) => run.Records.Where(record => record.Kind == kind).Sum(record => record.ToString().Length + 1);
        var plans = new PlanStore(run.Bench.Board, run.Bench.Firmware.Journal);
        plans.Load();
        output.WriteLine($"{guide}: {used} bytes in {run.Bench.Clock.Milliseconds / 3.6e6:0.0} h, of which {Bytes("trace")} trace and {Bytes("ambient")} ambient; the board reserves {plans.BytesLeft(0)}");

        Assert.InRange(used, 1, 192 * 1024);
        Assert.InRange(used - Bytes("trace") - Bytes("ambient"), 1, plans.BytesLeft(0));
        Assert.Equal(5, run.Evaluate()[0].Result.Points.Count);
    }

    [Fact]
    public void A_plan_that_cannot_fit_is_refused_before_anything_heats()
    {
        var bench = new VirtualBench("small", new RigOptions(1), OfflineRun.Morning);
        Job job = Block("dkd-r-5-4", "\n[series]\ninterval = '5 s'\nduration = '2 h'\n");
        Assert.Matches(@"needs \d+ KB of journal and 192 KB are free", Assert.Throws<WireException>(() => bench.Load(job.Compile(new DateOnly(2026, 3, 2)).Bytes)).Message);

        bench.Board.Press(Button.Start);
        Assert.False(bench.RunUntil(status => bench.Board.InterlockClosed || status.State != BenchState.Idle, TimeSpan.FromMinutes(1)));
        Assert.Empty(bench.Board.Flash.Files);
    }

    [Fact]
    public void So_is_a_start_when_runs_that_no_host_has_fetched_take_the_room()
    {
        VirtualBench bench = new OfflineRun(Block("dkd-r-5-4"), new RigOptions(1)).Bench;
        for (int runs = 0; runs < 10 && bench.Status.Fault != "refused"; runs++)
        {
            Assert.True(bench.RunUntil(status => status.State == BenchState.Idle, TimeSpan.FromDays(3)));
            Assert.Equal("finished", bench.Status.Outcome);
            bench.Board.Press(Button.Start);
            bench.Turn();
        }

        Assert.Contains("hand over earlier runs", bench.Status.Message);
        Assert.False(bench.Board.InterlockClosed);
    }

    private static Job Block(string guide, string more = "") => Job.Load(DemoJobs.Files("block", text => text.Replace("dkd-r-5-4", guide).Replace("[ambient]", AmbientTests.Inputs) + more));
}
