using System.Text.Json;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Metrology.Readings;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Procedures.Radiation;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Tests.Rig;
using ThermoBench.Trials;
using ThermoBench.Trials.Radiation;

namespace ThermoBench.Tests.Radiation;

public class BenchTests
{
    private const string Serial = "input = \"serial1\"\nfront_end = \"optris-ct\"";

    [Fact]
    public async Task The_demo_writes_a_certificate_that_its_readings_give_again()
    {
        using var scratch = new Scratch();
        Cli demo = await Cli.Run("demo", "radiation", "--exit", "--port", "0", "--out", scratch.Folder);
        Assert.True(demo.ExitCode == 0, demo.Error);
        JsonElement written = JsonElement.Parse(File.ReadAllText(scratch.Path("result.json")));
        JsonElement again = (await Cli.Run("evaluate", Repository.Path("examples/demo/radiation.toml"), "--readings", scratch.Path("readings.csv"), "--json")).Json;

        Assert.True(File.Exists(scratch.Path("certificate.pdf")) && written.GetProperty("simulated").GetBoolean());
        Assert.Empty(written.GetProperty("cautions").EnumerateArray());
        Assert.Equal(4, written.GetProperty("points").GetArrayLength());
        Assert.Equal(written.GetProperty("points").GetRawText(), again.GetProperty("points").GetRawText());
    }

    // The simulator's own Planck integral, against SciPy's: the case of 500 °C in SignalTests.
    [Fact]
    public void The_virtual_thermometer_follows_Plancks_law()
    {
        var ideal = new VirtualPyrometer(8, 14, 0.95, null);

        Assert.Equal(517.1257, ideal.Indicate(0.999 * ideal.Blackbody(500) + 0.001 * ideal.Blackbody(20), 21, 20, 50), 1e-4);
    }

    // The points of one bench share their errors, so 30 benches tell only so much. The benchmark runs many more.
    [Fact]
    public void The_hidden_correction_lies_within_U()
    {
        List<(double Error, double U)> points = [.. RadiationTrials.Setups.Keys.Index().SelectMany(setup => Enumerable.Range(1, 6).SelectMany(i => RadiationTrials.Errors(setup.Item, 6 * setup.Index + i)))];

        Assert.InRange(points.Average(point => Math.Abs(point.Error) <= point.U ? 1.0 : 0), 0.9, 1);
        Assert.InRange(Math.Sqrt(points.Average(point => Math.Pow(2 * point.Error / point.U, 2))), 0.6, 1.3);
    }

    [Fact]
    public void The_hidden_correction_lies_within_U_over_the_whole_range_of_inputs() =>
        Assert.InRange(Enumerable.Range(1, 60).SelectMany(RadiationTrials.Drawn).Average(point => Math.Abs(point.ErrorKelvin) <= point.ExpandedKelvin ? 1.0 : 0), 0.93, 1);

    [Fact]
    public void The_source_steps_upwards_and_each_thermometer_is_read_in_turn_once_it_is_stable()
    {
        Plan plan = Demo(text => text).Compile(Case.Day);
        Line[] steps = [.. Enumerable.Range(0, plan.StepCount).Select(plan.Step)];
        string Told(Line step) => step.Kind == StepKind.Read ? plan.Channels[step.Integers("channels")[0]].Name : step.Kind == StepKind.Ask ? "aim " + step.Text("aim") : step.Kind;

        Assert.Equal([35, 100, 200, 300], steps.Where(step => step.Kind == StepKind.Set).Select(step => step.Number("to")));
        Assert.Contains(steps[..4], step => step.Text("text").StartsWith("Set the emissivity of the instrument to 0.950", StringComparison.Ordinal));
        Assert.Equal(["set", "settle", "aim reference", "reference", "reference detector", "aim indication", "indication", "aim check standard", "check standard", "set"], steps[4..14].Select(Told));
    }

    [Fact]
    public void Ten_points_typed_by_hand_with_every_test_fit_a_bench()
    {
        Job job = Demo(text => RadiationTrials.WithTenPoints(text).Replace(Serial, "shows_detector = true").Replace("[check]", "[ambient_effect]\nchamber = [\"19 °C\", \"25 °C\"]\n[check]\nshows_detector = true"));
        OfflineRun run = new OfflineRun(job, new RigOptions(3)).Finish();
        var result = (RadiationResult)run.Evaluate()[0].Result;

        Assert.InRange(run.Plan.Bytes.Length, 0, Plan.MostBytes * 3 / 4);
        Assert.All(run.Readings.Accepted.Where(window => window.Test == "comparison"), window => Assert.Equal(9, window.Of("indication").Count()));
        Assert.Equal((10, AmbientBasis.Measured), (result.Points.Count, result.AmbientEffect.Basis));
    }

