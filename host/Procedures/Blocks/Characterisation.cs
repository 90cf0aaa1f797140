using ThermoBench.Metrology;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;

namespace ThermoBench.Procedures.Blocks;

/// <summary>EURAMET cg-13 §3.2: an axial spread between the ends, against the straight line that would have stood for it.</summary>
internal sealed record InterpolationCheck(double Celsius, double MeasuredKelvin, double InterpolatedKelvin)
{
    /// <summary>The guide sets no limit. A line that is too high is safe; it may be too low by a quarter, or by 20 mK.</summary>
    public bool Holds => MeasuredKelvin <= InterpolatedKelvin + Math.Max(0.25 * InterpolatedKelvin, 0.02);
}

/// <summary>Gathers each effect from the readings or from an earlier characterisation, and holds it against the guide.</summary>
internal static class Characterisation
{
    public static IReadOnlyList<Characteristic> Of(BlockJob job, ReadingSet readings, Departures departures)
    {
        List<Characteristic> found = [];
        foreach (Effect effect in Effect.All)
        {
            var own = new Departures(job.Accepted);
            var measurement = new SpreadMeasurement(job, own);
            List<Spread> measured =
            [
                .. readings.Accepted.Where(window => window.Test == effect.Name)
                    .GroupBy(window => Math.Round(window.SetpointCelsius, 2)).OrderBy(group => group.Key)
                    .Select(group => measurement.Measure(effect, [.. group])),
            ];
            if (measured.Count > 0 && effect == Effect.Axial)
                Suitability.CheckAxialMethod(job, own);
            Characteristic? characteristic = measured.Count == 0
                ? Earlier(job, effect)
                : new(effect.Name, job.EntersBudget(effect), job.AmbientCelsius, measured, null)
                {
                    Departures = own.Sentences,
                    Cautions = own.Cautions,
                };
            if (characteristic is not null)
                found.Add(Checked(job, effect, characteristic, departures));
            else
                NoteAbsence(job, effect, readings.Source, departures);
        }

        return found;
    }

    /// <summary>Refuses, before anything heats, a job whose characterisation would not reach all of its points.</summary>
    public static void CheckReach(BlockJob job)
    {
        foreach (Effect effect in Effect.All.Where(job.EntersBudget))
        {
            Characteristic? planned = job.Measures(effect)
                ? new Characteristic(effect.Name, true, job.AmbientCelsius,
                    [.. job.TemperaturesOf(effect).Select(celsius => new Spread(celsius, 0))], null)
                : Earlier(job, effect);
            if (planned is not null)
                RequireReach(job, effect, planned);
        }
    }

    public static IReadOnlyList<InterpolationCheck> CheckInterpolation(Characteristic axial)
    {
        Characteristic ends = axial with { Spreads = [axial.Spreads[0], axial.Spreads[^1]] };
        static double? Figure(Spread spread) => spread.SpreadKelvin ?? spread.HalfWidthKelvin;
        return [.. axial.Spreads.Skip(1).SkipLast(1)
            .Select(spread => new InterpolationCheck(spread.Celsius, Figure(spread)!.Value, ends.At(spread.Celsius, Figure)!.Value))];
    }

    private static Characteristic? Earlier(
        BlockJob job, Effect effect) => job.Earlier is { } earlier && earlier.For(effect, job) is { } spreads
        ? new Characteristic(
            effect.Name, job.EntersBudget(effect), earlier.AmbientCelsius, spreads, earlier.Citation(job.Block.Identity.Serial))
        {
            Departures = Quoted(earlier.Departures.GetValueOrDefault(effect, [])),
            Cautions = Quoted(earlier.Cautions.GetValueOrDefault(effect, [])),
        }
        : null;

    private static Phrase[] Quoted(IEnumerable<string> sentences) =>
        [.. sentences.Select(text => Phrase.Of($"In the earlier characterisation: {text}"))];

    private static void NoteAbsence(BlockJob job, Effect effect, string source, Departures departures)
    {
        Investigation? table = job.Investigations.GetValueOrDefault(effect);
        if (table?.Omitted is { } reason)
        {
            departures.Add(Phrase.Of($"{effect.Description} ({effect.Clause(job.Guide)}) was not determined and is not in the uncertainty: {reason}"));
        }
        else if (table is not null || job.Requires(effect))
        {
            throw new BadInputException(source,
                $"there are no '{effect.Name}' readings ({effect.Clause(job.Guide)}). Measure them, name an earlier [characterisation] of the same zone, borings and reference, or write omit = \"the reason\" in its [{effect.Name}].");
        }
        else if (effect == Effect.Borings && job.Block.BoringsInInsert != 1)
        {
            departures.Add(Phrase.Of($"Only the boring '{job.Block.Borings[0]}' was measured. Any other borings of the insert were not compared with it ({effect.Clause(job.Guide)}), and are not covered by the results."));
        }
    }

    private static void RequireReach(BlockJob job, Effect effect, Characteristic characteristic)
    {
        foreach (double point in job.PointsCelsius.Where(point => characteristic.At(point, spread => spread.HalfWidthKelvin) is null))
        {
            string known = string.Join(", ", characteristic.Spreads.Select(spread => $"{spread.Celsius:0.###} °C"));
            string place = characteristic.Source is null
                ? job.Investigations.GetValueOrDefault(effect)?.Place ?? job.Place
                : job.Earlier!.Place;
            throw new BadInputException(place, $"'{effect.Name}' is known at {known}, which does not reach the point {point:0.###} °C. It is never extrapolated.");
        }
    }

