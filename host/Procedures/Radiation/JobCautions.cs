using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Results;

namespace ThermoBench.Procedures.Radiation;

/// <summary>The doubts that a radiation job raises by itself, and that no term of the budget can cover.</summary>
internal static class JobCautions
{
    // In standard uncertainties.
    private const double Contradiction = 3;

    public static void Note(RadiationJob job, Departures departures)
    {
        if (job.Instrument.Forehead == ForeheadMode.Body)
            departures.Caution(Phrase.Of($"In body mode the correction also removes the offset that the thermometer adds to estimate the body's temperature. Do not apply it to a patient's reading: that could hide a fever."));
        foreach (Band band in new[] { job.Instrument.Pyrometer.Band, job.Reference.Pyrometer?.Band }.OfType<Band>())
        {
            if (band.IsUnlikely)
                departures.Caution(Phrase.Of($"The band {band.InWords()} is far beyond that of any usual radiation thermometer. Check its unit."));
            if (band.IsWide && job.Signal == SignalMethod.SakumaHattori)
                departures.Caution(Phrase.Of($"The band {band.InWords()} is too wide for the Sakuma-Hattori equation, which the job asks for. The result and its uncertainty are in doubt; Planck's law has no such limit."));
        }

        if (job.Reference.Interpolation?.MisfitKelvin is { } misfit)
            departures.Caution(Phrase.Of($"The polynomial that the job asks for misses a correction of the reference by {misfit:0.000} K, more than the uncertainty of its certificate. Straight lines between the corrections were used instead. Check the corrections and the degree."));
        foreach (RadiationSource source in new[] { job.Source, job.IcePoint }.OfType<RadiationSource>())
            NoteSource(source, departures);
        if (job.PointsCelsius.SelectMany(celsius => Zeros(job.At(celsius), celsius)).Distinct().ToList() is [_, ..] keys)
            departures.Caution(Phrase.Of($"The job gives zero for {string.Join(", ", keys)}. No such effect is truly zero, so the uncertainty may be too small."));
    }

    private static void NoteSource(RadiationSource source, Departures departures)
    {
        if (source.Uniformity.IsThin)
            departures.Caution(Phrase.Of($"The uniformity of the source rests on a single difference from its centre. Other parts of the area may differ by more."));
        if (source.Cavity is { ConeFits: false })
            departures.Caution(Phrase.Of($"A cone of the stated angle would be longer than the cavity. Check the angle: the emissivity of the source is in doubt."));
        if (source is not { Kind: SourceKind.Cavity, StatesEmissivity: true })
            return;

        // Without its walls, only an emissivity that is too good for its shape can be noticed.
        double stated = source.Emissivity, uncertainty = source.EmissivityUncertainty(Formulas.Corrected);
        double computed = source.Cavity?.Emissivity
            ?? Math.Min(stated, Cavity.BestEmissivity(source.DiameterMillimetres, source.LengthMillimetres));
        double ofComputed = source.Cavity?.IsothermalUncertainty(computed, Formulas.Corrected) ?? 0;
        if (Math.Abs(stated - computed) > Contradiction * double.Hypot(uncertainty, ofComputed))
            departures.Caution(Phrase.Of($"The job states an emissivity of {stated:0.#####} for the cavity, but its shape and walls support only a value near {computed:0.#####}. The stated one was used."));
    }

    // The keys that were given as zero and would have counted at this point.
    private static IEnumerable<string> Zeros(RadiationJob job, double celsius)
    {
        (RadiationSource source, bool ice) = (job.Source, job.IsIce(celsius));
        bool contact = job.Reference.System == ReferenceSystem.Contact;
        bool emissivityCounts = job.Reference.Pyrometer is null || job.FollowsEquation48 || !job.BandsAreAlike;
        (string Key, double? Value, bool Counts)[] figures =
        [
            ("ambient.variation", job.RoomHalfWidthKelvin, true),
            ("surroundings.variation", job.SurroundingsHalfWidthKelvin,
                job.RoomHalfWidthKelvin > 0 && job.Reference.System != ReferenceSystem.RadiationThermometer),
            ("ambient_effect.coefficient", job.AmbientEffect.StatedPerKelvin, true),
            ("size_of_source.uncertainty", job.SizeOfSource.StatedUncertainty, true),
            ("reference.interpolation", job.Reference.Interpolation?.UncertaintyKelvin,
                job.Reference.Interpolation is { Certified: not null, Fitted: null, MisfitKelvin: null }),
            ("uniformity", source.Uniformity.KelvinAt(celsius), !ice),
            ("stability", source.Stability?.KelvinAt(celsius), true),
            ("heat_exchange", source.HeatExchange?.KelvinAt(celsius), contact),
            ("gradient", source.Gradient?.KelvinAt(celsius), emissivityCounts),
            ("non_isothermal_uncertainty", source.NonIsothermalUncertainty, emissivityCounts),
            ("emissivity_uncertainty", source.StatedEmissivityUncertainty, emissivityCounts),
            ("wall_emissivity_uncertainty", source.Cavity?.WallUncertainty, emissivityCounts && source.StatedEmissivityUncertainty is null),
            ("emissivity_variation", source.SpectralVariation,
                job.Reference.Pyrometer?.Band.Unshared(job.Instrument.Pyrometer.Band, celsius) > 0),
        ];
        string table = ice ? "ice_point" : "source";
        return figures.Where(figure => figure is { Value: 0, Counts: true })
            .Select(figure => figure.Key.Contains('.') ? figure.Key : $"{table}.{figure.Key}");
    }
}
