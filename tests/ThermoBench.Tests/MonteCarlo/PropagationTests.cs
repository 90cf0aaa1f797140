using System.Text.Json;
using ThermoBench.Files.Text;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Budgets;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Uncertainty;
using static ThermoBench.Tests.Uncertainty.PublishedModels;

namespace ThermoBench.Tests.MonteCarlo;

// Tolerances are about four standard deviations of the sampling error.
public class PropagationTests
{
    private static readonly MonteCarloOptions TenMillion = MonteCarloOptions.Fixed(10_000_000);

    [Fact]
    public void Jcgm_101_9_2_2_four_normal_inputs()
    {
        MonteCarloSummary result = Run(FourOf(Distribution.Normal));

        AssertInterval(0, 3.919928, result, 0.007);
        Assert.Equal(2, result.StandardUncertainty.Value, 0.002);
        Assert.Equal(0.05, result.Validation.Tolerance, 1e-15);
        Assert.True(result.Validation is { Holds: true, Conclusive: true });
        Assert.All(result.Histogram.Density.Zip(result.Histogram.GumDensity), pair => Assert.Equal(pair.Second, pair.First, 0.0015));
    }

    [Fact]
    public void Jcgm_101_9_2_3_four_rectangular_inputs() => AssertInterval(0, 3.879407, Run(FourOf(Distribution.Rectangular)), 0.006);

    [Fact]
    public void Dkd_R_5_4_block_shows_that_the_trapezoid_is_short()
    {
        MonteCarloSummary result = DkdBlock().Evaluate(CoverageMethod.Trapezoid, TenMillion).MonteCarlo;

        AssertInterval(-0.1, 0.29337, result, 4e-4);
        Assert.Equal(0.29337 - 0.2813, result.Validation.HighDifference, 4e-4);
        Assert.True(result.Validation is { Holds: false, Conclusive: true });
    }

    [Fact]
    public void Euramet_cg_13_block() => AssertInterval(0.48, 0.49037, Run(EurametBlock()), 4e-4);

    [Theory]
    [InlineData("Triangular", null, 1.901767, 0.003)]
    [InlineData("UShaped", null, 1.409854, 1e-4)]
    [InlineData("Normal", 1.0, 12.7062, 0.1)]
    [InlineData("Normal", 4.0, 2.776445, 0.008)]
    [InlineData("Normal", 200.0, 1.971896, 0.004)]
    public void Each_distribution_has_its_known_interval(string distribution, double? dof, double halfWidth, double tolerance) =>
        AssertInterval(0, halfWidth, Run(Model(Unit(Enum.Parse<Distribution>(distribution), dof))), tolerance);

    [Fact]
    public void A_mean_of_three_readings_has_no_standard_deviation() => Assert.Null(Run(Model(Normal(0, 1, 2))).StandardUncertainty);

    [Theory]
    [InlineData(null, 1.959964, 0.004)]
    [InlineData(1.0, 12.7062, 0.1)]
    [InlineData(9.0, 2.262157, 0.005)]
    public void Correlated_inputs_are_jointly_normal_or_t(double? dof, double factor, double tolerance)
    {
        Input a = Normal(1, 3, dof), b = Normal(2, 2, dof), c = Normal(0, 1, dof);
        double u = Math.Sqrt(9 + 4 + 1 - 2 * 0.8 * 6 + 2 * 0.3 * 3);

        AssertInterval(-1, factor * u, Run(Model(a - b + c, new(a, b, 0.8), new(c, a, 0.3))), tolerance * u);
    }

    [Fact]
    public void A_square_at_its_minimum_is_chi_squared_where_the_gum_finds_no_uncertainty()
    {
        Evaluation result = Model(Quantity.Pow(Normal(0, 1), 2)).Evaluate(CoverageMethod.Student, TenMillion);

        Assert.Equal(0, result.StandardUncertainty);
        Assert.Equal(1, result.MonteCarlo.Mean.Value, 0.002);
        Assert.Equal(5.023886, result.MonteCarlo.High, 0.015);
        Assert.Equal(0, result.MonteCarlo.Shortest.Low, 1e-6);
        Assert.Equal(3.841459, result.MonteCarlo.Shortest.High, 0.01);
        Assert.False(result.MonteCarlo.Validation.Holds);
        Assert.DoesNotContain("NaN", JsonSerializer.Serialize(result, JsonFormat.Options));
    }

