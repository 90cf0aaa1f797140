using System.Text.Json;
using ThermoBench.Files.Text;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Budgets;
using ThermoBench.Metrology.Results;
using ThermoBench.Metrology.Uncertainty;
using static ThermoBench.Tests.Uncertainty.PublishedModels;

namespace ThermoBench.Tests.Uncertainty;

public class BudgetTests
{
    [Fact]
    public void Dkd_R_5_4_block_at_180_C()
    {
        Evaluation result = DkdBlock().Evaluate(CoverageMethod.Trapezoid);

        Assert.Equal(0.161632, result.StandardUncertainty, 5e-7);
        Assert.Equal(0.5625, result.Coverage.Dominant.Beta, 1e-12);
        Assert.Equal(0.40, result.Coverage.Dominant.RestRatio, 0.005);
        Assert.Equal(1.7402, result.Coverage.Factor, 5e-5);
        Assert.Equal(0.2813, result.ExpandedUncertainty, 5e-5);
        Assert.Equal(0.29337, result.Exact.HalfWidth, 5e-6);
        Assert.Contains("0.40", Assert.Single(result.Notes));
    }

    [Fact]
    public void Euramet_cg_13_block_at_400_C()
    {
        Evaluation result = EurametBlock().Evaluate(CoverageMethod.K2);

        Assert.Equal(0.48, result.Estimate, 1e-12);
        Assert.Equal(0.29280, result.StandardUncertainty, 5e-6);
        Assert.Equal(0.5856, result.ExpandedUncertainty, 5e-5);
        Assert.Equal(0.49037, result.Exact.HalfWidth, 5e-6);
        Assert.Empty(result.Notes);
    }

    [Fact]
    public void Jcgm_101_9_2_sum_of_four_inputs()
    {
        Assert.Equal(3.92, FourOf(Distribution.Normal).Evaluate(CoverageMethod.Exact).ExpandedUncertainty, 1e-4);
        Assert.Equal(3.879407, FourOf(Distribution.Rectangular).Evaluate(CoverageMethod.Exact).ExpandedUncertainty, 1e-6);
    }

    [Fact]
    public void One_input_used_twice_is_one_input()
    {
        Input x = Normal(1, 0.1, 4);

        Evaluation result = Model(x + x).Evaluate(CoverageMethod.Student);

        Assert.Equal(0.2, result.StandardUncertainty, 1e-15);
        Assert.Equal(4, result.DegreesOfFreedom.Value, 1e-12);
        Assert.Equal(2.776445, result.Coverage.Factor, 1e-6);
        Assert.Equal(2, Assert.Single(result.Budget).Sensitivity);
    }

    [Fact]
    public void Jcgm_100_H_3_correlated_intercept_and_slope_keep_their_nine_degrees_of_freedom()
    {
        Input y1 = Normal(-0.1712, 0.0029, 9), y2 = Normal(0.00218, 0.00067, 9);

        MeasurementModel model = Model(Quantity.Polynomial(30 - 20, y1, y2), new Correlation(y1, y2, -0.930));

        Assert.Equal(-0.1494, model.Output.Estimate, 5e-5);
        Assert.Equal(0.0041, model.StandardUncertainty, 5e-5);
        Assert.Equal(9, model.DegreesOfFreedom.Value, 1e-12);
    }

    [Fact]
    public void Welch_Satterthwaite_weighs_fourth_powers() =>
        Assert.Equal(36 / (1 / 4.0 + 16 / 9.0), Model(Normal(0, 1, 4) + Normal(0, 2, 9) + Normal(0, 1)).DegreesOfFreedom.Value, 1e-10);