    private static Characteristic Checked(BlockJob job, Effect effect, Characteristic characteristic, Departures departures)
    {
        foreach (Phrase sentence in characteristic.Departures)
            departures.Add(sentence);
        if (!characteristic.InBudget)
            return characteristic;
        RequireReach(job, effect, characteristic);
        foreach (Phrase sentence in characteristic.Cautions.Concat(Doubts(job, effect, characteristic)))
            departures.Caution(sentence);
        double[] known = [.. characteristic.Spreads.Select(spread => spread.Celsius)];
        (double low, double high) = (job.PointsCelsius[0], job.PointsCelsius[^1]);
        bool atLow = known[0] <= low + 1, atHigh = known[^1] >= high - 1;
        if (effect == Effect.Stability && !(atLow && atHigh))
        {
            departures.Add(Phrase.Of($"Stability was not determined at both the lowest and the highest temperature ({effect.Clause(job.Guide)})."));
        }
        else if (effect == Effect.Stability && job.Guide.IsDkd && low < high && !HasThird(job, known))
        {
            departures.Add(job.SpansAmbient
                ? Phrase.Of($"Stability was not determined at a third temperature, ambient (DKD-R 5-4 §3.4).")
                : Phrase.Of($"Stability was not determined at a third temperature, between the ends (DKD-R 5-4 §3.4)."));
        }
        else if ((effect == Effect.Axial || (effect == Effect.Loading && !job.Guide.IsDkd)) && job.SpansAmbient && !(atLow && atHigh))
        {
            departures.Add(Phrase.Of($"{effect.Description} was not determined at both the lowest and the highest temperature ({effect.Clause(job.Guide)})."));
        }
        else if (effect == Effect.Axial && AcrossAmbient(job, effect, characteristic) is { } mirrored)
        {
            departures.Add(mirrored);
        }

        if (effect == Effect.Axial && !job.Guide.IsDkd
            && job.PointsCelsius.Any(point => known.All(celsius => Math.Abs(celsius - point) > 1)))
        {
            IReadOnlyList<InterpolationCheck> checks = CheckInterpolation(characteristic);
            if (checks.Count == 0)
                departures.Add(Phrase.Of($"The interpolation of the axial spread was not verified at a further temperature (EURAMET cg-13 §3.2)."));
            else if (checks.Any(check => !check.Holds))
                departures.Add(Phrase.Of($"The axial spread does not follow a straight line between the ends (EURAMET cg-13 §3.2). It is interpolated between neighbouring measurements, which was not verified further."));
        }

        return characteristic;
    }

    private static IEnumerable<Phrase> Doubts(BlockJob job, Effect effect, Characteristic found)
    {
        // For the axial spread and the stability, the guides ask for that side, and its lack is a departure.
        if (effect != Effect.Axial && effect != Effect.Stability && AcrossAmbient(job, effect, found) is { } mirrored)
            yield return mirrored;

        // Gradients do vanish at ambient, and a measured difference between two places may be too small to see.
        bool Vanishes(Spread spread) => spread.HalfWidthKelvin < 1e-9;
        Spread[] away = [.. found.Spreads.Where(spread =>
            effect == Effect.Stability || Math.Abs(spread.Celsius - found.AmbientCelsius) > BlockJob.AmbientKelvin)];
        bool isZero = found.Source is not null
            ? away.Any(Vanishes) || found.Spreads.All(Vanishes)
            : (effect == Effect.Axial || effect == Effect.Stability) && found.Spreads.All(Vanishes);
        if (isZero)
            yield return Phrase.Of($"{effect.Description}: the characterisation gives exactly zero, which no real block reaches. The uncertainty may be too small.");

        double zone = job.Block.ZoneMillimetres;
        if (effect != Effect.Axial || found.Source is null || found.Cautions is not [] || zone <= BlockJob.UsualZoneMillimetres)
            yield break;
        if (job.Earlier!.ZoneMillimetres is null || found.Spreads.Any(spread => spread.Measurements == 2))
            yield return Phrase.Of($"The earlier characterisation does not show that its axial spread was measured along all of the zone of {zone:0.#} mm.");
    }

    // A block cools by other means than it heats, so the flat band of DKD-R 5-4 §4.2 needs a measurement on each side that is used.
    private static Phrase? AcrossAmbient(BlockJob job, Effect effect, Characteristic found)
    {
        (double low, double high, double ambient) = (job.PointsCelsius[0], job.PointsCelsius[^1], found.AmbientCelsius);
        double? unseen = low < ambient - BlockJob.AmbientKelvin && found.Spreads[0].Celsius >= ambient ? low
            : high > ambient + BlockJob.AmbientKelvin && found.Spreads[^1].Celsius <= ambient ? high
            : null;
        return unseen is null ? null
            : Phrase.Of($"{effect.Description} ({effect.Clause(job.Guide)}) was not determined on the side of ambient where {unseen:0.###} °C lies. The uncertainty takes it from the other side, and may be too small.");
    }

    private static bool HasThird(BlockJob job, double[] known) => known.Any(celsius => job.SpansAmbient
        ? Math.Abs(celsius - job.AmbientCelsius) <= BlockJob.AmbientKelvin
        : celsius > job.PointsCelsius[0] + 1 && celsius < job.PointsCelsius[^1] - 1);
}
