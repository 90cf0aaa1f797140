using CsCheck;
using ThermoBench.Metrology.Budgets;
using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Results;
using ThermoBench.Metrology.Uncertainty;
using ThermoBench.Reports.Conformity;
using ThermoBench.Reports.Figures;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Conformity;

public class DecisionTests
{
    private static readonly DecisionRule Simple = new(RuleKind.Simple, 0), Guarded = new(RuleKind.GuardBand, 1), FourWay = new(RuleKind.FourWay, 1);

    [Theory]
    [InlineData(0, 0.5, 1e-12)]
    [InlineData(0.83, 0.0485, 5e-5)]
    [InlineData(1, 0.0228, 5e-5)]
    [InlineData(1.5, 0.00135, 5e-6)]
    [InlineData(3, 0.001e-6, 0.0005e-6)]
    public void At_the_acceptance_limit_the_risk_is_that_of_ILAC_G8(double r, double risk, double within)
    {
        var rule = new DecisionRule(r == 0 ? RuleKind.Simple : RuleKind.GuardBand, r);
        PointConformity upper = PointConformity.Of(rule, new Limits(null, 1), Normal(1 - (r * 0.2), 0.1)), lower = PointConformity.Of(rule, new Limits(-5, 5), Normal(-5 + (r * 0.2), 0.1));
        Assert.All([upper, lower], point => Assert.Equal(risk, point.FalseAcceptRisk.Value, within));
    }

    [Theory]
    [InlineData(0.8, "Pass", "Pass", "Pass")]
    [InlineData(0.81, "Pass", "Fail", "ConditionalPass")]
    [InlineData(1, "Pass", "Fail", "ConditionalPass")]
    [InlineData(1.01, "Fail", "Fail", "ConditionalFail")]
    [InlineData(1.2, "Fail", "Fail", "ConditionalFail")]
    [InlineData(1.21, "Fail", "Fail", "Fail")]
    public void Each_rule_changes_its_verdict_at_its_limits(double deviation, params string[] verdicts)
    {
        string[] Verdicts(double kelvin, Limits limits) => [.. new[] { Simple, Guarded, FourWay }.Select(rule => rule.Decide(kelvin, limits, 0.2).ToString())];
        Assert.Equal(verdicts, Verdicts(deviation, new(-1, 1)));
        Assert.Equal(verdicts, Verdicts(-deviation, new(-1, null)));
        Assert.Equal(["Pass", "Pass", "Pass"], Verdicts(-100 * deviation, new(null, 1)));
    }

    // Beyond h: a rectangle of half-width 1 has (1 − h)/2; its sum with one of 0.5 has (1.5 − h)²/4 on its flank; t with 4 degrees has 2.5 % at 2.7764.
    [Fact]
    public void The_risk_follows_the_shapes_in_the_budget()
    {
        static Input Rectangle(double halfWidth) => Input.Rectangular("x", "x", 0, "K", halfWidth);
        static double Outside(Quantity deviation, double upper) => PointConformity.Of(Simple, new Limits(null, upper), Point(deviation)).ProbabilityOutside;
        Assert.Equal(0.1, Outside(Rectangle(1), 0.8), 1e-5);
        Assert.Equal(0.9, Outside(Rectangle(1), -0.8), 1e-5);
        Assert.Equal(0, Outside(Rectangle(1), 1.1), 1e-5);
        Assert.Equal(0.0625, Outside(Rectangle(1) + Rectangle(0.5), 1), 1e-5);
        Assert.Equal(0.025, Outside(Input.Normal("x", "x", 0, "K", 1, 4), 2.7764), 1e-5);
        Assert.Equal(0, Outside(Rectangle(1) + Rectangle(0.5), 1e9), 1e-5);
    }

    [Fact]
    public void Both_tails_count_and_a_result_in_microvolts_is_judged_in_kelvins()
    {
        var point = PointConformity.Of(Simple, new Limits(-0.1, 0.1), Normal(0, 4) with { Unit = "µV", UnitPerKelvin = 40 });
        Assert.Equal(0.2, point.ExpandedUncertaintyKelvin, 1e-12);
        Assert.Equal(1 - 0.6827, point.FalseAcceptRisk.Value, 1e-4);
    }

    [Fact]
    public void Guard_bands_that_overlap_let_nothing_pass()
    {
        var point = PointConformity.Of(Guarded, new Limits(-0.1, 0.1), Normal(0, 0.1));
        Assert.Equal((null, Verdict.Fail), (point.Acceptance, point.Verdict));
        Assert.Equal(0.6827, point.FalseRejectRisk.Value, 1e-4);
        Assert.Equal(Verdict.ConditionalPass, FourWay.Decide(0, new(-0.1, 0.1), 0.2));
    }