    [Fact]
    public void Sensitivities_agree_with_derivatives_taken_by_hand()
    {
        Input a = Normal(2, 1), b = Normal(3, 1), c = Normal(-1.5, 1), d = Normal(0.4, 1);

        MeasurementModel model = Model(
            Quantity.Exp(-a) / b + Quantity.Log(b) * Quantity.Sqrt(a) - Quantity.Pow(c, -3) + Quantity.Pow(d, 2.5) + Quantity.Apply(2 * d, Math.Sin, Math.Cos));

        Assert.Equal(-Math.Exp(-2) / 3 + Math.Log(3) / (2 * Math.Sqrt(2)), model.Sensitivity(a), 1e-14);
        Assert.Equal(-Math.Exp(-2) / 9 + Math.Sqrt(2) / 3, model.Sensitivity(b), 1e-14);
        Assert.Equal(3 / Math.Pow(1.5, 4), model.Sensitivity(c), 1e-14);
        Assert.Equal(2.5 * Math.Pow(0.4, 1.5) + 2 * Math.Cos(0.8), model.Sensitivity(d), 1e-14);
    }

    [Fact]
    public void A_mean_has_the_standard_deviation_of_the_mean()
    {
        var mean = Input.Mean("t", "readings", [1, 2, 3, 4, 5], "K");

        Assert.Equal((3, Math.Sqrt(0.5), 4, Distribution.StudentT), (mean.Estimate, mean.StandardUncertainty, mean.DegreesOfFreedom.Value, mean.Distribution));
    }

    [Fact]
    public void Full_correlation_is_allowed_and_contradictory_correlation_is_refused()
    {
        Input a = Normal(0, 1), b = Normal(0, 2), c = Normal(0, 4);

        Assert.Equal(1, Model(c - a - b, new(a, b, 1), new(b, c, 1), new(a, c, 1)).StandardUncertainty, 1e-12);
        Assert.Contains("semi-definite", Assert.Throws<BadInputException>(() => Model(a + b + c, new(a, b, 0.9), new(b, c, 0.9), new(a, c, -0.9))).Message);
        Assert.Contains("semi-definite", Assert.Throws<BadInputException>(() => Model(a + b + c, new(a, b, 1), new(b, c, 1))).Message);
    }

    [Fact]
    public void A_dominant_term_that_is_not_rectangular_gives_the_exact_factor_and_says_so()
    {
        Evaluation result = Model(Normal(0, 1) + Rectangles(0.01, 0.02)).Evaluate(CoverageMethod.Trapezoid);

        Assert.Equal(CoverageMethod.Exact, result.Coverage.Method);
        Assert.Equal(1.95996, result.Coverage.Factor, 1e-5);
        Assert.Contains("x is not rectangular", Assert.Single(result.Notes));
    }

    [Fact]
    public void One_dominant_rectangle_gives_1_65() =>
        Assert.Equal(0.95 * Math.Sqrt(3), EurametBlock().Evaluate(CoverageMethod.Rectangle).Coverage.Factor, 1e-12);

    [Fact]
    public void K2_on_few_readings_is_remarked_on() =>
        Assert.Contains("k = 4.30", Assert.Single(Model(Normal(0, 1, 2)).Evaluate(CoverageMethod.K2).Notes));

    [Fact]
    public void A_model_with_no_solution_is_refused() =>
        Assert.Contains("no solution", Assert.Throws<BadInputException>(() => Model(Quantity.Log(Normal(-1, 1)))).Message);

    [Fact]
    public void A_point_serialises_flat()
    {
        Evaluation result = DkdBlock().Evaluate(CoverageMethod.Trapezoid);
        var point = new PointResult { NominalCelsius = 180, ReferenceCelsius = 180.1, Indication = 180, Deviation = result.Estimate, Unit = "K", Uncertainty = result };

        JsonElement json = JsonSerializer.SerializeToElement(point, JsonFormat.Options);

        Assert.Equal("trapezoid", json.GetProperty("coverageMethod").GetString());
        Assert.Equal(0.2813, json.GetProperty("expandedUncertainty").GetDouble(), 5e-5);
        Assert.Equal(1.815, json.GetProperty("exact").GetProperty("coverageFactor").GetDouble(), 5e-4);
        Assert.Equal(9, json.GetProperty("budget").GetArrayLength());
        Assert.False(json.TryGetProperty("uncertainty", out _));
    }
}
