using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Results;

namespace ThermoBench.Procedures.Blocks;

/// <summary>Whether the block and the thermometers can be used as the guide asks: DKD-R 5-4 §1 to §3, EURAMET cg-13 §1 and §2.</summary>
internal static class Suitability
{
    // Diameters in inches and differences of decimals are not exact.
    private const double Slack = 1e-6;

    public static void Check(BlockJob job, DateOnly day, Departures departures)
    {
        CheckRange(job, departures);
        CheckZone(job, departures);
        foreach (Chain chain in job.InBoring)
            CheckFit(job, chain, departures);
        CheckStandards(job, day, departures);
        CheckEarlier(job, departures);
        if (!job.Guide.IsDkd && !job.Block.ControlSensor.Equals(DryBlock.InternalSensor, StringComparison.OrdinalIgnoreCase))
            departures.Add(Phrase.Of($"The heat conduction of the external control sensor (EURAMET cg-13 §4.3) is not a term of the uncertainty. The results hold for that sensor as it was placed."));
        if (job.Guide.IsDkd && job.PointsCelsius.Count < 3)
            departures.Add(Phrase.Of($"Fewer than the three calibration points of DKD-R 5-4 §3.6.1 were measured."));
    }

    /// <summary>DKD-R 5-4 appendix A 1, EURAMET cg-13 B.1.1: the three-point method needs a short sensor.</summary>
    public static void CheckAxialMethod(BlockJob job, Departures departures)
    {
        Thermometer probe = job.TestThermometer.Thermometer;
        if (job.AxialMethod == AxialMethod.ThreePoint && probe.SensingLengthMillimetres is not <= 5)
        {
            Phrase length = probe.SensingLengthMillimetres is { } known
                ? Phrase.Of($"is {known:0.#} mm long")
                : Phrase.Of($"has no stated sensing_length");
            departures.Fail("sensing_length", probe.Place,
                Phrase.Of($"the three-point axial method needs a sensor of at most 5 mm, and that of the {Phrase.Name(job.TestThermometer.Channel)} {length}; the two-point method suits long ones."));
        }

        if (job.AxialMethod == AxialMethod.SensorLengths && !job.Guide.IsDkd)
            departures.Add(Phrase.Of($"Axial homogeneity was found with sensors of different lengths, a method of DKD-R 5-4 (appendix A 4) that EURAMET cg-13 does not list."));

        // Two sensors that stand on the bottom have their middles half of the difference in length apart.
        double?[] lengths = [.. job.AxialThermometers.Select(chain => chain.Thermometer.SensingLengthMillimetres)];
        if (job.AxialMethod == AxialMethod.SensorLengths && !(lengths.Max() - lengths.Min() >= job.Block.ZoneMillimetres / 2))
            departures.Caution(Phrase.Of($"The sensors of the axial test are not stated to differ in length by half of the zone or more, so the spread found may be too small."));
    }

    /// <summary>A transfer medium is free text that ends the check of clearance, so where it does, the cover quotes it.</summary>
    public static IEnumerable<Phrase> Remarks(BlockJob job)
    {
        double? clearance = job.Block.BoringDiameterMillimetres - job.InBoring.Min(chain => chain.Thermometer.DiameterMillimetres);
        if (clearance > MostClearanceMillimetres(job) + Slack && job.Block.TransferMedium.Length > 0)
            yield return Phrase.Of($"The boring is up to {clearance:0.##} mm wider than the thermometers, which {job.Guide.Cite("2.3.1", "2.2")} allows only with a transfer medium. The medium is stated as: {job.Block.TransferMedium}");
    }

    private static double MostClearanceMillimetres(BlockJob job) => job.PointsCelsius[0] <= 660 ? 0.5 : 1;

    private static void CheckRange(BlockJob job, Departures departures)
    {
        double[] temperatures = [.. job.PointsCelsius.Concat(Effect.All.SelectMany(job.TemperaturesOf)).Distinct()];
        foreach (double t in temperatures)
        {
            if (t < job.Guide.MinCelsius || t > BlockGuide.MaxCelsius)
            {
                throw new BadInputException(job.Place,
                    $"{t:0.###} °C is outside the range of {job.Guide.Short}, {job.Guide.MinCelsius} °C to {BlockGuide.MaxCelsius} °C.");
            }

            if (t < job.Block.MinCelsius || t > job.Block.MaxCelsius)
            {
                throw new BadInputException(job.BlockPlace,
                    $"{t:0.###} °C is outside the block's range, {job.Block.MinCelsius:0.###} °C to {job.Block.MaxCelsius:0.###} °C.");
            }
        }

        job.Reference.RequireCalibratedAt([.. job.PointsCelsius], departures);
        job.Reference.RequireSurvives(temperatures);
        job.Monitor?.RequireSurvives(temperatures);
        job.Probe?.RequireSurvives(job.TemperaturesOf(Effect.Axial).Concat(job.TemperaturesOf(Effect.Borings)));
        job.Differential?.Chain.RequireSurvives(job.TemperaturesOf(Effect.Axial));
        job.CustomerThermometer?.RequireSurvives(job.TemperaturesOf(Effect.CustomerConduction));
        foreach (Chain chain in job.AxialThermometers)
            chain.RequireCalibratedAt([.. job.TemperaturesOf(Effect.Axial)], departures);
    }

