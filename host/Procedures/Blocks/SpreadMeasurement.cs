using System.Globalization;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Procedures.Blocks;

/// <summary>Turns the windows of one effect at one temperature into its spread.</summary>
internal sealed class SpreadMeasurement(BlockJob job, Departures departures)
{
    // On average, five readings of a normal variation span 2.3 standard deviations, and two span 1.1.
    private const int LeastStabilityReadings = 5;
    private const double LongestGapSeconds = 630;

    public Spread Measure(Effect effect, IReadOnlyList<Window> windows)
    {
        double celsius = windows[0].SetpointCelsius;
        if (effect == Effect.Stability)
            return Stability(celsius, windows);

        List<Offset> found = effect == Effect.Axial && job.AxialMethod == AxialMethod.Differential
            ? Differential(windows)
            : Differences(effect, windows);
        int positions = found.DistinctBy(offset => offset.Position).Count();
        int least = effect == Effect.Axial && job.AxialMethod == AxialMethod.ThreePoint ? 3 : 2;
        if (positions < least)
        {
            throw new BadInputException(windows[0].Place,
                $"the '{effect.Name}' readings at {celsius:0.###} °C need at least {least} different values of 'position', and have {positions}.");
        }

        double scale = 1;
        if (effect == Effect.Axial && job.AxialMethod != AxialMethod.SensorLengths)
            scale = CheckHeights(windows);
        if (effect == Effect.Conduction
            && windows.Max(Millimetres) - windows.Min(Millimetres) is < BlockJob.LiftMillimetres - 0.1 and var lift)
        {
            departures.Caution(Phrase.Of($"The reference was lifted by only {lift:0.#} mm, not by 20 mm, so its heat conduction may be larger than was found."));
        }

        if (effect == Effect.Borings
            && job.Block.Borings.Except(found.Select(offset => offset.Position), StringComparer.OrdinalIgnoreCase)
                .ToList() is [_, ..] unmeasured)
        {
            departures.Add(Phrase.Of($"At {celsius:0.###} °C these borings were not compared, and the uncertainty does not cover them: {string.Join("; ", unmeasured)}."));
        }

        // Every position is stated against the one where the reference is calibrated, wherever that stands in the readings.
        string home = effect == Effect.Borings ? job.Block.Borings[0].ToLowerInvariant()
            : effect == Effect.Loading ? BlockPlan.Unloaded
            : BlockPlan.Height(job.Block.ZoneStartMillimetres);
        int first = found.FindIndex(offset => offset.Position == home);
        if (first > 0)
            found = [found[first], .. found[..first], .. found[(first + 1)..]];

        // DKD-R 5-4 appendix A 3: the two-point method counts as two measurements, however often it was repeated.
        if (effect == Effect.Axial && job.AxialMethod == AxialMethod.TwoPoint)
            positions = 2;

        List<Offset> profile = [.. found.Select(offset =>
            new Offset(effect == Effect.Borings ? AsMarked(offset.Position) : offset.Position, offset.Kelvin - found[0].Kelvin))];
        (double low, double high) = (scale * profile.Min(offset => offset.Kelvin), scale * profile.Max(offset => offset.Kelvin));
        bool placed = first >= 0 && (effect == Effect.Borings || effect == Effect.Axial);
        return Spread.Of(job.Guide, celsius, high - low, positions) with
        {
            Profile = profile,
            MiddleKelvin = placed ? (low + high) / 2 : null,
        };
    }

    private static double Millimetres(Window window) =>
        window.Position.EndsWith("mm", StringComparison.Ordinal)
            && double.TryParse(window.Position[..^2].Replace(',', '.'), CultureInfo.InvariantCulture, out double height)
            && double.IsFinite(height)
            ? height
            : throw new BadInputException(window.Place, $"the position '{window.Position}' is not a height. Write the height above the bottom, such as 20 mm.");

    // Positions come in lower case.
    private string AsMarked(string boring) => job.Block.Borings.First(name => name.Equals(boring, StringComparison.OrdinalIgnoreCase));

