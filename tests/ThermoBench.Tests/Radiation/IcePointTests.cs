using ThermoBench.Files.Readings;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Procedures.Radiation;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Tests.Rig;
using ThermoBench.Trials;
using ThermoBench.Trials.Radiation;

namespace ThermoBench.Tests.Radiation;

public class IcePointTests
{
    private const string Hole = "ice_point = { diameter = \"60 mm\", length = \"200 mm\" }\n";

    private static readonly string Example = File.ReadAllText(Repository.Path("examples/radiation-ice-point/job.toml"));

    // The example's thermometer is set to 0.95, and its hole is 60 mm by 200 mm. It indicated −1.0 °C on average.
    [Fact]
    public void The_ice_point_needs_no_reference_thermometer()
    {
        var ideal = new VirtualPyrometer(8, 14, 0.95, null);
        double reflected = TracedCavity.Of(200 / 30.0, 0, 0.4, 0.96, 100_000, new Random(1)).Reflectance;
        double expected = ideal.Indicate(double.Lerp(ideal.Blackbody(0), ideal.Blackbody(21), reflected), 21, 21, 60);
        CalibrationResult result = Load(Example).Evaluate(ReadingsFile.Read(Repository.Path("examples/radiation-ice-point/readings.csv")), null)[0].Result;

        Assert.Equal(-1.0 - expected, result.Points[0].Deviation, 0.005);
        Assert.Equal(0.1 / Math.Sqrt(3), result.Points[0].Budget.Single(row => row.Symbol == "T_s").StandardUncertainty, 1e-12);
        Assert.Equal((0, 0), (result.Cautions.Count, result.Departures.Count));
    }

    [Fact]
    public void A_bench_reads_the_ice_point_with_no_source()
    {
        OfflineRun run = new OfflineRun(Load(Example), new RigOptions(2)).Finish();
        PointResult point = run.Evaluate()[0].Result.Points.Single();

        Assert.False(run.Plan.HasSource);
        Assert.Equal(((RadiationRig)run.Bench.Rig).CorrectionKelvin(0), point.Correction, point.ExpandedUncertainty);
    }

    // The demo's source starts at 30 °C and has no purge, and its reference is not read at the ice.
    [Theory]
    [InlineData("input = \"serial1\"")]
    [InlineData("shows_detector = true")]
    public void The_ice_point_is_one_point_among_those_of_a_source(string input)
    {
        var job = Job.Load(DemoJobs.Files("radiation", text => Hole + text.Replace("[\"35 °C\"", "[\"0 °C\", \"35 °C\"").Replace("input = \"serial1\"", input)));
        OfflineRun run = new OfflineRun(job, new RigOptions(3)).Finish();
        var result = (RadiationResult)run.Evaluate()[0].Result;

        Assert.Equal([0, 35, 100, 200, 300], result.Points.Select(point => point.NominalCelsius));
        Assert.All(result.Points, point => Assert.Equal(((RadiationRig)run.Bench.Rig).CorrectionKelvin(point.NominalCelsius), point.Correction, 1.5 * point.ExpandedUncertainty));
        Assert.Equal((0, 0), (result.Cautions.Count, result.Departures.Count));
        Assert.Contains(result.Details.Remarks, remark => remark.Contains("a cavity in melting ice, 60 mm across"));
    }

    [Theory]
    [InlineData("[\"0 °C\"]", "[\"5 °C\"]", "0 °C must be among its points")]
    [InlineData("\"200 mm\"", "\"50 mm\"", "as deep as it is wide")]
    [InlineData("\"60 mm\"", "\"20 mm\"", "it sees the walls")]
    [InlineData("[ice_point]", "[source]\n[ice_point]", "needs no [source]")]
    public void An_ice_point_that_cannot_work_is_refused(string from, string to, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Load(Example.Replace(from, to)).Compile(Case.Day)).Message);

    private static Job Load(string text) => Job.Load(JobFiles.FromSnapshot("job.toml", new Dictionary<string, string> { ["job.toml"] = text }));
}
