using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;

namespace ThermoBench.Procedures.Switches;

/// <summary>From the readings of a switch test to its result, without the verdicts.</summary>
internal static class SwitchEvaluation
{
    // The ramps' run-up allows for two minutes. A reference that is slower than its bulb gives a negative lag.
    private const double LongestLagSeconds = 150, ShortestLagSeconds = -90;

    // With less between the slopes, the line must be carried more than twice their difference to reach zero.
    private const double LeastSlopeRatio = 1.5;

    // A sound ramp has less than twice its set slope, and strays from a straight line by less than it moves in this time.
    private const double MostSlopeRatio = 2;
    private const double BendMinutes = 0.5;
    private const double LeastBendKelvin = 0.6;

    // Fewer diameters than this are too few for the estimate of heat conduction to hold.
    private const double FewestDiameters = 5;

    // A source that has been set to the end of the search may stay short of it by about this much.
    private const double SourceErrorKelvin = 2;

    public static SwitchResult Evaluate(SwitchJob job, ReadingSet readings, MonteCarloOptions? monteCarlo)
    {
        var departures = new Departures(job.Accepted);
        (DateOnly first, DateOnly last) = readings.Days(job.Details.Date);
        job.Check(last, departures);
        job.Reference.RequireBench(readings.Bench);
        var crossings = Crossings.Of(job, readings);
        job.Reference.NoteUncalibratedReadout(departures);
        var result = new SwitchResult
        {
            Procedure = SwitchJob.Name,
            Method = Phrase.Of($"Comparison with a reference thermometer on ramps of two slopes, extrapolated to zero slope"),
            Details = job.Details,
            Item = job.Switch.Bulb.Identity,
            Standards = [.. job.Reference.Standards(Phrase.Of($"Reference thermometer"))],
            Started = first,
            Finished = last,
            Readings = readings.Source,
            Simulated = readings.Simulated,
            Points = [],
            Crossings = crossings.All,
            Failure = crossings.Failure,
            Job = job,
        };
        if (crossings.Failure is null)
            result = WithFigures(result, crossings, readings, departures, monteCarlo);
        else if (crossings.All is [])
            departures.Caution(Phrase.Of($"The contact never changed. A loose lead, or a switch point outside the range searched, would look the same."));
        if (crossings.Failure is { } failure)
            NoteShortSearch(job, failure, departures);
        return result with { Departures = [.. departures.Sentences, .. readings.EventSentences], Cautions = departures.Cautions };
    }

    /// <summary>What a perfect switch would give; null if the job has no nominal temperature for this change.</summary>
    public static PointResult? Foreseen(SwitchJob job, Change change)
    {
        if (job.Switch.NominalCelsius(change) is not { } nominal)
            return null;
        Crossing[] ideal = [.. job.Ramps.Measured.Select(gait => new Crossing(change, gait, nominal, job.Ramps.KelvinPerMinute(gait), 0))];
        return new SwitchModel(job, null).Point(change, new LagFit(job, change, ideal, job.Place));
    }

    private static SwitchResult WithFigures(
        SwitchResult result, Crossings crossings, ReadingSet readings, Departures departures, MonteCarloOptions? monteCarlo)
    {
        SwitchJob job = result.Job;
        LagFit trip = new(job, Change.Trip, crossings.Measured(Change.Trip), readings.Source);
        LagFit reset = new(job, Change.Reset, crossings.Measured(Change.Reset), readings.Source);
        job.Reference.RequireCalibratedAt([trip.Celsius, reset.Celsius], departures);
        job = job with { Reference = job.Reference.Completed(readings, [trip.Celsius, reset.Celsius]) };
        var model = new SwitchModel(job, monteCarlo);
        SwitchFigure Figure(Change change, LagFit fit) =>
            new(fit.Celsius, model.Point(change, fit)) { Nominal = job.Switch.NominalCelsius(change), Fit = fit };
        SwitchFigure[] points = [Figure(Change.Trip, trip), Figure(Change.Reset, reset)];
        PointResult band = model.DeadBand(trip, reset);

        job.Reference.NoteMissingTerms(points.Select(point => point.Evaluated), departures);
        NoteDoubts(job, [trip, reset], departures);
        if (band.Deviation < -band.ExpandedUncertainty)
        {
            Phrase cause = Phrase.Of($"The switch resets beyond its trip point, which a sound one cannot. The trip and the reset, or the two slopes, may have been exchanged.");
            departures.Caution(trip.Crossings[0].SlopeIsMeasured ? cause : throw new BadInputException(readings.Source, cause));
        }

        return result with
        {
            Points = [.. points.Where(point => point.Nominal is not null).Select(point => point.Evaluated)
                .OrderBy(point => point.NominalCelsius)],
            Trip = points[0],
            Reset = points[1],
            DeadBand = new SwitchFigure(band.Deviation, band),
        };
    }

