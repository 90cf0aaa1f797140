namespace ThermoBench.Metrology.Uncertainty;

internal enum Distribution { Normal, StudentT, Rectangular, Triangular, UShaped, Constant }

internal static class Distributions
{
    /// <summary>The word in budgets and in result files.</summary>
    public static string Word(this Distribution distribution) => distribution switch
    {
        Distribution.Normal => "normal",
        Distribution.StudentT => "t",
        Distribution.Rectangular => "rectangular",
        Distribution.Triangular => "triangular",
        Distribution.UShaped => "u-shaped",
        _ => "constant",
    };

    /// <summary>The half-width over the standard uncertainty, or 1 for a distribution that has no limits.</summary>
    public static double Divisor(this Distribution distribution) => Math.Sqrt(distribution switch
    {
        Distribution.Rectangular => 3,
        Distribution.Triangular => 6,
        Distribution.UShaped => 2,
        _ => 1,
    });
}
