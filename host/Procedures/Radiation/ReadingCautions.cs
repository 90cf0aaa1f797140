using ThermoBench.Metrology.Budgets;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Results;

namespace ThermoBench.Procedures.Radiation;

/// <summary>The doubts that arise where a radiation job's readings contradict each other or the job.</summary>
internal sealed class ReadingCautions(RadiationJob job, RadiationReadings readings, Departures departures)
{
    // An acclimatised detector is a few kelvins above the room.
    private const double DetectorKelvin = 10;

    // Body mode adds 2 K or more to a surface near 35 °C, and somewhat less to a warmer one.
    private const double BodyOffsetKelvin = 1;

    private Pyrometer Unit => job.Instrument.Pyrometer;

    public void Note(IReadOnlyList<PointResult> points, SizeOfSourceFit? fit)
    {
        foreach (PointResult point in points)
        {
            NoteScatter(point);
            NoteDetectors(point.NominalCelsius);
        }

        NoteColumns([.. points.Where(point => !job.IsIce(point.NominalCelsius))]);
        if (fit is not null)
            NoteApertures(fit, points.Single(point => point.NominalCelsius == fit.AtCelsius));
        if (job.Instrument.Forehead == ForeheadMode.Surface
            && points.All(point => point.Deviation > BodyOffsetKelvin + point.StandardUncertainty))
        {
            departures.Caution(Phrase.Of($"The thermometer indicated much too high at every point, as it would in body mode. Check that it was in surface mode before the correction is used."));
        }
    }

    // A span that is small beside the rest of the budget does no harm. The rows that grow with the span do not count.
    private double UsualSpanKelvin(PointResult point)
    {
        static bool GrowsWithSpan(BudgetRow row) =>
            row.Symbol is "T_s" or "T_m,P" or "T_IBC" or "δT_IBC,der" || row.Symbol.EndsWith(",est", StringComparison.Ordinal);
        double known = point.Budget.Where(row => !GrowsWithSpan(row)).Aggregate(0.0, (sum, row) => double.Hypot(sum, row.Contribution));
        return Math.Max(4 * known, job.UsualSpanKelvin(point.NominalCelsius));
    }

    private void NoteScatter(PointResult point)
    {
        double celsius = point.NominalCelsius;
        List<(string Name, IReadOnlyList<double> Values)> series = [(Unit.Name, readings.Indications(celsius))];
        if (job.At(celsius).Reference.Chain is { } chain)
            series.Add((chain.Channel, readings.Reference(celsius)));
        foreach ((string name, IReadOnlyList<double> values) in series.Where(one => one.Values.Span() > UsualSpanKelvin(point)))
            departures.Caution(Phrase.Of($"At {celsius:0.###} °C the readings of the {Phrase.Name(name)} run from {values.Min():0.###} °C to {values.Max():0.###} °C. That is more than noise explains, so their mean is in doubt. Check them, or repeat the point."));
    }

    // At a setting of 1, or with a reflected temperature set, the detector drops out of equation 8.
    private void NoteDetectors(double celsius)
    {
        foreach (Pyrometer pyrometer in job.At(celsius).Sighted.Where(one =>
            one.ReflectedCelsius is null && Math.Abs(1 - one.Emissivity) > 0.005))
        {
            if (readings.DetectorCelsius(pyrometer, celsius) is { } detector && Math.Abs(detector - job.RoomCelsius) > DetectorKelvin)
                departures.Caution(Phrase.Of($"At {celsius:0.###} °C the detector of the {Phrase.Name(pyrometer.Name)} was at {detector:0.#} °C in a room at {job.RoomCelsius:0.#} °C. The result depends on that figure. Check it, and that the thermometer had acclimatised."));
        }
    }