    [Fact]
    public void A_limit_grows_with_the_distance_from_zero_degrees()
    {
        var sum = new Specification("") { Fixed = new(-0.25, 0.5), Growth = 0.0025 };
        Assert.Equal(new Limits(-0.5, 0.75), sum.At(-100));
        Assert.Equal(new Limits(-0.375, 0.5), (sum with { Combine = Combination.Greater }).At(150));
        Assert.Equal(new Limits(null, 1), (sum with { Fixed = new(null, 0.5), Combine = Combination.Greater }).At(400));
    }

    [Theory]
    [InlineData(0.43, "+0.43")]
    [InlineData(0.4996, "+0.50")]
    [InlineData(0.5004, "+0.5004")]
    public void A_deviation_gets_the_digits_that_its_verdict_needs(double deviation, string printed) =>
        Assert.Equal(printed, Numbers.Signed(ReportedDecision.Of(Simple, PointConformity.Of(Simple, new(-0.5, 0.5), Normal(deviation, 0.1))).Deviation));

    [Fact]
    public void A_reader_who_decides_from_the_printed_figures_reaches_the_printed_verdict() =>
        Gen.Select(Gen.OneOf(Gen.Double[-0.01, 0.01], Gen.Double[-2e-9, 2e-9]), Gen.Double[0.02, 0.2], Gen.Double[0.5, 0.9], Gen.Int[-1, 1], Gen.OneOf(1, 0.83, 3), Gen.OneOf(1, -1)).ForAll(5000, drawn =>
        {
            (double past, double u, double limit, int zone, double r, int side) = drawn;
            AssertReaderAgrees(r, limit, side * (limit + (zone * r * 2 * u) + past), u);
        });

    // A nanokelvin past a limit is still on it. No number of digits shows that 4/15 is 8/15 − 4/15.
    [Theory]
    [InlineData(0.6296291231096095, 6.0 / 43, 1.069e-9, "ConditionalPass")]
    [InlineData(0.6296291231096095, 6.0 / 43, 0.931e-9, "Pass")]
    [InlineData(8.0 / 15, 2.0 / 15, 0, "Pass")]
    [InlineData(8.0 / 15, 2.0 / 15, 0.9e-9, "Pass")]
    public void The_printed_figures_bear_out_a_verdict_on_the_very_limit(double limit, double u, double past, string verdict) =>
        Assert.Equal(verdict, AssertReaderAgrees(1, limit, limit - (2 * u) + past, u).ToString());

    [Fact]
    public void Guard_bands_that_just_meet_do_not_overlap_in_print() => Assert.Equal(Verdict.Pass, AssertReaderAgrees(3, 0.5, 0, 1.0 / 12));

    // A cast would keep the binary residue, which no reader sees.
    private static decimal AsPrinted(double value) => decimal.Parse($"{value:R}", System.Globalization.NumberStyles.Float);

    // The reader works in exact decimals, and allows nothing.
    private static Verdict AssertReaderAgrees(double r, double limit, double deviation, double u)
    {
        DecisionRule rule = FourWay with { GuardFactor = r };
        var shown = ReportedDecision.Of(rule, PointConformity.Of(rule, new(-limit, limit), Normal(deviation, u)));
        (decimal d, decimal w, decimal t) = (Math.Abs(AsPrinted(shown.Deviation.Value)), AsPrinted(r) * AsPrinted(shown.Uncertainty.Value), AsPrinted(shown.Round(limit).Value));
        Assert.Equal(shown.Point.Verdict, d <= t - w ? Verdict.Pass : d <= t ? Verdict.ConditionalPass : d <= t + w ? Verdict.ConditionalFail : Verdict.Fail);
        Assert.Equal(deviation, shown.Deviation.Value, (0.5 * Math.Pow(10, -shown.Decimals)) + 2e-9);
        Assert.Equal(2 * u, shown.Uncertainty.Value, (0.5 * Math.Pow(10, -shown.Decimals)) + 2e-9);
        return shown.Point.Verdict;
    }

    private static PointResult Normal(double deviation, double u) => Point(Input.Normal("x", "x", deviation, "K", u));

    private static PointResult Point(Quantity deviation) => new()
    {
        NominalCelsius = 100,
        ReferenceCelsius = 100,
        Indication = 100 + deviation.Estimate,
        Deviation = deviation.Estimate,
        Unit = "K",
        Uncertainty = new MeasurementModel(deviation, "test").Evaluate(CoverageMethod.K2),
    };
}
