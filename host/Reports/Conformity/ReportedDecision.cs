using ThermoBench.Metrology.Conformity;
using ThermoBench.Reports.Figures;

namespace ThermoBench.Reports.Conformity;

/// <summary>The figures of one decision as every form of the certificate states them: a reader who decides from them reaches its verdict.</summary>
/// <param name="Decimals">The place of the last digit of them all.</param>
/// <param name="HasMoreDigits">More than U would have in the table of results.</param>
internal sealed record ReportedDecision(PointConformity Point, int Decimals, bool HasMoreDigits)
{
    // A limit that the job states is shown whole, if this many more places do it.
    private const int PlacesForLimits = 2;

    // Closer than this, a deviation counts as on the limit.
    private const int MostDecimals = 10;

    public Rounded Deviation => Round(Point.DeviationKelvin);

    public Rounded Uncertainty => Round(Point.ExpandedUncertaintyKelvin);

    public static ReportedDecision Of(DecisionRule rule, PointConformity point)
    {
        int usual = Rounding.Uncertainty(point.ExpandedUncertaintyKelvin).Decimals;
        int least = new[] { point.Tolerance.Lower, point.Tolerance.Upper }.OfType<double>().Select(limit => Rounding.Shortest(limit).Decimals)
            .Where(places => places <= usual + PlacesForLimits).Append(usual).Max();
        var shown = new ReportedDecision(point, least, least > usual);
        while (shown.Decimals < MostDecimals && !shown.BearsOut(rule))
            shown = new ReportedDecision(point, shown.Decimals + 1, HasMoreDigits: true);
        return shown;
    }

    public Rounded Round(double kelvin) => Rounding.ToPlace(kelvin, Decimals);

    // The reader may go by the printed acceptance limits, or work them out from the printed U.
    private bool BearsOut(DecisionRule rule)
    {
        Limits Printed(Limits limits) => new(limits.Lower is { } lower ? Round(lower).Value : null, limits.Upper is { } upper ? Round(upper).Value : null);
        return rule.Decide(Deviation.Value, Printed(Point.Tolerance), Uncertainty.Value) == Point.Verdict
            && (rule.Acceptance(Printed(Point.Tolerance), Uncertainty.Value) is null) == (Point.Acceptance is null)
            && (Point.Acceptance is null || Printed(Point.Acceptance).Contains(Deviation.Value) == (Point.Verdict == Verdict.Pass));
    }
}
