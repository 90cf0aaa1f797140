using ThermoBench.Metrology;
using ThermoBench.Metrology.Fitting;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Procedures.Comparison;

/// <summary>The deviation at one depth, in the probe's unit.</summary>
internal sealed record DepthReading(double DepthMillimetres, double Deviation);

/// <summary>A test of immersion: TH-003 §5.2.3 and §5.2.4.</summary>
/// <param name="DepthMillimetres">Of the calibration.</param>
/// <param name="JunctionCelsius">For a test of the reference junction, its temperature; otherwise null.</param>
internal sealed record Conduction(double Celsius, double AmbientCelsius, double? JunctionCelsius,
    double DepthMillimetres, IReadOnlyList<DepthReading> Readings, ImmersionFit Fit)
{
    /// <summary>To be added to the reading. Its half-width is its own size, or the fit's largest residual if that is more.</summary>
    public (double Correction, double HalfWidth) At(UnitUnderTest probe, double celsius)
    {
        double span = Span(probe, celsius, AmbientCelsius, JunctionCelsius), correction = Fit.Loss(DepthMillimetres) * span;
        return (correction,
            Math.Max(Math.Abs(correction), Fit.LargestResidual * Math.Abs(span / Span(probe, Celsius, AmbientCelsius, JunctionCelsius))));
    }

    /// <summary>What the probe's signal would lose if the junction under test were out in the room.</summary>
    public static double Span(UnitUnderTest probe, double celsius, double ambientCelsius, double? junctionCelsius) =>
        junctionCelsius is { } cold ? probe.Slope(cold) * (ambientCelsius - cold) : probe.Slope(celsius) * (celsius - ambientCelsius);
}

/// <summary>A point read again after the highest.</summary>
/// <param name="Change">Of the deviation, the second time less the first, in the probe's unit.</param>
internal sealed record Repeat(double NominalCelsius, double Change, double ChangeKelvin);

/// <param name="RiseKelvin">At the current of the calibration.</param>
internal sealed record SelfHeating(
    double Celsius, double Milliamperes, double RaisedMilliamperes, double RiseKelvin, double KelvinPerMilliwatt);

/// <summary>What the tests beside the points have shown of one probe.</summary>
internal sealed record ProbeFindings
{
    public IReadOnlyList<Repeat> Repeats { get; init; } = [];

    public Inhomogeneity? Inhomogeneity { get; init; }

    public IReadOnlyList<DepthReading> HomogeneityScan { get; init; } = [];

    public Conduction? Immersion { get; init; }

    public Conduction? JunctionImmersion { get; init; }

    public SelfHeating? SelfHeating { get; init; }

    public static ProbeFindings Of(ComparisonJob job, UnitUnderTest probe, Cycles cycles)
    {
        double[] Deviations(string test) =>
            [.. cycles.Of(test)
                .Select(cycle => cycles.Deviation(probe, cycle)
                    ?? throw new BadInputException(cycle.Window.Place, $"the '{test}' readings have no value for '{probe.Channel}'."))];

        // A probe that has died fails, and must not keep the others from their certificates for want of a test.
        bool died = cycles.Of(Tests.Point).Concat(cycles.Of(Tests.Repeat)).Any(cycle => cycles.Deviation(probe, cycle) is null);
        if (died && cycles.Counted.Any(cycle => cycle.Window.Position.Length > 0 && cycles.Deviation(probe, cycle) is null))
            return new ProbeFindings { Repeats = [.. RepeatsOf(probe, cycles)], Inhomogeneity = probe.Inhomogeneity };
        DepthReading[] Depths(string test, Scan? scan) =>
            scan is null ? [] : [.. scan.DepthsMillimetres.Zip(Deviations(test), (depth, deviation) => new DepthReading(depth, deviation))];
        Conduction? Conducted(string test, Scan? scan, double? depth, double? junctionCelsius)
        {
            if (scan is null)
                return null;
            DepthReading[] readings = Depths(test, scan);
            double span = Conduction.Span(probe, scan.Celsius, job.Details.Ambient.Celsius, junctionCelsius);
            var fit = ImmersionFit.Of([.. readings.Select(reading =>
                (reading.DepthMillimetres, span + reading.Deviation - readings[0].Deviation))]);
            return new Conduction(scan.Celsius, job.Details.Ambient.Celsius, junctionCelsius, depth!.Value, readings, fit);
        }

        DepthReading[] scanned = Depths(Tests.Homogeneity, probe.Wire is null ? null : job.Homogeneity);
        return new ProbeFindings
        {
            Repeats = [.. RepeatsOf(probe, cycles)],
            Inhomogeneity = scanned is [] ? probe.Inhomogeneity : Scanned(job, probe, job.Homogeneity!, scanned),
            HomogeneityScan = scanned,
            Immersion = Conducted(Tests.Immersion, job.Immersion, probe.ImmersionMillimetres, null),
            JunctionImmersion =
                Conducted(Tests.JunctionImmersion, job.JunctionImmersion, job.Junction?.ImmersionMillimetres, job.Junction?.Celsius),
            SelfHeating = job.SelfHeating is { } test && probe.Curve.Signal == Signal.Ohms
                ? Heated(probe, test, Deviations(Tests.SelfHeating))
                : null,
        };
    }

