using ThermoBench.Metrology.Budgets;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Procedures.Comparison;

namespace ThermoBench.Lab.Runs;

/// <param name="Share">Of the sum of the squared contributions, from 0 to 1. Correlations are no part of it.</param>
internal sealed record TermShare(string Quantity, double Share);

/// <summary>A point's budget in one piece, to see what matters in it.</summary>
internal static class WholeBudget
{
    /// <summary>A comparison's budget has one row for the probe's temperature. Here the terms behind that row take its place.</summary>
    public static IReadOnlyList<BudgetRow> Of(CalibrationResult result, int point) =>
    [
        .. result.Points[point].Budget.SelectMany(row => row.Symbol == "t_x" && result is ComparisonResult comparison
            ? comparison.Comparisons[point].TemperatureBudget.Select(term => term with { Sensitivity = term.Sensitivity * row.Sensitivity })
            : [row]),
    ];

    /// <summary>The terms that add anything, the largest first.</summary>
    public static IEnumerable<TermShare> Shares(IReadOnlyList<BudgetRow> rows)
    {
        double sum = rows.Sum(row => row.Contribution * row.Contribution);
        return rows.Where(row => row.Contribution != 0)
            .Select(row => new TermShare(row.Quantity, row.Contribution * row.Contribution / sum))
            .OrderByDescending(term => term.Share);
    }
}
