using ThermoBench.Files.Budgets;
using ThermoBench.Tests.Rig;
using ThermoBench.Tests.Tables;

namespace ThermoBench.Tests.Fuzzing;

public sealed class DrawnBudgetTests
{
    [Fact]
    public void A_budget_in_any_form_gives_its_estimate_and_uncertainty()
    {
        using var scratch = new Scratch();
        Seeds.Each(200, seed =>
        {
            var drawn = new DrawnBudget(seed);
            static string Cell(string text, int column, int row) => double.TryParse(text, out _)
                ? $"<c r='{(char)('A' + column)}{row}'><v>{text}</v></c>"
                : Workbooks.Word($"{(char)('A' + column)}{row}", text);
            IEnumerable<string> rows = drawn.Text.Split('\n').Select((line, index) =>
                $"<row r='{index + 1}'>{string.Concat(line.Split(',').Select((text, column) => Cell(text, column, index + 1)))}</row>");
            string path = drawn.Separator == ',' && seed % 2 == 0
                ? Workbooks.Save(scratch.Path("budget.xlsx"), [string.Concat(rows)])
                : scratch.Write("budget.csv", drawn.Text);
            var model = BudgetTable.Read(path, null, drawn.Correlations).Model;
            Assert.Equal(drawn.Estimate, model.Output.Estimate, 1e-9);
            Assert.Equal(drawn.StandardUncertainty, model.StandardUncertainty, 1e-9);
        });
    }
}
