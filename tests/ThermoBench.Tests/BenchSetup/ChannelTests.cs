using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Tests.Rig;
using ThermoBench.Trials;

namespace ThermoBench.Tests.BenchSetup;

public sealed class ChannelTests(ITestOutputHelper output) : IDisposable
{
    private readonly Scratch _scratch = new();

    private static Job Demo => Job.Load(DemoJobs.Files("channel"));

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(0, "prt1", "Pt100", -45, 600)]
    [InlineData(1, "tc1", "K", -40, 1200)]
    public void A_calibrated_chip_reads_a_hidden_value_within_its_stated_uncertainty(int index, string input, string sensor, double lowest, double highest)
    {
        var thermometer = new Thermometer(new Identity(sensor), sensor, SensorSection.Standard(sensor).Value.Curve, "test");
        List<(double Before, double After, double Expanded)> found = [];
        for (int seed = 1; seed <= 100; seed++)
        {
            OfflineRun run = new OfflineRun(Demo, new RigOptions(seed)).Finish();
            Readout readout = TomlSection.Load(JobFiles.FromSnapshot("readout.toml", run.Evaluate()[index].Files), ReadoutKeys.Readout, ReadoutFile.Read);
            var rig = (ChannelRig)run.Bench.Rig;
            var random = new Random(seed);
            for (int trial = 0; trial < 5; trial++)
            {
                double celsius = double.Lerp(lowest, highest, random.NextDouble()), truth = rig.Connected[input] = thermometer.CurveSignal(celsius, "");
                double mean = Enumerable.Range(0, 10).Average(_ => rig.Inputs[input].Read(out long millionths) == Fault.None ? millionths / 1e6 : throw new IOException());
                double slope = thermometer.Curve.Slope(celsius);

                // The virtual chips neither drift nor heat their sensors, so those terms must not help.
                double variance = readout.Terms(thermometer, celsius).Where(term => term.Symbol is not ("δt_rdrift" or "δt_sh")).Sum(term => Math.Pow(term.StandardUncertaintyKelvin, 2));
                found.Add(((mean - truth) / slope, (readout.Correct(mean, thermometer.Curve.Signal, "") - truth) / slope, 2 * Math.Sqrt(variance)));
            }
        }

        double before = Math.Sqrt(found.Average(one => one.Before * one.Before)), after = Math.Sqrt(found.Average(one => one.After * one.After));
        int covered = found.Count(one => Math.Abs(one.After) <= one.Expanded);
        output.WriteLine($"{sensor}: rms error {before:0.000} K before, {after:0.000} K after; mean U {found.Average(one => one.Expanded):0.000} K covers {covered} of {found.Count}");
        Assert.True(covered >= 0.95 * found.Count);
        Assert.True(after < before / 10);
        Assert.True(found.Average(one => one.Expanded) < before / 3);
    }

    [Fact]
    public void Nothing_is_powered_or_set_and_an_interrupted_value_is_asked_for_again()
    {
        var run = new OfflineRun(Demo, new RigOptions(1));
        bool Cold(Func<BenchStatus, bool> condition) => run.Bench.RunUntil(status => run.Bench.Board.InterlockClosed ? throw new InvalidOperationException("Powered.") : condition(status), TimeSpan.FromHours(2));
        Assert.True(Cold(status => status.Step == 4 && status.Doing.Contains("7 of")));
        run.Bench.CutPower(TimeSpan.FromMinutes(1));
        run.Bench.Firmware.Sequencer.Resume();
        Assert.True(Cold(status => status.Prompt is not null));
        Assert.Contains("130.0021 ohm to prt1", run.Bench.Status.Prompt.Text);
        Assert.True(Cold(status => status.Outcome == "finished"));

        Assert.Equal(BenchState.Idle, run.Bench.Status.State);
        Assert.Empty(run.Bench.Rig.Source.Instrument.Writes);
        Assert.Contains("lost power", Assert.Single(run.Evaluate()[0].Result.Departures));
    }

    [Fact]
    public void A_plan_with_no_source_cannot_set_a_temperature()
    {
        var run = new OfflineRun(Demo, new RigOptions(1));
        byte[] text = [.. run.Plan.Bytes[..run.Plan.Bytes.AsSpan().LastIndexOf("end crc"u8)], .. "set to=40 agree=5\n"u8];
        var plan = new Shared.Plans.Plan([.. text, .. new LineWriter("end").Add("crc", Checksum.Hex(Checksum.Crc32(0, text, 0, text.Length))).End()]);
        Assert.Contains("no source", Assert.Throws<WireException>(() => new Station(plan, run.Bench.Board)).Message);
    }

    // The expected figures were calculated with NumPy.
    [Fact]
    public async Task Readings_on_file_give_the_budget_and_a_readout_file_that_a_later_job_uses()
    {
        var result = (await Cli.Run("evaluate", Repository.Path("examples/bench-channel/job.toml"), "--json", "--out", _scratch.Folder, "--trials", "off")).Json;
        Assert.Equal(0.2403800, result.GetProperty("points")[2].GetProperty("deviation").GetDouble(), 1e-7);
        Assert.Equal(0.0060667, result.GetProperty("points")[2].GetProperty("standardUncertainty").GetDouble(), 1e-7);
        Assert.Equal(0.0068906, result.GetProperty("interpolation").GetDouble(), 1e-7);

        var texts = new Dictionary<string, string>(Job.Load(DemoJobs.Files("block")).Files.Texts) { ["lab/max31865.toml"] = File.ReadAllText(_scratch.Path("readout.toml")) };
        CalibrationResult block = new OfflineRun(Job.Load(JobFiles.FromSnapshot("block.toml", texts)), new RigOptions(1)).Finish().Evaluate()[0].Result;
        Assert.Contains(block.Standards, standard => standard is { Certificate: "EX-2026-0107", Identity.Serial: "bench-1 prt1" });
        Assert.Equal(0.012 / 2 / 0.385, block.Points[0].Budget.Single(row => row.Symbol == "δt_rcal").StandardUncertainty, 2e-4);

        // 50 °C is 119 ohm: below the first correction, and refused before anything heats.
        texts["lab/max31865.toml"] = texts["lab/max31865.toml"].Replace("at = \"80.", "at = \"130.");
        Assert.Contains("not extrapolated", Assert.Throws<BadInputException>(() => Job.Load(JobFiles.FromSnapshot("block.toml", texts)).Compile(new DateOnly(2026, 3, 2))).Message);
    }

    [Theory]
    [InlineData("job.toml", "\"200.004 ohm\", ", "", "three or more")]
    [InlineData("job.toml", "200.004", "90", "gap")]
    [InlineData("job.toml", "\"80.002 ohm\"", "\"80.002 ohm\", \"1 kohm\"", "outside the range")]
    [InlineData("job.toml", "2099-12-31", "2026-01-01", "was due")]
    [InlineData("job.toml", "5 mohm", "5 uV", "must be in ohm")]
    [InlineData("readings.csv", "ohm,200.", "ohm,300.", "Check that this standard was connected")]
    [InlineData("readings.csv", "200.004 ohm", "200 ohm", "is not a value for prt1")]
    [InlineData("readings.csv", "prt1", "prt2", "not the input")]
    public async Task What_would_give_a_wrong_correction_is_refused(string file, string old, string mistake, string cause)
    {
        foreach (string name in new[] { "job.toml", "readings.csv" })
            _scratch.Write(name, File.ReadAllText(Repository.Path("examples/bench-channel/" + name)).Replace(name == file ? old : "\0", mistake));
        (await Cli.Run("evaluate", _scratch.Path("job.toml"), "--json")).Refused(file, cause);
    }
}
