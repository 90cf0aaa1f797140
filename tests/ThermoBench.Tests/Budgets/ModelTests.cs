using System.Text.Json;
using CsCheck;
using MathNet.Numerics.Statistics;
using ThermoBench.Files.Budgets;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Uncertainty;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Budgets;

/// <summary>A laboratory's own equations, against the published examples. Each tolerance is half a unit of the last printed digit.</summary>
public sealed class ModelTests : IDisposable
{
    private const string Heading = "quantity,estimate,distribution,uncertainty,k,dof\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Gum_H_1_end_gauge()
    {
        JsonElement json = await Budget(
            """
            l_s,50000623,normal,75,3,18
            d,215,normal,5.8,,24
            d1,0,normal,3.9,,5
            d2,0,normal,20,3,8
            alpha,11.5e-6,rectangular,2e-6,,
            theta,-0.1,normal,0.2,,
            cycle,0,u-shaped,0.5,,
            dalpha,0,rectangular,1e-6,,50
            dtheta,0,rectangular,0.05,,2
            """,
            "--model", "l = l_s + d + d1 + d2 - l_s * (dalpha * (theta + cycle) + alpha * dtheta)", "--trials", "off");

        Assert.Equal(50_000_838, Number(json, "estimate"), 0.5);
        Assert.Equal(32, Number(json, "standardUncertainty"), 0.5);
        Assert.Equal(16, Math.Floor(Number(json, "degreesOfFreedom")));
        Assert.Equal(34, Number(json, "higherOrderUncertainty"), 0.5);
    }

    // Table H.2 has the readings, and table H.3 the results. Its 0.295 is 0.2956 cut short.
    [Theory]
    [InlineData("R = V / I * cos(phi)", 127.732, 0.071)]
    [InlineData("Z = V / I; X = Z * sin(phi)", 219.847, 0.2955)]
    [InlineData("V / I", 254.260, 0.236)]
    public async Task Gum_H_2_resistance_and_reactance(string equation, double ohms, double u)
    {
        Dictionary<string, double[]> read = new()
        {
            ["V"] = [5.007, 4.994, 5.005, 4.990, 4.999],
            ["I"] = [19.663e-3, 19.639e-3, 19.640e-3, 19.685e-3, 19.678e-3],
            ["phi"] = [1.0456, 1.0438, 1.0468, 1.0428, 1.0433],
        };
        string[] Pair(string a, string b) => ["--correlation", $"{a},{b}={MathNet.Numerics.Statistics.Correlation.Pearson(read[a], read[b])}"];
        string rows = string.Join('\n', read.Select(row => $"{row.Key},{row.Value.Mean():E15},normal,{row.Value.StandardDeviation() / Math.Sqrt(5):E15},,4"));
        JsonElement json = await Budget(rows, ["--model", equation, .. Pair("V", "I"), .. Pair("V", "phi"), .. Pair("I", "phi")]);

        Assert.Equal(ohms, Number(json, "estimate"), 0.0005);
        Assert.Equal(u, Number(json, "standardUncertainty"), 0.0005);
        Assert.Empty(json.GetProperty("cautions").EnumerateArray());
    }

    [Fact]
    public async Task Jcgm_101_9_3_mass_calibration()
    {
        string[] command = ["budget", Repository.Path("examples/budget-mass/budget.csv"), "--model", "(m_R + dm_R) * (1 + (rho_a - 1.2) * (1/rho_W - 1/rho_R)) - 100000"];
        JsonElement json = (await Cli.Run([.. command, "--json"])).Json, trials = json.GetProperty("monteCarlo");

        // Table 6. Its Monte Carlo figures have the clause's numerical tolerance of 0.005 mg, and u is held closer.
        Assert.Equal(1.2340, Number(json, "estimate"), 0.00005);
        Assert.Equal(0.0539, Number(json, "standardUncertainty"), 0.00005);
        Assert.Equal(0.0750, Number(json, "higherOrderUncertainty"), 0.00005);
        Assert.Equal(0.0754, Number(trials, "standardUncertainty"), 0.0005);
        Assert.Equal(1.0834, Number(trials.GetProperty("shortest"), "low"), 0.005);
        Assert.Equal(1.3825, Number(trials.GetProperty("shortest"), "high"), 0.005);
        Assert.Contains("Caution: The model is not linear, and u = 0.0539 is too small. With the terms of higher order it is 0.075.", (await Cli.Run(command)).Out);
    }

