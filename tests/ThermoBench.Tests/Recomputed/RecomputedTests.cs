using System.Text.Json.Nodes;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Tests.Rig;
using ThermoBench.Trials;

namespace ThermoBench.Tests.Recomputed;

public class RecomputedTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData("block", "dkd-r-5-4")]
    [InlineData("block", "euramet-cg-13")]
    [InlineData("thermocouple", "cem-th-003")]
    [InlineData("prt", "comparison")]
    [InlineData("radiation", "inm-radiation")]
    [InlineData("channel", "channel")]
    public async Task A_separate_program_gets_the_same_result_from_the_raw_readings(string demo, string procedure)
    {
        using var scratch = new Scratch();
        OfflineRun run = new OfflineRun(Job.Load(DemoJobs.Files(demo, text => text.Replace("dkd-r-5-4", procedure))), new RigOptions(1)).Finish();
        foreach ((string name, string text) in run.Job.Files.Texts)
            ReportFolder.Put(scratch.Folder, name, System.Text.Encoding.UTF8.GetBytes(text));
        ReportFolder.WriteReadings(run.Readings, scratch.Folder);
        JsonNode[] results = [.. run.Evaluate().Select(report => JsonNode.Parse(ReportFolder.JsonOf(report)))];
        Assert.Equal(procedure, (string)results[0]["procedure"]);

        async Task<(int ExitCode, string Text)> Recomputed()
        {
            foreach ((int unit, JsonNode result) in results.Index())
                ReportFolder.Put(scratch.Path($"{unit}"), ReportFolder.Json, System.Text.Encoding.UTF8.GetBytes(result.ToJsonString()));
            using var python = new Outside(Needs.Program("python3"), Repository.Path("tests/ThermoBench.Tests/Recomputed/recompute.py"), scratch.Path($"{demo}.toml"), scratch.Folder, Needs.Data(""));
            await python.Process.WaitForExitAsync();
            Needs.Require(!python.Lines.Any(line => line.Contains("No module named 'tomllib'")), "Python 3.11");
            return (python.Process.ExitCode, string.Join('\n', python.Lines).Trim());
        }

        (int exitCode, string differences) = await Recomputed();
        output.WriteLine(differences);
        Assert.Equal(0, exitCode);

        // It can fail: a U that is out by a thousandth is noticed.
        results[^1]["points"][1]["expandedUncertainty"] = 1.001 * (double)results[^1]["points"][1]["expandedUncertainty"];
        Assert.Equal(1, (await Recomputed()).ExitCode);
    }
}