    private static void NoteShortSearch(SwitchJob job, Failure failure, Departures departures)
    {
        int sign = job.Switch.Sign(failure.Change);
        (double reached, double end) = (failure.Celsius, sign > 0 ? job.Range.Max : job.Range.Min);
        if (sign * (end - reached) > SourceErrorKelvin)
        {
            departures.Caution(
                Phrase.Of($"The ramp ended at {reached:0.0} °C, and the search goes to {end:0.###} °C. The switch may act between the two."));
        }
    }

    private static void NoteDoubts(SwitchJob job, LagFit[] fits, Departures departures)
    {
        if (fits.FirstOrDefault(fit => fit.LagSeconds is > LongestLagSeconds or < ShortestLagSeconds) is { } odd)
            departures.Caution(Phrase.Of($"The bulb's lag came out as {odd.LagSeconds:0} s, which is outside what the ramps allow for. Some of it may remain in the result."));
        else if (fits.Any(fit => fit.LagSeconds < 0) && !fits[0].Crossings[0].SlopeIsMeasured && fits.All(IsClear))
            departures.Caution(Phrase.Of($"The switch acted sooner on the fast ramps than on the slow ones. Either the reference is slower than the bulb, or the two slopes were exchanged."));
        if (fits.Any(fit => fit.MeanSlope(Gait.Fast) < LeastSlopeRatio * fit.MeanSlope(Gait.Slow)))
            departures.Caution(Phrase.Of($"The source did not reach the fast slope, so the bulb's lag is poorly known."));
        if (fits.SelectMany(fit => fit.Crossings).FirstOrDefault(crossing => IsDisturbed(job, crossing)) is { } disturbed)
            departures.Caution(Phrase.Of($"The source did not keep its slope when the contact changed at {disturbed.Celsius:0.0} °C. Check the source, and repeat the test."));
        if (job.ImmersionMillimetres < FewestDiameters * job.Switch.Bulb.DiameterMillimetres)
            departures.Caution(Phrase.Of($"The bulb was immersed by less than five times its diameter. Heat conduction may be larger than the uncertainty allows for."));
        if (fits.Min(fit => fit.Crossings.Count) is int fewest && fewest < 2 * job.Ramps.Cycles)
            departures.Add(Phrase.Of($"Only {fewest} of the {2 * job.Ramps.Cycles} cycles that the job asks for were made."));
    }

    private static bool IsDisturbed(SwitchJob job, Crossing crossing)
    {
        double setSlope = job.Ramps.KelvinPerMinute(crossing.Gait);
        double ratio = job.Switch.Sign(crossing.Change) * crossing.KelvinPerMinute / setSlope;
        return ratio is < 0 or > MostSlopeRatio || crossing.BendKelvin > Math.Max(LeastBendKelvin, setSlope * BendMinutes);
    }

    // The two slopes give temperatures that differ by more than the scatter can explain.
    private static bool IsClear(LagFit fit) =>
        Math.Abs(fit.LagSeconds / 60) * (fit.MeanSlope(Gait.Fast) - fit.MeanSlope(Gait.Slow)) > 3 * fit.RepeatabilityKelvin;
}
