using System.Text;
using System.Text.Json;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Readings;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Procedures.Transmitters;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Tests.Comparison;
using ThermoBench.Tests.Languages;
using ThermoBench.Tests.Rig;
using ThermoBench.Trials;
using ThermoBench.Trials.Transmitters;

namespace ThermoBench.Tests.Transmitters;

public class TransmitterTests
{
    private const string Range = "[\"0 °C\", \"200 °C\"]", Points = "points = [\"0 %\", \"25 %\", \"50 %\", \"75 %\", \"100 %\"]";

    private static readonly string Example = File.ReadAllText(Repository.Path("examples/transmitter-200C/job.toml"));
    private static readonly string Typed = File.ReadAllText(Repository.Path("examples/transmitter-200C/readings.csv"));
    private static readonly string OnePoint = Example.With(Points, "points = [\"100 °C\"]");

    public static TheoryData<string> Ways => [.. TransmitterBenches.Ways.Keys];

    [Fact]
    public void The_example_gives_its_error_in_milliamperes_kelvins_and_percent_of_span()
    {
        // At 100.12 °C the ideal is 4 + 16 × 100.12 / 200 = 12.0096 mA. On the way down 12.040 mA at 100.16 °C is 0.340 K.
        JsonElement result = JsonElement.Parse(ReportFolder.JsonOf(Jobs.Report(Example, Typed)));
        JsonElement point = result.GetProperty("points")[2], output = result.GetProperty("outputs")[2];
        double[] found =
            [.. new[] { (point, "deviation"), (point, "percentOfSpan"), (output, "ideal"), (output, "error"), (output, "hysteresisKelvin") }
            .Select(figure => Math.Round(figure.Item1.GetProperty(figure.Item2).GetDouble(), 9))];
        Assert.Equal([0.305, 0.1525, 12.0096, 0.0244, 0.035], found);
        Assert.Equal("pass", result.GetProperty("conformity").GetProperty("verdict").GetString());
        Assert.Equal(0, result.GetProperty("cautions").GetArrayLength() + result.GetProperty("departures").GetArrayLength());

        // 1 µA is 12.5 mK. The meter: 1 µA, a drift of 2 µA and half a step. The reference and the block are those of the everyday example.
        double rectangles = new[] { 0.025, 0.00625, 0.02, 0.04, 0.005, 0.03, 0.06, 0.035 }.Sum(half => half * half) / 3;
        Assert.Equal(Math.Sqrt((0.0125 * 0.0125) + (0.02 * 0.02) + rectangles), point.GetProperty("standardUncertainty").GetDouble(), 1e-9);
    }

    [Theory]
    [InlineData("[\"200 °C\", \"0 °C\"]", "4-20 mA", "mA", 11.966, 0.305, -0.1525)]
    [InlineData(Range, "0-10 V", "V", 5.02125, 0.305, 0.1525)]
    [InlineData("[\"250 °C\", \"50 °C\"]", "0-10 V", "mV", 7504, -0.2, 0.1)]
    public void Reversed_ranges_and_voltages_keep_their_signs(
        string range, string output, string unit, double read, double kelvin, double percent)
    {
        string job = OnePoint.With(Range, $"{range}\noutput = \"{output}\"");
        TransmitterResult result = Evaluate(unit == "mA" ? job : job.Replace("µA", "mV"), Row(unit, read));
        Assert.Equal((kelvin, percent), (Math.Round(result.Points[0].Deviation, 9), Math.Round(result.Points[0].PercentOfSpan.Value, 9)));
    }

    [Fact]
    public void A_shunt_s_voltage_gives_the_current_and_its_certificate_enters_the_budget()
    {
        const string Shunt = "shunt = { resistance = \"10.002 ohm\", certificate = { number = \"S\", laboratory = \"L\", due = DUE, uncertainty = \"200 ppm\", k = 2, drift = \"1 mohm\" } }";
        string job = OnePoint.With("[output.readout]", $"[output]\n{Shunt}\n[output.readout]").Replace("µA", "µV");
        TransmitterResult result = Evaluate(job.With("DUE", "2099-01-01"), Row("mV", 12.034 * 10.002));
        Assert.Equal(0.305, result.Points[0].Deviation, 1e-9);

        // 100 ppm of 12.034 mA, at 12.5 K/mA.
        Assert.Equal(0.0150425, Math.Abs(result.Points[0].Budget.Single(row => row.Symbol == "R_s").Contribution), 1e-9);
        Assert.Contains("was due on", Refusal(job.With("DUE", "2026-01-01"), Row("mV", 120)));
        Assert.Contains("this job reads it in mV", Refusal(job.With("DUE", "2099-01-01"), Row("mA", 12)));
    }

