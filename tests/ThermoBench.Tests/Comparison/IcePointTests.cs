using ThermoBench.Metrology;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Trials;
using static ThermoBench.Tests.Comparison.Cases;
using static ThermoBench.Tests.Comparison.Jobs;

namespace ThermoBench.Tests.Comparison;

public class IcePointTests
{
    private const string IceAlone = $"procedure = \"comparison\"\n{Parties}\n[ice_point]\n[[probe]]\n{Indicator}\ninput = \"manual\"";

    // The ice is within 10 mK, and the display within half of its 0.1 K.
    [Fact]
    public void Ice_alone_needs_neither_a_medium_nor_a_reference()
    {
        ComparisonResult result = Evaluate(IceAlone, "test,setpoint (°C),probe 1 (°C)\npoint,0,0.2\npoint,0,0.2\n");
        Assert.Equal((0, 0.2), (result.Points[0].ReferenceCelsius, result.Points[0].Deviation));
        Assert.Equal(double.Hypot(0.01, 0.05) / Math.Sqrt(3), result.Points[0].StandardUncertainty, 1e-9);
        Assert.Equal("Ice bath", result.Standards.Single().Identity.Description);
        Assert.Empty(result.Cautions);
    }

    [Fact]
    public void A_bench_reads_ice_alone_with_no_source()
    {
        var run = new OfflineRun(Load(IceAlone), new RigOptions(1));
        Assert.False(run.Plan.HasSource);
        Assert.Equal(run.Rig().Hidden["probe 1"].DeviationKelvin(0), run.Results()[0].Points[0].Deviation, 0.06);
    }

    [Fact]
    public void A_reference_is_not_read_in_the_ice() =>
        Assert.Contains("Leave the references' cells empty", Assert.Throws<BadInputException>(() => Evaluate(Bath(Indicator, "ice_point = { }"), InBath("°C", t => $"{t}"))).Message);

    [Fact]
    public void Ice_gives_a_bench_the_point_that_its_block_cannot_reach()
    {
        OfflineRun run = Demo("prt", job => job + $"\n[[probe]]\n{Indicator}\ninput = \"manual\"\nadjustment = \"Zero was set\"\n[ice_point]");
        IReadOnlyList<Report> reports = run.Finish().Evaluate();
        var result = (ComparisonResult)reports[1].Result;
        Assert.Equal([0, 50, 110, 170, 230, 290, 350, 170], result.OrderCelsius);
        Assert.Equal(run.Rig().Hidden["probe 2"].DeviationKelvin(0), result.Points[0].DeviationKelvin, result.Points[0].ExpandedUncertaintyKelvin);
        Assert.Equal(7, ((ComparisonResult)reports[3].Result).AsFound.Count);
    }
}