    [Fact]
    public void Every_operation_keeps_an_identity()
    {
        Input x = Normal(10, 1), y = Normal(20, 2);

        AssertInterval(10, 1.959964, Run(Model(Quantity.Sqrt(Quantity.Exp(2 * Quantity.Log(Quantity.Positive(x * y / 4)))) * (4 / y))), 0.004);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_applied_function_gives_what_its_formula_gives(bool withKink)
    {
        Input x = Normal(0.5, 1, 5);
        Quantity applied = withKink ? Quantity.Apply(x, Math.Abs, v => Math.Sign(v)) : Quantity.Apply(x, Math.Exp, Math.Exp);
        Quantity formula = withKink ? Quantity.Sqrt(x * x) : Quantity.Exp(x);
        MonteCarloOptions options = MonteCarloOptions.Fixed(100_000);

        MonteCarloSummary expected = Run(Model(formula), options), actual = Run(Model(applied), options);

        Assert.Equal(expected.High, actual.High, 1e-4);
        Assert.Equal(expected.Mean.Value, actual.Mean.Value, 1e-5);
    }

    [Fact]
    public void A_smooth_function_is_called_for_its_fit_and_not_for_each_trial()
    {
        int calls = 0;
        Run(Model(Quantity.Apply(Normal(1, 0.1), x => { Interlocked.Increment(ref calls); return Math.Sin(x); }, Math.Cos)));

        Assert.InRange(calls, 1, 100);
    }

    [Theory]
    [InlineData("123457")]
    [InlineData("adaptive")]
    public void A_seed_gives_the_same_result_on_any_number_of_threads(string trials)
    {
        string Json(int threads, long seed) =>
            JsonSerializer.Serialize(Run(DkdBlock(), MonteCarloOptions.Parse(trials, "trials", seed) with { Threads = threads }));

        Assert.All([2, 3, 7], threads => Assert.Equal(Json(1, 5), Json(threads, 5)));
        Assert.NotEqual(Json(1, 5), Json(1, 6).Replace("\"Seed\":6", "\"Seed\":5"));
    }

    [Fact]
    public void The_adaptive_stop_reaches_a_fifth_of_the_tolerance()
    {
        MonteCarloSummary[] runs = [.. Enumerable.Range(0, 40).Select(seed => Run(FourOf(Distribution.Normal), MonteCarloOptions.Adaptive(seed)))];

        // An end has a standard deviation of 5.34/√M, so twice that is 0.01 at M = 1.14 million.
        Assert.All(runs, run => Assert.True(run.Stable));
        Assert.InRange(runs.Average(run => run.Trials), 1.0e6, 1.5e6);
        Assert.InRange(runs.Count(run => Math.Abs(run.High - 3.919928) <= 0.01), 34, 40);
    }

    [Fact]
    public void Too_few_trials_leave_the_validation_open() =>
        Assert.InRange(Enumerable.Range(0, 200).Count(seed => Run(Model(Normal(0, 0.9)), MonteCarloOptions.Fixed(10_001, seed)).Validation.Conclusive), 0, 5);

    [Fact]
    public void Many_trials_with_no_solution_give_a_message_and_no_interval()
    {
        Evaluation result = Model(Quantity.Log(Normal(1, 1))).Evaluate(CoverageMethod.K2, MonteCarloOptions.Adaptive());

        Assert.Null(result.MonteCarlo);
        Assert.Contains("no solution", Assert.Single(result.Notes));
    }

    [Fact]
    public void A_few_trials_with_no_solution_are_counted_and_left_out()
    {
        Evaluation result = Model(Quantity.Positive(Normal(4, 1))).Evaluate(CoverageMethod.K2, TenMillion);

        Assert.Equal(316.7, result.MonteCarlo.Unsolved, 72.0);
        Assert.Contains("left out", Assert.Single(result.Notes));
        AssertInterval(4, 1.959964, result.MonteCarlo, 0.004);
    }

    [Fact]
    public void A_result_that_never_varies_has_no_interval()
    {
        Input x = Normal(1, 1);

        Assert.All([x - x, 0 * x, Normal(1, 0)], output => Assert.Null(Run(Model(output), MonteCarloOptions.Adaptive())));
    }

    [Theory]
    [InlineData("999")]
    [InlineData("1000000001")]
    [InlineData("-5")]
    [InlineData("1e40")]
    [InlineData("many")]
    public void A_number_of_trials_outside_the_limits_is_refused(string trials) =>
        Assert.Contains("1000000000", Assert.Throws<BadInputException>(() => MonteCarloOptions.Parse(trials, "--trials")).Message);

    private static MonteCarloSummary Run(MeasurementModel model, MonteCarloOptions options = null) =>
        model.Evaluate(CoverageMethod.Student, options ?? TenMillion).MonteCarlo;

    private static void AssertInterval(double centre, double halfWidth, MonteCarloSummary result, double tolerance)
    {
        Assert.Equal(centre - halfWidth, result.Low, tolerance);
        Assert.Equal(centre + halfWidth, result.High, tolerance);
    }
}