    [Fact]
    public void A_wrong_emissivity_setting_may_be_typed_far_from_the_setpoint_but_a_slip_may_not()
    {
        var run = new OfflineRun(Demo(text => text.Replace(Serial, "").Replace("emissivity = 0.95", "emissivity = 0.6")), new RigOptions(4));
        foreach ((string channel, string slip) in new[] { ("reference detector", "216"), ("indication", "4.3") })
        {
            run.Bench.RunUntil(status => status.Prompt?.Channel?.Name == channel, TimeSpan.FromDays(1));
            Assert.Throws<WireException>(() => run.Bench.Firmware.Sequencer.Confirm(slip));
        }

        Metrology.Results.PointResult top = run.Finish().Evaluate()[0].Result.Points[^1];
        Assert.InRange(top.Indication, 390, 420);
        Assert.Equal(((RadiationRig)run.Bench.Rig).CorrectionKelvin(300), top.Correction, 1.5 * top.ExpandedUncertainty);

        // It travels to each point under the usual limits.
        Assert.Equal(8, Enumerable.Range(0, run.Plan.StepCount).Select(run.Plan.Step).First(step => step.Kind == StepKind.Set && step.Number("to") == 300).Number("agree"));
    }

    [Fact]
    public void Readings_that_contradict_each_other_are_taken_again_at_once()
    {
        var run = new OfflineRun(Demo(text => text.Replace(Serial, "")), new RigOptions(4));
        run.Bench.RunUntil(status => status.Prompt?.Channel?.Name == "indication", TimeSpan.FromDays(1));
        run.Bench.Firmware.Sequencer.Confirm("38.5");
        ReadingSet readings = run.Finish().Readings;
        Window rejected = Assert.Single(readings.Windows, window => window.Rejected is not null), kept = readings.Accepted.First();
        Metrology.Certificates.CalibrationResult result = run.Evaluate()[0].Result;

        Assert.Equal((9, 38.5), (rejected.Samples.Count, rejected.Samples[0].Value));
        Assert.Equal([9, 9, 3], new[] { "reference", "indication", "check standard" }.Select(channel => kept.Of(channel).Count()));
        Assert.Contains("At 35 °C one set of readings disagreed", Assert.Single(result.Departures));
        Assert.Empty(result.Cautions);
    }

    [Theory]
    [InlineData("check standard", "comparison")]
    [InlineData("Put the 32 mm", "size-of-source")]
    public void After_a_power_cut_the_whole_series_is_taken_again(string prompt, string test)
    {
        var run = new OfflineRun(Demo(text => text), new RigOptions(5));
        run.Bench.RunUntil(status => status.Prompt?.Text.Contains(prompt) == true && status.Step > 4, TimeSpan.FromDays(1));
        run.Bench.CutPower(TimeSpan.FromMinutes(10));
        Assert.True(run.Bench.RunUntil(status => status.State == BenchState.Halted, TimeSpan.FromHours(1)));
        run.Bench.Firmware.Sequencer.Resume();
        ReadingSet readings = run.Finish().Readings;

        Assert.Equal(test == "comparison" ? [test] : [test, test], readings.Windows.Where(window => window.Rejected is not null).Select(window => window.Test));
        Assert.Equal(4 + 5, readings.Accepted.Count());
        Assert.Contains("lost power", Assert.Single(run.Evaluate()[0].Result.Departures));
    }

    [Theory]
    [InlineData("contact-cavity", "[source]")]
    [InlineData("flat-plate", "[source]")]
    [InlineData("flat-plate", "[monitor]\nthermometer = { sensor = \"Pt100\" }\nreadout = \"max31865\"\ninput = \"prt2\"\n[source]\ncontrol = \"manual\"")]
    [InlineData("forehead", "[source]")]
    public void Each_example_runs_on_a_bench(string example, string source)
    {
        Files.Toml.JobFiles files = Job.Load(Repository.Path($"examples/radiation-{example}/job.toml")).Files;
        var job = Job.Load(Files.Toml.JobFiles.FromSnapshot("job.toml", new Dictionary<string, string>(files.Texts) { ["job.toml"] = files.Texts["job.toml"].Replace("[source]", source) }));
        OfflineRun run = new OfflineRun(job, new RigOptions(6)).Finish();

        // The rig's hidden errors are the demo's and not this job's, so U is no measure here.
        Assert.All(run.Evaluate()[0].Result.Points, point => Assert.Equal(((RadiationRig)run.Bench.Rig).CorrectionKelvin(point.NominalCelsius), point.Correction, 1.0));
    }

    private static Job Demo(Func<string, string> edit) => Job.Load(DemoJobs.Files("radiation", text => edit(text.ReplaceLineEndings("\n"))));
}
