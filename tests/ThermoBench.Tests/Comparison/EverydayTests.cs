using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Readings;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Tests.Rig;
using ThermoBench.Trials;
using static ThermoBench.Tests.Comparison.Jobs;

namespace ThermoBench.Tests.Comparison;

/// <summary>One reference, three points, pass or fail.</summary>
public class EverydayTests
{
    internal static readonly string Handheld = File.ReadAllText(Repository.Path("examples/everyday/job.toml"));
    internal static readonly string Typed = File.ReadAllText(Repository.Path("examples/everyday/readings.csv"));

    [Theory, InlineData("reference ("), InlineData("reference 1 (")]
    public void One_row_a_point_gives_a_verdict_with_no_departure_and_no_caution(string heading)
    {
        ComparisonResult result = Evaluate(Handheld, Typed.With("reference (", heading));
        Assert.Equal([0.06, 0.23, 0.28], result.Points.Select(point => Math.Round(point.Deviation, 9)));

        // The reference: 0.04/2, a drift of 0.02, a shift of 0.04 and half a step of 0.01. The block: 0.03 and 0.06. The probe: half a step of 0.1.
        double standard = Math.Sqrt((0.02 * 0.02) + (new[] { 0.02, 0.04, 0.005, 0.03, 0.06, 0.05 }.Sum(half => half * half) / 3));
        Assert.All(result.Points, point => Assert.Equal(standard, point.StandardUncertainty, 1e-9));
        Assert.Equal((Verdict.Pass, RuleKind.Simple), (result.Conformity.Verdict, result.Conformity.Rule.Kind));
        Assert.Equal(0.5 / result.Points[0].ExpandedUncertainty, result.Conformity.ToleranceRatio.Value, 1e-9);
        Assert.Empty(result.Departures.Concat(result.Cautions));
    }

    [Fact]
    public void One_of_three_probes_is_out_of_its_class_on_the_bench_and_on_its_certificate()
    {
        var options = new RigOptions(1) { ProbeErrorsKelvin = new Dictionary<string, double> { ["probe 2"] = 0.8 } };
        var run = new OfflineRun(Job.Load(DemoJobs.Files("everyday")), options);
        ComparisonResult[] results = run.Results();
        Assert.Equal([Verdict.Pass, Verdict.Fail, Verdict.Pass], results.Select(result => result.Conformity.Verdict.Value));
        Assert.Empty(results.SelectMany(result => result.Departures.Concat(result.Cautions)));
        Assert.Equal(["pass", "fail", "pass"], run.Bench.Status.Station.Channels[2..].Select(run.Bench.Status.Verdict));

        // Class A of IEC 60751 allows 0.15 K and 0.2 % of the temperature.
        IReadOnlyList<PlannedPoint> points = Provisional.Points(run.Rig().Plan, run.Records);
        Assert.Equal([0.25, 0.35, 0.45], points.Select(point => point.Probes[1].UpperKelvin.Value));
        foreach ((int probe, ComparisonResult result) in results.Index())
            Assert.Equal(result.Points.Select(point => point.DeviationKelvin), points.Select(point => point.Probes[probe].ErrorKelvin.Value), (a, b) => Math.Abs(a - b) < 0.003);
    }

    [Theory, InlineData("serial"), InlineData("manual")]
    public void A_job_with_no_input_is_typed_in_on_a_bench(string control)
    {
        var options = new RigOptions(2) { ProbeErrorsKelvin = new Dictionary<string, double> { ["probe 1"] = 0.9 } };
        var run = new OfflineRun(Load(Handheld.With("kind = \"block\"", $"kind = \"block\"\ncontrol = \"{control}\"")), options);
        ComparisonResult result = run.Results().Single();
        Assert.All(result.Points, point => Assert.Equal(0.9, point.Deviation, 1.5 * point.ExpandedUncertainty));
        Assert.Equal(6, run.Readings.Accepted.Sum(window => window.Samples.Count));
    }

    [Fact]
    public void The_source_s_own_display_serves_as_the_reference()
    {
        var run = new OfflineRun(Load(Handheld.With("[[reference]]", "[[reference]]\ninput = \"source\"")), new RigOptions(1));
        Assert.Equal([0, 50, 100], run.Results().Single().Points.Select(point => point.ReferenceCelsius), (a, b) => Math.Abs(a - b) < 0.1);
    }
}
