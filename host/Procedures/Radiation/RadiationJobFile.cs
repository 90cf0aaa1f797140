using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Procedures.Radiation;

internal static class RadiationJobFile
{
    // As in the guide's annex 1.
    private const int UsualReadings = 9;

    // The guide refers to a handbook for graphite. At 1000 °C this α adds 4 % to u(d).
    private const double UsualExpansionPerKelvin = 1e-5;

    private static readonly Dimension PerKelvin = new("a proportion for each kelvin", "%/K", 0, new("%/K %/°C", 1e-2), new("ppm/K ppm/°C", 1e-6), new("/K /°C"));

    public static RadiationJob Read(TomlSection job)
    {
        CertificateDetails details = DetailsSection.Read(job);
        IReadOnlyList<double> points = JobSections.Temperatures(job["points"]);
        TomlSection room = job["ambient"].Table(), surroundings = job.TableOrEmpty("surroundings"), series = job.TableOrEmpty("series");
        double variation = room["variation"].NotNegative.Kelvin();
        RadiationInstrument instrument = ThermometerSections.Instrument(job["instrument"].Table());
        RadiationSource? ice = job.Optional("ice_point") is { } hole ? SourceSection.IcePoint(hole.Table(), instrument.Sighting) : null;
        if (ice is not null && !points.Contains(0))
            throw job["points"].Error("the job has an [ice_point], so 0 °C must be among its points.");
        bool iceAlone = ice is not null && points is [_];
        if (iceAlone && (job.Optional("source") ?? job.Optional("reference") ?? job.Optional("monitor")) is { } unused)
            throw unused.Error("the only point is the ice point, which needs no [source], [reference] or [monitor].");
        RadiationSource source = iceAlone ? ice! : SourceSection.Read(job["source"].Table(), instrument.Sighting);
        RadiationReference reference = iceAlone ? RadiationReference.Ice : ThermometerSections.Reference(job["reference"].Table());
        double highest = points.LastOrDefault(celsius => ice is null || celsius != 0);
        bool wide = instrument.Pyrometer.Band.IsWide || reference.Pyrometer?.Band.IsWide == true;
        if (reference.System == ReferenceSystem.CalibratedSource && source.ResolutionKelvin == 0)
            throw job["source"].Table().Error("the display of a calibrated source is the reference, so give its 'resolution'.");
        Chain? monitor = job.Optional("monitor") is { } table ? JobSections.Chain("monitor", table.Table()) : null;

        // A radiation thermometer is not judged for stability, so its display does not widen the band.
        Chain? judged = reference is { Pyrometer: not null, Chain: { } chain } ? chain with { Readout = null } : reference.Chain;
        return new RadiationJob
        {
            Place = job.Place,
            Details = details,
            AmbientPlace = room.Place,
            RoomHalfWidthKelvin = variation,
            AcclimatisationSeconds = room["acclimatisation"].Seconds(),
            SurroundingsCelsius = surroundings.Optional("temperature")?.Celsius() ?? details.Ambient.Celsius,
            SurroundingsHalfWidthKelvin = surroundings.Optional("variation")?.NotNegative.Kelvin() ?? variation,
            StatesSurroundings = surroundings.Optional("temperature") is not null,
            PointsCelsius = points,
            Instrument = instrument,
            Source = source,
            Reference = reference,
            Check = job.Optional("check") is { } check ? ThermometerSections.Check(check.Table()) : null,
            Monitor = monitor,
            IcePoint = ice,
            SizeOfSource = SizeOfSource(job["size_of_source"].Table(), highest, source.DiameterMillimetres),
            AmbientEffect = AmbientEffect(job.TableOrEmpty("ambient_effect"), highest),
            Bench = JobSections.Bench(job, new[] { judged, monitor }.OfType<Chain>(), points[^1]),
            Signal = job.Optional("signal")?.Choice<SignalMethod>() ?? (wide ? SignalMethod.Planck : SignalMethod.SakumaHattori),
            Formulas = job.Optional("formulas")?.Choice<Formulas>() ?? Formulas.Corrected,
            FollowsEquation48 = job.Optional("propagation")?.Choice(("model", false), ("equation-48", true)) ?? false,
            Coverage = JobSections.Coverage(job),
            TypeBDegreesOfFreedom = job.Optional("type_b_dof")?.Integer(1),
            Readings = series.Optional("readings")?.Integer(2, 1000) ?? UsualReadings,
            IntervalSeconds = JobSections.WholeSeconds(series.Optional("interval"), 1, 600) ?? 10,
            Accepted = JobSections.Accepted(job, RadiationChecks.Names),
        };
    }

    private static double At(TomlSection table, double highestCelsius) => Math.Round(table.Optional("at")?.Celsius() ?? highestCelsius, 2);

    private static SizeOfSourceTest SizeOfSource(TomlSection table, double highestCelsius, double sourceMillimetres)
    {
        var test = new SizeOfSourceTest(table.Place, highestCelsius);
        return (table.Optional("apertures"), table.Optional("uncertainty"), table.Optional("omit")) switch
        {
            ({ } list, null, null) => WithMethod(table, test with
            {
                AperturesMillimetres = Apertures(list, Math.Round(sourceMillimetres, 2)),
                AtCelsius = At(table, highestCelsius),
                ExpansionPerKelvin = table.Optional("expansion")?.In(PerKelvin) ?? UsualExpansionPerKelvin,
            }),
            (null, { } stated, null) => test with { StatedUncertainty = SourceSection.Fraction(stated) },
            (null, null, { } omit) => test with { Omitted = JobSections.Reason(omit) },
            _ => throw table.Error("[size_of_source] takes one of 'apertures' (to measure it), 'uncertainty' (from an earlier study) and 'omit' (with the reason)."),
        };
    }

    private static SizeOfSourceTest WithMethod(TomlSection table, SizeOfSourceTest test)
    {
        if (table.Optional("method")?.Choice(("direct", false), ("indirect", true)) != true)
            return test;
        double disc = table["obscuration"].Positive.Millimetres();
        return disc < test.AperturesMillimetres[0]
            ? test with { ObscurationMillimetres = disc }
            : throw table["obscuration"].Error("the black disc must be smaller than every aperture.");
    }

    private static double[] Apertures(TomlValue list, double sourceMillimetres)
    {
        double[] diameters = [.. list.List(item => Math.Round(item.Millimetres(), 2)).Append(sourceMillimetres).Distinct().Order()];
        return diameters[0] == 0 || diameters[^1] > sourceMillimetres ? throw list.Error($"an aperture lies between zero and the source's diameter, {sourceMillimetres:0.##} mm.")
            : diameters.Length < SizeOfSourceTest.FewestApertures ? throw list.Error($"equation 49 needs at least {SizeOfSourceTest.FewestApertures - 1} apertures that are smaller than the source.")
            : diameters;
    }

    private static AmbientTest AmbientEffect(TomlSection table, double highestCelsius) => (table.Optional("chamber"), table.Optional("coefficient")) switch
    {
        (null, var stated) => new(table.Place, highestCelsius) { StatedPerKelvin = stated?.In(PerKelvin) },
        ({ } list, null) => JobSections.Temperatures(list) is [_, _, ..] chamber
            ? new(table.Place, At(table, highestCelsius)) { ChamberCelsius = chamber }
            : throw list.Error("give two temperatures or more, such as [\"19 °C\", \"25 °C\"]."),
        _ => throw table.Error("[ambient_effect] takes either 'chamber' (to measure it) or 'coefficient' (from an earlier study)."),
    };
}
