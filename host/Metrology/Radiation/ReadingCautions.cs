using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Results;

namespace ThermoBench.Metrology.Radiation;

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
        if (job.Instrument.Forehead == ForeheadMode.Surface && points.All(point => point.Deviation > BodyOffsetKelvin + point.StandardUncertainty))
            departures.Caution(Phrase.Of($"The thermometer indicated much too high at every point, as it would in body mode. Check that it was in surface mode before the correction is used."));
    }

    // The span that noise and a source's fluctuation can explain. The budget's rows that grow with the span do not count.
    private double UsualSpanKelvin(PointResult point)
    {
        static bool GrowsWithSpan(BudgetRow row) => row.Symbol is "T_s" or "T_m,P" or "T_IBC" or "δT_IBC,der" || row.Symbol.EndsWith(",est", StringComparison.Ordinal);
        double known = point.Budget.Where(row => !GrowsWithSpan(row)).Aggregate(0.0, (sum, row) => double.Hypot(sum, row.Contribution));
        double stability = job.At(point.NominalCelsius).Source.Stability?.KelvinAt(point.NominalCelsius) ?? 0;
        double noise = Math.Max(0.5 + 0.002 * Math.Abs(point.NominalCelsius), 3.01 * readings.ResolutionKelvin);
        return Math.Max(4 * known, noise) + 2 * stability;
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
        foreach (Pyrometer pyrometer in job.At(celsius).Sighted.Where(one => one.ReflectedCelsius is null && Math.Abs(1 - one.Emissivity) > 0.005))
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
        else if (HaveEachOthersDigits(references, indications) || (!readings.AreFromBench && FollowEachOthersSetpoint(points)))
            departures.Caution(Phrase.Of($"The readings of the reference look like the instrument's, and those of the instrument like the reference's. Check that their columns were not swapped: that would reverse the correction."));
    }

    // The instrument's column has digits that its display lacks, and the reference's has none.
    private bool HaveEachOthersDigits(double[] references, double[] indications)
    {
        bool Fits(double celsius) => Scatter.FitsStep(celsius, job.Instrument.ResolutionKelvin);
        return references.All(Fits) && references.Any(value => !Scatter.IsMultiple(value, 1)) && indications.Count(Fits) <= indications.Length / 2;
    }

    // A source is usually nearer to its setpoint than an instrument is to the truth.
    private bool FollowEachOthersSetpoint(PointResult[] points)
    {
        const double LeastKelvin = 0.5, Times = 5;
        double Typical(Func<PointResult, double> kelvin) => Math.Sqrt(points.Average(point => Math.Pow(kelvin(point), 2)));
        double Off(Func<double, IReadOnlyList<double>> column) =>
            Typical(point => column(point.NominalCelsius).Average() - job.PredictReference(point.NominalCelsius));
        double asGiven = Off(celsius => readings.ReferenceAsShown(celsius) is [_, ..] shown ? shown : readings.Reference(celsius));
        return asGiven > Math.Max(LeastKelvin, 2 * Typical(point => point.StandardUncertainty)) && asGiven > Times * Off(readings.Indications);
    }

    // σ cannot fall as the aperture grows, and the open source is the one of the comparison.
    private void NoteApertures(SizeOfSourceFit fit, PointResult point)
    {
        double usual = Math.Max(4 * point.StandardUncertainty, 2.01 * readings.ResolutionKelvin) + readings.Indications(fit.AtCelsius).Span();
        double perSigma = Unit.KelvinPerRelativeContrast(point.Indication, job.RoomCelsius, job.RoomCelsius);
        bool falls = fit.Apertures.Zip(fit.Apertures.Skip(1)).Any(pair => (pair.First.Sigma - pair.Second.Sigma) * perSigma > usual);
        if (falls)
            departures.Caution(Phrase.Of($"In the size-of-source test a larger aperture gave less signal than a smaller one. Check those readings: the fitted curve is in doubt."));
        if (Math.Abs(fit.Apertures[^1].IndicationCelsius - point.Indication) is var apart && apart > usual)
            departures.Caution(Phrase.Of($"At {fit.AtCelsius:0.###} °C the instrument's indication of the open source differs by {apart:0.##} K between the comparison and the size-of-source test. One of the two is in doubt."));
    }
}
