using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Results;

namespace ThermoBench.Procedures.Comparison;

/// <summary>A reading that is written down once has nothing to contradict it but the neighbouring points.</summary>
internal static class LoneReadings
{
    // Beyond the random part of the uncertainty, which all of u is taken for.
    private const double StandardUncertainties = 4;

    // How far a sound thermometer's error bows between two points, as a share of their distance. It is half of what
    // IEC 60751 lets a class A sensor gain over that distance.
    private const double BowShare = 0.001;

    /// <param name="points">In rising order, all reached from the same side.</param>
    public static void Note(IReadOnlyList<PointResult> points, Departures departures)
    {
        static double Standard(PointResult point) => point.StandardUncertainty / Math.Abs(point.UnitPerKelvin);
        for (int i = 1; i < points.Count - 1; i++)
        {
            (PointResult low, PointResult middle, PointResult high) = (points[i - 1], points[i], points[i + 1]);
            double span = high.NominalCelsius - low.NominalCelsius, share = (middle.NominalCelsius - low.NominalCelsius) / span;
            double off = Math.Abs(middle.DeviationKelvin - double.Lerp(low.DeviationKelvin, high.DeviationKelvin, share));
            if (off <= (StandardUncertainties * new[] { low, middle, high }.Max(Standard)) + (4 * share * (1 - share) * BowShare * span))
                continue;
            departures.Caution(Phrase.Of(
                $"The deviations at {low.NominalCelsius:0.###} °C, {middle.NominalCelsius:0.###} °C and {high.NominalCelsius:0.###} °C miss a straight line by {off:0.###} K. Each rests on one reading, which may have been recorded wrongly."));
            return;
        }
    }
}
