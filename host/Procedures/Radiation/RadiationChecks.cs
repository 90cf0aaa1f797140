using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Procedures.Radiation;

/// <summary>All that can be found wrong with a job before anything heats: INM guide §7 to §14.</summary>
internal static class RadiationChecks
{
    private const double RoomCelsius = 20, RoomKelvin = 2.5;
    private const double AcclimatisationHours = 8;

    // Sums of decimals are not exact.
    private const double Slack = 1e-9;

    public static void Check(RadiationJob job, DateOnly day, Departures departures)
    {
        foreach (double celsius in job.PointsCelsius)
        {
            RadiationJob here = job.At(celsius);
            CheckPoint(here, celsius, departures);
            foreach (Pyrometer pyrometer in here.Sighted)
                CheckSighting(here.Source, pyrometer, departures);
        }

        if (job.Reference.Chain is { } chain)
            CheckReference(job, chain, day, departures);
        CheckRoom(job, departures);
        CheckDewPoint(job, departures);
        job.SizeOfSource.Check(job, departures);
        job.AmbientEffect.Check(job);
        if (job.Instrument.Forehead == ForeheadMode.Body)
            departures.Fail("mode", job.Instrument.Pyrometer.Place, Phrase.Of($"the thermometer is in its body mode, in which it adds an offset of its own to the temperature that it measures; the correction includes that offset."));
    }

    /// <summary>Over water, by the Magnus formula. Below 0 °C frost forms a little above it, so there it is the frost point.</summary>
    public static double CondensationCelsius(double airCelsius, double humidityPercent)
    {
        double logPressure = Math.Log(Math.Max(humidityPercent, 1e-6) / 100) + 17.62 * airCelsius / (243.12 + airCelsius);
        return logPressure >= 0 ? 243.12 * logPressure / (17.62 - logPressure) : 272.62 * logPressure / (22.46 - logPressure);
    }

    /// <summary>The whole percentage of humidity below which the coldest point stays dry; null if it is purged or warmer than the room.</summary>
    public static int? DryBelowPercent(RadiationJob job) => CanCondense(job)
        ? Enumerable.Range(0, 101).LastOrDefault(percent => CondensationCelsius(WarmestAirCelsius(job), percent) < job.SetpointsCelsius[0])
        : null;

    private static double WarmestAirCelsius(RadiationJob job) => job.RoomCelsius + job.RoomHalfWidthKelvin;

    private static bool CanCondense(RadiationJob job) =>
        job.SetpointsCelsius is [double coldest, ..] && coldest <= WarmestAirCelsius(job) && job.Source.Purge == Purge.None;

    private static void CheckPoint(RadiationJob job, double celsius, Departures departures)
    {
        RadiationSource source = job.Source;
        if (celsius < source.MinCelsius || celsius > source.MaxCelsius)
        {
            throw new BadInputException(source.Place,
                $"{celsius:0.###} °C is outside the source's range, {source.MinCelsius:0.###} °C to {source.MaxCelsius:0.###} °C.");
        }

        double indication = job.Predict(job.Instrument.Pyrometer, celsius);
        if (job.Instrument.RangeCelsius is var (min, max) && (indication < min - Slack || indication > max + Slack))
        {
            throw new BadInputException(job.Instrument.Pyrometer.Place,
                $"at {celsius:0.###} °C the instrument should indicate {indication:0.##} °C, which is outside its range, {min:0.###} °C to {max:0.###} °C.");
        }

        job.Reference.Chain?.RequireCalibratedAt([job.PredictReference(celsius)], departures);
        job.Check?.Chain.RequireSurvives([job.Predict(job.Check.Pyrometer, celsius)]);
        if (!job.IsIce(celsius))
            job.Monitor?.RequireSurvives([celsius]);
        foreach (Profile? profile in new[] { source.Uniformity, source.Stability, source.Gradient })
            profile?.KelvinAt(celsius);
        if (job.Reference.System == ReferenceSystem.Contact)
            source.HeatExchangeKelvin(celsius, job.SurroundingsCelsius, job.Formulas);
    }

