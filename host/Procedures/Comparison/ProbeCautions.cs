using ThermoBench.Metrology.Fitting;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Results;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Procedures.Comparison;

/// <summary>Where the readings of one probe contradict each other, or are too thin for its result.</summary>
internal sealed class ProbeCautions(ComparisonJob job, UnitUnderTest probe, IReadOnlyList<PointResult> results, Departures departures)
{
    private const double UsualDiameterMillimetres = 6;
    private const double UsualResidualMicrovolts = 1;

    // A stem's loss falls by e in about one diameter, so a test must move the probe by a few.
    private const double LeastMoveMillimetres = 15;

    // A curve one order higher than the fit leaves an end point up to 12 times as far off as the fit's own residuals.
    private const double OutOfLineFactor = 15;

    private Thermometer Thermometer => probe.Chain.Thermometer;

    /// <summary>For a probe whose immersion was not tested.</summary>
    public static void NoteShallow(
        Thermometer probe, double depthMillimetres, IEnumerable<PointResult> points, Ambient room, Departures departures)
    {
        double diameters =
            (depthMillimetres - (probe.SensingLengthMillimetres / 2 ?? 0)) / (probe.DiameterMillimetres ?? UsualDiameterMillimetres);
        double LossKelvin(PointResult point) => Math.Exp(-diameters) * Math.Abs(point.NominalCelsius - room.Celsius);
        if (points.Any(point => LossKelvin(point) > point.StandardUncertainty / point.UnitPerKelvin))
        {
            departures.Caution(Phrase.Of(
                $"The probe was immersed only {depthMillimetres:0.#} mm. Heat conduction along its stem may matter there. It was not tested, and is not in the uncertainty."));
        }
    }

    public void Note(Cycles cycles, ProbeFindings findings, IReadOnlyList<PointModel> points)
    {
        foreach (Cycle cycle in cycles.Counted)
            NotePair(cycle, cycles.Readings(probe, cycle));
        JunctionCheck.Note(job, probe, cycles, departures);
        NoteOutOfLine(points, findings);
        if (points.Any(point => point.IsReadOnce))
            LoneReadings.Note(results, departures);
        NoteWire(findings);
        NoteImmersion();
        NoteMissingTerms();
    }

    private void NotePair(Cycle cycle, IReadOnlyList<double> readings)
    {
        double celsius = cycle.Window.SetpointCelsius;
        if (!ReadingPair.Contradicts(job, probe, celsius, readings))
            return;
        double kelvin = (readings.Max() - readings.Min()) / probe.Slope(celsius);
        PointResult nearest = results.MinBy(point => Math.Abs(point.NominalCelsius - celsius))!;
        if (kelvin <= nearest.StandardUncertainty / nearest.UnitPerKelvin)
            return;
        Phrase where = Cycles.Describe(cycle.Window.Test, celsius, cycle.Window.Position);
        departures.Caution(Phrase.Of($"The probe's readings for {where} differ by {kelvin:0.###} K, which the source does not explain. One may be wrong, or the probe unsteady."));
    }

    // Both readings of a point can be copied wrongly. Unless the point is repeated, only the other points can tell.
    private void NoteOutOfLine(IReadOnlyList<PointModel> points, ProbeFindings findings)
    {
        if (points.Count < 4 || points.DistinctBy(point => point.Cycle.Celsius).Count() < points.Count)
            return;
        double usualKelvin = points.Average(point => point.StandardUncertaintyKelvin);
        foreach (PointModel point in points.Where(point => findings.Repeats.All(repeat => repeat.NominalCelsius != point.NominalCelsius)))
        {
            (double X, double Y)[] others =
                [.. points.Where(other => other != point).Select(other => (other.Cycle.Celsius, other.DeviationKelvin))];
            var curve = FittedCurve.Polynomial(others, others.Length > 3 ? 2 : 1);
            double scatter = others.Max(other => Math.Abs(other.Y - curve.At(other.X)));
            double off = Math.Abs(point.DeviationKelvin - curve.At(point.Cycle.Celsius));

            // Far from the other points, the curve magnifies whatever is wrong with them.
            double reach = Math.Max(1, curve.Weights(point.Cycle.Celsius).Sum(Math.Abs) / 4);
            if (off > reach * ((OutOfLineFactor * scatter) + (8 * Math.Max(usualKelvin, point.StandardUncertaintyKelvin))))
                departures.Caution(Phrase.Of($"The deviation at {point.NominalCelsius:0.###} °C lies {off:0.##} K off the curve that the other points follow. It may have been recorded wrongly."));
        }
    }

