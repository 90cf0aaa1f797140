using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Reports.Certificates;
using ThermoBench.Reports.Conformity;
using ThermoBench.Reports.Documents;
using ThermoBench.Reports.Figures;
using static ThermoBench.Reports.Languages.Translation;

namespace ThermoBench.Procedures.Transmitters;

/// <summary>A transmitter's part of its certificate.</summary>
internal sealed class TransmitterCertificate(TransmitterJob job, TransmitterResult result)
{
    private readonly TemperatureUnit _unit = TemperatureUnit.Of(result.Details.InFahrenheit);

    public static string Meaning => Say(
        $"The deviation is the temperature that the output stands for, minus the reference temperature. The error is the output minus its ideal value at the reference temperature.");

    public static string Range(TransmitterResult result, TemperatureUnit unit)
    {
        (Transmitter transmitter, OutputRange output) = (result.Transmitter, result.Transmitter.Output);
        string End(double celsius) => $"{unit.Setpoint(celsius)} {unit.Symbol}";
        return Say($"{output.Zero} {output.Unit} stands for {End(transmitter.ZeroCelsius)}, and {output.Full} {output.Unit} for {End(transmitter.FullCelsius)}");
    }

    public static Rounded Error(TransmitterResult result, PointResult point) =>
        Rounding.Value(result.InOutput(point.Deviation), Math.Abs(result.InOutput(point.ExpandedUncertainty)));

    public static Rounded OfSpan(TransmitterResult result, PointResult point) =>
        Rounding.Value(point.PercentOfSpan!.Value, Math.Abs(100 * point.ExpandedUncertainty / result.Transmitter.SpanKelvin));

    /// <param name="asFound">The verdicts before an adjustment; null if there are none.</param>
    public IReadOnlyList<Part> Body(ConformityStatement? asFound)
    {
        IEnumerable<Part> budgets = result.Points is []
            ? []
            : [new Heading(Say($"Uncertainty budgets")), .. result.Points.SelectMany(BudgetParts.Budget)];
        if (result.Details.Layout != CertificateLayout.Full)
        {
            IEnumerable<Part> annex = result.Details.Layout == CertificateLayout.Annex && result.Points is not []
                ? [new NewPage(), .. budgets]
                : [];
            return [.. Results(result.Conformity), .. AsFound(asFound), .. Conditions(), .. annex];
        }

        IEnumerable<Part> plot = result.Points is [] ? [] : [ResultParts.DeviationPlot(result.Points)];
        Part[] whole = [.. Results(null), .. plot, .. AsFound(asFound), .. Conditions(), .. budgets];
        return result.Conformity is { } statement ? ConformityParts.Into(whole, statement, result.Points) : whole;
    }

    private IEnumerable<Part> Results(ConformityStatement? statement) => result.Points is []
        ? [new Heading(Wording.Results), new Paragraph(Wording.NoReading)]
        :
        [
            new Heading(Wording.Results),
            new Paragraph($"{Range(result, _unit)}."),
            .. Tables(result.Left, statement),
            new Note((RichText)Meaning + " " + Wording.Coverage(result.Points)),
            .. statement is null ? [] : VerdictTable.Basis(statement),
        ];

    private IEnumerable<Part> AsFound(ConformityStatement? statement) => result.Before is not { } before
        ? [new Note(Say($"No adjustment is recorded, so these results are both as found and as left."))]
        :
        [
            new Heading(Say($"As found")),
            new Paragraph(Say($"All other results are as left. These were found before this adjustment: {job.Adjustment}")),
            .. Tables(before, statement),
        ];

    private IEnumerable<Part> Tables(PassResult pass, ConformityStatement? statement)
    {
        var span = new PointColumn(TableColumn.Number(Say($"Span"), "%"),
            point => Numbers.Plain(Math.Round(100 * result.Transmitter.ShareAt(point.NominalCelsius), 1)));
        yield return new VerdictTable(_unit) { Labels = [span], Readings = Readings() }.Of(pass.Rising, statement);
        if (pass.Falling is [])
            yield break;
        RichText Hysteresis(PointResult point) => pass.HysteresisKelvin(point.NominalCelsius) is { } kelvin
            ? Numbers.Signed(Rounding.Value(_unit.PerKelvin * kelvin, _unit.PerKelvin * point.ExpandedUncertainty))
            : "–";
        var hysteresis = new PointColumn(TableColumn.Number(Say($"Hysteresis"), _unit.DifferenceSymbol), Hysteresis);
        yield return new Heading(Say($"On the way down"), 2);
        var down = new VerdictTable(_unit) { Labels = [span], Readings = Readings(), Further = [hysteresis] };
        yield return down.Of(pass.Falling, null) with { Compact = true };
    }

    private PointColumn[] Readings()
    {
        var ofSpan = new PointColumn(TableColumn.Number(Say($"Error"), "%"), point => Numbers.Signed(OfSpan(result, point)));
        RichText Shown(PointResult point) => VerdictTable.Temperature(_unit, point, point.Indication);
        return job.Reader.IsIndication
            ? [new(TableColumn.Number(Wording.Indication, _unit.Symbol), Shown), ofSpan]
            :
            [
                new(TableColumn.Number(Say($"Output"), result.OutputUnit),
                    point => Numbers.Fixed(point.Indication, Error(result, point).Decimals)),
                new(TableColumn.Number(Say($"Error"), result.OutputUnit), point => Numbers.Signed(Error(result, point))),
                ofSpan,
            ];
    }

    private IEnumerable<Part> Conditions() =>
    [
        new Heading(Say($"Conditions of measurement")),
        new Facts(
        [
            new(Say($"Heat source"), RecordParts.InOneLine(job.Medium.Identity)),
            new(Say($"Immersion of the probe"), job.ImmersionMillimetres is { } depth ? $"{Numbers.Plain(depth, 4)} mm" : ""),
            new(Say($"Resistance of the shunt"), job.Reader.Shunt is { } shunt ? $"{Numbers.Plain(shunt.Ohms)} Ω" : ""),
            new(Say($"Hysteresis"), job.FallingCelsius is [] ? Say($"Not determined, and not in the uncertainty") : ""),
            new(Say($"Heat conduction"), Say($"Not tested by a change of depth")),
        ]),
    ];
}
