using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Results;
using ThermoBench.Reports.Certificates;
using ThermoBench.Reports.Conformity;
using ThermoBench.Reports.Documents;
using ThermoBench.Reports.Figures;
using static ThermoBench.Reports.Documents.RichText;
using static ThermoBench.Reports.Languages.Translation;

namespace ThermoBench.Procedures.Switches;

/// <summary>A switch's part of the certificate.</summary>
internal static class SwitchCertificate
{
    public static string TripPoint => Say($"Trip point");

    public static string ResetPoint => Say($"Reset point");

    public static string DeadBand => Say($"Dead band");

    public static IReadOnlyList<Part> Body(SwitchResult result)
    {
        IReadOnlyList<Part> results = [new Heading(Wording.Results), new Paragraph(Meaning(result)), .. Results(result)];
        if (result.Conformity is { } statement)
        {
            results = result.Details.Layout == CertificateLayout.Full || NeedsItsOwnTable(statement)
                ? ConformityParts.Into(results, statement, result.Points)
                : [.. results, .. VerdictTable.Basis(statement)];
        }

        Part[] conditions = [new Heading(Say($"Conditions of measurement")), Conditions(result), .. SlopeNote(result)];
        Part[] record = [.. Record(result), .. result.Failure is null ? Budgets(result) : []];
        return result.Details.Layout switch
        {
            // With no results, the changes that did happen are the only evidence.
            _ when result.Failure is not null => [.. results, .. record, .. conditions],
            CertificateLayout.Full => [.. results, .. conditions, .. record],
            CertificateLayout.Annex => [.. results, .. conditions, new NewPage(), .. record],
            _ => [.. results, .. conditions],
        };
    }

    public static string Meaning(SwitchResult result)
    {
        TemperatureSwitch item = result.Job.Switch;
        string action = (item.TripsRising, item.IsNormallyClosed) switch
        {
            (true, false) => Say($"The switch trips as the temperature rises, and its contact then closes."),
            (true, true) => Say($"The switch trips as the temperature rises, and its contact then opens."),
            (false, false) => Say($"The switch trips as the temperature falls, and its contact then closes."),
            (false, true) => Say($"The switch trips as the temperature falls, and its contact then opens."),
        };
        return result.Failure is not null
            ? Say($"The test was made for this action: {action}")
            : action + " " + Say($"The results are the mean temperatures at which it acts when the temperature changes very slowly, with no load on the contact. A deviation is that temperature minus the nominal one.");
    }

    public static IReadOnlyList<string> Summary(SwitchResult result) => result.Failure is not null
        ? []
        : [.. Figures(result).Select(row => $"{row.Name}: {Value(row.Figure)} {row.Unit} ± {Uncertainty(row.Figure)} K")];

    // The table of results has no room for acceptance limits, or for the further digits that a close verdict needs.
    private static bool NeedsItsOwnTable(ConformityStatement statement) =>
        statement.Points.Any(point => statement.Rule.Kind != RuleKind.Simple || ReportedDecision.InItsUnit(statement, point).HasMoreDigits);

    private static (string Name, SwitchFigure Figure, string Unit)[] Figures(SwitchResult result) =>
        [(TripPoint, result.Trip!, "°C"), (ResetPoint, result.Reset!, "°C"), (DeadBand, result.DeadBand!, "K")];

    private static string Value(SwitchFigure figure) => Numbers.Fixed(Rounding.Value(figure.Value, figure.ExpandedUncertainty));

    private static string Uncertainty(SwitchFigure figure) => Numbers.Fixed(Rounding.Uncertainty(figure.ExpandedUncertainty));

    private static Part[] Results(SwitchResult result)
    {
        if (result.Failure is { } failure)
            return [new Paragraph(((RichText)SwitchVerdicts.Sentence(failure)).Bold())];
        TableColumn[] columns =
        [
            TableColumn.Words(Wording.Quantity),
            TableColumn.Number(Say($"Nominal"), "°C"),
            TableColumn.Number(Say($"Found")),
            TableColumn.Number(Wording.Deviation, "K"),
            TableColumn.Number(Marked($"*U*"), "K"),
            TableColumn.Number(Marked($"*k*")),
            TableColumn.Words(Say($"Verdict")),
        ];
        static RichText[] Row(string name, SwitchFigure figure, string unit) =>
        [
            name,
            figure.Nominal is { } nominal ? Numbers.Plain(nominal) : "–",
            ((RichText)$"{Value(figure)} {unit}").Bold(),
            figure.Nominal is null ? "–" : Numbers.Signed(ReportedPoint.Of(figure.Evaluated).Deviation),
            ((RichText)Uncertainty(figure)).Bold(),
            Numbers.Fixed(figure.CoverageFactor, 2),
            figure.Verdict is { } verdict ? ConformityWording.Word(verdict) : "–",
        ];
        return
        [
            new TablePart(columns, [.. Figures(result).Select(row => Row(row.Name, row.Figure, row.Unit))]),
            new Paragraph(Wording.Coverage([]) + " " + Marked($"It is chosen for a coverage probability of about 95 %, unless a caution says otherwise.")),
        ];
    }

