using System.CommandLine;
using ThermoBench.Files.Budgets;
using ThermoBench.Metrology.Budgets;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Uncertainty;

namespace ThermoBench.App.Commands;

internal sealed class BudgetVerb : IVerb
{
    public Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE") { Description = "A table with the columns quantity, estimate, distribution, uncertainty and, optionally, k, sensitivity, dof." };
        var coverage = new Option<string>("--coverage")
        {
            Description = $"How k is found: {string.Join(", ", Coverage.Words)}.",
            DefaultValueFactory = _ => "student",
        };
        var trials = new Option<string>("--trials")
        {
            Description = "Monte Carlo trials: a number, adaptive or off.",
            DefaultValueFactory = _ => $"{MonteCarloOptions.DefaultTrials}",
        };
        var seed = new Option<long>("--seed")
        {
            Description = "The same seed gives the same result.",
            DefaultValueFactory = _ => MonteCarloOptions.DefaultSeed,
        };
        var model = new Option<string>(BudgetTable.EquationOption)
        {
            Description = "The equation, such as \"R = V / I * cos(phi)\". Without it the rows are added.",
        };
        var correlations = new Option<string[]>(BudgetTable.CorrelationOption)
        {
            Description = "Two quantities and their coefficient, such as V,I=-0.36. Repeat it for each pair.",
        };
        Option<bool> json = CommandLine.JsonOption();
        var command = new Command("budget", "Evaluate an uncertainty budget from a table.")
        {
            file, model, correlations, coverage, trials, seed, json,
        };
        command.SetAction(parsed =>
        {
            CoverageMethod method = Coverage.Parse(parsed.GetRequiredValue(coverage), coverage.Name);
            var options = MonteCarloOptions.Parse(parsed.GetRequiredValue(trials), trials.Name, parsed.GetValue(seed));
            var table = BudgetTable.Read(parsed.GetRequiredValue(file), parsed.GetValue(model), parsed.GetValue(correlations));
            Evaluation result = table.Model.Evaluate(method, options);
            result = result with { Notes = [.. result.Notes, .. table.Notes] };
            string[] cautions = parsed.GetValue(model) is null ? [] : BudgetText.Cautions(result, table.HigherOrderUncertainty);
            if (parsed.GetValue(json))
                terminal.WriteJson(Document(result, table.HigherOrderUncertainty, cautions));
            else
                BudgetText.Write(result, table.HigherOrderUncertainty, cautions, terminal.Out);
        });
        return command;
    }

    // The names are those of a point in result.json.
    private static object Document(Evaluation result, double? higherOrder, string[] cautions) => new
    {
        result.Estimate,
        result.StandardUncertainty,
        HigherOrderUncertainty = higherOrder,
        Cautions = cautions,
        result.DegreesOfFreedom,
        CoverageFactor = result.Coverage.Factor,
        CoverageMethod = Coverage.Word(result.Coverage.Method),
        result.ExpandedUncertainty,
        result.Coverage.Dominant,
        result.Exact,
        result.MonteCarlo,
        UncertaintyNotes = result.Notes,
        result.Budget,
    };
}
