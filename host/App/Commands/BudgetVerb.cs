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
        var coverage = new Option<string>("--coverage") { Description = $"How k is found: {string.Join(", ", Coverage.Words)}.", DefaultValueFactory = _ => "student" };
        var trials = new Option<string>("--trials") { Description = "Monte Carlo trials: a number, adaptive or off.", DefaultValueFactory = _ => $"{MonteCarloOptions.DefaultTrials}" };
        var seed = new Option<long>("--seed") { Description = "The same seed gives the same result.", DefaultValueFactory = _ => MonteCarloOptions.DefaultSeed };
        Option<bool> json = CommandLine.JsonOption();
        var command = new Command("budget", "Evaluate a linear uncertainty budget from a table.") { file, coverage, trials, seed, json };
        command.SetAction(parsed =>
        {
            CoverageMethod method = Coverage.Parse(parsed.GetRequiredValue(coverage), coverage.Name);
            var options = MonteCarloOptions.Parse(parsed.GetRequiredValue(trials), trials.Name, parsed.GetValue(seed));
            var table = BudgetTable.Read(parsed.GetRequiredValue(file));
            Evaluation result = table.Model.Evaluate(method, options);
            result = result with { Notes = [.. result.Notes, .. table.Notes] };
            if (parsed.GetValue(json))
                terminal.WriteJson(Document(result));
            else
                BudgetText.Write(result, terminal.Out);
        });
        return command;
    }

    // The names are those of a point in result.json.
    private static object Document(Evaluation result) => new
    {
        result.Estimate,
        result.StandardUncertainty,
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
