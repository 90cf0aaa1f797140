using System.Text.Json;
using ThermoBench.Tests.Rig;
using ThermoBench.Tests.Tables;

namespace ThermoBench.Tests.Budgets;

/// <summary>Tables as laboratories lay them out. Each is understood or refused.</summary>
public sealed class BudgetFormTests : IDisposable
{
    private const string Usual = "quantity,estimate,unit,distribution,uncertainty,k,sensitivity\n";

    private const string Short = "quantity,estimate,distribution,";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("budget-long-headings.csv", 0.08, 0.025535074)]
    [InlineData("budget-mixed-units.csv", 100.025, 0.01900877)]
    [InlineData("budget-heading-mK.csv", 100.02, 0.018929694)]
    [InlineData("budget-heading-k2.csv", 100.02, 0.015811388)]
    [InlineData("budget-root-divisor.csv", 100.02, 0.018929694)]
    public async Task A_case_gives_its_result(string name, double estimate, double u)
    {
        JsonElement json = (await Run(Case(name))).Json;
        Assert.Equal(estimate, json.GetProperty("estimate").GetDouble(), 1e-9);
        Assert.Equal(u, json.GetProperty("standardUncertainty").GetDouble(), 1e-8);
    }

    [Theory]
    [InlineData("Source of uncertainty,Value,Probability distribution,U (k=2) / mK,Unit\nx,1,normal,30,°C", 1, 0.015)]
    [InlineData("quantity,estimate [°C],distribution,\"uncertainty (mK, k = 2)\"\nx,1,normal,30", 1, 0.015)]
    [InlineData("Quantity Xi,Estimate xi,Standard uncertainty u(xi),Distribution,Sensitivity coefficient ci,Contribution ui(y)\nx,1,0.1,rectangular,-2,0.2", -2, 0.2)]
    [InlineData("No.,Symbol,Source,Estimate,Value ±,Distribution,Divisor,c_i,u(x_i),vi or veff\n1,a,x,1,0.3,normal,3,2,0.10,∞", 2, 0.2)]
    [InlineData("Magnitud;Estimación;Distribución;Incertidumbre;Divisor;Coeficiente de sensibilidad\nx;1;normal;0,3;3;1/4", 0.25, 0.025)]
    [InlineData("quantity,estimate,distribution,uncertainty,divisor\nx,0,rectangular,0.1,1", 0, 0.1)]
    [InlineData("quantity,estimate,distribution,uncertainty,divisor\nx,0,rectangular,0.6,2√3", 0, 0.17320508075688773)]
    [InlineData("quantity,estimate,distribution,uncertainty,divisor\nx,0,u-shaped,1,SQRT(2)", 0, 0.7071067811865476)]
    [InlineData(Usual + "a,0,mK,normal,30,,\nb,20,°C,normal,0.04,,", 20, 0.05)]
    [InlineData(Usual + "a,20,°C,normal,0.04,,1\nb,10,mK,normal,30,,-1", 19.99, 0.05)]
    [InlineData(Usual + "a,20,°C,normal,0.04,,1\nb,10,mK,normal,30,,0.001", 20.01, 0.05)]
    [InlineData(Usual + "a,9,mV,normal,0.004,,\nb,2,µV,normal,3,,", 9.002, 0.005)]
    [InlineData(Short + "uncertainty (2σ)\nx,1,normal,0.2", 1, 0.1)]
    [InlineData(Short + "uncertainty (k2)\nx,1,normal,0.2", 1, 0.1)]
    [InlineData(Short + "uncertainty (1 sigma)\nx,1,rectangular,0.2", 1, 0.2)]
    [InlineData(Short + "uncertainty (standard)\nx,1,rectangular,0.2", 1, 0.2)]
    [InlineData(Short + "u (k=2)\nx,1,normal,0.2", 1, 0.1)]
    [InlineData(Short + "uncertainty (°F)\nx,70,normal,0.2", 70, 0.2)]
    [InlineData(Short + "uncertainty (%RH)\nx,70,normal,0.2", 70, 0.2)]
    [InlineData(Short + "uncertainty\nReference (°C),100,normal,0.04\nDrift [mK],10,normal,30", 100.01, 0.05)]
    [InlineData(Short + "uncertainty\nReadout (µV),1,normal,4\nThermocouple (K),0,normal,3", 1, 5)]
    [InlineData(Short + "uncertainty,k,dof\nx,1,N,±0.08,2,-\ny,0,Norm.,0.03,-,∞\nCombined standard uncertainty,,normal,0.05,,", 1, 0.05)]
    [InlineData(Short + "uncertainty,symbol,certificate\na,0,normal,3,δt,2601\nb,0,normal,4,δt,2602", 0, 5)]
    [InlineData("Größe;Schätzwert;Verteilung;Unsicherheit\nx;1;Rechteck;0,3", 1, 0.17320508075688773)]
    [InlineData("Source,Value,Distribution,Divisor,ci,Standard uncertainty\na,0.08,Normal,2,1,0.04\nb,0.012,Normal,1,2.5,0.03", 0, 0.05)]
    [InlineData(Usual + "a,20,°C,normal,0.04,,1\nb,0,millikelvin,normal,30,,1", 20, 0.05)]
    [InlineData(Usual + "a,20,°C,normal,0.04,,1\nb,0,mK,normal,60,,0.0005", 20, 0.05)]
    [InlineData(Usual + "a,20,mK,normal,4,,\nb,1,,normal,3,,", 21, 5)]
    [InlineData("quantity,estimate in °C,distribution,uncertainty in mK\nx,100,normal,30", 100, 0.03)]
    [InlineData(Short + "uncertainty,ui (°C)\nx,1,Normal (k=2),0.2,0.1", 1, 0.1)]
    [InlineData(Short + "uncertainty,unit,ci,ui (°C)\na,0,normal,40,mK,1,0.04\nb,0,normal,0.012,Ω,2.5,0.03", 0, 0.05)]
    [InlineData(Short + "uncertainty,unit,sensitivity (K/Ω)\na,0,normal,40,mK,1\nb,0,normal,0.012,Ω,2.5", 0, 0.05)]
    [InlineData(Usual + "a,0,mK,normal,40,,1\nb,0,Ω,normal,0.012,,2500", 0, 50)]
    [InlineData(Short + "uncertainty,unit,sensitivity (K/Ω)\na,0,normal,0.04,°C,1\nb,0,normal,12,mΩ,2.5", 0, 0.05)]
    [InlineData(Short + "uncertainty,unit,sensitivity (mK/Ω)\na,0,normal,0.04,°C,1\nb,0,normal,0.012,Ω,2500", 0, 0.05)]
    [InlineData(Short + "uncertainty,unit,ci,ci unit\na,0,normal,0.04,°C,1,\nb,0,normal,12,mΩ,2.5,K/Ω", 0, 0.05)]
    [InlineData(Short + "uncertainty,ci\na,1 °C,normal,40 mK,1\nb,-,normal,±3 µV,10 K/mV", 1, 0.05)]
    [InlineData("quantity,estimate,unit,distribution,uncertainty,unit\na,100,°C,normal,30,mK", 100, 0.03)]
    [InlineData(Short + "uncertainty\n,[°C],,[mK]\nReference,,,\na,100,Normal distribution (type B),30", 100, 0.03)]
    [InlineData("Budget at 100 °C: U = 60 mK (k=2)\nParameter,Value,Distribution,U95,Div.\na,100,normal,0.06,k=2", 100, 0.03)]
    [InlineData("Größe;Wert;Verteilung;Unsicherheit;Teiler;ci\na;1;normal;0,4;Wurzel 4;1/0,4", 2.5, 0.5)]
    [InlineData("quantity,distribution,uncertainty\na,normal,3\nb,normal,4\nRSS,normal,5\nU (k=2),normal,10", 0, 5)]
    [InlineData("quantity,distribution,uncertainty\nub,normal,3\nuc,normal,4", 0, 5)]
    public async Task A_usual_form_is_understood(string table, double estimate, double u)
    {
        JsonElement json = (await Run(_scratch.Write("budget.csv", table))).Json;
        Assert.Equal(estimate, json.GetProperty("estimate").GetDouble(), 1e-12);
        Assert.Equal(u, json.GetProperty("standardUncertainty").GetDouble(), 1e-12);
    }

    [Theory]
    [InlineData("ci,veff")]
    [InlineData("Sensitivity coefficient,Degrees of freedom")]
    [InlineData("Sensitivity (ci),ν")]
    public async Task Degrees_of_freedom_count_under_any_usual_heading(string headings)
    {
        JsonElement json = (await Run(_scratch.Write("budget.csv", $"quantity,estimate,distribution,uncertainty,{headings}\nx,1,normal,1,-1,4"))).Json;
        Assert.Equal((-1, 4), (json.GetProperty("estimate").GetDouble(), json.GetProperty("degreesOfFreedom").GetDouble()));
    }

    [Theory]
    [InlineData("quantity,estimate,distribution,uncertainty (mK)\nx,100,normal,30", "the estimate has no unit")]
    [InlineData("quantity,estimate,distribution,uncertainty (95 %)\nx,1,normal,1", "needs its coverage factor")]
    [InlineData("quantity,estimate,distribution,expanded uncertainty\nx,1,normal,1", "needs its coverage factor")]
    [InlineData("quantity,estimate,distribution,uncertainty (k=2),k\nx,1,normal,1,3", "3 and 2")]
    [InlineData("quantity,estimate,distribution,uncertainty (k=2)\nx,1,rectangular,1", "half-width")]
    [InlineData("quantity,estimate (°C),distribution,uncertainty (%)\nx,1,normal,1", "relative")]
    [InlineData("quantity,estimate,distribution,uncertainty,Empfindlichkeit\nx,1,normal,1,-1", "'Empfindlichkeit' is not known")]
    [InlineData("quantity,estimate,distribution,uncertainty,in\nx,1,normal,1,mK", "'in' is not known")]
    [InlineData("quantity,estimate,distribution,uncertainty,standard uncertainty\nx,1,normal,0.30,0.15", "give 0.3, not 0.15")]
    [InlineData(Usual + "a,20,°C,normal,1,,(1)", "'(1)' is not a number")]
    [InlineData(Usual + "a,20,°C,normal,1,,\nb,0,Ω,normal,1,,", "Give the sensitivity")]
    [InlineData(Usual + "a,20,°C,normal,1,,\nb,0,mK,normal,1,,0.5", "not plain")]
    [InlineData(Usual + "a,20,°C,normal,1,,\nb,293.1,K,normal,1,,-1", "different zeros")]
    [InlineData(Usual + "a,20,°C,normal,1,,\nb,68,°F,normal,1,,-1", "different zeros")]
    [InlineData(Usual + "a,0,Ω,normal,1,,2.6\nb,0,mΩ,normal,1,,2.6", "same sensitivity")]
    [InlineData(Usual + "a,100,,normal,0.04,,\nb,0,mK,normal,30,,", "has no unit")]
    [InlineData(Usual + "b,0,mK,normal,30,,\na,100,,normal,0.04,,", "has no unit")]
    [InlineData(Short + "uncertainty (% of reading)\nx,200,normal,0.5", "relative")]
    [InlineData(Short + "uncertainty (µV/V)\nx,200,normal,0.5", "relative")]
    [InlineData(Short + "uncertainty (full width)\nx,0,rectangular,0.5", "half-width")]
    [InlineData(Short + "uncertainty (10^-3)\nx,0,normal,5", "not understood")]
    [InlineData(Short + "standard uncertainty (k=2)\nx,0,normal,5", "both a standard and an expanded")]
    [InlineData("quantity,distribution,uncertainty\na,normal,1\nTotal,normal,1\nb,normal,1", "looks like a result")]
    [InlineData(Short + "uncertainty,k\nx,0,normal (k=2),5,3", "3 and 2")]
    [InlineData(Short + "uncertainty\na,1,normal,3\nb,0,normal,4\nCombined uncertainty,1,normal,5", "looks like a result")]
    [InlineData(Short + "uncertainty,uncertainty unit,unit\nx,100,normal,1,%,°C", "relative")]
    [InlineData(Short + "uncertainty\nx,100,normal,1 %", "relative")]
    [InlineData(Short + "uncertainty (variance)\nx,100,normal,1", "not understood")]
    [InlineData(Short + "uncertainty,note\nx,100,normal,1,certificate with k=2", "needs its coverage factor")]
    [InlineData(Short + "uncertainty,confidence\nx,100,normal,1,95%", "'confidence' is not known")]
    [InlineData(Short + "uncertainty,n\nx,100,normal,1,4", "'n' is not known")]
    [InlineData("All uncertainties in mK\n" + Short + "uncertainty\nx,100,normal,30", "Say it in the heading")]
    [InlineData(Short + "uncertainty\nx,100,normal,30\nThe uncertainties are for k = 2", "Say it in the heading")]
    [InlineData(Usual + "a,1,mV,normal,1,,1\nb,0,Ω,normal,1,,2.5 K/Ω", "gives K, and other rows are in mV")]
    [InlineData(Short + "uncertainty\nx,100,normal,30\nDrif", "row 3, column distribution")]
    public async Task What_could_be_misread_is_refused(string table, string cause) =>
        (await Run(_scratch.Write("budget.csv", table))).Refused("budget.csv, row", cause);

    [Fact]
    public async Task An_angle_in_degrees_is_not_taken_for_radians()
    {
        string path = _scratch.Write("budget.csv", Usual + "L,2,m,normal,0.01,,\nphi,60,deg,normal,1,,");
        Task<Cli> With(string model) => Cli.Run("budget", path, "--model", model, "--trials", "off", "--json");
        (await With("L * cos(phi)")).Refused("row 3", "radians");
        Assert.Equal(1, (await With("L * cos(phi * pi / 180)")).Json.GetProperty("estimate").GetDouble(), 1e-12);
    }

    [Fact]
    public async Task A_formula_with_no_saved_value_is_named() => (await Run(Case("budget-unsaved-formula.xlsx"))).Refused("row 2, column k", "no saved value");

    [Theory]
    [InlineData("<c r='E2'><f>1+1</f></c>", null)]
    [InlineData("<c s='0' r='E2' t='n'><f t='shared' si='0'/><v/></c>", null)]
    [InlineData("<c r='E2' t='str'><f>1+1</f></c>", null)]
    [InlineData("<c r='E2'><f>1+1</f><v>2</v></c>", 0.5)]
    [InlineData("<c r='E2' t='str'><f>\"\"</f><v></v></c>", 1.0)]
    public async Task A_formula_counts_only_with_its_saved_value(string cell, double? u)
    {
        static string Row(int number, params string[] words) => string.Concat(words.Select((word, index) => Workbooks.Word($"{(char)('A' + index)}{number}", word)));
        string sheet = $"<row r='1'>{Row(1, "quantity", "estimate", "distribution", "uncertainty", "k")}</row><row r='2'>{Row(2, "x", "0", "normal", "1")}{cell}</row>";
        Cli run = await Run(Workbooks.Save(_scratch.Path("budget.xlsx"), [sheet]));
        if (u is null)
            run.Refused("row 2, column k", "no saved value");
        else
            Assert.Equal(u, run.Json.GetProperty("standardUncertainty").GetDouble());
    }

    [Theory]
    [InlineData("0", "A sensitivity of zero hides the uncertainty of 'b'")]
    [InlineData("", "No sensitivity is given for 'b'")]
    public async Task A_row_with_an_uncertainty_and_no_sensitivity_is_noted(string sensitivity, string note) =>
        Assert.Contains(note, (await Cli.Run("budget", _scratch.Write("budget.csv", $"{Usual}a,1,,normal,1,,1\nb,1,,normal,1,,{sensitivity}"), "--trials", "off")).Out);

    private static string Case(string name) => Repository.Path($"tests/ThermoBench.Tests/Budgets/Cases/{name}");

    private static Task<Cli> Run(string path) => Cli.Run("budget", path, "--trials", "off", "--json");
}
