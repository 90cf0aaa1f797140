using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Results;
using ThermoBench.Reports.Documents;
using ThermoBench.Reports.Figures;
using static ThermoBench.Reports.Documents.RichText;

namespace ThermoBench.Reports.Certificates;

// The words for results and their uncertainty.
internal static partial class Wording
{
    public const string Results = "Results";
    public const string Point = "Calibration point";
    public const string Reference = "Reference temperature";
    public const string Indication = "Indication";
    public const string Deviation = "Deviation";
    public const string Correction = "Correction";
    public const string ExpandedUncertainty = "Expanded uncertainty";
    public const string CoverageFactor = "Coverage factor";
    public const string Temperature = "Temperature";
    public const string FittedCurve = "Fitted curve";
    public const string Tolerance = "Tolerance";
    public const string ResultsKey = "The deviation is the indication minus the value that the reference assigns. The correction is its negative: add it to the indication. Each figure is rounded on its own.";

    public const string Symbol = "Symbol";
    public const string Quantity = "Quantity";
    public const string Estimate = "Estimate";
    public const string StandardUncertainty = "Standard uncertainty";
    public const string Distribution = "Distribution";
    public const string Sensitivity = "Sensitivity";
    public const string Contribution = "Contribution";
    public const string MonteCarlo = "Monte Carlo (JCGM 101)";
    public const string GumDistribution = "GUM (JCGM 100)";

    public static RichText DeviationWithBars => Marked($"{Deviation} ± *U*");

    public static string Axis(string quantity, string unit) => $"{quantity} / {unit}";

    public static RichText Density(string unit) => Marked($"Probability density / {unit}^{{−1}}");

    public static string DistributionAt(double celsius) => $"Distribution of the deviation at {Numbers.Celsius(celsius)}";

    public static string BudgetAt(double celsius) => $"Budget at {Numbers.Celsius(celsius)}";

    public static RichText DistributionOf(BudgetRow row) =>
        (row.Distribution == "t" ? Marked($"*t*") : row.Distribution.Replace("u-shaped", "U-shaped"))
        + (row.DegreesOfFreedom is { } degrees ? Marked($", *ν* = {Numbers.Plain(degrees, 3)}") : "");

    /// <summary>One sentence for each way in which a coverage factor was found, after one that holds for all.</summary>
    public static RichText Coverage(IReadOnlyList<PointResult> points)
    {
        RichText text = Marked($"The expanded uncertainty *U* is the standard uncertainty, evaluated by JCGM 100:2008 and EA-4/02, times the coverage factor *k*.");
        IGrouping<string, PointResult>[] methods = [.. points.GroupBy(point => point.CoverageMethod)];
        foreach (IGrouping<string, PointResult> method in methods)
        {
            string where = methods.Length == 1 ? "Here" : $"At {List([.. method.Select(point => Numbers.Celsius(point.NominalCelsius)).Distinct()])},";
            text += Marked($" {where} {CoverageBy(method.Key)}.");
        }
        return text;
    }

    public static RichText BudgetSummary(PointResult point)
    {
        ReportedPoint reported = ReportedPoint.Of(point);
        RichText text = Marked($"*U* = {Numbers.Fixed(reported.Uncertainty)} {point.Unit}").Bold()
            + Marked($" with *k* = {Numbers.Fixed(reported.CoverageFactor)} ({CoverageBasis(point)}).");
        return point is { Exact: { } exact, CoverageMethod: not "exact" }
            ? text + Marked($" The exact distribution gives *k* = {Numbers.Fixed(exact.CoverageFactor, 2)} for 95 %, a half-width of {Numbers.Significant(exact.HalfWidth, 3)} {point.Unit}.")
            : text;
    }

    public static RichText MonteCarloVerdict(MonteCarloSummary trials, int decimals, string unit)
    {
        string Between(double low, double high) => $"{Numbers.Signed(low, decimals)} {unit} to {Numbers.Signed(high, decimals)} {unit}";
        Validation test = trials.Validation;
        return Marked($"Monte Carlo, {Numbers.Count(trials.Trials)} trials: the 95 % interval is {Between(trials.Low, trials.High)}. ")
            + Marked($"The GUM gives {Between(test.Gum.Low, test.Gum.High)}, and the ends may differ by {Numbers.Plain(test.Tolerance)} {unit}. ")
            + WithSymbols(test.Describe(), []);
    }

    private static RichText CoverageBy(string method) => method switch
    {
        "k2" => Marked($"*k* = 2, which gives a coverage probability of about 95 % for a normal distribution"),
        "student" => Marked($"*k* is that of a *t*-distribution with the effective degrees of freedom of the budget, for a coverage probability of about 95 %"),
        "rectangle" => Marked($"one rectangular contribution is the largest, and *k* is that of a rectangular distribution for a coverage probability of 95 %"),
        "trapezoid" => Marked($"two rectangular contributions are the largest, and *k* is that of their trapezoidal distribution for a coverage probability of 95 %"),
        "exact" => Marked($"*k* comes from the exact distribution of the sum of all contributions, for a coverage probability of 95 %"),
        _ => throw new ArgumentException($"No wording for the coverage method '{method}'.", nameof(method)),
    };

    private static RichText CoverageBasis(PointResult point) => point.CoverageMethod switch
    {
        "k2" => "normal distribution",
        "student" => Marked($"*t*-distribution, *ν*_eff = {(point.DegreesOfFreedom is { } degrees ? Numbers.Fixed(degrees, degrees < 100 ? 1 : 0) : "∞")}"),
        "rectangle" => "rectangular distribution",
        "trapezoid" => "trapezoidal distribution" + (point.Dominant is { } dominant ? Marked($", *β* = {Numbers.Fixed(dominant.Beta, 2)}") : ""),
        _ => "exact distribution",
    };

    /// <summary>The engine's notes name the budget's symbols in plain text. Only those are set as symbols; the rest stays literal.</summary>
    public static RichText WithSymbols(string note, IReadOnlyList<BudgetRow> budget) =>
        new([.. System.Text.RegularExpressions.Regex.Split(note, @"(\s+|[,.:;](?:\s+|$))")
            .SelectMany(word => (word is "k" or "u" || budget.Any(row => row.Symbol == word) ? RichText.Symbol(word) : word).Runs)]);
}
