using ThermoBench.Metrology.Languages;

namespace ThermoBench.Metrology.MonteCarlo;

/// <summary>What Monte Carlo found for the output of a model, in its unit.</summary>
/// <param name="Unsolved">Trials in which the model had no solution. The figures come from the others.</param>
/// <param name="Stable">Whether an adaptive run met its criterion. Null for a fixed number of trials.</param>
/// <param name="Mean">Null, like the standard uncertainty, if a t input has too few degrees of freedom for it to exist.</param>
/// <param name="Low">With <paramref name="High"/>, the probabilistically symmetric 95 % interval: JCGM 101 §7.7.</param>
internal sealed record MonteCarloSummary(
    int Trials,
    long Seed,
    int Unsolved,
    bool? Stable,
    double? Mean,
    double? StandardUncertainty,
    double Low,
    double High,
    Interval Shortest,
    Validation Validation,
    Histogram Histogram);

internal sealed record Interval(double Low, double High);

/// <summary>Probability densities for a plot. Bin i runs from Start + i·Step to Start + (i + 1)·Step.</summary>
/// <param name="GumDensity">The GUM's normal or t distribution at the middle of each bin. Empty if its uncertainty is zero.</param>
internal sealed record Histogram(double Start, double Step, IReadOnlyList<double> Density, IReadOnlyList<double> GumDensity);

/// <summary>The test of JCGM 101 §8: do the ends of the GUM's 95 % interval agree with those of Monte Carlo?</summary>
/// <param name="Tolerance">δ: half a unit in the second significant digit of the standard uncertainty.</param>
/// <param name="Conclusive">False if the verdict could turn within three times the sampling error of the interval's ends.</param>
internal sealed record Validation(Interval Gum, double LowDifference, double HighDifference, double Tolerance, bool Conclusive)
{
    public bool Holds => Math.Max(LowDifference, HighDifference) <= Tolerance;

    /// <summary>The verdict as a sentence.</summary>
    public Phrase Describe() => (Conclusive, Holds) switch
    {
        (true, true) => Phrase.Of($"Monte Carlo confirms the GUM interval (JCGM 101 §8)."),
        (true, false) => Phrase.Of($"Monte Carlo does not confirm the GUM interval to two digits of u (JCGM 101 §8)."),
        _ => Phrase.Of($"These trials are too few to tell whether the GUM interval holds to two digits of u (JCGM 101 §8)."),
    };

    /// <summary>The numerical tolerance of an uncertainty that has two meaningful digits: JCGM 101 §7.9.2.</summary>
    public static double ToleranceOf(double uncertainty) => Math.Pow(10, Math.Floor(Math.Log10(uncertainty / 0.995)) - 1) / 2;
}
