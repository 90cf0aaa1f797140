using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Uncertainty;

namespace ThermoBench.Metrology.Budgets;

/// <summary>From a measurement model to its budget, its coverage factor and its check by Monte Carlo.</summary>
internal static class ModelEvaluation
{
    /// <param name="monteCarlo">Null for no Monte Carlo.</param>
    public static Evaluation Evaluate(this MeasurementModel model, CoverageMethod method, MonteCarloOptions? monteCarlo = null)
    {
        var coverage = Coverage.Of(model.Terms, method);
        List<Phrase> notes = [.. model.Groups.Where(group => group.Members.Count > 1).Select(CorrelationNote)];
        if (coverage.Note is not null)
            notes.Add(coverage.Note);

        // k = 2 stands for 95.45 %, so the GUM's own factor for 95 % is validated in its place.
        double factor = coverage.Method == CoverageMethod.K2 ? Student.Factor(model.DegreesOfFreedom) : coverage.Factor;
        MonteCarloSummary? summary = monteCarlo is null
            ? null
            : Propagation.Run(model, factor * model.StandardUncertainty, monteCarlo, notes);
        BudgetRow[] budget = [.. model.Inputs.Select(input => Row(input, model.Sensitivity(input)))];
        return new(model.Output.Estimate, model.StandardUncertainty, model.DegreesOfFreedom,
            coverage, budget, summary, notes)
        {
            Terms = model.Terms,
        };
    }

    private static Phrase CorrelationNote(InputGroup group) => group.DegreesOfFreedom is double nu
        ? Phrase.Of($"{group.Symbols} are correlated and count as one term, jointly Student's t with {nu:0.#} degrees of freedom.")
        : Phrase.Of($"{group.Symbols} are correlated and count as one term, jointly normal.");

    private static BudgetRow Row(Input input, double sensitivity) => new(
        input.Symbol, input.Description, input.Estimate, input.Unit, input.Distribution.Word(),
        input.StandardUncertainty, sensitivity, input.DegreesOfFreedom);
}
