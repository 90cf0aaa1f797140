using ThermoBench.Files.Readings;
using ThermoBench.Files.Toml;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Reports.Documents;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Tests.Rig;
using ThermoBench.Trials;

namespace ThermoBench.Tests.Comparison;

/// <summary>Comparison jobs for tests: the demonstrations, the guide's example, and one with next to no uncertainty.</summary>
internal static class Jobs
{
    public const string Heading = "test,setpoint (°C),position,reference 1 (°C),probe 1 (UNIT),reference 2 (°C)\n";

    public const string Certified = ", certificate = { number = \"V\", laboratory = \"L\", due = 2099-01-01, uncertainty = \"1 µK\", k = 2 }";

    public static readonly string Annex = File.ReadAllText(Repository.Path("examples/thermocouple-n-962C/job.toml"));
    public static readonly string AnnexReadings = File.ReadAllText(Repository.Path("examples/thermocouple-n-962C/readings.csv"));

    /// <summary>Replaces each text with the next, and fails if one is not there.</summary>
    public static string With(this string text, params string[] pairs) => pairs.Chunk(2).Aggregate(text, (edited, pair) =>
    {
        Assert.Contains(pair[0], edited);
        return edited.Replace(pair[0], pair[1]);
    });

    public static OfflineRun Demo(string name, Func<string, string> edit = null, int seed = 1) => new(Job.Load(DemoJobs.Files(name, edit)), new RigOptions(seed));

    public static ComparisonRig Rig(this OfflineRun run) => (ComparisonRig)run.Bench.Rig;

    public static ComparisonResult[] Results(this OfflineRun run) => [.. run.Finish().Evaluate().Select(report => (ComparisonResult)report.Result)];

    public static OfflineRun Until(this OfflineRun run, Func<BenchStatus, bool> condition)
    {
        Assert.True(run.Bench.RunUntil(condition, TimeSpan.FromDays(1)), run.Bench.Status.Message);
        return run;
    }

    public static OfflineRun UntilReading(this OfflineRun run, double celsius) => run.Until(status => status.Doing.StartsWith("Reading point") && run.Rig().Block.SetpointCelsius == celsius);

    public static Job Load(string job) => Job.Load(JobFiles.FromSnapshot("job.toml", new Dictionary<string, string>
    {
        ["job.toml"] = job,
        ["voltmeter.toml"] = File.ReadAllText(Repository.Path("examples/thermocouple-n-962C/voltmeter.toml")),
    }));

    public static Report Report(string job, string readings)
    {
        using var scratch = new Scratch();
        return Load(job).Evaluate(ReadingsFile.Read(scratch.Write("readings.csv", readings)), null).Single();
    }

    public static ComparisonResult Evaluate(string job, string readings) => (ComparisonResult)Report(job, readings).Result;

    /// <summary>The conditions of measurement as the certificate lists them, one to a line.</summary>
    public static string Conditions(this Report report) => string.Join('\n', report.Body.OfType<Facts>().SelectMany(facts => facts.Items).Select(fact => $"{fact.Name}: {fact.Value}"));

    /// <summary>Two references that indicate the true temperature, and one probe on a perfect readout.</summary>
    public static string Ideal(string sensor, IEnumerable<double> points, string probe = "", string tables = "", string stability = "1 µK", string uniformity = "1 µK")
    {
        bool couple = sensor.Length == 1 || sensor.Contains('/');
        string Reference(int number) => $$"""
            [[reference]]
            thermometer = { sensor = "indicating", serial = "R{{number}}", resolution = "1 µK", certificate = { number = "R", laboratory = "L", due = 2099-01-01, range = ["-200 °C", "1700 °C"], uncertainty = "1 µK", k = 2, drift = "0 K" } }
            """;
        return $$"""
            procedure = "{{(couple ? "cem-th-003" : "comparison")}}"
            points = [{{string.Join(", ", points.Select(point => $"\"{point} °C\""))}}]
            laboratory = { name = "L" }
            customer = { name = "C" }
            certificate = { number = "N", date = 2026-03-02 }
            ambient = { temperature = "20 °C", humidity = "40 %" }
            medium = { kind = "bath", range = ["-200 °C", "1700 °C"], stability = "{{stability}}", uniformity = "{{uniformity}}" }
            {{(couple ? "junction = { kind = \"ice\", variation = \"0 K\", immersion = \"200 mm\", check = \"Good\" }\ncircuit = { residual_emf = \"0 µV\", short_circuit = false }" : "")}}
            {{(couple || tables.Contains("hysteresis") ? "" : "hysteresis = { omit = \"Not ordered\" }")}}
            {{tables}}
            {{Reference(1)}}
            {{Reference(2)}}
            [[probe]]
            thermometer = { sensor = "{{sensor}}", serial = "P" }
            immersion = "100 mm"
            {{(sensor == "indicating" ? "resolution = \"1 µK\"" : $"readout = {{ description = \"Perfect\"{Certified} }}")}}
            {{probe}}
            """;
    }

    public static string Cycle(double setpoint, double value, double? celsius = null, string test = "point", string position = "") =>
        $"{test},{setpoint},{position},{celsius ?? setpoint},{value},{celsius ?? setpoint}\n{test},{setpoint},{position},{celsius ?? setpoint},{value},\n";

    public static string Csv(string unit, params IEnumerable<string> cycles) => Heading.Replace("UNIT", unit) + string.Concat(cycles);
}