    private static void CheckZone(BlockJob job, Departures departures)
    {
        DryBlock block = job.Block;
        if (block.ZoneStartMillimetres + block.ZoneMillimetres > block.BoringDepthMillimetres)
            throw new BadInputException(job.BlockPlace, $"the measurement zone reaches past the top of a boring {block.BoringDepthMillimetres:0.#} mm deep.");
        if (job.Guide.IsDkd && block.ZoneMillimetres < 40 - Slack)
            departures.Fail("zone", job.BlockPlace, Phrase.Of($"the measurement zone is {block.ZoneMillimetres:0.#} mm long, and DKD-R 5-4 §2.2 asks for at least 40 mm."));
    }

    private static void CheckFit(BlockJob job, Chain chain, Departures departures)
    {
        (DryBlock block, Place place) = (job.Block, chain.Thermometer.Place);
        double diameter = chain.Thermometer.DiameterMillimetres
            ?? throw new BadInputException(place, $"give the 'diameter' of the {chain.Channel}, so that its fit in the boring can be checked.");
        double clearance = block.BoringDiameterMillimetres - diameter, most = MostClearanceMillimetres(job);
        if (clearance < -Slack)
        {
            throw new BadInputException(place,
                $"the {chain.Channel}, {diameter:0.##} mm across, does not go into a boring of {block.BoringDiameterMillimetres:0.##} mm.");
        }

        if (clearance > most + Slack && block.TransferMedium.Length == 0)
        {
            departures.Fail("clearance", place,
                Phrase.Of($"the boring is {clearance:0.##} mm wider than the {Phrase.Name(chain.Channel)}, and {job.Guide.Cite("2.3.1", "2.2")} allows {most:0.0} mm with no transfer medium."));
        }

        if (!job.Guide.IsDkd || chain == job.CustomerThermometer)
            return;

        double immersion = block.BoringDepthMillimetres - block.ZoneStartMillimetres;
        if (immersion < (15 * diameter) - Slack)
        {
            departures.Fail("immersion", place,
                Phrase.Of($"the {Phrase.Name(chain.Channel)} is immersed {immersion:0.#} mm, and DKD-R 5-4 §2.3.2 asks for 15 diameters, {15 * diameter:0.#} mm."));
        }

        if (diameter > BlockGuide.ThinMillimetres + Slack)
            departures.Fail("diameter", place, Phrase.Of($"the {Phrase.Name(chain.Channel)} is {diameter:0.##} mm across, and DKD-R 5-4 §3 asks for at most 6 mm unless the customer agrees."));
    }

    private static void CheckStandards(BlockJob job, DateOnly day, Departures departures)
    {
        foreach (Chain chain in job.AxialThermometers.Prepend(job.Reference))
        {
            foreach (Finding finding in chain.CheckDates(day))
                departures.Fail("due", finding.Place, finding.Cause);
            chain.NoteUncalibratedReadout(departures);
        }
    }

    // DKD-R 5-4 §3 allows earlier studies of blocks of the same type, if the certificate refers to them.
    private static void CheckEarlier(BlockJob job, Departures departures)
    {
        if (job.Earlier is not { } earlier)
            return;
        static bool Differs(string stated, string actual) =>
            stated.Length > 0 && !stated.Equals(actual, StringComparison.OrdinalIgnoreCase);
        if (Differs(earlier.Model, job.Block.Identity.Model))
        {
            throw new BadInputException(earlier.Place,
                $"this characterisation is of model '{earlier.Model}', and the block is a '{job.Block.Identity.Model}'.");
        }

        if (Differs(earlier.Insert, job.Block.Insert))
            departures.Fail("insert", earlier.Place, Phrase.Of($"the earlier characterisation was made with the insert '{earlier.Insert}', and this calibration with '{job.Block.Insert}'."));
        if (Differs(earlier.Serial, job.Block.Identity.Serial) && !job.Guide.IsDkd)
            departures.Add(Phrase.Of($"The earlier characterisation is of another block of the same type (serial no. {earlier.Serial}), which EURAMET cg-13 does not provide for."));
    }
}