    private static IEnumerable<Repeat> RepeatsOf(UnitUnderTest probe, Cycles cycles)
    {
        foreach (Cycle again in cycles.Of(Tests.Repeat))
        {
            double celsius = again.Window.SetpointCelsius;
            if (cycles.Deviation(probe,
                again) - cycles.Deviation(probe, cycles.Of(Tests.Point).First(first => first.Window.IsAt(celsius))) is { } change)
            {
                yield return new Repeat(celsius, change, change / probe.Slope(celsius));
            }
        }
    }

    private static Inhomogeneity Scanned(ComparisonJob job, UnitUnderTest probe, HomogeneityScan scan, DepthReading[] readings)
    {
        // Readings that are all the same show only that the difference is less than one step.
        double seenKelvin =
            (readings.Max(reading => reading.Deviation) - readings.Min(reading => reading.Deviation)) / probe.Slope(scan.Celsius);
        double kelvin = Math.Max(seenKelvin, probe.StepKelvin(scan.Celsius));
        double mediumKelvin = double.Hypot(job.Medium.StabilityKelvin(scan.Celsius), job.Medium.UniformityKelvin(scan.Celsius));
        Extent? covered = Inhomogeneity.Covered(scan.DepthsMillimetres, probe.ImmersionMillimetres!.Value);
        Extent extent = covered == Extent.Whole ? scan.Extent : Extent.Part;
        DepthReading own = readings.MinBy(reading => Math.Abs(reading.DepthMillimetres - probe.ImmersionMillimetres.Value))!;
        double furthestKelvin = readings.Max(reading => Math.Abs(reading.Deviation - own.Deviation)) / probe.Slope(scan.Celsius);
        double seebeck = Inhomogeneity.MicrovoltsPerKelvin(probe.Wire!, scan.Celsius);
        return new Inhomogeneity(kelvin * seebeck, scan.Celsius, extent, scan.Scaling)
        {
            FurthestMicrovolts = extent == Extent.Whole ? furthestKelvin * seebeck : null,
            Neglected = covered is not null && scan.NeglectsWithinMedium && kelvin <= mediumKelvin,
            Inconclusive = covered is null,
        };
    }

    // The rise is in proportion to the power, so two currents give it.
    private static SelfHeating Heated(UnitUnderTest probe, SelfHeatingTest test, double[] deviations)
    {
        double rise = (deviations[1] - deviations[0]) / probe.Slope(test.Celsius) / (test.PowerRatio - 1);
        double milliwatts = test.Milliamperes * test.Milliamperes * probe.Nominal(test.Celsius) / 1000;
        return new SelfHeating(test.Celsius, test.Milliamperes, test.RaisedMilliamperes, rise, rise / milliwatts);
    }
}