    // Tables 8 and 9, in units of 10⁻⁶: the mean and u of the analytical solution, and u by the GUM to the first order.
    [Theory]
    [InlineData(0.000, 0, 50, 50, 0)]
    [InlineData(0.010, 0, 150, 112, 100)]
    [InlineData(0.050, 0, 2550, 502, 500)]
    [InlineData(0.000, 0.9, 50, 67, 0)]
    [InlineData(0.010, 0.9, 150, 121, 100)]
    [InlineData(0.050, 0.9, 2550, 505, 500)]
    public async Task Jcgm_101_9_4_comparison_loss(double x1, double r, double mean, double u, double firstOrder)
    {
        JsonElement json = await Budget($"x1,{x1},normal,0.005,,\nx2,0,normal,0.005,,", "--model", "1e6 * (x1^2 + x2²)", "--correlation", $"x1,x2={r}", "--trials", "1e7");

        Assert.Equal(firstOrder, Number(json, "standardUncertainty"), 1e-9);
        Assert.Equal(mean, Number(json.GetProperty("monteCarlo"), "mean"), 1.0);
        Assert.Equal(u, Number(json.GetProperty("monteCarlo"), "standardUncertainty"), 1.0);
        Assert.Equal(x1 < 0.05, json.GetProperty("cautions").GetArrayLength() > 0);
        if (r == 0)
            Assert.Equal(u, Number(json, "higherOrderUncertainty"), 0.5);
    }

    [Fact]
    public async Task A_coefficient_of_expansion_has_its_sign()
    {
        const string Rows = "L0,1.4999,t,0.0001,,3\nL1,1.5021,t,0.0002,,3\nT0,288.15,t,0.02,,3\nT1,373.10,t,0.05,,3";
        JsonElement json = await Budget(Rows, "--model", "(L1 - L0) / (L0 * (T1 - T0))", "--trials", "off");
        Assert.Equal(0.0022 / 1.4999 / 84.95, Number(json, "estimate"), 1e-15);
    }

    [Theory]
    [InlineData("-2^2", -4)]
    [InlineData("2^3^2", 512)]
    [InlineData("2**-1", 0.5)]
    [InlineData("=ABS(1 – 3) ⋅ COS(PI)", -2)]
    [InlineData("8 / 4 / 2 − 3 - 1", -3)]
    [InlineData("2√9 + √4²", 10)]
    [InlineData("log10(1e3) · cos(pi)", -3)]
    [InlineData("[bath cycling]^[bath cycling]", 27)]
    public void An_equation_follows_the_rules_of_arithmetic(string text, double value) => Assert.Equal(value, Parse(text).Estimate, 1e-12);

    [Theory]
    [InlineData("x +", "ends where it needs a name")]
    [InlineData("2 x", "character 3")]
    [InlineData("x * 1,5", "has ','")]
    [InlineData("1/2√3", "has '√'")]
    [InlineData("log(x)", "ln, log10")]
    [InlineData("X1", "not a quantity")]
    [InlineData("x = 2; x", "has a value already")]
    public void A_mistake_in_an_equation_is_named(string text, string cause) => Assert.Contains(cause, Assert.Throws<BadInputException>(() => Parse(text)).Message);

    [Fact]
    public void Any_jumble_of_signs_gives_a_model_or_a_refusal() =>
        Gen.OneOf("x", "[bath cycling]", "2", "1e999", ".5", "+", "-", "*", "/", "^", "²", "√", "(", ")", "sqrt(", "tan(", ";", "y=", "y", "[", " ").Array[0, 14].ForAll(3000, parts =>
            Assert.True(Record.Exception(() => new MeasurementModel(Parse(string.Concat(parts)), "model")) is null or BadInputException));

    [Theory]
    [InlineData("a,1,°C,normal,1\nb,1,mK,normal,1", "a + b", "a,b=0", "converts no units")]
    [InlineData("a,1,,normal,1\nb,1,,normal,1", "a + b", "a,c=0.5", "'c' is not a quantity")]
    [InlineData("a,1,,normal,1\nb,1,,normal,1", "a + b", "a b 0.5", "Write it like")]
    [InlineData("a,1,,normal,1\nb,1,,normal,1", "a + b", "a,b=1.5", "between -1 and 1")]
    [InlineData("a,1,,normal,1\nb,1,,normal,1", "1 / (a - b)", "a,b=0", "no solution")]
    public async Task A_model_that_cannot_hold_is_refused(string rows, string equation, string correlation, string cause) =>
        (await Cli.Run("budget", _scratch.Write("budget.csv", $"quantity,estimate,unit,distribution,uncertainty\n{rows}"), "--model", equation, "--correlation", correlation))
            .Refused(cause);

    private static Quantity Parse(string text) =>
        Equation.Parse(text, "--model", new Dictionary<string, Input> { ["x"] = Input.Normal("x", "", 1, "", 0.1), ["bath cycling"] = Input.Normal("b", "", 3, "", 0.1) });

    private static double Number(JsonElement json, string name) => json.GetProperty(name).GetDouble();

    private async Task<JsonElement> Budget(string rows, params string[] options) =>
        (await Cli.Run(["budget", _scratch.Write("budget.csv", Heading + rows), "--json", .. options])).Json;
}
