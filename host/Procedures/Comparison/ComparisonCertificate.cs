using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Results;
using ThermoBench.Reports.Certificates;
using ThermoBench.Reports.Documents;
using ThermoBench.Reports.Figures;
using static ThermoBench.Reports.Documents.RichText;
using static ThermoBench.Reports.Languages.Translation;

namespace ThermoBench.Procedures.Comparison;

/// <summary>What a probe's certificate says beyond the cover: CEM TH-003 §5.4 and §6.</summary>
internal static class ComparisonCertificate
{
    public static IReadOnlyList<Part> Body(ComparisonJob job, UnitUnderTest probe, ComparisonResult result) =>
    [
        new Heading(Wording.Results),
        new Paragraph(Meaning(result)),
        new Paragraph(job.AtNominal
            ? Say($"Each result is referred from the temperature measured to the nominal one.")
            : Say($"Each result holds at the temperature that the references measured.")),
        Results(probe, result.Points),
        .. probe.Details.InFahrenheit ? [ShortCertificate.Table(probe).Of(result.Points, null)] : Array.Empty<Part>(),
        ResultParts.CoverageStatement(result.Points),
        Plot(probe, result),
        .. AsFound(probe, result),
        .. CurveParts.Of(probe, result.Fit),
        .. RecordParts.Of(job, probe, result),
        .. Budgets(result),
        new Heading(Say($"Using the probe")),
        new Bullets([.. Advice(probe).Select(sentence => (RichText)sentence)]),
    ];

    public static IEnumerable<Part> Budgets(ComparisonResult result) =>
    [
        new Heading(Say($"Uncertainty budgets")),
        new Paragraph(Marked($"Each point has two budgets: the temperature *t*_x that the probe was at, and then the deviation, in which *t*_x is one term.")),
        .. result.Points.Zip(result.Comparisons).SelectMany(pair => Budgets(pair.First, pair.Second)),
    ];

    public static string Meaning(ComparisonResult result) => result.Points.ElementAtOrDefault(0)?.Unit switch
    {
        null => Wording.NoReading,
        "µV" => Say($"The emf is that with the reference junction at 0 °C. The deviation is from the reference function of {Phrase.Name(result.Sensor)}."),
        "Ω" => Say($"The deviation is from the resistance of a {Phrase.Name(result.Sensor)}."),
        _ => Say($"The deviation is the indication minus the temperature."),
    };

    /// <summary>The places to which this probe's U is stated, at its best point, in its own unit and in kelvins.</summary>
    public static (int Unit, int Kelvin) Places(ComparisonResult result) =>
        (result.Points.Max(point => Rounding.Uncertainty(point.ExpandedUncertainty).Decimals),
            result.Comparisons.Max(point => Rounding.Uncertainty(point.ExpandedUncertaintyKelvin).Decimals));

    public static string Reading(UnitUnderTest probe) => probe.Unit switch
    {
        "µV" => Say($"Emf"),
        "Ω" => Say($"Resistance"),
        _ => Wording.Indication,
    };

    /// <summary>A deviation with its U in the probe's unit, and again in kelvins unless that is the unit.</summary>
    public static TableColumn[] DeviationColumns(UnitUnderTest probe) =>
        [.. new[] { probe.Unit, "K" }.Distinct()
            .SelectMany(unit => new[] { TableColumn.Number(Wording.Deviation, unit), TableColumn.Number(Marked($"*U*"), unit) })];

    public static RichText[] DeviationCells(UnitUnderTest probe, double deviation, double expanded, double slope) =>
    [
        .. (probe.Unit == "K" ? [1] : new[] { 1, slope }).SelectMany(divisor =>
        {
            Rounded uncertainty = Rounding.Uncertainty(expanded / divisor);
            return new RichText[] { Numbers.Signed(deviation / divisor, uncertainty.Decimals), Numbers.Fixed(uncertainty) };
        }),
    ];

    private static TablePart Results(UnitUnderTest probe, IReadOnlyList<PointResult> points) => new(
        [
            TableColumn.Number(Wording.Point, "°C"), TableColumn.Number(Wording.Reference, "°C"),
            TableColumn.Number(Reading(probe), probe.ReadingUnit),
            .. DeviationColumns(probe),
            .. probe.Unit == "K" ? [TableColumn.Number(Wording.Correction, "K")] : Array.Empty<TableColumn>(),
            TableColumn.Number(Marked($"*k*")),
        ],
        [
            .. points.Select(point => (Point: point, Shown: ReportedPoint.Of(point))).Select(row => (RichText[])
            [
                Numbers.Plain(row.Point.NominalCelsius), Numbers.Fixed(row.Shown.Reference), Numbers.Fixed(row.Shown.Indication),
                .. DeviationCells(probe, row.Point.Deviation, row.Point.ExpandedUncertainty, probe.Slope(row.Point.ReferenceCelsius))
                    .Select(cell => cell.Bold()),
                .. probe.Unit == "K" ? [Numbers.Signed(row.Shown.Correction)] : Array.Empty<RichText>(),
                Numbers.Fixed(row.Shown.CoverageFactor),
            ]),
        ]);

