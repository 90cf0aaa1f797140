using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Procedures.Blocks;

/// <summary>Finds readings of a block that contradict each other or the job.</summary>
internal sealed class Contradictions(BlockJob job, ReadingSet readings, Departures departures)
{
    // Two swings disagree if one is this many times the other, and larger by more than any noise.
    private const double ManyTimes = 3;
    private const double NoiseKelvin = 0.05;

    private double StepKelvin => job.Block.ResolutionKelvin;

    /// <summary>A block holds its own display at the setpoint, in whole steps. A reference that does so, while the display does not, is the display.</summary>
    public void CheckColumns()
    {
        if (readings.Bench is not null)
            return;
        Window[] series = [.. readings.Accepted.Where(window => window.Test is BlockJob.Rising or BlockJob.Falling)];
        Window[] swapped = [.. readings.Accepted.Where(LooksSwapped)];
        if (series.Intersect(swapped).Where(window => OffStep(window) is not null).ToList() is var plain && plain.Count > series.Length / 2)
        {
            departures.Fail("columns", plain[0].Place, Phrase.Of(
                $"the reference reads the setpoint, and the indication reads {OffStep(plain[0]):0.####} °C, which a display with steps of {StepKelvin:0.####} K cannot show. The two columns seem to have changed places."));
        }
        else if (swapped is [Window first, ..])
        {
            departures.Caution(Phrase.Of(
                $"In the '{first.Test}' readings at {first.SetpointCelsius:0.###} °C the reference reads the setpoint and the indication does not. If the two have changed places, the result is wrong."));
        }
        else if (readings.Accepted.Select(OffStep).FirstOrDefault(celsius => celsius is not null) is { } offStep)
        {
            departures.Caution(Phrase.Of($"The indication {offStep:0.####} °C is not one that a display with steps of {StepKelvin:0.####} K can show. The readings or the stated resolution may be wrong."));
        }
    }

    /// <param name="stabilityKelvin">The spread over time that the characterisation gives there; null if it gives none.</param>
    public void CheckPoint(PointResult result, BlockPoint point, double? stabilityKelvin)
    {
        double celsius = point.NominalCelsius, swing = point.ReferenceSwingKelvin;
        if (point.StabilityInSeries is not null && swing > (ManyTimes * stabilityKelvin) + NoiseKelvin)
            departures.Caution(Phrase.Of($"At {celsius:0.###} °C the reference varied by {swing:0.###} K within a series, and the characterisation gives only {stabilityKelvin:0.###} K. The uncertainty takes the larger figure."));
        if (point.IndicationSwingKelvin > (ManyTimes * (Math.Max(swing, stabilityKelvin ?? 0) + StepKelvin)) + NoiseKelvin)
            departures.Caution(Phrase.Of($"At {celsius:0.###} °C the indication varied by {point.IndicationSwingKelvin:0.###} K within a series, and the reference by only {swing:0.###} K. The uncertainty includes this, but a reading may be wrong."));

        // Several times what the makers of field blocks specify.
        double usualHysteresisKelvin = 0.25 + (Math.Abs(celsius) / 1000);
        if (Math.Abs(point.HysteresisKelvin) > usualHysteresisKelvin + (2 * StepKelvin) + Math.Max(swing, stabilityKelvin ?? 0))
            departures.Caution(Phrase.Of($"At {celsius:0.###} °C the rising and the falling series differ by {Math.Abs(point.HysteresisKelvin):0.###} K. The uncertainty includes this as hysteresis, but a reading may be wrong."));

        double inSeries = (point.Rising.ReferenceCelsius + point.Falling.ReferenceCelsius) / 2;
        foreach (Window window in readings.Accepted.Where(window => window.IsAt(celsius) && HasReferenceInItsPlace(window)))
        {
            double apart = Math.Abs(BlockSeries.Temperatures(job, job.Reference, window).Average() - inSeries);
            if (apart > 2 * result.ExpandedUncertainty)
                departures.Caution(Phrase.Of($"At {celsius:0.###} °C the reference, in the same place, read {apart:0.###} K differently in the '{window.Test}' test than in the series. The uncertainty does not cover that."));
        }
    }

    private bool HasReferenceInItsPlace(Window window)
    {
        bool atBottom = window.Position == BlockPlan.Height(job.Block.ZoneStartMillimetres), isProbe = job.Probe is null;
        bool inPlace = window.Test == Effect.Stability.Name
            || (window.Test == Effect.Loading.Name && window.Position == BlockPlan.Unloaded)
            || (window.Test == Effect.Conduction.Name && atBottom)
            || (window.Test == Effect.Axial.Name && atBottom && isProbe
                && job.AxialMethod is AxialMethod.ThreePoint or AxialMethod.TwoPoint)
            || (window.Test == Effect.Borings.Name && isProbe
                && window.Position.Equals(job.Block.Borings[0], StringComparison.OrdinalIgnoreCase));
        return inPlace && window.Of(job.Reference.Channel).Any();
    }

    private bool LooksSwapped(Window window)
    {
        double[] InCelsius(string channel) =>
            [.. window.Of(channel).Where(sample => sample.Signal == Signal.Celsius).Select(sample => sample.Value)];
        (double[] reference, double[] indication) = (InCelsius(job.Reference.Channel), InCelsius(BlockJob.Indication));
        if (reference is [] || indication is [] || !reference.All(IsOnStep))
            return false;
        double referenceOff = Math.Abs(reference.Average() - window.SetpointCelsius),
            indicationOff = Math.Abs(indication.Average() - window.SetpointCelsius);
        return OffStep(window) is not null
            ? referenceOff < indicationOff && referenceOff <= Math.Max(StepKelvin, indicationOff / ManyTimes)
            : indicationOff > Math.Max(2 * StepKelvin, NoiseKelvin / 2) && referenceOff <= indicationOff / ManyTimes;
    }

    /// <summary>The first indication that the display cannot show; null if there is none.</summary>
    private double? OffStep(Window window) =>
        window.Of(BlockJob.Indication).Where(sample => sample.Signal == Signal.Celsius && !IsOnStep(sample.Value))
            .Select(sample => (double?)sample.Value).FirstOrDefault();

    private bool IsOnStep(double celsius) => DisplaySteps.CanShow(StepKelvin, celsius);
}
