using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Results;
using ThermoBench.Reports.Certificates;
using ThermoBench.Reports.Documents;
using ThermoBench.Reports.Figures;
using static ThermoBench.Reports.Documents.RichText;
using static ThermoBench.Reports.Languages.Translation;

namespace ThermoBench.Reports.Conformity;

/// <summary>A column that a procedure adds to a <see cref="VerdictTable"/>.</summary>
internal sealed record PointColumn(TableColumn Column, Func<PointResult, RichText> Cell);

/// <summary>
/// The one table of a short certificate: at each point the readings, the deviation with its U, the limits and the verdict.
/// </summary>
internal sealed class VerdictTable(TemperatureUnit unit)
{
    /// <summary>Between the point and the reference temperature.</summary>
    public IReadOnlyList<PointColumn> Labels { get; init; } = [];

    /// <summary>Between the reference temperature and the deviation.</summary>
    public required IReadOnlyList<PointColumn> Readings { get; init; }

    /// <summary>After the uncertainty.</summary>
    public IReadOnlyList<PointColumn> Further { get; init; } = [];

    /// <summary>What the verdicts rest on, and what they would hide.</summary>
    public static IEnumerable<Part> Basis(ConformityStatement statement) =>
    [
        new Facts(ConformityWording.Basis(statement)),
        .. ConformityWording.Cautions(statement).Select(caution => new Paragraph(caution)),
    ];

    /// <summary>A temperature to the last place of the point's U.</summary>
    public static string Temperature(TemperatureUnit unit, PointResult point, double celsius) =>
        Numbers.Fixed(Rounding.Value(unit.From(celsius), unit.PerKelvin * point.ExpandedUncertaintyKelvin));

    /// <param name="statement">Of these points; null if they are not judged.</param>
    public TablePart Of(IReadOnlyList<PointResult> points, ConformityStatement? statement)
    {
        var decisions = new Queue<PointConformity>(statement?.Points ?? []);
        ReportedDecision? DecisionAt(PointResult point) =>
            decisions.TryPeek(out PointConformity? next) && next.NominalCelsius == point.NominalCelsius
                ? ReportedDecision.InItsUnit(statement!, decisions.Dequeue())
                : null;
        (PointResult Point, ReportedDecision? Decision)[] rows = [.. points.Select(point => (point, DecisionAt(point)))];

        List<(TableColumn Column, Func<PointResult, ReportedDecision?, RichText> Cell)> columns = [];
        void Add(IEnumerable<PointColumn> own)
        {
            foreach (PointColumn one in own)
                columns.Add((one.Column, (point, _) => one.Cell(point)));
        }

        columns.Add((TableColumn.Number(Say($"Point"), unit.Symbol), (point, _) => unit.Setpoint(point.NominalCelsius)));
        Add(Labels);
        columns.Add((TableColumn.Number(Say($"Reference"), unit.Symbol), (point, _) => Temperature(unit, point, point.ReferenceCelsius)));
        Add(Readings);
        columns.Add((TableColumn.Number(Wording.Deviation, unit.DifferenceSymbol),
            (point, decision) => Bold(Numbers.Signed(Figures(point, decision).Deviation))));
        columns.Add((TableColumn.Number(Marked($"*U*"), unit.DifferenceSymbol),
            (point, decision) => Numbers.Fixed(Figures(point, decision).Uncertainty)));
        columns.Add((TableColumn.Number(Marked($"*k*")), (point, _) => Numbers.Fixed(point.CoverageFactor, 2)));
        Add(Further);
        RichText Decided(double celsius, Verdict? verdict) => Bold(ConformityWording.Word(statement!, celsius, verdict));
        if (statement is not null)
        {
            columns.Add((TableColumn.Number(Wording.Tolerance, unit.DifferenceSymbol),
                (_, decision) => Interval(decision, decision?.Point.Tolerance)));
            if (statement.Rule.Kind != RuleKind.Simple)
            {
                columns.Add((TableColumn.Number(Say($"Acceptance limits"), unit.DifferenceSymbol),
                    (_, decision) => Interval(decision, decision?.Point.Acceptance)));
            }

            columns.Add((TableColumn.Words(Say($"Verdict")),
                (_, decision) => decision is null ? "–" : Decided(decision.Point.NominalCelsius, decision.Point.Verdict)));
        }

        List<RichText[]> cells = [.. rows.Select(row => columns.Select(column => column.Cell(row.Point, row.Decision)).ToArray())];
        IEnumerable<double> unread = (statement?.NotReadCelsius ?? []).Except(points.Select(point => point.NominalCelsius));
        foreach (double celsius in unread.OrderDescending())
        {
            RichText[] empty = [unit.Setpoint(celsius), .. Enumerable.Repeat<RichText>("–", columns.Count - 2), Decided(celsius, null)];
            cells.Insert(points.Count(point => point.NominalCelsius < celsius), empty);
        }

        return new TablePart([.. columns.Select(column => column.Column)], [.. cells])
        {
            Compact = columns.Count > 9,
        };
    }

    private static RichText Bold(string text) => ((RichText)text).Bold();

    private static string Interval(ReportedDecision? decision, Limits? limits) => (decision, limits) switch
    {
        (null, _) => "–",
        (_, { Lower: { } lower, Upper: { } upper }) when decision.Round(-lower) == decision.Round(upper) =>
            $"±{Numbers.Fixed(decision.Round(upper))}",
        _ => ConformityParts.Interval(decision, limits),
    };

    // A verdict may need more digits than U has. One that rests on another reading than the result is explained under the table.
    private (Rounded Deviation, Rounded Uncertainty) Figures(PointResult point, ReportedDecision? decision)
    {
        double expanded = unit.PerKelvin * point.ExpandedUncertaintyKelvin;
        return decision is { Point.OnOtherReading: false }
            ? (decision.Deviation, decision.Uncertainty)
            : (Rounding.Value(unit.PerKelvin * point.DeviationKelvin, expanded), Rounding.Uncertainty(expanded));
    }
}