    private void NoteWire(ProbeFindings findings)
    {
        if (probe.Curve.Signal == Signal.Celsius && Thermometer.DisplaySensor is null)
        {
            departures.Caution(probe.AssumedSensor is { } assumed
                ? Phrase.Of($"The type of the display's sensor is not stated. The uncertainty allows for the inhomogeneity of a {assumed.Name}.")
                : Phrase.Of($"The type of the display's sensor is not stated. If it is a thermocouple, the uncertainty lacks its inhomogeneity, which is often the largest term."));
        }

        if (findings.HomogeneityScan is [{ DepthMillimetres: var deepest }, .., { DepthMillimetres: var least }])
        {
            if (findings.Inhomogeneity!.Inconclusive)
                departures.Caution(Phrase.Of($"The test of homogeneity moved the probe by only {deepest - least:0.#} mm, which is too little to show its inhomogeneity (TH-003 §5.3)."));
            else if (findings.Inhomogeneity.Extent != job.Homogeneity!.Extent)
                departures.Caution(Phrase.Of($"The test of homogeneity, from {least:0.#} mm to {deepest:0.#} mm, did not cover the whole length. It counts as a test of a part (TH-003 §5.3)."));
        }
        else if (findings.Inhomogeneity is { Inconclusive: true })
        {
            departures.Caution(Phrase.Of($"The inhomogeneity is stated as zero, which no test can show (TH-003 §5.3)."));
        }
    }

    private void NoteImmersion()
    {
        static double? Moved(Scan? scan) => scan?.DepthsMillimetres[0] - scan?.DepthsMillimetres[^1];
        foreach (double moved in new[] { job.Immersion, job.JunctionImmersion }.Select(Moved)
            .OfType<double>().Where(moved => moved < LeastMoveMillimetres))
        {
            departures.Caution(Phrase.Of($"A test of immersion changed the depth by only {moved:0.#} mm, which is too little to show heat conduction (TH-003 §5.2.3)."));
        }

        if (job.Immersion is null && probe.ImmersionMillimetres is { } depth)
            NoteShallow(Thermometer, depth, results, job.Details.Ambient, departures);
    }

    private void NoteMissingTerms()
    {
        foreach (Reference reference in job.References)
            reference.Chain.NoteMissingTerms(results.Where(point => !job.IsInIce(point.NominalCelsius)), departures);
        if (job.Junction is { Thermometer: { } thermometer } junction)
            thermometer.NoteMissingTerms(results.Select(point => point with { NominalCelsius = junction.Celsius }), departures);

        // A resistance holds only at its current, so the certificate needs that however small the term is.
        if (probe.Curve.Signal == Signal.Ohms && probe.Chain.Readout is not { ExcitationMilliamperes: > 0, CurrentIsAssumed: false })
            departures.Caution(MissingTerms.UnstatedCurrent(probe.Chain));
        if (probe.Cable is { Error.Value: 0 })
            departures.Caution(Phrase.Of($"The error of the cable is stated as zero, and is not in the uncertainty."));

        List<MissingTerm> missing = [.. probe.Chain.Missing];
        if (Thermometer is { Curve.Signal: Signal.Ohms, Leads: null })
            missing.Add(MissingTerms.UnstatedWires(probe.Chain));
        if (job.Junction?.HalfWidthKelvin == 0)
            missing.Add(MissingTerms.ZeroJunction);
        if (job.Circuit?.ResidualMicrovolts == 0)
        {
            double Kelvin(double celsius) => job.Couples.Max(chain =>
                UsualResidualMicrovolts / Math.Sqrt(3) / Inhomogeneity.MicrovoltsPerKelvin((Thermocouple)chain.Thermometer.Curve, celsius));
            missing.Add(new(Kelvin, Phrase.Of($"The residual emf of the circuit is stated as zero, and is not in the uncertainty.")));
        }

        (probe.Chain with { Missing = missing }).NoteMissingTerms(results, departures);
    }
}