    [Theory]
    [InlineData("12.034", "3.59"), InlineData("12.034", "21.01"), InlineData("12.040", "22"), InlineData("12.034", "0")]
    public void A_fault_signal_is_no_temperature_and_fails_the_transmitter_even_with_no_tolerance(string sound, string fault)
    {
        foreach (string job in new[] { Example, Example.Split("[conformity]")[0] })
        {
            TransmitterResult result = Evaluate(job, Typed.With(sound, fault));
            Assert.Equal((Verdict.Fail, 100), (result.Conformity.Verdict, result.Conformity.NotReadCelsius.Single()));
            Assert.Contains("fault signal", result.Departures.Single());
            Assert.Equal(8, result.Points.Concat(result.Falling).Count(point => Math.Abs(point.Deviation) < 1));
        }
    }

    [Theory, InlineData("4.012", "3.6"), InlineData("4.012", "3.8"), InlineData("20.047", "20.5"), InlineData("20.047", "21")]
    public void An_output_at_its_limit_is_a_result_with_a_caution(string sound, string limit)
    {
        TransmitterResult result = Evaluate(Example, Typed.With(sound, limit));
        Assert.Equal(5, result.Points.Count);
        Assert.Contains(result.Cautions, caution => caution.ToString().Contains("at the end of its range"));
    }

    // 1 K is 0.05 V. Both give 0 V at 0 °C, but the second is 1 K low at 100 °C, and so probably at 0 °C too.
    [Theory, InlineData(Range, 0, 5.002, false), InlineData(Range, 0, 4.95, true)]
    [InlineData("[\"200 °C\", \"0 °C\"]", 200, 5.002, false), InlineData("[\"200 °C\", \"0 °C\"]", 200, 4.95, true)]
    public void Zero_volts_at_0_percent_has_a_caution_only_if_the_next_point_reads_low(string range, int zero, double volts, bool cautions)
    {
        string job = Example.With(Points, "points = [\"0 %\", \"50 %\"]\ndirection = \"up\"")
            .With(Range, $"{range}\noutput = \"0-10 V\"").Replace("µA", "mV");
        TransmitterResult result =
            Evaluate(job, $"test,setpoint (°C),reference (°C),output (V)\npoint,{zero},{zero},0\npoint,100,100,{volts}\n");
        Assert.Equal(cautions, result.Cautions.Any(caution => caution.ToString().Contains("at the end of its range")));
    }

    // On the way down, 12.060 mA is 0.59 K off, and 12.044 mA is 0.39 K off and so within U of the limit.
    [Theory, InlineData("simple", "12.060"), InlineData("guard-band", "12.044")]
    public void A_point_that_is_out_on_the_way_down_fails(string rule, string output)
    {
        PointConformity point = Evaluate($"{Example}rule = \"{rule}\"", Typed.With("12.040", output)).Conformity.Points[2];
        Assert.Equal((Verdict.Fail, true), (point.Verdict, point.OnOtherReading));
    }

    [Theory]
    [InlineData("\"100 %\"", "\"110 %\"", "within the transmitter's range")]
    [InlineData(Range, "[\"0 °C\", \"0 °C\"]", "at least 1 K apart")]
    [InlineData(Range, Range + "\nmax_temperature = \"150 °C\"", "limit of 150 °C")]
    [InlineData("serial = \"M-0310\"", "front_end = \"ads1115\"", "does not measure mA")]
    [InlineData("resolution = \"1 µA\"", "resolution = \"1 mohm\"", "does not apply")]
    [InlineData(Points, Points + "\ndirection = \"up\"", "'repeat' is not a test of this job")]
    public void A_job_that_cannot_be_right_is_refused(string sound, string wrong, string cause) =>
        Assert.Contains(cause, Refusal(Example.With(sound, wrong), Typed));

    [Fact]
    public void A_tolerance_in_percent_needs_a_span() =>
        Assert.Contains("this item has no span",
            Assert.Throws<BadInputException>(() => Jobs.Load(EverydayTests.Handheld.With("\"0.5 K\"", "\"0.5 %\""))).Message);