    private static void CheckSighting(RadiationSource source, Pyrometer pyrometer, Departures departures)
    {
        (Sighting sighting, double diameter) = (pyrometer.Sighting!, source.DiameterMillimetres);
        double spot = sighting.SpotMillimetres(), atBottom = sighting.SpotMillimetres(source.LengthMillimetres);
        if (spot >= diameter)
        {
            departures.Fail("spot", pyrometer.Place,
                Phrase.Of($"the spot of the {Phrase.Name(pyrometer.Name)} is {spot:0.#} mm across, and INM guide §10 asks for less than the source's {diameter:0.#} mm."));
        }
        else if (atBottom >= diameter)
        {
            departures.Fail("field_of_view", pyrometer.Place,
                Phrase.Of($"at the bottom of the cavity the {Phrase.Name(pyrometer.Name)} sees a spot of {atBottom:0.#} mm, so it sees the walls of a cavity {diameter:0.#} mm across (INM guide §9)."));
        }

        if (sighting.DistanceMillimetres > Sighting.FurthestMillimetres)
        {
            departures.Fail("distance", pyrometer.Place,
                Phrase.Of($"the {Phrase.Name(pyrometer.Name)} is {sighting.DistanceMillimetres:0.#} mm from the source, and INM guide §13 asks for at most 1 m, because air absorbs."));
        }
    }

    private static void CheckReference(RadiationJob job, Chain chain, DateOnly day, Departures departures)
    {
        bool plate = job.Source.Kind == SourceKind.FlatPlate;
        foreach (Finding finding in chain.CheckDates(day))
            departures.Fail("due", finding.Place, finding.Cause);
        if (job.Reference.System == ReferenceSystem.Contact)
            chain.NoteUncalibratedReadout(departures);
        if (job.Reference.System == ReferenceSystem.Contact && plate)
            departures.Fail("contact", chain.Place, Phrase.Of($"the reference is a contact thermometer in a flat plate, and INM guide §16.1.1 provides for one in a cavity only."));
        if (job.BandsAreAlike)
            return;

        (Band reference, Band instrument) = (job.Reference.Pyrometer!.Band, job.Instrument.Pyrometer.Band);
        if (plate)
        {
            departures.Fail("bands", chain.Place,
                Phrase.Of($"the reference's band is {reference.InWords()} and the instrument's {instrument.InWords()}, and INM guide §9 allows a flat plate only with similar bands."));
        }
        else
        {
            departures.Add(Phrase.Of($"The reference's band is {reference.InWords()} and the instrument's {instrument.InWords()}; INM guide §14 asks for the same. The cavity was taken as grey, and its temperature carried from one band to the other by equations 15 and 13."));
        }
    }

    private static void CheckRoom(RadiationJob job, Departures departures)
    {
        (double low, double high) = (job.RoomCelsius - job.RoomHalfWidthKelvin, job.RoomCelsius + job.RoomHalfWidthKelvin);
        if (low < RoomCelsius - RoomKelvin - Slack || high > RoomCelsius + RoomKelvin + Slack)
            departures.Fail("ambient", job.AmbientPlace, Phrase.Of($"the room is at {low:0.##} °C to {high:0.##} °C, and INM guide §7 asks for 17.5 °C to 22.5 °C."));
        if (job.AcclimatisationSeconds < AcclimatisationHours * 3600)
            departures.Fail("acclimatisation", job.AmbientPlace, Phrase.Of($"the thermometers were in the room for {job.AcclimatisationSeconds / 3600:0.##} h beforehand, and INM guide §9 asks for 8 h."));
    }

    // §9 warns of points at or above the dew point. Water condenses at or below it.
    private static void CheckDewPoint(RadiationJob job, Departures departures)
    {
        if (!CanCondense(job))
            return;
        double coldest = job.SetpointsCelsius[0];
        double humidity = job.Details.Ambient.HumidityPercent
            ?? throw new BadInputException(job.AmbientPlace.Within(DetailsKeys.Humidity.Name),
                $"give the room's 'humidity', so that {coldest:0.###} °C can be checked against the dew point.");
        double dewPoint = CondensationCelsius(WarmestAirCelsius(job), humidity);
        if (coldest <= dewPoint)
            departures.Fail("dew_point", job.Source.Place, Phrase.Of($"{coldest:0.###} °C is at or below the dew point of {dewPoint:0.0} °C, and the source has no 'purge' to keep it dry (INM guide §9)."));
    }
}
