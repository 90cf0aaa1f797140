using ThermoBench.Metrology.Budgets;
using ThermoBench.Metrology.Uncertainty;
using static ThermoBench.Tests.Uncertainty.PublishedModels;

namespace ThermoBench.Tests.Uncertainty;

public class LinearSumTests
{
    [Fact]
    public void One_term_alone_has_its_closed_form()
    {
        AssertHalfWidth(0.95 * Math.Sqrt(3), Unit(Distribution.Rectangular));
        AssertHalfWidth((1 - Math.Sqrt(0.05)) * Math.Sqrt(6), Unit(Distribution.Triangular));
        AssertHalfWidth(Math.Sin(0.95 * Math.PI / 2) * Math.Sqrt(2), Unit(Distribution.UShaped));
    }

    // From scipy.stats.t.ppf(0.975, dof).
    [Theory]
    [InlineData(1, 12.7062047)]
    [InlineData(1.5, 6.0166631)]
    [InlineData(2, 4.3026527)]
    [InlineData(8, 2.3060041)]
    [InlineData(430, 1.9654962)]
    [InlineData(1e5, 1.9599877)]
    [InlineData(1e12, 1.9599640)]
    public void Students_t_has_its_tabulated_factor(double dof, double factor)
    {
        AssertHalfWidth(factor, Normal(0, 1, dof));
        Assert.Equal(factor, Student.Factor(dof), 1e-6);
    }

    [Fact]
    public void Scales_add_for_means_of_two_readings() =>
        AssertHalfWidth(6 * Math.Tan(0.95 * Math.PI / 2), Normal(0, 1, 1) + Normal(0, 2, 1) + Normal(0, 3, 1));

    // From scipy: quad over the bounded term of Student's distribution function, then brentq.
    [Fact]
    public void A_bounded_term_and_a_mean_agree_with_direct_convolution()
    {
        AssertHalfWidth(0.95388947, Rectangles(1) + Normal(0, 0.02, 2));
        AssertHalfWidth(1.72461835, Rectangles(1) + Normal(0, 0.5, 4));
        AssertHalfWidth(1.35563160, Unit(Distribution.UShaped) / Math.Sqrt(2) + Normal(0, 0.3, 8));
    }

    // Near 0.05 the end of the interval falls on a corner of the trapezoid, which is the hardest case.
    [Fact]
    public void Two_rectangles_make_a_trapezoid() => Assert.All(
        [1, 0.3, .. Enumerable.Range(1, 200).Select(i => i * 0.0005)],
        second => AssertHalfWidth(second < 0.05 ? 0.95 : 1 + second - Math.Sqrt(0.2 * second), Rectangles(1, second)));

    [Fact]
    public void Thousands_of_rectangles_make_a_normal() =>
        Assert.Equal(1.95996, Model(Rectangles([.. Enumerable.Repeat(1.0, 20_000)])).Evaluate(CoverageMethod.Exact).Coverage.Factor, 2e-5);

    private static void AssertHalfWidth(double expected, Quantity sum) =>
        Assert.Equal(expected, Model(sum).Evaluate(CoverageMethod.Exact).ExpandedUncertainty, 3e-6 * expected);
}