    // A misspelt position would count as a further measurement, and DKD-R 5-4 §4.2 would halve the term for it.
    private string PositionOf(Effect effect, Window window)
    {
        string[]? known = effect == Effect.Borings ? [.. job.Block.Borings.Select(name => name.ToLowerInvariant()), BlockPlan.Exchanged]
            : effect == Effect.Loading ? [BlockPlan.Unloaded, BlockPlan.Loaded]
            : effect == Effect.Axial && job.AxialMethod == AxialMethod.SensorLengths
                ? [.. job.AxialThermometers.Select(chain => chain.Channel)]
            : null;
        return known is null ? BlockPlan.Height(Millimetres(window))
            : known.Contains(window.Position) ? window.Position
            : throw new BadInputException(window.Place,
                $"'{window.Position}' is not a position of the '{effect.Name}' test. The positions are {string.Join(", ", known)}.");
    }

    // DKD-R 5-4 §3.4, EURAMET cg-13 §3.5: the greatest difference over 30 minutes.
    private Spread Stability(double celsius, IReadOnlyList<Window> windows)
    {
        List<IReadOnlyList<double>> series = [.. windows.Select(window => Checked(job.Reference, window))];
        if (series.Any(values => values.Count < 2))
            throw new BadInputException(windows[0].Place, $"stability at {celsius:0.###} °C needs at least two readings of the reference.");
        double? seconds = windows.Max(window => window.Seconds(job.Reference.Channel));
        if (seconds is null)
            departures.Add(Phrase.Of($"The stability readings carry no times, so the record does not show that they span 30 minutes."));
        else if (seconds < BlockJob.LeastStabilitySeconds - 1)
            departures.Add(Phrase.Of($"Stability at {celsius:0.###} °C was observed for {seconds / 60:0.#} minutes, not the 30 of {Effect.Stability.Clause(job.Guide)}."));
        if (series.All(values => values.Count < LeastStabilityReadings)
            || (seconds >= BlockJob.LeastStabilitySeconds - 1 && !windows.Any(ShowsItsCourse)))
        {
            departures.Caution(Phrase.Of($"Stability at {celsius:0.###} °C rests on too few readings to show the greatest difference over 30 minutes."));
        }

        return series.Select(values => Spread.Of(job.Guide, celsius, values.Max() - values.Min(), values.Count))
            .MaxBy(spread => spread.HalfWidthKelvin)!;
    }

    // It holds 30 minutes of readings that are near enough together for a swing to show between them.
    private bool ShowsItsCourse(Window window)
    {
        double[] seconds = [.. window.Of(job.Reference.Channel).Select(sample => sample.Seconds).OfType<double>().Distinct().Order()];
        double watched = seconds.Zip(seconds.Skip(1), (earlier, later) => later - earlier).Where(gap => gap <= LongestGapSeconds).Sum();
        return seconds.Length >= LeastStabilityReadings && watched >= BlockJob.LeastStabilitySeconds - 1;
    }

    private List<Offset> Differences(Effect effect, IReadOnlyList<Window> windows)
    {
        bool AllHave(string channel) => windows.All(window => window.Of(channel).Any());
        Chain? monitor = effect != Effect.Loading && job.Monitor is { } chain && AllHave(chain.Channel) ? chain : null;
        if (effect == Effect.Borings && monitor is null)
            departures.Add(Phrase.Of($"Differences between borings were not measured against a monitor thermometer ({effect.Clause(job.Guide)})."));

        bool indicated = AllHave(BlockJob.Indication);
        List<Offset> offsets = [];
        foreach (Window window in windows)
        {
            string position = PositionOf(effect, window);
            double against = monitor is not null ? Checked(monitor, window).Average()
                : indicated ? BlockSeries.Indications(job, window).Average()
                : 0;
            double difference = Checked(ThermometerOf(effect, window), window).Average() - against;
            offsets.Add(effect == Effect.Borings && position == BlockPlan.Exchanged
                ? Exchange(window, difference, offsets, monitor)
                : new Offset(position, difference));
        }

        return offsets;
    }

    // With the two thermometers exchanged, their own errors stay and the difference between the borings changes sign.
    private Offset Exchange(Window window, double difference, List<Offset> before, Chain? monitor)
    {
        Offset? calibrated = before.Find(offset => offset.Position.Equals(job.Block.Borings[0], StringComparison.OrdinalIgnoreCase));
        return calibrated is not null && monitor is not null
            ? new Offset(job.Block.Borings[^1].ToLowerInvariant(), (calibrated.Kelvin + difference) / 2)
            : throw new BadInputException(window.Place,
                $"the position '{BlockPlan.Exchanged}' needs the monitor's readings, and must follow the calibrated boring.");
    }

