using System.Text.Json;
using ThermoBench.Tests.Rig;
using ThermoBench.Trials;
using UglyToad.PdfPig;

namespace ThermoBench.Tests.Benches;

/// <summary>The commands as a user gives them, over real MQTT on loopback.</summary>
public class EndToEndTests
{
    private static readonly string DemoJob = Repository.Path("examples/demo/block.toml");

    [Fact]
    public async Task The_demo_writes_a_simulated_certificate_and_its_readings_evaluate_to_the_same_result()
    {
        using var scratch = new Scratch();
        Cli demo = await Cli.Run("demo", "block", "--exit", "--out", scratch.Folder, "--port", "0", "--speed", "100000");
        Assert.True(demo.ExitCode == 0, demo.Error);
        Assert.Contains("100 %", demo.Error);
        using var pdf = PdfDocument.Open(scratch.Path("certificate.pdf"));
        Assert.All(pdf.GetPages(), page => Assert.Contains("SIMULATED", page.Text));
        Assert.True(File.Exists(scratch.Path("certificate.xml")));

        JsonElement result = Result(scratch.Folder);
        Assert.Equal(5, result.GetProperty("points").GetArrayLength());
        Assert.Equal(["axial", "borings", "loading", "stability", "conduction"], result.GetProperty("characterisation").EnumerateArray().Select(found => found.GetProperty("effect").GetString()));
        JsonElement again = (await Cli.Run("evaluate", DemoJob, "--readings", scratch.Path("readings.csv"), "--json")).Json;
        Assert.Equal(result.GetProperty("points").GetRawText(), again.GetProperty("points").GetRawText().ReplaceLineEndings("\n"));
        Assert.True(again.GetProperty("simulated").GetBoolean());

        JsonElement stored = (await Cli.Run("runs", "--data", scratch.Path("store"), "--json")).Json[0];
        Assert.True(stored.GetProperty("simulated").GetBoolean() && stored.GetProperty("whole").GetBoolean());
    }

    [Fact]
    public async Task The_job_passes_through_mosquitto_where_mosquitto_sub_sees_its_status_live()
    {
        using var scratch = new Scratch();
        int port = Outside.FreePort();
        using Mosquitto broker = await Mosquitto.StartAsync(Needs.Program("mosquitto"), scratch.Folder, port: port);
        using var watcher = new Outside(Needs.Program("mosquitto_sub"), "-h", "127.0.0.1", "-p", $"{port}", "-t", "thermobench/v1/demo/status");
        await Eventually.TrueAsync(() => broker.Log.Any(line => line.Contains("New client connected")));
        Cli demo = await Cli.Run("demo", "--exit", "--out", scratch.Folder, "--broker", $"mqtt://127.0.0.1:{port}", "--speed", "100000");
        Assert.True(demo.ExitCode == 0, demo.Error);
        Assert.Equal(5, Result(scratch.Folder).GetProperty("points").GetArrayLength());

        await watcher.Says("\"outcome\":\"finished\"");
        List<JsonElement> seen = [.. watcher.Lines.Where(line => line.StartsWith('{')).Select(line => JsonElement.Parse(line))];
        Assert.Contains(seen, status => status.TryGetProperty("prompt", out JsonElement prompt) && prompt.GetString() == "Raise the reference to 20 mm above the bottom.");
        Assert.Contains(seen, status => status.TryGetProperty("temperatures", out JsonElement now) && now.TryGetProperty("reference", out JsonElement celsius) && celsius.GetDouble() > 345);
    }

    [Fact]
    public async Task Serve_simulate_and_run_work_as_three_processes_with_prompts_answered_by_a_person()
    {
        using var scratch = new Scratch();
        string[] host = ["--port", $"{Outside.FreePort()}", "--data", scratch.Path("store")];
        string text = File.ReadAllText(DemoJob).Replace("\"lab/", $"\"{Repository.Path("examples/demo/lab/").Replace('\\', '/')}");
        string job = scratch.Write("job.toml", text[..text.IndexOf("[axial]", StringComparison.Ordinal)] + "[axial]\nmethod = \"two-point\"\nat = [\"350 °C\"]\n[borings]\nomit = \"a test\"\n");
        using Outside serve = Outside.ThermoBench(["serve", "--web-port", "0", .. host]);
        await serve.Says("Serving");
        using Outside bench = Outside.ThermoBench("simulate", "--bench", "b1", "--broker", $"mqtt://127.0.0.1:{host[1]}", "--speed", "100000", "--ask");
        await bench.Says("Virtual bench b1");
        using Outside run = Outside.ThermoBench(["run", job, "--bench", "b1", "--out", scratch.Path("out"), .. host]);

        await run.Says("Put the reference in the boring 'centre'");
        (await Cli.Run(["run", job, "--bench", "b1", .. host])).Refused("bench b1", "A run is open");
        await run.Process.StandardInput.WriteLineAsync();
        await run.Says("Raise the reference to 20 mm");
        Assert.Contains("Raise the reference", (await Cli.Run(["order", "confirm", "--bench", "b1", .. host])).Out);
        await run.Says("Lower the reference");
        await run.Process.StandardInput.WriteLineAsync();

        await run.Says("Wrote");
        string written = Path.GetDirectoryName((await serve.Says("Wrote"))["Wrote ".Length..]);
        Assert.Equal(Result(scratch.Path("out")).GetRawText(), Result(written).GetRawText());
    }

    [Fact]
    public async Task A_broker_that_is_not_there_is_named_without_its_password()
    {
        using var scratch = new Scratch();
        int port = Outside.FreePort();
        Cli demo = await Cli.Run("demo", "--exit", "--out", scratch.Folder, "--broker", $"mqtt://lab:secret@127.0.0.1:{port}");
        Assert.Equal(1, demo.ExitCode);
        Assert.Contains($"Cannot connect to the broker at mqtt://127.0.0.1:{port}", demo.Error);
        Assert.DoesNotContain("secret", demo.Error);
    }

    [Fact]
    public async Task A_benchs_name_cannot_reach_into_other_topics() => (await Cli.Run("run", DemoJob, "--bench", "a/#")).Refused("--bench", "letters, digits");

    private static JsonElement Result(string folder) => JsonElement.Parse(File.ReadAllText(Path.Combine(folder, "result.json")));
}
