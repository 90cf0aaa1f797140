using System.Text.Json;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Tests.Rig;
using ThermoBench.Trials;

namespace ThermoBench.Tests.Survival;

public class KillTests
{
    [Fact]
    public async Task Killing_the_host_and_Mosquitto_in_mid_run_changes_no_reading_and_no_result()
    {
        Needs.Program("mosquitto");
        (string Samples, string Points)[] both = await Task.WhenAll(Calibrate(kill: false), Calibrate(kill: true));
        Assert.Contains("expandedUncertainty", both[0].Points);
        Assert.Equal(both[0].Samples, both[1].Samples);
        Assert.Equal(both[0].Points, both[1].Points);
    }

    // The comparison below rests on this.
    [Fact]
    public void A_seed_gives_the_same_samples_however_long_the_bench_has_been_on()
    {
        byte[] plan = BlockJobs.Start().Plan.Bytes;
        string Samples(int idleMilliseconds)
        {
            OfflineRun run = BlockJobs.Start();
            run.Bench.Firmware.Sequencer.Stop();
            run.Bench.Firmware.Sequencer.Stop();
            run.Bench.Clock.Sleep(idleMilliseconds);
            run.Bench.Load(plan);
            run.Bench.Firmware.Sequencer.Start();
            return string.Join('\n', run.Finish().Records.Where(record => record.Kind == "sample").Select(record => $"{record.Text("t")} {record.Text("v")}"));
        }

        string first = Samples(0);
        Assert.NotEmpty(first);
        Assert.All([777, 1_400, 3_001, 9_999, 20_200, 61_003, 3_600_000], idle => Assert.Equal(first, Samples(idle)));
    }

    // Disposing of a process kills it: on Linux, with SIGKILL.
    private static async Task<(string Samples, string Points)> Calibrate(bool kill)
    {
        using var scratch = new Scratch();
        foreach ((string name, string text) in BlockJobs.Short().Files.Texts)
            scratch.Write(name, text);
        int port = Outside.FreePort();
        string[] place = ["--broker", $"mqtt://127.0.0.1:{port}", "--data", scratch.Path("store")];
        using var database = new Database(scratch.Path("store"));
        StoredRun Run() => new StoredRuns(database).All().SingleOrDefault();
        Outside Serve() => Outside.ThermoBench(["serve", "--web-port", "0", .. place]);
        Task<Mosquitto> Broker() => Mosquitto.StartAsync(Needs.Program("mosquitto"), scratch.Folder, port: port);
        Mosquitto broker = await Broker();
        Outside host = Serve();
        try
        {
            using Outside bench = Outside.ThermoBench(["simulate", "--bench", "b1", "--seed", "5", "--speed", "600", .. place]);
            await Task.WhenAll(host.Says("Serving"), bench.Says("Virtual bench"));
            foreach (string[] command in new string[][] { ["run", scratch.Path("block.toml"), "--no-start"], ["order", "start"] })
                Assert.Equal(0, (await Cli.Run([.. command, "--bench", "b1", .. place])).ExitCode);
            if (kill)
            {
                await Eventually.TrueAsync(() => Run()?.Through > 30);
                Interlocked.Exchange(ref host, null).Dispose();
                long through = Run().Through;
                host = Serve();
                await Eventually.TrueAsync(() => Run().Through > through);
                Interlocked.Exchange(ref broker, null).Dispose();
                Assert.False(Run().IsWhole);
                broker = await Broker();
            }

            string folder = Path.GetDirectoryName((await host.Says("Wrote"))["Wrote ".Length..]);
            return (
                string.Join('\n', new StoredRuns(database).Records(Run()).Where(record => record.Kind == "sample").Select(record => $"{record.Text("t")} {record.Text("v")}")),
                JsonElement.Parse(File.ReadAllText(Path.Combine(folder, "result.json"))).GetProperty("points").GetRawText());
        }
        finally
        {
            host?.Dispose();
            broker?.Dispose();
        }
    }
}
