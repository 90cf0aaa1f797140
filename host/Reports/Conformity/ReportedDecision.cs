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

    // Enough to show any deviation that is more than a nanokelvin past a limit. A nearer one counts as on it.
    private const int MostDecimals = 10;

    // In the last of those places: the nanokelvin, and the rounding of the deviation, the limit and up to ten times U.
    private const int MostSteps = 17;

    public Rounded Deviation => Round(Point.DeviationKelvin + ShiftKelvin.Deviation);

    public Rounded Uncertainty => Round(Point.ExpandedUncertaintyKelvin + ShiftKelvin.Uncertainty);

    private (double Deviation, double Uncertainty) ShiftKelvin { get; init; }

    public static ReportedDecision Of(DecisionRule rule, PointConformity point)
    {
        int usual = Rounding.Uncertainty(point.ExpandedUncertaintyKelvin).Decimals;
        int least = new[] { point.Tolerance.Lower, point.Tolerance.Upper }.OfType<double>()
            .Select(limit => Rounding.Shortest(limit).Decimals)
            .Where(places => places <= usual + PlacesForLimits).Append(usual).Max();
        var shown = new ReportedDecision(point, least, least > usual);
        while (!shown.BearsOut(rule))
        {
            if (shown.Decimals >= MostDecimals)
                return shown.OnItsLimit(rule);
            shown = new ReportedDecision(point, shown.Decimals + 1, HasMoreDigits: true);
        }

        return shown;
    }

    /// <summary>With every difference in the unit that the statement is printed in.</summary>
    public static ReportedDecision InItsUnit(ConformityStatement statement, PointConformity point)
    {
        double factor = TemperatureUnit.Of(statement.InFahrenheit).PerKelvin;
        Limits Scaled(Limits limits) => new(factor * limits.Lower, factor * limits.Upper);
        return Of(statement.Rule, point with
        {
            DeviationKelvin = factor * point.DeviationKelvin,
            ExpandedUncertaintyKelvin = factor * point.ExpandedUncertaintyKelvin,
            Tolerance = Scaled(point.Tolerance),
            Acceptance = point.Acceptance is null ? null : Scaled(point.Acceptance),
        });
    }

    public Rounded Round(double kelvin) => Rounding.ToPlace(kelvin, Decimals);

    // No number of digits shows that 4/15 is 8/15 − 4/15, or that 3 × 1/6 is 0.5. What counts as on a limit is then stated on it.
    private ReportedDecision OnItsLimit(DecisionRule rule)
    {
        double[] shifts =
            [.. Enumerable.Range(-MostSteps, (2 * MostSteps) + 1).OrderBy(Math.Abs).Select(steps => steps * Math.Pow(10, -Decimals))];
        return shifts.SelectMany(uncertainty => shifts.Select(deviation => this with { ShiftKelvin = (deviation, uncertainty) }))
            .FirstOrDefault(shown => shown.BearsOut(rule), this);
    }

    // The reader may go by the printed acceptance limits, or work them out from the printed U.
    // The sums are in units of the last place, so the nanokelvin that a decision allows does not hide a digit that the reader sees.
    private bool BearsOut(DecisionRule rule)
    {
        double Units(Rounded figure) => Math.Round(figure.Value * Math.Pow(10, Decimals));
        Limits Printed(Limits limits) =>
            new(limits.Lower is { } lower ? Units(Round(lower)) : null, limits.Upper is { } upper ? Units(Round(upper)) : null);
        return rule.Decide(Units(Deviation), Printed(Point.Tolerance), Units(Uncertainty)) == Point.Verdict
            && (rule.Acceptance(Printed(Point.Tolerance), Units(Uncertainty)) is null) == (Point.Acceptance is null)
            && (Point.Acceptance is null || Printed(Point.Acceptance).Contains(Units(Deviation)) == (Point.Verdict == Verdict.Pass));
    }
}