    [Fact]
    public void The_sheet_for_typed_readings_has_one_row_for_each_point_up_and_down()
    {
        ReadingSheet sheet = Jobs.Load(Example).EmptySheet(new DateOnly(2026, 3, 2));
        Assert.Equal([0, 50, 100, 150, 200, 150, 100, 50, 0], sheet.Windows.Select(window => window.SetpointCelsius));
        Assert.All(sheet.Windows, window => Assert.Equal(["reference", "output"], window.Rows.Single().Channels));
    }

    [Theory, MemberData(nameof(Ways))]
    public void A_bench_finds_a_known_error_in_every_way_of_reading_and_its_provisional_errors_agree(string way)
    {
        OfflineRun run = TransmitterBenches.Start(
            way, new RigOptions(3) { ProbeErrorsKelvin = new Dictionary<string, double> { ["output"] = 1.2 } }).Finish();
        var result = (TransmitterResult)run.Evaluate().Single().Result;
        Assert.All(result.Points, point => Assert.Equal(1.2, point.Deviation, 1.5 * point.ExpandedUncertainty));
        Assert.Equal(Verdict.Fail, result.Conformity.Verdict);
        Assert.Empty(result.Cautions.Concat(result.Departures));

        ProvisionalError[] provisional = [.. Provisional.Points(run.Plan, run.Records).Select(point => point.Probes.Single())];
        Assert.Equal(result.Points.Concat(result.Falling).Select(point => point.Deviation),
            provisional.Select(error => error.ErrorKelvin.Value), (a, b) => Math.Abs(a - b) < 0.001);
        Assert.All(provisional, error => Assert.Equal((0.75, false), (error.UpperKelvin.Value, error.Passes.Value)));
    }

    [Fact]
    public void One_certificate_has_the_passes_as_found_and_as_left()
    {
        var job = Job.Load(DemoJobs.Files("transmitter", text => $"adjustment = \"Zero trimmed\"\n{text}"));
        Report report = new OfflineRun(job, new RigOptions(1) { ProbeErrorsKelvin = new Dictionary<string, double> { ["output"] = 1.2 } })
            .Finish().Evaluate().Single();
        var result = (TransmitterResult)report.Result;
        Assert.Equal([1.2, 0.12], [result.AsFound[2].Deviation, result.Points[2].Deviation], (a, b) => Math.Abs(a - b) < 0.15);
        Assert.Matches("Pass at every point.*As found.*Zero trimmed.*Fail", string.Join(' ', Printed(report)));
    }

    [Fact]
    public void A_transmitter_that_only_signals_a_fault_gets_a_failed_certificate()
    {
        OfflineRun run = TransmitterBenches.Start("shunt", new RigOptions(1));
        ((TransmitterRig)run.Bench.Rig).FaultMilliamperes = 22;
        Report report = run.Finish().Evaluate().Single();
        Assert.Empty(report.Result.Points);
        Assert.Matches(@"a valid reading is missing at 0 °C, 37\.5 °C.*the output was 22\.0\d* mA", Printed(report)[0]);
    }

    [Theory, InlineData("short", 2, 2), InlineData("annex", 4, 6), InlineData("full", 4, 8)]
    public void Each_layout_is_printed(string layout, int least, int most) =>
        Assert.InRange(Printed(Jobs.Report($"layout = \"{layout}\"\n{Example}", Typed)).Length, least, most);

    private static string Row(string unit, double output) =>
        $"test,setpoint (°C),reference (°C),output ({unit})\npoint,100,100.12,{output}\n";

    private static TransmitterResult Evaluate(string job, string readings) => (TransmitterResult)Jobs.Report(job, readings).Result;

    private static string Refusal(string job, string readings) => Assert.Throws<BadInputException>(() => Evaluate(job, readings)).Message;

    /// <summary>The pages of its PDF, once its DCC has been found valid.</summary>
    private static string[] Printed(Report report)
    {
        using var scratch = new Scratch();
        OrderedDictionary<string, byte[]> files = ShippedJob.Print(report);
        DccSchema.Validate(scratch.Write("certificate.xml", Encoding.UTF8.GetString(files[ReportFolder.Xml])));
        return ShippedJob.Pages(files);
    }
}
