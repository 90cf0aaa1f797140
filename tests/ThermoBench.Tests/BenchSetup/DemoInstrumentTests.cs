using System.Text.Json;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.BenchSetup;

public sealed class DemoInstrumentTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("hart", "34401a")]
    [InlineData("fluke-scpi", "keithley2000")]
    [InlineData("eurotherm", "fluke1502a")]
    [InlineData("wika", "millik")]
    [InlineData("lauda", "fluke1529")]
    [InlineData("manual", "millik")]
    public async Task The_demo_runs_through_each_source_and_each_readout(string source, string readout)
    {
        await Demo("block", "--source", source, "--readout", readout);
        using var result = JsonDocument.Parse(File.ReadAllText(_scratch.Path("result.json")));
        Assert.Equal(5, result.RootElement.GetProperty("points").GetArrayLength());

        using var database = new Database(_scratch.Path("store"));
        StoredRun run = new StoredRuns(database).All().Single();
        Shared.Plans.Plan plan = new StoredJobs(database).Find(run.Plan).Value.Plan;
        Assert.Equal((source == "manual", readout), (plan.ManualSource, plan.Channels.Single(channel => channel.Name == "reference").FrontEnd));
        var expected = source == "manual" ? null : Simulator.Instruments.SimulatedSource.Create(source, new Simulator.Heat.BlockModel(Simulator.Heat.BlockTraits.Draw(1), 1), new(DateTimeOffset.UnixEpoch), 1).Driver;
        expected?.Open();
        Assert.Equal(expected?.Identity ?? "", new StoredRuns(database).Records(run).First(record => record.Kind == "source").Text("identity"));
    }

    [Fact]
    public async Task And_through_both_chips_whose_readout_files_say_that_they_are_simulated()
    {
        await Demo("channel");
        string[] files = [.. Directory.GetFiles(_scratch.Folder, "readout.toml", SearchOption.AllDirectories).Order().Select(File.ReadAllText)];
        Assert.Collection(files, text => Assert.Matches("(?s)max31865.*simulated", text), text => Assert.Matches("(?s)ads1115.*simulated", text));
    }

    [Fact]
    public async Task And_through_the_Optris()
    {
        await Demo("radiation", "--source", "fluke-scpi");
        using var database = new Database(_scratch.Path("store"));
        Shared.Plans.Plan plan = new StoredJobs(database).Find(new StoredRuns(database).All().Single().Plan).Value.Plan;
        Assert.Contains(plan.Channels, channel => channel.FrontEnd == "optris-ct");
    }

    [Theory]
    [InlineData("channel", "--source", "manual", "has no source")]
    [InlineData("channel", "--readout", "millik", "has no reference")]
    [InlineData("radiation", "--source", "manual", "notice overheating")]
    public async Task An_option_that_does_not_suit_the_job_is_refused(string kind, string option, string value, string cause) =>
        (await Cli.Run("demo", kind, option, value, "--exit", "--port", "0", "--out", _scratch.Folder)).Refused(cause);

    private async Task Demo(params string[] arguments)
    {
        Cli result = await Cli.Run(["demo", .. arguments, "--exit", "--speed", "1e9", "--port", "0", "--out", _scratch.Folder]);
        Assert.True(result.ExitCode == 0, result.Error);
    }
}
