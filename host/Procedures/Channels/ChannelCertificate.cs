using ThermoBench.Metrology.Languages;
using ThermoBench.Reports.Certificates;
using ThermoBench.Reports.Documents;
using ThermoBench.Reports.Figures;
using static ThermoBench.Reports.Languages.Translation;

namespace ThermoBench.Procedures.Channels;

/// <summary>The laboratory's record of the calibration of one of its own inputs.</summary>
internal static class ChannelCertificate
{
    public static IReadOnlyList<Part> Body(ChannelResult result)
    {
        string unit = result.Points[0].Unit;
        return
        [
            new Heading(Wording.Results),
            new Paragraph(Say($"Input {result.Input} read each known value in turn. The temperatures are those at which an ideal sensor ({Phrase.Name(result.Sensor)}) gives these values, with any reference junction at 0 °C. No sensor was calibrated.")),
            .. ResultParts.Table(result.Points),
            ResultParts.CoverageStatement(result.Points),
            ResultParts.DeviationPlot(result.Points),
            new Heading(Say($"Use of the result")),
            new Paragraph(Say($"Corrections are interpolated linearly between the points, and are not extrapolated. The resolution and the drift of the channel come on top of these figures.")),
            new Facts(
            [
                new(Say($"Uncertainty of a correction"), $"{Numbers.Fixed(Rounding.Uncertainty(result.ExpandedUncertainty))} {unit} (k = 2)"),
                new(Say($"Interpolation, half-width"), $"{Numbers.Significant(result.Interpolation, 2)} {unit}"),
                new(Wording.Due, Numbers.Date(result.Due)),
            ]),
            new Heading(Say($"Uncertainty budgets")),
            .. result.Points.SelectMany(BudgetParts.Budget),
        ];
    }
}