    private static Facts Conditions(SwitchResult result)
    {
        SwitchJob job = result.Job;
        int changes = result.Crossings.Count(crossing => crossing.Gait != Gait.Coarse);
        static string Both(SwitchResult result, Func<SwitchFigure, string> figure) =>
            result.Failure is null ? Say($"{figure(result.Trip!)} at the trip, and {figure(result.Reset!)} at the reset") : "";
        return new Facts(
        [
            new(Say($"Heat source"), Wording.Identify(job.Medium.Identity)),
            new(Say($"Immersion of the bulb"), $"{Numbers.Plain(job.ImmersionMillimetres)} mm"),
            new(Say($"Range searched"), Say($"{Numbers.Celsius(job.Range.Min)} to {Numbers.Celsius(job.Range.Max)}")),
            new(Say($"Ramps"), Say($"{job.Ramps.Fast:0.###} K/min and {job.Ramps.Slow:0.###} K/min, with {changes} changes of the contact")),
            new(Say($"Lag behind the reference"), Both(result, figure => $"{Numbers.Fixed(figure.LagSeconds!.Value, 0)} s")),
            new(Say($"Standard deviation of one change"),
                Both(result, figure => $"{Numbers.Fixed(figure.RepeatabilityKelvin!.Value, 3)} K")),
        ]);
    }

    private static Part[] SlopeNote(SwitchResult result) => result.Crossings is [{ SlopeIsMeasured: false }, ..]
        ? [new Note(Say($"The slopes are those that were set. They were not measured."))]
        : [];

    private static IEnumerable<Part> Record(SwitchResult result)
    {
        if (result.Crossings is [])
            yield break;
        yield return new Heading(Say($"Changes of the contact"));
        LagFit? FitOf(Crossing crossing) =>
            crossing.Gait == Gait.Coarse ? null : (crossing.Change == Change.Trip ? result.Trip : result.Reset)?.Fit;
        TableColumn[] columns =
        [
            TableColumn.Words(Say($"Change")),
            TableColumn.Words(Say($"Ramp")),
            TableColumn.Number(Say($"Slope"), "K/min"),
            TableColumn.Number(Wording.Reference, "°C"),
            TableColumn.Number(Say($"Without the lag"), "°C"),
        ];
        RichText[] Row(Crossing crossing) =>
        [
            Phrase.Name(SwitchJob.Word(crossing.Change)),
            Phrase.Name(SwitchJob.Word(crossing.Gait)),
            Numbers.Signed(crossing.KelvinPerMinute, 2),
            Numbers.Fixed(crossing.Celsius, 2),
            FitOf(crossing) is { } fit ? Numbers.Fixed(fit.WithoutLag(crossing), 2) : "–",
        ];
        yield return new TablePart(columns, [.. result.Crossings.Select(Row)]) { Compact = true };
        if (result.Failure is null)
            yield return Extrapolation(result);
    }

    private static Plot Extrapolation(SwitchResult result)
    {
        static Series[] Of(LagFit fit)
        {
            double steepest = fit.Crossings.Select(crossing => crossing.KelvinPerMinute).MaxBy(Math.Abs);
            return
            [
                new("", Stroke.Markers, [.. fit.Crossings.Select(crossing => new PlotPoint(crossing.KelvinPerMinute, crossing.Celsius))]),
                new("", Stroke.Line, [new(0, fit.Celsius), new(steepest, fit.Celsius + (fit.LagSeconds / 60 * steepest))]),
            ];
        }

        return new Plot(Wording.Axis(Say($"Slope"), "(K/min)"), Wording.Axis(Wording.Reference, "°C"),
            [.. Of(result.Trip!.Fit!), .. Of(result.Reset!.Fit!)])
        {
            Caption = Say($"Each change against the slope. The lines end at zero slope, at the trip point and the reset point."),
            HeightMillimetres = 55,
        };
    }

    private static IEnumerable<Part> Budgets(SwitchResult result) =>
    [
        new Heading(Say($"Uncertainty budgets")),
        .. Figures(result).SelectMany(row => Budget(row.Name, row.Figure.Evaluated, row.Unit == "K")),
    ];

    private static IEnumerable<Part> Budget(
        string name, PointResult point, bool isDeadBand) => BudgetParts.Budget(point).Select(part => part switch
    {
        Heading heading => heading with { Text = name },
        TablePart { Totals: [var total] } table when isDeadBand =>
            table with { Totals = [[total[0], ((RichText)name).Bold(), .. total.Skip(2)]] },
        _ => part,
    });
}
