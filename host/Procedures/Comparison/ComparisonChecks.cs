using ThermoBench.Metrology;
using ThermoBench.Metrology.Fitting;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Procedures.Comparison;

/// <summary>What can be held against a job before there is a reading.</summary>
internal static class ComparisonChecks
{
    public const string Due = "due";
    public const string Stability = CommonNames.Stability;
    public const string Uniformity = CommonNames.Uniformity;
    public const string Junction = "junction";

    /// <summary>TH-003 §5.3, item 4.</summary>
    private const int LeastPoints = 5;
    private const double LeastShareOfRange = 0.8;

    /// <summary>TH-003 §5.2.2.</summary>
    private const int LeastAnnealingSeconds = 3600;

    // Type B has two solutions up to 42.1 °C, and next to no slope for a while above.
    private const double TypeBFromCelsius = 100;

    public static Phrase RepeatOutOfTurn { get; } = Phrase.Of(
        $"The highest point was not read between the two readings of a repeated point, so their difference may not show the whole change.");

    public static void Check(ComparisonJob job, DateOnly day, Departures departures)
    {
        IReadOnlyList<double> stops = job.StopsCelsius;
        double[] reached = [.. stops, .. job.Annealing is { } annealing ? [annealing.Celsius] : Array.Empty<double>()];
        job.Medium.RequireServes(reached);
        foreach (Chain chain in job.InMedium)
        {
            double[] own = job.References.Any(reference => reference.Chain == chain) ? reached : [.. reached, .. job.PointsCelsius];
            chain.RequireSurvives(own);
            if (chain.Thermometer.Curve is Thermocouple { Type: "B" } && own.Min() < TypeBFromCelsius)
                throw new BadInputException(chain.Place, $"type B cannot measure {own.Min():0.###} °C. Keep its points at {TypeBFromCelsius} °C or above.");
        }

        foreach (Reference reference in job.References)
            reference.Chain.RequireCalibratedAt(stops, departures);
        job.Junction?.Thermometer?.RequireCalibratedAt([job.Junction.Celsius], departures);
        foreach (double celsius in stops)
            _ = JunctionTemperature.Of(job, celsius, celsius, celsius, 0, job.Junction?.Celsius ?? 0);
        foreach (UnitUnderTest probe in job.Probes)
            Check(job, probe);
        foreach (Finding finding in job.Chains.SelectMany(chain => chain.CheckDates(day)))
            departures.Fail(Due, finding.Place, finding.Cause);
    }

