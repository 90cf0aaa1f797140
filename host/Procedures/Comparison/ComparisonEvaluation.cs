using ThermoBench.Metrology;
using ThermoBench.Metrology.Fitting;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Procedures.Comparison;

/// <summary>The results of a comparison, one for each probe: CEM TH-003 §5.4 and §6.</summary>
internal static class ComparisonEvaluation
{
    private static readonly Phrase Guide = Phrase.Of($"CEM Procedimiento TH-003, calibration of thermocouples by comparison, digital edition 1");
    private static readonly Phrase WithTwo = Phrase.Of($"Comparison with two reference thermometers");
    private static readonly Phrase WithOne = Phrase.Of($"Comparison with one reference thermometer");

    public static IReadOnlyList<ComparisonResult> Evaluate(ComparisonJob job, ReadingSet readings, MonteCarloOptions? monteCarlo = null)
    {
        var common = new Departures(job.Accepted);
        ComparisonChecks.Check(job, readings.Days(job.Details.Date).Last, common);
        foreach (Chain chain in job.Chains)
            chain.RequireBench(readings.Bench);
        readings = job.HasOneReference ? readings.Renamed("reference", job.References[0].Chain.Channel) : readings;
        readings = job.Probes is [UnitUnderTest only] ? readings.Renamed("probe", only.Channel) : readings;
        readings = job.IcePoint is null ? readings : IcePoint.AtZero(readings);
        job = job.Completed(readings);
        var cycles = new Cycles(job, readings, common);
        JunctionCheck.Check(job, cycles, common);
        bool annealed = AnnealingRecord.Confirms(job, readings, common);
        return [.. job.Probes.Select(probe =>
            Evaluate(job, probe, readings, cycles, common, monteCarlo) with { AnnealingConfirmed = annealed })];
    }