    private void NoteColumns(PointResult[] points)
    {
        double[] references = [.. points.SelectMany(point => readings.ReferenceAsShown(point.NominalCelsius))];
        double[] indications = [.. points.SelectMany(point => readings.Indications(point.NominalCelsius))];
        if (references is [])
            return;
        bool varies = points.Any(point => readings.Indications(point.NominalCelsius) is { Count: > 2 } series && series.Span() > 0);
        if (varies && references.SequenceEqual(indications))
            departures.Caution(Phrase.Of($"The reference and the instrument have the very same readings throughout. Check that one column was not copied from the other."));
        else if (points.Any(point => HaveEachOthersDigits(point, points)) || (!readings.AreFromBench && FollowEachOthersSetpoint(points)))
            departures.Caution(Phrase.Of($"The readings of the reference look like the instrument's, and those of the instrument like the reference's. Check that their columns were not swapped: that would reverse the correction."));
    }

    // The instrument's column has digits that its display lacks, and the reference's has none. If that is so at some
    // points only, the instrument's readings must fit its display at the others. A setpoint typed for the reference
    // beside one mean of the instrument's readings looks the same, and is no swap.
    private bool HaveEachOthersDigits(PointResult point, PointResult[] points)
    {
        bool Fits(double celsius) => Scatter.FitsStep(celsius, job.Instrument.ResolutionKelvin);
        bool LooksSwapped(double celsius) => readings.ReferenceAsShown(celsius).All(Fits) && !readings.Indications(celsius).All(Fits);
        bool typedMean = readings.ReferenceAsShown(point.NominalCelsius).All(shown => shown == point.NominalCelsius)
            && readings.Indications(point.NominalCelsius).Span() == 0;
        return LooksSwapped(point.NominalCelsius)
            && readings.ReferenceAsShown(point.NominalCelsius).Count > 0
            && !typedMean
            && points.All(other => LooksSwapped(other.NominalCelsius) || readings.Indications(other.NominalCelsius).All(Fits));
    }

    // A source is usually nearer to its setpoint than an instrument is to the truth, and a calibrated one shows it exactly.
    // One point is suspect by itself only if the source kept much nearer to the others.
    private bool FollowEachOthersSetpoint(PointResult[] points)
    {
        const double Times = 5;
        bool isDisplay = job.Reference.System == ReferenceSystem.CalibratedSource;
        double Off(IReadOnlyList<double> column, PointResult point) =>
            Math.Abs(column.Average() - job.PredictReference(point.NominalCelsius));
        double AsGiven(PointResult point) =>
            Off(readings.ReferenceAsShown(point.NominalCelsius) is [_, ..] shown ? shown : readings.Reference(point.NominalCelsius), point);
        bool Suspect(PointResult[] some)
        {
            double least = isDisplay ? 0.2 : Math.Max(0.5, 2 * some.Average(point => point.StandardUncertainty));
            double swapped = some.Average(point => Off(readings.Indications(point.NominalCelsius), point));
            double elsewhere = points.Except(some).Select(AsGiven).DefaultIfEmpty().Max();
            return some.Average(AsGiven) > Math.Max(least, Times * Math.Max(swapped, elsewhere));
        }

        return Suspect(points) || points.Any(point => Suspect([point]));
    }

    // σ cannot fall as the aperture grows, and the open source is the one of the comparison.
    private void NoteApertures(SizeOfSourceFit fit, PointResult point)
    {
        double usual =
            Math.Max(4 * point.StandardUncertainty, 2.01 * readings.ResolutionKelvin) + readings.Indications(fit.AtCelsius).Span();
        double perSigma = Unit.KelvinPerRelativeContrast(point.Indication, job.RoomCelsius, job.RoomCelsius);
        bool falls = fit.Apertures.Zip(fit.Apertures.Skip(1)).Any(pair => (pair.First.Sigma - pair.Second.Sigma) * perSigma > usual);
        if (falls)
            departures.Caution(Phrase.Of($"In the size-of-source test a larger aperture gave less signal than a smaller one. Check those readings: the fitted curve is in doubt."));
        if (Math.Abs(fit.Apertures[^1].IndicationCelsius - point.Indication) is var apart && apart > usual)
            departures.Caution(Phrase.Of($"At {fit.AtCelsius:0.###} °C the instrument's indication of the open source differs by {apart:0.##} K between the comparison and the size-of-source test. One of the two is in doubt."));
    }
}
