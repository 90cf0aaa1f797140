using ThermoBench.Metrology;
using ThermoBench.Metrology.Budgets;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Metrology.Uncertainty;

namespace ThermoBench.Procedures.Radiation;

/// <summary>The result of calibrating a radiation thermometer: INM guide §14 to §17.</summary>
internal static class RadiationEvaluation
{
    // What rounding U may take away too: EA-4/02 §6.3.
    private const double Understated = 1.05;

    private static readonly Phrase Guide = Phrase.Of($"Instituto Nacional de Metrología de Colombia, Guía para la calibración de termómetros de radiación y su aplicación para la medición de la temperatura corporal, 2022 (the INM guide)");

    public static RadiationResult Evaluate(RadiationJob job, ReadingSet set, MonteCarloOptions? monteCarlo = null)
    {
        var readings = new RadiationReadings(job, set);
        job.Reference.Chain?.RequireBench(set.Bench);
        (DateOnly first, DateOnly last) = set.Days(job.Details.Date);
        var departures = new Departures(job.Accepted);
        RadiationChecks.Check(job, last, departures);
        readings.NoteOrder(departures);
        readings.NoteRepeats(departures);

        // The reference may read outside its calibrated range where it was not expected to.
        bool WasExpectedInRange(double celsius) =>
            job.Reference.Chain!.Thermometer.Calibration is { OutsideExpandedKelvin: not null } known
            && known.Covers(job.PredictReference(celsius));
        foreach (double celsius in job.SetpointsCelsius.Where(WasExpectedInRange))
            job.Reference.Chain!.RequireCalibratedAt([readings.Reference(celsius).Average()], departures);
        job = job with { Reference = job.Reference with { Chain = readings.CompletedReference() } };
        var fit = SizeOfSourceFit.Of(job, readings);
        var ambient = AmbientEffect.Of(job, readings);
        List<(PointResult Result, RadiancePoint Radiance)> points =
            [.. job.PointsCelsius.Select(celsius => Point(job.At(celsius), readings, celsius, fit, ambient, monteCarlo))];
        JobCautions.Note(job, departures);
        job.Reference.Chain?.NoteMissingTerms(
            points.Select(point => point.Result).Where(point => !job.IsIce(point.NominalCelsius)), departures);
        new ReadingCautions(job, readings, departures).Note([.. points.Select(point => point.Result)], fit);
        foreach ((_,
            RadiancePoint point) in points.Where(point => Math.Abs(point.Radiance.CheckDeviationKelvin ?? 0) > job.Check?.LimitKelvin))
        {
            departures.Add(Phrase.Of($"At {point.NominalCelsius:0.###} °C the check standard was {Math.Abs(point.CheckDeviationKelvin!.Value):0.00#} K from what it should indicate, beyond its limit of {job.Check!.LimitKelvin:0.###} K. The result there is in doubt."));
        }

        foreach ((PointResult result, RadiancePoint point) in points)
        {
            if (job.Signal == SignalMethod.SakumaHattori && point.SignalDifferenceKelvin is { } difference
                && Math.Abs(difference) > result.StandardUncertainty / 3)
            {
                departures.Add(Phrase.Of($"At {point.NominalCelsius:0.###} °C the Sakuma-Hattori equation, which the result uses, differs from Planck's law by {Math.Abs(difference):0.000} K. That is more than a third of the standard uncertainty, and is not in the budget."));
            }

            if (job.Formulas == Formulas.AsPrinted
                && Corrected(job, readings, point.NominalCelsius, fit, ambient) / result.StandardUncertainty is > Understated and var ratio)
            {
                departures.Caution(Phrase.Of($"At {point.NominalCelsius:0.###} °C the guide's formulas as printed, which the job asks for, understate the uncertainty. With the corrected ones it is {ratio:0.00} times as large."));
            }
        }

        (Pyrometer unit, Sighting sighting, RadiationSource source) = (job.Instrument.Pyrometer, job.Instrument.Sighting, job.Source);
        return new RadiationResult
        {
            Procedure = RadiationJob.Procedure,
            Method = Guide,
            Details = job.Details with { Remarks = [.. Remarks(job), .. job.Details.Remarks] },
            DryBelowPercent = RadiationChecks.DryBelowPercent(job),
            Item = job.Instrument.Identity,
            Standards = [.. Standards(job)],
            Started = first,
            Finished = last,
            Readings = set.Source,
            Simulated = set.Simulated,
            Points = [.. points.Select(point => point.Result)],
            Departures = [.. departures.Sentences, .. set.EventSentences],
            Cautions = departures.Cautions,
            ReferenceSystem = job.Reference.System,
            Signal = job.Signal,
            Formulas = job.Formulas,
            Propagation = job.FollowsEquation48 ? "equation-48" : "model",
            Conditions = new(
                unit.Emissivity, unit.Band.FromMicrometres, unit.Band.ToMicrometres,
                sighting.DistanceMillimetres, sighting.SpotMillimetres(),
                source.Kind, source.DiameterMillimetres, source.Emissivity, job.SurroundingsCelsius,
                job.Instrument.Forehead, job.Instrument.AssumesEmissivity),
            Radiance = [.. points.Select(point => point.Radiance)],
            SizeOfSource = fit,
            AmbientEffect = ambient,
        };
    }