    /// <summary>Where a probe's calibration falls short of its method. Only a job that names the guide is held to that.</summary>
    public static void NoteDesign(ComparisonJob job, UnitUnderTest probe, IReadOnlyList<double> points, Departures departures)
    {
        if (job.HysteresisOmitted is { } reason && !job.HasOneReference)
            departures.Add(Phrase.Of($"Hysteresis was not determined and is not in the uncertainty: {reason}"));
        if (probe.ImmersionMillimetres < job.Immersion?.DepthsMillimetres[^1]
            || job.Junction?.ImmersionMillimetres < job.JunctionImmersion?.DepthsMillimetres[^1])
        {
            departures.Add(Phrase.Of(
                $"A test of immersion was made only at greater depths than the calibration. Heat conduction is extrapolated, and may be larger than stated (TH-003 §5.2.3)."));
        }

        if (!job.IsForThermocouples)
            return;
        if (points.Count < LeastPoints)
            departures.Add(Phrase.Of($"Fewer than five points were calibrated: {points.Count} (TH-003 §5.3)."));
        if (probe.RangeCelsius is var (min, max)
            && Math.Max(0, Math.Min(max, points[^1]) - Math.Max(min, points[0])) / (max - min) is var share
            && share < LeastShareOfRange - 1e-9)
        {
            departures.Add(Phrase.Of($"The points cover {Math.Floor(100 * share):0} % of the range from {min:0.###} °C to {max:0.###} °C, which is less than 80 % (TH-003 §5.3)."));
        }

        if (points.Count > 2
            && points.Zip(points.Skip(1), (low, high) => high - low).Max() > 2 * (points[^1] - points[0]) / (points.Count - 1))
        {
            departures.Add(Phrase.Of($"The points are not evenly spread: one gap is more than twice the mean (TH-003 §5.3)."));
        }

        if (job.Annealing is { Seconds: < LeastAnnealingSeconds })
            departures.Add(Phrase.Of($"Annealing lasted less than one hour (TH-003 §5.2.2)."));
        if (job.Annealing?.Celsius < (probe.RangeCelsius?.Max ?? points[^1]))
            departures.Add(Phrase.Of($"Annealing was done below the highest temperature of use (TH-003 §5.2.2)."));
        if (probe.ImmersionMillimetres is null
            || (probe.IsThermocouple && job.Junction is { Kind: JunctionKind.Ice, ImmersionMillimetres: null }))
        {
            departures.Add(Phrase.Of($"A depth of immersion was not recorded (TH-003 §5.4)."));
        }

        if (probe.IsThermocouple && job.Junction!.Check.Length == 0)
            departures.Add(Phrase.Of($"No check of the reference junction was recorded (TH-003 §5.4)."));
        if (!job.RecordsHumidity)
            departures.Add(Phrase.Of($"The relative humidity was not recorded (TH-003 §5.4)."));
    }

    /// <summary>TH-003 §5.1, for the readouts that one probe's result rests on.</summary>
    public static void NoteReadouts(ComparisonJob job, UnitUnderTest probe, Departures departures)
    {
        foreach (Chain chain in job.Chains.Except(job.Probes.Select(other => other.Chain)).Append(probe.Chain))
        {
            chain.NoteUncalibratedReadout(departures);
            if (job.Circuit is { MeasuresShort: true } or { SwitchMicrovolts: not null }
                && chain.Readout?.Corrections is (Signal.Millivolts, var table) && table.At(0) is null)
            {
                departures.Add(Phrase.Of($"The corrections of the readout of the {Phrase.Name(chain.Channel)} do not reach 0 V. Any zero error that they include is taken off twice, since the short circuit or the reversal removes it too."));
            }
        }
    }

    private static void Check(ComparisonJob job, UnitUnderTest probe)
    {
        string place = probe.Chain.Place;
        probe.Chain.RequireReadoutFor([probe.Curve.Signal]);
        if (FittedCurve.Objection(probe.Fit, probe.FitOrder, job.PointsCelsius) is { } objection)
            throw new BadInputException(place, $"{objection}. Add points, or choose another 'fit'.");
        if (job.Scans.Any(entry => entry.Test != Tests.JunctionImmersion) && probe.ImmersionMillimetres is null)
            throw new BadInputException(place, "a test that moves the probes needs the 'immersion' at which each is calibrated.");
        if (probe is { Wire: { } wire, Inhomogeneity: null } && job.Homogeneity is null
            && Inhomogeneity.UsualStandardKelvin(wire, 0) is null)
        {
            string sensor = probe.IsThermocouple ? probe.Chain.Thermometer.Sensor : $"type {wire.Type}";
            throw new BadInputException(place,
                $"{sensor} has no tolerance class to estimate its inhomogeneity from. Give its 'homogeneity', or add a [homogeneity] test.");
        }

        foreach (double celsius in job.PointsCelsius)
        {
            _ = SignalTerms.Of(job, probe, new ProbeFindings(), celsius, [0], job.Junction?.Celsius ?? 0);
            probe.Chain.Readout?.Correct(
                probe.Chain.Thermometer.SignalAt(celsius, place, job.Junction?.Celsius ?? 0), probe.Curve.Signal, place);
        }

        if (probe.Drift is { } drift)
            _ = probe.InUnit(drift, job.PointsCelsius[^1]);
    }
}
