using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Results;

namespace ThermoBench.Procedures.Channels;

/// <summary>Where the evidence for a channel's corrections is thin, or contradicts itself.</summary>
internal static class ChannelChecks
{
    // A sound converter's noise and its bow each stay well within this many of its steps.
    private const int UsualSteps = 10;

    /// <param name="readings">At one value, in Ω or mV.</param>
    public static void NoteStray(ChannelUnderTest channel, KnownValue known, IReadOnlyList<double> readings, Departures departures)
    {
        double[] sorted = [.. readings.Order()];
        double innerRange = sorted[^2] - sorted[1], strayed = Math.Max(sorted[^1] - sorted[^2], sorted[1] - sorted[0]);
        if (strayed > (UsualSteps * channel.Scatter) + (5 * innerRange))
            departures.Caution(Phrase.Of($"One reading of {known.Name} lies far from all the others. It is in the mean and in the uncertainty, but it may be wrong."));
    }

    /// <param name="bow">The largest residual from a straight line, in the points' unit.</param>
    /// <param name="step">In the points' unit.</param>
    public static void NoteBow(IReadOnlyList<PointResult> points, double bow, double step, Departures departures)
    {
        // A meter with a fine step may bow by some parts in 10⁵ of its range.
        double usual = Math.Max(UsualSteps * step / 2, 1e-4 * points.Max(point => Math.Abs(point.Indication)));
        if (bow > usual + points.Max(point => point.ExpandedUncertainty))
            departures.Caution(Phrase.Of($"The deviations lie up to {bow:0.####} {points[0].Unit} from a straight line, which is more than a sound converter bows. A value or a connection may be wrong."));
    }

    public static void NoteZeros(ChannelUnderTest channel, Departures departures)
    {
        if (channel.Values.GroupBy(known => known.Number).Any(standard => standard.All(known => known.DriftHalfWidth == 0)))
            departures.Caution(Phrase.Of($"The drift of a standard is stated as zero. Any change since its calibration is not in the uncertainty."));
    }
}
