namespace ThermoBench.Metrology.Uncertainty;

/// <summary>One independent term of the linearised model: an input, or a group of correlated inputs.</summary>
/// <param name="Contribution">Its standard uncertainty in the unit of the output. Above zero.</param>
/// <param name="DegreesOfFreedom">Null if infinite.</param>
internal sealed record Term(string Symbols, Distribution Distribution, double Contribution, double? DegreesOfFreedom)
{
    public static double Combined(IEnumerable<Term> terms) => terms.Aggregate(0.0, (sum, term) => double.Hypot(sum, term.Contribution));

    /// <summary>Welch-Satterthwaite, JCGM 100 §G.4.1. Null if infinite.</summary>
    public static double? EffectiveDegreesOfFreedom(IReadOnlyList<Term> terms)
    {
        double u = Combined(terms);
        double effective = 1 / terms.Sum(term => Math.Pow(term.Contribution / u, 4) / term.DegreesOfFreedom ?? 0);
        return double.IsFinite(effective) ? effective : null;
    }
}