    private static IEnumerable<Part> AsFound(UnitUnderTest probe, ComparisonResult result) => probe.Adjustment is null
        ? [new Note(Say($"No adjustment is recorded, so these results are both as found and as left."))]
        : [new Heading(Say($"As found"), 2), Results(probe, result.AsFound),
            new Paragraph(Say($"All other results are as left. Those in this table were found before this adjustment: {probe.Adjustment}"))];

    private static Plot Plot(UnitUnderTest probe, ComparisonResult result)
    {
        PointResult[] inKelvin =
        [
            .. result.Points.Zip(result.Comparisons, (point, comparison) => point with
            {
                Unit = "K",
                Deviation = comparison.DeviationKelvin,
                StandardUncertainty = point.StandardUncertainty / comparison.Sensitivity,
                CapabilityFloor = point.CapabilityFloor / comparison.Sensitivity,
            }),
        ];
        Plot plot = ResultParts.DeviationPlot(
            inKelvin, result.Fit is { } fit ? celsius => fit.Deviation(celsius) / probe.Slope(celsius) : null);
        (double low, double high) = ResultParts.Stretch(inKelvin);
        Tolerance[] drawn = [.. probe.Classes.Where(tolerance => tolerance.MinCelsius < high && tolerance.MaxCelsius > low)];
        PlotPoint[] Limit(Tolerance tolerance, int sign)
        {
            (double from, double to) = (Math.Max(low, tolerance.MinCelsius), Math.Min(high, tolerance.MaxCelsius));
            IEnumerable<double> grid = Enumerable.Range(0, 101).Select(step => double.Lerp(from, to, step / 100.0));
            return [.. grid.Select(celsius => new PlotPoint(celsius, sign * tolerance.Kelvin(celsius)))];
        }

        int[] signs = [1, -1];
        IEnumerable<Series> limits = drawn.SelectMany((tolerance, index) => signs.Select(sign =>
            new Series(index == 0 && sign > 0 ? Wording.Tolerance : "", Stroke.Limit, Limit(tolerance, sign))));
        return plot with
        {
            Series = [.. plot.Series, .. limits],
            Caption = drawn switch
            {
                [Tolerance only] => Say($"The dashed lines are class {only.Class} of {only.Standard}, where it is defined. They are no statement of conformity."),
                [Tolerance inner, Tolerance outer] =>
                    Say($"The dashed lines are classes {inner.Class} (inner) and {outer.Class} (outer) of {inner.Standard}, where each is defined. They are no statement of conformity."),
                _ => "",
            },
        };
    }

    private static IEnumerable<Part> Budgets(PointResult point, PointComparison comparison)
    {
        IReadOnlyList<Part> second = BudgetParts.Budget(point);
        PointResult temperature = point with
        {
            Unit = "K",
            Budget = comparison.TemperatureBudget,
            StandardUncertainty = comparison.TemperatureUncertaintyKelvin,
        };
        TablePart first = BudgetParts.Budget(temperature).OfType<TablePart>().First();
        int places = Rounding.Significant(comparison.TemperatureUncertaintyKelvin, 3).Decimals;
        RichText[] total =
        [
            Symbol("t_x").Bold(),
            ((RichText)Wording.Temperature).Bold(),
            ((RichText)$"{Numbers.Fixed(comparison.MeasuredCelsius, places)} °C").Bold(),
            .. first.Totals[0].Skip(3),
        ];
        Note inKelvin = new(Marked($"In temperature, with *c*_t = {Numbers.Significant(comparison.Sensitivity, 4)} {point.Unit}/K, *U* = {Numbers.Fixed(Rounding.Uncertainty(comparison.ExpandedUncertaintyKelvin))} K."));
        return [second[0], first with { Totals = [total] }, .. second.Skip(1), .. point.Unit == "K" ? [] : new[] { inKelvin }];
    }

    private static IEnumerable<string> Advice(UnitUnderTest probe)
    {
        yield return Say($"The uncertainty is that of the calibration. Drift, the readout and the conditions of use add to it.");
        if (probe.Wire is not null)
            yield return Say($"The emf arises where the wires pass through a temperature gradient, so the results hold best at the depth of immersion stated here.");
        if (probe.Cable is not null)
            yield return Say($"The cable is part of the calibrated thermocouple. With another cable the results no longer hold.");
        if (probe.IsThermocouple)
            yield return Say($"With the reference junction away from 0 °C, add the junction's emf to the reading before converting it.");
        if (probe.Unit == "Ω")
            yield return Say($"The resistances include the self-heating at the current of the calibration. Another current, or poorer thermal contact, changes it.");
        yield return Say($"Check the probe at regular intervals, and shorten or lengthen them as its history suggests.");
    }
}