    private static IEnumerable<Standard> Standards(RadiationJob job)
    {
        Phrase role = job.Reference.System == ReferenceSystem.CalibratedSource
            ? Phrase.Of($"Calibrated source")
            : Phrase.Of($"Reference thermometer");
        IEnumerable<Standard> standards = job.Reference.Chain?.Standards(role) ?? [];
        return job.IcePoint is { } ice
            ? standards.Append(new(Phrase.Of($"Reference at 0 °C"), ice.Identity, "–", job.Details.Laboratory.Name, null))
            : standards;
    }

    // The standard uncertainty that the job would have without 'formulas'.
    private static double Corrected(
        RadiationJob job, RadiationReadings readings, double celsius, SizeOfSourceFit? fit, AmbientEffect ambient) =>
        Point(job.At(celsius) with { Formulas = Formulas.Corrected }, readings, celsius,
            fit, ambient, monteCarlo: null).Result.StandardUncertainty;

    // The corrections mean nothing without these, so they go where the cover and the digital certificate both carry them.
    private static IEnumerable<Phrase> Remarks(RadiationJob job)
    {
        RadiationInstrument instrument = job.Instrument;
        yield return Phrase.Of($"The results hold for an emissivity setting of {instrument.Pyrometer.Emissivity:0.000##}, a distance of {instrument.Sighting.DistanceMillimetres:0.#} mm and a source {job.Source.DiameterMillimetres:0.#} mm across.");
        if (instrument.AssumesEmissivity)
            yield return Phrase.Of($"That emissivity setting is assumed: the thermometer's own is not known. The uncertainty allows for ±{instrument.EmissivityHalfWidth:0.###} around it.");
        if (job is { IcePoint: { } ice, SetpointsCelsius: not [] })
            yield return Phrase.Of($"At 0 °C the source was a cavity in melting ice, {ice.DiameterMillimetres:0.#} mm across.");
        if (RadiationChecks.DryBelowPercent(job) is { } percent)
            yield return Phrase.Of($"The source had no purge. The result at {job.SetpointsCelsius[0]:0.###} °C holds only if the relative humidity stayed below {percent:0} %; above that, dew or frost can form on the source.");
        if (instrument.Forehead == ForeheadMode.Body)
            yield return Phrase.Of($"The results compare the indication in body mode with the temperature of a blackbody. They do not show whether the thermometer gives the right body temperature. The INM guide does not recommend forehead thermometers for the diagnosis of fever.");
        if (instrument.Forehead == ForeheadMode.Surface)
            yield return Phrase.Of($"The results are for the temperature of a surface and not for that of the body. The INM guide does not recommend forehead thermometers for the diagnosis of fever.");
    }

    private static (PointResult Result, RadiancePoint Radiance) Point(RadiationJob job, RadiationReadings readings,
        double celsius, SizeOfSourceFit? fit, AmbientEffect ambient, MonteCarloOptions? monteCarlo)
    {
        var model = new PointModel(job, readings, celsius);
        (Quantity expected, Quantity indication) = (model.Expected(job.Signal), model.Indication(fit, ambient));

        // Every result is a deviation; the guide's correction, equation 11, is its negative.
        Evaluation evaluation = job.Details.Budget.Evaluate(indication - expected, job.PlaceOf(celsius), celsius, job.Coverage, monteCarlo);
        evaluation = evaluation with { Budget = [.. evaluation.Budget.Select(WithoutResidue)] };
        var reference = new MeasurementModel(expected, job.PlaceOf(celsius));
        double? check = job.Check is { } standard ? readings.CheckCelsius(standard, celsius) - model.ExpectedOf(standard.Pyrometer) : null;
        return (
            new PointResult
            {
                NominalCelsius = celsius,
                ReferenceCelsius = expected.Estimate,
                Indication = indication.Estimate,
                Deviation = evaluation.Estimate,
                OtherDeviations = [.. readings.VisitOffsetsKelvin(celsius).Select(offset => evaluation.Estimate + offset)],
                Unit = "K",
                Uncertainty = evaluation,
            },
            new RadiancePoint(
                celsius, model.ReferenceReading.Estimate, model.Source(job.Signal).Estimate,
                ExpectedBy(model, SignalMethod.SakumaHattori), ExpectedBy(model, SignalMethod.Planck),
                reference.StandardUncertainty, reference.DegreesOfFreedom,
                readings.DetectorCelsius(job.Instrument.Pyrometer, celsius), check));
    }

    // Two paths that cancel, or nine equal readings, leave a residue of rounding that would be printed as a figure.
    private static BudgetRow WithoutResidue(BudgetRow row) => row with
    {
        Sensitivity = Math.Abs(row.Sensitivity) < 1e-9 ? 0 : row.Sensitivity,
        StandardUncertainty = row.StandardUncertainty < 1e-12 ? 0 : row.StandardUncertainty,
    };

    // The method that the job did not choose may have no solution: a band too wide for it, or a signal just below zero.
    private static double? ExpectedBy(PointModel model, SignalMethod method)
    {
        try
        {
            return model.Expected(method).Estimate;
        }
        catch (BadInputException)
        {
            return null;
        }
    }
}
