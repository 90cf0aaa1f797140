using ThermoBench.Metrology.Budgets;
using ThermoBench.Metrology.Results;
using ThermoBench.Reports.Documents;
using ThermoBench.Reports.Figures;

namespace ThermoBench.Reports.Certificates;

/// <summary>Uncertainty budgets in the columns of EA-4/02.</summary>
internal static class BudgetParts
{
    private const int Digits = 3;

    /// <summary>A subheading, the budget, and what follows from it.</summary>
    public static IReadOnlyList<Part> Budget(PointResult point) =>
    [
        new Heading(Wording.BudgetAt(point.NominalCelsius), Level: 2),
        Table(point),
        new Note(point.UncertaintyNotes.Aggregate(
            Wording.BudgetSummary(point), (text, note) => text + " " + Wording.WithSymbols(note, point.Budget))
            + (point.MonteCarlo is { } trials ? "\n" + Wording.MonteCarloVerdict(point, trials, Decimals(point)) : "")),
    ];

    /// <summary>Monte Carlo's histogram under the GUM's curve, with the ends of the stated interval. Empty without Monte Carlo.</summary>
    public static IReadOnlyList<Part> Distributions(PointResult point)
    {
        if (point.MonteCarlo?.Histogram is not { Density.Count: > 0 } histogram)
            return [];
        PlotPoint[] AtBins(IReadOnlyList<double> density) =>
            [.. density.Select((y, bin) => new PlotPoint(histogram.Start + (bin + 0.5) * histogram.Step, y))];
        PlotPoint[] Upright(double x) => [new(x, 0), new(x, histogram.Density.Concat(histogram.GumDensity).Max())];
        Series[] series =
        [
            new(Wording.MonteCarlo, Stroke.Bars, AtBins(histogram.Density)),
            new(Wording.GumDistribution, Stroke.Line, AtBins(histogram.GumDensity)),
            new(Wording.DeviationWithBars, Stroke.Limit, Upright(point.Deviation - point.ExpandedUncertainty)),
            new("", Stroke.Limit, Upright(point.Deviation + point.ExpandedUncertainty)),
        ];
        return [new Plot(Wording.Axis(Wording.Deviation, point.Unit), Wording.Density(point.Unit), series)
        {
            Caption = Wording.DistributionAt(point.NominalCelsius),
            HeightMillimetres = 48,
        }];
    }

    private static int Decimals(PointResult point) => Rounding.Significant(point.StandardUncertainty, Digits).Decimals;

    private static TablePart Table(PointResult point)
    {
        int decimals = Decimals(point);
        TableColumn[] columns =
        [
            TableColumn.Words(Wording.Symbol),
            TableColumn.Words(Wording.Quantity),
            TableColumn.Number(Wording.Estimate),
            TableColumn.Number(Wording.StandardUncertainty),
            TableColumn.Words(Wording.Distribution),
            TableColumn.Number(Wording.Sensitivity),
            TableColumn.Number(Wording.Contribution),
        ];
        RichText[] total =
        [
            "",
            Wording.Deviation,
            $"{Numbers.Fixed(point.Deviation, decimals)} {point.Unit}",
            "",
            "",
            "",
            RichText.Marked($"*u* = {Numbers.Fixed(point.StandardUncertainty, decimals)} {point.Unit}"),
        ];
        return new TablePart(columns, [.. point.Budget.Select(row => Row(row, decimals, point.Unit))])
        {
            Compact = true,
            Totals = [[.. total.Select(cell => cell.Bold())]],
        };
    }

    private static RichText[] Row(BudgetRow row, int decimals, string unit)
    {
        // An estimate is given to the place of its uncertainty, but to no more digits than mean anything.
        Rounded estimate = Rounding.ToPlace(row.Estimate,
            Math.Min(Rounding.Significant(row.StandardUncertainty, 2).Decimals, Rounding.Significant(row.Estimate, 9).Decimals));
        bool plain = row.Estimate == 0 || row.StandardUncertainty == 0 || estimate.Decimals > 8;
        return
        [
            RichText.Symbol(row.Symbol),
            row.Quantity,
            $"{(plain ? Numbers.Plain(row.Estimate) : Numbers.Fixed(estimate))} {row.Unit}".Trim(),
            $"{Numbers.Significant(row.StandardUncertainty, Digits)} {(row.Unit == "°C" ? "K" : row.Unit)}".Trim(),
            Wording.DistributionOf(row),
            Numbers.Plain(row.Sensitivity, 4),
            $"{Numbers.Fixed(row.Contribution, decimals)} {unit}",
        ];
    }
}
