using System.Text.Json;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Budgets;

public sealed class BudgetVerbTests : IDisposable
{
    private const string Heading = "quantity,estimate,distribution,uncertainty,k,sensitivity,dof\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Dkd_R_5_4_block_at_180_C()
    {
        JsonElement json = (await Cli.Run("budget", Repository.Path("examples/budget-dkd-180C/budget.csv"), "--json")).Json;

        Assert.Equal(180.10, json.GetProperty("estimate").GetDouble(), 1e-12);
        Assert.Equal(0.161632, json.GetProperty("standardUncertainty").GetDouble(), 5e-7);
        Assert.Equal(JsonValueKind.Null, json.GetProperty("degreesOfFreedom").ValueKind);
        Assert.Equal(180.10 - 0.29337, json.GetProperty("exact").GetProperty("low").GetDouble(), 5e-6);
        Assert.Equal(180.10 + 0.29337, json.GetProperty("monteCarlo").GetProperty("high").GetDouble(), 0.0012);
    }

    [Theory]
    [InlineData("ºC", "K", 1)]
    [InlineData("°c", "°C", 1)]
    [InlineData("µV", "uV", 1)]
    [InlineData("μV", "µV", 1)]
    [InlineData("Ω", "ohm", 1)]
    [InlineData("°C", "mK", 1e-3)]
    [InlineData("MΩ", "mΩ", 1e-9)]
    [InlineData("°F", "K", 1.8)]
    public async Task An_uncertainty_is_brought_to_the_unit_of_its_estimate(string estimate, string uncertainty, double expected)
    {
        JsonElement json = (await Budget($"quantity,estimate ({estimate}),distribution,uncertainty ({uncertainty})\na,1,normal,1")).Json;
        Assert.Equal(expected, json.GetProperty("standardUncertainty").GetDouble(), 1e-12 * expected);
    }

    [Fact]
    public async Task Every_column_counts()
    {
        JsonElement json = (await Cli.Run("budget", Repository.Path("examples/budget-readings/budget.csv"), "--json", "--trials", "off")).Json;

        double variance = 12 * 12 + 5 * 5 / 3.0 + 10 * 10 + Math.Pow(4 * 2.597, 2) / 6 + 8 * 8 / 2.0;
        Assert.Equal(0.093, json.GetProperty("estimate").GetDouble(), 1e-12);
        Assert.Equal(Math.Sqrt(variance) / 1000, json.GetProperty("standardUncertainty").GetDouble(), 1e-12);
        Assert.Equal(4 * Math.Pow(variance / 144, 2), json.GetProperty("degreesOfFreedom").GetDouble(), 1e-9);
        Assert.Equal(JsonValueKind.Null, json.GetProperty("monteCarlo").ValueKind);
    }

    [Fact]
    public async Task People_get_the_table_the_result_and_the_caveat()
    {
        Cli run = await Cli.Run("budget", Repository.Path("examples/budget-dkd-180C/budget.csv"), "--coverage", "trapezoid");

        Assert.Matches(@"axial homogeneity +rectangular +0 +0\.1443 +1 +0\.1443 +∞ +79\.7 %", run.Out);
        Assert.Contains("0.2813  (k = 1.740, trapezoid", run.Out);
        Assert.Contains("0.40 of axial homogeneity and between borings", run.Out);
    }

    [Fact]
    public async Task A_name_in_two_rows_is_one_input()
    {
        JsonElement json = (await Budget(Heading + "x,1,normal,0.1,,,4\nx,1,normal,0.1,,,4\n")).Json;

        Assert.Equal(0.2, json.GetProperty("standardUncertainty").GetDouble(), 1e-12);
        Assert.Equal(4, json.GetProperty("degreesOfFreedom").GetDouble(), 1e-12);
        Assert.Contains("one input", json.GetProperty("uncertaintyNotes")[0].GetString());
    }

    [Fact]
    public async Task A_budget_with_no_uncertainty_is_its_estimate() =>
        Assert.Equal(3, (await Budget(Heading + "x,1,normal,0,,,∞\ny,2,Constant,,,,\n")).Json.GetProperty("exact").GetProperty("high").GetDouble());

    [Theory]
    [InlineData("x,1,rectangluar,1,,,", "row 2, column distribution", "Did you mean 'rectangular'?")]
    [InlineData("x,1,normal,-1,,,", "column uncertainty", "negative")]
    [InlineData("x,1,normal,1,0,,", "column k", "above zero")]
    [InlineData("x,1,rectangular,1,2,,", "column k", "half-width")]
    [InlineData("x,1,normal,1,,,0", "column dof", "1 or more")]
    [InlineData("x,1,t,1,,,", "column dof", "needs its degrees of freedom")]
    [InlineData("x,NaN,normal,1,,,", "column estimate", "not a number")]
    [InlineData(",1,normal,1,,,", "column quantity", "name")]
    [InlineData("x,1,normal,1,,,\nx,1,normal,2,,,", "row 3", "different names")]
    [InlineData("x,1,normal,1e300,,1e300,", "budget.csv", "too large")]
    [InlineData("", "row 1", "no rows")]
    public async Task A_bad_row_is_refused_with_its_place(string rows, string place, string cause) => (await Budget(Heading + rows)).Refused("budget.csv", place, cause);

    [Fact]
    public async Task Unlike_units_in_the_headings_are_refused() =>
        (await Budget("quantity,estimate (°C),distribution,uncertainty (mV)\nx,1,normal,15\n")).Refused("°C", "mV");

    private Task<Cli> Budget(string table) => Cli.Run("budget", _scratch.Write("budget.csv", table), "--json");
}