    private static ComparisonResult Evaluate(
        ComparisonJob job, UnitUnderTest probe, ReadingSet readings, Cycles cycles, Departures common, MonteCarloOptions? monteCarlo)
    {
        var departures = new Departures(job.Accepted);
        var findings = ProbeFindings.Of(job, probe, cycles);
        List<PointModel> points = [.. Models(Tests.Point)], repeats = [.. Models(Tests.Repeat)];
        List<PointModel> asFound = probe.Adjustment is null ? [] : [.. Models(Tests.AsFound)];
        if (points.Count == 0 && !readings.Silent.ContainsKey(probe.Channel))
            throw new BadInputException(readings.Source, $"there is no reading of '{probe.Channel}' at any point.");

        bool IsUsed(Window window) =>
            window.Test is Tests.Point or Tests.Repeat && points.Concat(repeats).Any(point => point.Cycle.Window.Place == window.Place);
        double[] order = [.. readings.Accepted.Where(IsUsed).Select(window => Math.Round(window.SetpointCelsius, 2))];
        if (points is not [])
            ComparisonChecks.NoteDesign(job, probe, [.. points.Select(point => point.NominalCelsius)], departures);
        ComparisonChecks.NoteReadouts(job, probe, departures);
        probe.Chain.NoteOffStep(readings, departures);
        if (job.IsForThermocouples)
            NoteOrder(job, probe, [.. order.Take(points.Count).Where(celsius => !job.IsInIce(celsius))], departures);
        int Turn(PointModel point) => readings.Accepted.TakeWhile(window => window.Place != point.Cycle.Window.Place).Count();
        bool IsOutOfTurn(PointModel again) => Turn(again) < Turn(points[^1])
            || points.Any(point => point.NominalCelsius == again.NominalCelsius && Turn(point) > Turn(points[^1]));
        if (points is not [] && repeats.Any(IsOutOfTurn))
            departures.Add(ComparisonChecks.RepeatOutOfTurn);
        else if (!probe.IsThermocouple)
            NoteSides(order, repeats, departures);
        Interpolation? fit = points is [] ? null : Fit(job, probe, points, repeats, departures);
        List<(PointResult Result, PointComparison Comparison)> results =
            [.. points.Select(point => point.Evaluate(fit?.Deviation, monteCarlo))];
        if (points is not [])
            new ProbeCautions(job, probe, [.. results.Select(point => point.Result)], departures).Note(cycles, findings, points);
        (DateOnly first, DateOnly last) = readings.Days(job.Details.Date);
        return new ComparisonResult
        {
            Procedure = job.Procedure,
            Method = job.References is []
                ? Phrase.Of($"Comparison with the ice point")
                : job.IsForThermocouples ? Guide : job.HasOneReference ? WithOne : WithTwo,
            Details = probe.Details,
            Item = probe.Chain.Thermometer.Identity,
            ItemSensor = SensorOf(probe.Chain.Thermometer).AsSentence(),
            Standards = [.. Standards(job, probe)],
            Started = first,
            Finished = last,
            Readings = readings.Source,
            Simulated = readings.Simulated || job.Medium.Characterisation is { Simulated: true },
            Points = [.. results.Select(point => point.Result with { OtherDeviations = [.. Measured(point.Result.NominalCelsius)] })],
            Departures = [.. departures.Sentences, .. common.Sentences, .. readings.EventSentences],
            Cautions = [.. departures.Cautions, .. common.Cautions],
            Sensor = probe.Chain.Thermometer.Sensor,
            ResultAt = job.AtNominal ? "nominal" : "measured",
            Comparisons = [.. results.Select(point => point.Comparison)],
            AsFound = [.. asFound.Select(point => point.Evaluate(null, null).Result)],
            OrderCelsius = order,
            ShortCircuitMicrovolts = cycles.OffsetMicrovolts(probe.Channel),
            Findings = findings,
            Rejected = cycles.Rejected,
            Fit = fit,
        };

        IEnumerable<double> Measured(double celsius) =>
            points.Where(point => point.NominalCelsius == celsius).SelectMany(point => point.Contradicting)
                .Concat(repeats.Where(again => again.NominalCelsius == celsius)
                    .SelectMany(again => again.Contradicting.Append(again.Deviation)));

        IEnumerable<PointModel> Models(string test)
        {
            foreach (Cycle cycle in cycles.Of(test))
            {
                IReadOnlyList<double> values = cycles.Readings(probe, cycle);
                double celsius = cycle.Window.SetpointCelsius;
                if (values.Count > 2 && !job.HasOneReference)
                {
                    throw new BadInputException(cycle.Window.Place,
                        $"a cycle has two readings of each probe, and this has {values.Count} of {probe.Channel}.");
                }

                if (values.Count == 0 && !readings.Silent.ContainsKey(probe.Channel))
                    departures.Add(Phrase.Of($"No reading of the probe was recorded for '{Phrase.Name(test)}' at {celsius:0.###} °C."));
                if (values.Count == 1 && job.IsForThermocouples)
                {
                    departures.Add(
                        Phrase.Of($"The probe was read only once for '{Phrase.Name(test)}' at {celsius:0.###} °C (TH-003 §5.3)."));
                }

                if (values.Count > 0)
                    yield return new PointModel(job, probe, findings, cycle, values);
            }
        }
    }

