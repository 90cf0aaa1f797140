using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Uncertainty;

namespace ThermoBench.Metrology.Budgets;

/// <summary>All that the engine finds for one model, unrounded and finite, in the unit of the model's output.</summary>
/// <param name="DegreesOfFreedom">Null if infinite.</param>
/// <param name="Notes">Sentences for the reader of the budget: a rule that does not apply, trials with no solution.</param>
internal sealed record Evaluation(
    double Estimate,
    double StandardUncertainty,
    double? DegreesOfFreedom,
    Coverage Coverage,
    IReadOnlyList<BudgetRow> Budget,
    MonteCarloSummary? MonteCarlo,
    IReadOnlyList<Phrase> Notes)
{
    public IReadOnlyList<Term> Terms { get; init; } = [];

    /// <summary>The laboratory's CMC, if it is more than k·u and so takes its place; otherwise null.</summary>
    public double? CapabilityFloor { get; init; }

    public double ExpandedUncertainty => CapabilityFloor ?? Coverage.Factor * StandardUncertainty;

    /// <summary>0.95, or the probability that U really covers if it is notably too small for that.</summary>
    public double CoverageProbability => Coverage.ProbabilityOf(Terms, ExpandedUncertainty / StandardUncertainty, Coverage.ExactFactor);

    public ExactInterval Exact
    {
        get
        {
            double halfWidth = Coverage.ExactFactor * StandardUncertainty;
            return new(Estimate - halfWidth, Estimate + halfWidth, halfWidth, Coverage.ExactFactor);
        }
    }
}

/// <summary>The 95 % interval from the exact distribution of the linearised model.</summary>
internal sealed record ExactInterval(double Low, double High, double HalfWidth, double CoverageFactor);