    private Chain ThermometerOf(Effect effect, Window window)
    {
        if (effect == Effect.CustomerConduction)
        {
            return job.CustomerThermometer
                ?? throw new BadInputException(window.Place, "these readings need a 'thermometer' in the job's [customer_conduction].");
        }

        if (effect != Effect.Axial || job.AxialMethod != AxialMethod.SensorLengths)
            return effect == Effect.Axial || effect == Effect.Borings ? job.TestThermometer : job.Reference;
        return job.AxialThermometers.First(chain => chain.Channel == window.Position);
    }

    // DKD-R 5-4 appendix A 2, EURAMET cg-13 B.1.2. The emf is positive when the upper junction is the warmer.
    private List<Offset> Differential(IReadOnlyList<Window> windows)
    {
        (Chain chain, double? apart, double zeroMillivolts) = job.Differential!;
        double slope = chain.Thermometer.Curve.Slope(windows[0].SetpointCelsius);
        double Millivolts(Window window) => window.Required(chain.Channel).Average(sample => sample.Signal == Signal.Millivolts
            ? sample.Value
            : throw new BadInputException(window.Place, "the differential thermocouple's readings must be in µV or mV."));

        double height = job.Block.ZoneStartMillimetres, kelvin = 0;
        if (apart is not { } separation)
        {
            // With both at one depth the reading is the zero, against which the others are stated.
            return Millimetres(windows[0]) == height
                ? [.. windows.Select(window => new Offset(BlockPlan.Height(Millimetres(window)), Millivolts(window) / slope))]
                : throw new BadInputException(windows[0].Place, $"the first differential reading must be the zero, with both thermocouples at {BlockPlan.Height(height)}.");
        }

        List<Offset> offsets = [new(BlockPlan.Height(height), 0)];
        foreach (Window window in windows)
        {
            if (Math.Abs(Millimetres(window) - height) > 0.1)
                throw new BadInputException(window.Place, $"the lower junction must now be at {BlockPlan.Height(height)}, where the upper one was.");
            offsets.Add(new Offset(BlockPlan.Height(height += separation), kelvin += (Millivolts(window) - zeroMillivolts) / slope));
        }

        return offsets;
    }

    /// <returns>The factor that extends the spread to the length that the method should have covered.</returns>
    private double CheckHeights(IReadOnlyList<Window> windows)
    {
        double lowest = windows.Min(Millimetres), highest = windows.Max(Millimetres) + (job.Differential?.SeparationMillimetres ?? 0);
        double start = job.Block.ZoneStartMillimetres,
            length = job.AxialMethod == AxialMethod.TwoPoint ? BlockJob.LiftMillimetres : job.Block.ZoneMillimetres;
        if (lowest > start + 0.1 || highest < start + length - 0.1)
        {
            departures.Add(Phrase.Of($"The axial measurement at {windows[0].SetpointCelsius:0.###} °C covers the heights from {lowest:0.#} mm to {highest:0.#} mm, not those from {start:0.#} mm to {start + length:0.#} mm."));
        }
        else if (job.AxialMethod == AxialMethod.ThreePoint
            && windows.All(window => Math.Abs(Millimetres(window) - start - (length / 2)) > length / 4))
        {
            departures.Add(Phrase.Of($"The axial measurement at {windows[0].SetpointCelsius:0.###} °C has no position near the middle of the zone."));
        }

        string appendix = job.Guide.IsDkd ? "A 1" : "B.1.1";
        if (job.AxialMethod == AxialMethod.ThreePoint && windows.Count(window => Millimetres(window) == lowest) < 2)
            departures.Add(Phrase.Of($"The axial measurement at {windows[0].SetpointCelsius:0.###} °C lacks the closing reading at the lower end ({job.Guide.Short} {appendix}), so a drift during it would go unseen."));

        // DKD-R 5-4 appendix A 3 lifts by half of the usual zone, and its rule for two measurements doubles the difference.
        double zone = job.Block.ZoneMillimetres, needed = job.AxialMethod == AxialMethod.TwoPoint ? zone / 2 : zone,
            covered = highest - lowest;
        if (covered >= needed - 0.1)
            return 1;
        departures.Caution(Phrase.Of($"The axial measurement covers only {covered:0.#} mm of a zone of {zone:0.#} mm. Its spread is scaled up in proportion, which is too little if the gradient grows with the height."));
        return needed / covered;
    }

    private IReadOnlyList<double> Checked(Chain chain, Window window) => BlockSeries.Temperatures(job, chain, window);
}
