using ThermoBench.Metrology.Budgets;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Results;
using ThermoBench.Reports.Documents;
using ThermoBench.Reports.Figures;
using static ThermoBench.Reports.Documents.RichText;
using static ThermoBench.Reports.Languages.Translation;

namespace ThermoBench.Reports.Certificates;

// The words for results and their uncertainty.
internal static partial class Wording
{
    public static string Results => Say($"Results");
    public static string Point => Say($"Calibration point");
    public static string Reference => Say($"Reference temperature");
    public static string Indication => Say($"Indication");
    public static string Deviation => Say($"Deviation");
    public static string Correction => Say($"Correction");
    public static string ExpandedUncertainty => Say($"Expanded uncertainty");
    public static string CoverageFactor => Say($"Coverage factor");
    public static string Temperature => Say($"Temperature");
    public static string FittedCurve => Say($"Fitted curve");
    public static string Tolerance => Say($"Tolerance");
    public static string NoReading => Say($"No valid reading of the item was recorded at any point, so it was not calibrated.");
    public static string ResultsKey => Say($"The deviation is the indication minus the value that the reference assigns. The correction is its negative: add it to the indication. Each figure is rounded on its own.");

    public static string Symbol => Say($"Symbol");
    public static string Quantity => Say($"Quantity");
    public static string Estimate => Say($"Estimate");
    public static string StandardUncertainty => Say($"Standard uncertainty");
    public static string Distribution => Say($"Distribution");
    public static string Sensitivity => Say($"Sensitivity");
    public static string Contribution => Say($"Contribution");
    public const string MonteCarlo = "Monte Carlo (JCGM 101)";
    public const string GumDistribution = "GUM (JCGM 100)";

    public static RichText DeviationWithBars => Marked($"{Deviation} ± *U*");

    public static string Axis(string quantity, string unit) => $"{quantity} / {unit}";

    public static RichText Density(string unit) => Marked($"Probability density / {unit}^{{−1}}");

    public static string DistributionAt(double celsius) => Say($"Distribution of the deviation at {Numbers.Celsius(celsius)}");

    public static string BudgetAt(double celsius) => Say($"Budget at {Numbers.Celsius(celsius)}");

    public static RichText DistributionOf(BudgetRow row) =>
        (row.Distribution == "t" ? Marked($"*t*") : Shape(row.Distribution))
        + (row.DegreesOfFreedom is { } degrees ? Marked($", *ν* = {Numbers.Plain(degrees, 3)}") : "");

    /// <summary>One sentence for each way in which a coverage factor was found, after one that holds for all.</summary>
    public static RichText Coverage(IReadOnlyList<PointResult> points)
    {
        RichText text = Marked($"The expanded uncertainty *U* is the standard uncertainty, evaluated by JCGM 100:2008 and EA-4/02, times the coverage factor *k*.");
        IGrouping<string, PointResult>[] methods =
            [.. points.Where(point => point.ShortCoverage() is null).GroupBy(point => point.CoverageMethod)];
        static string Where(IEnumerable<PointResult> some) =>
            List([.. some.Select(point => Numbers.Celsius(point.NominalCelsius)).Distinct()]);
        foreach (IGrouping<string, PointResult> method in methods)
        {
            text += " "
                + (method.Count() == points.Count
                    ? Marked($"Here {CoverageBy(method.Key)}.")
                    : Marked($"At {Where(method)}, {CoverageBy(method.Key)}."));
        }

        foreach (Phrase shortfall in points.Select(point => point.ShortCoverage()).OfType<Phrase>())
            text += " " + Local(shortfall);
        return points.Where(point => point.CapabilityFloor is not null).ToList() is [_, ..] raised
            ? text + " " + Marked($"At {Where(raised)}, *U* has been raised to the laboratory's calibration and measurement capability (CMC).")
            : text;
    }

    public static RichText BudgetSummary(PointResult point)
    {
        ReportedPoint reported = ReportedPoint.Of(point);
        RichText text = Marked($"*U* = {Numbers.Fixed(reported.Uncertainty)} {point.Unit}").Bold()
            + " " + Marked($"with *k* = {Numbers.Fixed(reported.CoverageFactor)} ({CoverageBasis(point)}).");
        return point is { Exact: { } exact, CoverageMethod: not "exact", NotesGiveExactFactor: false }
            ? text + " "
                + Marked($"The exact distribution gives *k* = {Numbers.Fixed(exact.CoverageFactor, 2)} for 95 %, a half-width of {Numbers.Significant(exact.HalfWidth, 3)} {point.Unit}.")
            : text;
    }

    public static RichText MonteCarloVerdict(PointResult point, MonteCarloSummary trials, int decimals)
    {
        string unit = point.Unit;
        string Between(double low, double high) =>
            Say($"{Numbers.Signed(low, decimals)} {unit} to {Numbers.Signed(high, decimals)} {unit}");
        Validation test = trials.Validation;
        return Marked($"Monte Carlo, {Numbers.Count(trials.Trials)} trials: the 95 % interval is {Between(trials.Low, trials.High)}.") + " "
            + Marked($"The GUM gives {Between(test.Gum.Low, test.Gum.High)}, and the ends may differ by {Numbers.Plain(test.Tolerance)} {unit}.") + " "
            + (test is { Conclusive: true, Holds: false } ? WhichWay(point, trials) : WithSymbols(test.Describe(), []));
    }

    // What matters to a customer is how the interval that is stated, not the one that is tested, stands to Monte Carlo's.
    private static RichText WhichWay(PointResult point, MonteCarloSummary trials)
    {
        double reach = Math.Max(trials.High - point.Deviation, point.Deviation - trials.Low), excess = reach - point.ExpandedUncertainty;
        return excess <= 0
            ? Marked($"They differ by more (JCGM 101 §8), but the stated *U* covers all of the Monte Carlo interval, so it errs on the safe side.")
            : Marked($"They differ by more (JCGM 101 §8), and the stated *U* errs on the small side: the Monte Carlo interval reaches {Numbers.Significant(excess, 2)} {point.Unit} beyond it.");
    }

    private static string Shape(string distribution) => distribution switch
    {
        "normal" => Say($"normal"),
        "rectangular" => Say($"rectangular"),
        "triangular" => Say($"triangular"),
        "u-shaped" => Say($"U-shaped"),
        _ => Say($"constant"),
    };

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
        _ when point.ShortCoverage() is not null => Say($"coverage probability {100 * point.CoverageProbability:0} %"),
        "k2" => Say($"normal distribution"),
        "student" =>
            Marked($"*t*-distribution, *ν*_eff = {(point.DegreesOfFreedom is { } degrees ? Numbers.Fixed(degrees, degrees < 100 ? 1 : 0) : "∞")}"),
        "rectangle" => Say($"rectangular distribution"),
        "trapezoid" =>
            Say($"trapezoidal distribution") + (point.Dominant is { } dominant ? Marked($", *β* = {Numbers.Fixed(dominant.Beta, 2)}") : ""),
        _ => Say($"exact distribution"),
    };

    /// <summary>The engine's notes name the budget's symbols in plain text. Only those are set as symbols; the rest stays literal.</summary>
    public static RichText WithSymbols(Phrase note, IReadOnlyList<BudgetRow> budget) =>
        new([.. System.Text.RegularExpressions.Regex.Split(Local(note), @"(\s+|[,.:;](?:\s+|$))")
            .SelectMany(word => (word is "k" or "u" || budget.Any(row => row.Symbol == word) ? RichText.Symbol(word) : word).Runs)]);
}