    private static Interpolation? Fit(
        ComparisonJob job, UnitUnderTest probe, List<PointModel> points, List<PointModel> repeats, Departures departures)
    {
        if (points.FirstOrDefault(point => probe.IsFarOff(point.Deviation, point.NominalCelsius)) is { } far)
        {
            (double celsius, double kelvin) = (far.NominalCelsius, Math.Abs(far.Deviation) / probe.Slope(far.NominalCelsius));
            if (job.HasOneReference)
            {
                departures.Caution(Phrase.Of(
                    $"At {celsius:0.###} °C the probe is about {kelvin:0} K off, and is recorded as found. It is faulty, miswired or of another type, or it was misread."));
            }
            else
            {
                departures.Add(Phrase.Of(
                    $"At {celsius:0.###} °C the probe is about {kelvin:0} K off, while the references agree. It is faulty, miswired or of another type, and no curve is fitted."));
            }

            return null;
        }

        if (probe.Fit == FitKind.None)
            return null;
        if (FittedCurve.Objection(probe.Fit, probe.FitOrder, [.. points.Select(point => point.NominalCelsius)]) is not null
            || points.Zip(points.Skip(1)).Any(pair => pair.First.Cycle.Celsius >= pair.Second.Cycle.Celsius))
        {
            departures.Add(Phrase.Of($"The readings are at too few different temperatures, and no curve is fitted."));
            return null;
        }

        if (probe.Fit == FitKind.Table && points.Count == 2)
            departures.Add(Phrase.Of($"Two points cannot show curvature, so the uncertainty between them includes nothing for lack of fit."));

        // A thermocouple's repeat is only a check. A PRT's equation is to hold whichever way it comes to a temperature.
        return new Interpolation(probe, probe.IsThermocouple || probe.Fit == FitKind.Table ? points : [.. points, .. repeats]);
    }

    private static void NoteOrder(ComparisonJob job, UnitUnderTest probe, double[] taken, Departures departures)
    {
        if (ComparisonJob.IsTypeK(probe) && !taken.SequenceEqual(taken.Order()))
            departures.Add(Phrase.Of($"The points were not taken in rising order, as type K needs (TH-003 §5.3)."));
        if (ComparisonJob.IsTypeK(probe) || taken.SequenceEqual(taken.OrderDescending()))
            return;
        departures.Add(job.Rises && taken.SequenceEqual(taken.Order())
            ? Phrase.Of($"The points were taken in rising order, because a type K was calibrated in the same run. For this type TH-003 §5.3 asks for falling order.")
            : Phrase.Of($"The points were not taken in falling order (TH-003 §5.3)."));
    }

    private static void NoteSides(double[] order, List<PointModel> repeats, Departures departures)
    {
        foreach (double celsius in repeats.Select(repeat => repeat.NominalCelsius))
        {
            // For each reading of the point, whether the one before it was hotter. The first of a run has none.
            bool[] fromAbove = [.. order.Prepend(double.NegativeInfinity).Zip(order)
                .Where(step => step.Second == Math.Round(celsius, 2)).Select(step => step.First > step.Second)];
            if (fromAbove is [true, _] or [_, false])
                departures.Add(Phrase.Of($"The point at {celsius:0.###} °C was not reached first from below and then from above, so its two readings may not show the whole hysteresis."));
        }
    }

    private static Phrase SensorOf(Thermometer thermometer) =>
        thermometer.Curve.Signal == Signal.Celsius ? thermometer.DisplaySensor?.Name ?? Phrase.Of($"Not recorded")
        : thermometer.Leads is { } leads ? Phrase.Of($"{Phrase.Name(thermometer.Sensor)}, {leads.Wires} wires")
        : Phrase.Of($"{Phrase.Name(thermometer.Sensor)}");

    private static IEnumerable<Standard> Standards(ComparisonJob job, UnitUnderTest probe) =>
    [
        .. job.References.SelectMany((reference, index) =>
            reference.Chain.Standards(job.HasOneReference ? Phrase.Of($"Reference thermometer") : Phrase.Of($"Reference {index + 1}"))),
        .. job.IcePoint is null
            ? []
            : new[] { new Standard(Phrase.Of($"Reference at 0 °C"), job.IcePoint.Bath, "–", job.Details.Laboratory.Name, null) },
        .. job.Junction?.Thermometer?.Standards(Phrase.Of($"Reference junction")) ?? [],
        .. probe.Chain.Readout is { } readout ? [readout.AsStandard(Phrase.Of($"Readout of the probe"))] : Array.Empty<Standard>(),
    ];
}
