using ThermoBench.Files.Budgets;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Uncertainty;

namespace ThermoBench.Tests.Fuzzing;

public sealed class DrawnEquationTests
{
    private readonly Input[] _inputs = [.. DrawnEquation.Inputs.Select(input => Input.Normal(input.Name, "", input.Estimate, "", 0.01))];

    [Fact]
    public void A_printed_equation_has_the_value_and_the_sensitivities_of_its_tree() => Seeds.Each(1000, seed =>
    {
        var drawn = new DrawnEquation(seed);
        var model = new MeasurementModel(Parse(drawn.Text), drawn.Text);
        Assert.Equal(drawn.Value, model.Output.Estimate, 1e-10);
        foreach ((Input input, double slope) in _inputs.Zip(drawn.Slopes))
            Assert.Equal(slope, model.Sensitivity(input), 1e-7 * (1 + Math.Abs(slope)));
    });

    [Theory]
    [InlineData("(", ")")]
    [InlineData("-", "")]
    [InlineData("√", "")]
    [InlineData("x^", "")]
    [InlineData("ln(", ")")]
    public void Deep_nesting_is_refused(string opening, string closing)
    {
        string text = string.Concat([.. Enumerable.Repeat(opening, 2400), "x", .. Enumerable.Repeat(closing, 2400)]);
        Assert.Contains("nested more than", Assert.Throws<BadInputException>(() => Parse(text)).Message);
    }

    [Fact]
    public void The_longest_sum_is_evaluated() =>
        Assert.Equal(5000, new MeasurementModel(Parse(string.Join('+', Enumerable.Repeat("x", 5000))), "").Sensitivity(_inputs[0]));

    private Quantity Parse(string text) => Equation.Parse(text, "--model", _inputs.ToDictionary(input => input.Symbol));
}
