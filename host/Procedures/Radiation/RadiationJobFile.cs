using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Jobs;
using Keys = ThermoBench.Procedures.Radiation.RadiationKeys;

namespace ThermoBench.Procedures.Radiation;

internal static class RadiationJobFile
{
    public static RadiationJob Read(TomlSection job)
    {
        CertificateDetails details = DetailsSection.Read(job);
        IReadOnlyList<double> points = job.Get(JobKeys.Points);
        TomlSection room = job.Get(Keys.Ambient), surroundings = job.TableOrEmpty(Keys.Reflected), series = job.TableOrEmpty(Keys.Timing);
        double variation = room.Get(Keys.Variation);
        RadiationInstrument instrument = ThermometerSections.Instrument(job.Get(Keys.Instrument));
        RadiationSource? ice = job.Optional(Keys.InIce) is { } hole ? SourceSection.IcePoint(hole.Value, instrument.Sighting) : null;
        if (ice is not null && !points.Contains(0))
            throw job.At(JobKeys.Points).Error("the job has an [ice_point], so 0 °C must be among its points.");
        bool iceAlone = ice is not null && points is [_];
        if (iceAlone && (job.Optional(Keys.Source) ?? job.Optional(Keys.Reference) ?? job.Optional(Keys.Monitor)) is { } unused)
            throw unused.Error("the only point is the ice point, which needs no [source], [reference] or [monitor].");
        RadiationSource source = iceAlone ? ice! : SourceSection.Read(job.Get(Keys.Source), instrument.Sighting);
        RadiationReference reference = iceAlone ? RadiationReference.Ice : ThermometerSections.Reference(job.Get(Keys.Reference));
        double highest = points.LastOrDefault(celsius => ice is null || celsius != 0);
        bool wide = instrument.Pyrometer.Band.IsWide || reference.Pyrometer?.Band.IsWide == true;
        if (reference.System == ReferenceSystem.CalibratedSource && source.ResolutionKelvin == 0)
            throw job.Get(Keys.Source).Error("the display of a calibrated source is the reference, so give its 'resolution'.");
        Chain? monitor = job.Optional(Keys.Monitor) is { } table ? JobSections.Chain("monitor", table.Value) : null;

        // A radiation thermometer is not judged for stability, so its display does not widen the band.
        Chain? judged = reference is { Pyrometer: not null, Chain: { } chain } ? chain with { Readout = null } : reference.Chain;
        return new RadiationJob
        {
            Place = job.Place,
            Details = details,
            AmbientPlace = room.Place,
            RoomHalfWidthKelvin = variation,
            AcclimatisationSeconds = room.Get(Keys.Acclimatisation),
            SurroundingsCelsius = surroundings.Optional(Keys.SurroundingsCelsius)?.Value ?? details.Ambient.Celsius,
            SurroundingsHalfWidthKelvin = surroundings.Optional(Keys.SurroundingsVariation)?.Value ?? variation,
            StatesSurroundings = surroundings.Has(Keys.SurroundingsCelsius),
            PointsCelsius = points,
            Instrument = instrument,
            Source = source,
            Reference = reference,
            Check = job.Optional(Keys.Check) is { } check ? ThermometerSections.Check(check.Value) : null,
            Monitor = monitor,
            IcePoint = ice,
            SizeOfSource = SizeOfSource(job.Get(Keys.SizeTest), highest, source.DiameterMillimetres),
            AmbientEffect = AmbientEffect(job.TableOrEmpty(Keys.AmbientTest), highest),
            Bench = JobSections.Bench(job, new[] { judged, monitor }.OfType<Chain>(), points[^1]),
            Signal = job.Optional(Keys.Signal)?.Value ?? (wide ? SignalMethod.Planck : SignalMethod.SakumaHattori),
            Formulas = job.Get(Keys.WhichFormulas),
            FollowsEquation48 = job.Get(Keys.FollowsEquation48),
            Coverage = job.Get(JobKeys.Coverage),
            TypeBDegreesOfFreedom = job.Optional(Keys.TypeBFreedom)?.Value,
            Readings = series.Get(Keys.Readings),
            IntervalSeconds = series.Get(Keys.Interval),
            Accepted = JobSections.Accepted(job, Keys.Accept),
        };
    }

    private static SizeOfSourceTest SizeOfSource(TomlSection table, double highestCelsius, double sourceMillimetres)
    {
        var test = new SizeOfSourceTest(table.Place, highestCelsius);
        return (table.Optional(Keys.Apertures), table.Optional(Keys.StatedUncertainty), table.Optional(Keys.Omit)) switch
        {
            ({ } list, null, null) => WithMethod(table, test with
            {
                AperturesMillimetres = Apertures(list, Math.Round(sourceMillimetres, 2)),
                AtCelsius = table.Optional(Keys.SizeAt)?.Value ?? highestCelsius,
                ExpansionPerKelvin = table.Get(Keys.Expansion),
            }),
            (null, { } stated, null) => test with { StatedUncertainty = stated.Value },
            (null, null, { } omit) => test with { Omitted = omit.Value },
            _ => throw table.Error("[size_of_source] takes one of 'apertures' (to measure it), 'uncertainty' (from an earlier study) and 'omit' (with the reason)."),
        };
    }

    private static SizeOfSourceTest WithMethod(TomlSection table, SizeOfSourceTest test)
    {
        if (!table.Get(Keys.IsIndirect))
            return test;
        double disc = table.Get(Keys.Obscuration);
        return disc < test.AperturesMillimetres[0]
            ? test with { ObscurationMillimetres = disc }
            : throw table.At(Keys.Obscuration).Error("the black disc must be smaller than every aperture.");
    }

    private static double[] Apertures(Stated<IReadOnlyList<double>> list, double sourceMillimetres)
    {
        double[] diameters = [.. list.Value.Select(diameter => Math.Round(diameter, 2)).Append(sourceMillimetres).Distinct().Order()];
        return diameters[0] == 0 || diameters[^1] > sourceMillimetres
            ? throw list.Error($"an aperture lies between zero and the source's diameter, {sourceMillimetres:0.##} mm.")
            : diameters.Length < SizeOfSourceTest.FewestApertures
                ? throw list.Error($"equation 49 needs at least {SizeOfSourceTest.FewestApertures - 1} apertures that are smaller than the source.")
            : diameters;
    }

    private static AmbientTest AmbientEffect(
        TomlSection table, double highestCelsius) => (table.Optional(Keys.Chamber), table.Optional(Keys.Coefficient)) switch
        {
            (null, var stated) => new(table.Place, highestCelsius) { StatedPerKelvin = stated?.Value },
            ({ } chamber, null) =>
                new(table.Place, table.Optional(Keys.AmbientAt)?.Value ?? highestCelsius) { ChamberCelsius = chamber.Value },
            _ => throw table.Error("[ambient_effect] takes either 'chamber' (to measure it) or 'coefficient' (from an earlier study)."),
        };
}
