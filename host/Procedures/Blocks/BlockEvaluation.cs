using ThermoBench.Metrology;
using ThermoBench.Metrology.Budgets;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Metrology.Uncertainty;

namespace ThermoBench.Procedures.Blocks;

/// <summary>The result of a block calibration: DKD-R 5-4 §3.6.2, §4 and §6; EURAMET cg-13 §4 and annex A.</summary>
internal static class BlockEvaluation
{
    // Differences of decimals are not exact.
    private const double SlackKelvin = 1e-9;

    public static BlockResult Evaluate(BlockJob job, ReadingSet readings, MonteCarloOptions? monteCarlo = null)
    {
        RefuseStrays(job, readings);
        foreach (Chain chain in job.Chains)
            chain.RequireBench(readings.Bench);
        (DateOnly first, DateOnly last) = readings.Days(job.Details.Date);
        var departures = new Departures(job.Accepted);
        Suitability.Check(job, last, departures);
        new Contradictions(job, readings, departures).CheckColumns();
        job = job with { Reference = job.Reference.Completed(readings, job.PointsCelsius) };
        IReadOnlyList<Characteristic> characterisation = Characterisation.Of(job, readings, departures);
        List<(PointResult Result, BlockPoint Series)> points =
            [.. job.PointsCelsius.Select(celsius => Point(job, readings, celsius, characterisation, departures, monteCarlo))];
        SeriesOrder.Note(job, readings, departures);
        job.Reference.NoteMissingTerms(points.Select(point => point.Result), departures);
        Characteristic? axial = characterisation.FirstOrDefault(found => found.Effect == Effect.Axial.Name);
        return new BlockResult
        {
            Procedure = job.Guide.Name,
            Method = job.Guide.Title,
            Details = job.Details with { Remarks = [.. Suitability.Remarks(job), .. job.Details.Remarks] },
            Item = job.Block.Identity,
            Standards = [.. job.Reference.Standards(Phrase.Of($"Reference thermometer")),
                .. job.AxialThermometers.SelectMany(chain => chain.Standards(Phrase.Of($"Axial test")))],
            Started = first,
            Finished = last,
            Readings = readings.Source,
            Simulated =
                readings.Simulated || (job.Earlier is { Simulated: true } && characterisation.Any(found => found.Source is not null)),
            Points = [.. points.Select(point => point.Result)],
            Departures = [.. departures.Sentences, .. readings.EventSentences],
            Cautions = departures.Cautions,
            Block = job.Block,
            ReferenceSerial = job.Reference.Thermometer.Identity.Serial,
            ReferenceDiameterMillimetres = job.Reference.Thermometer.DiameterMillimetres!.Value,
            ResultAt = job.CentresResult ? "zone-centre" : "reference",
            AxialMethod = axial is { Source: null } ? job.AxialMethod : null,
            Characterisation = characterisation,
            InterpolationChecks = axial is null || job.Guide.IsDkd ? [] : Characterisation.CheckInterpolation(axial),
            Series = [.. points.Select(point => point.Series)],
            Equation = DeviationEquation.Through([.. points.Select(point => point.Result)]),
        };
    }

    private static (PointResult, BlockPoint) Point(
        BlockJob job, ReadingSet readings, double celsius, IReadOnlyList<Characteristic> characterisation,
        Departures departures, MonteCarloOptions? monteCarlo)
    {
        BlockSeries rising = BlockSeries.Of(job, readings, BlockJob.Rising, celsius, departures),
            falling = BlockSeries.Of(job, readings, BlockJob.Falling, celsius, departures);
        double reference = (rising.ReferenceCelsius + falling.ReferenceCelsius) / 2,
            indicated = (rising.IndicationCelsius + falling.IndicationCelsius) / 2;
        (BlockGuide guide, Thermometer thermometer) = (job.Guide, job.Reference.Thermometer);

        Quantity indication = Input.Constant(guide.IndicationSymbol, Phrase.Of($"Indication of the block"), indicated, "°C")
            + Input.Rectangular(
                guide.IsDkd ? "δt_iX" : "δt_i", Phrase.Of($"Resolution of the indication"), 0, "K", job.Block.ResolutionKelvin / 2);
        double? stability = characterisation.FirstOrDefault(found => found.Effect == Effect.Stability.Name)?.At(
            celsius, spread => spread.SpreadKelvin ?? 2 * spread.HalfWidthKelvin);
        var point = new BlockPoint(celsius, rising, falling, null)
        {
            StabilityInSeries = StabilityInSeries(job, celsius, stability, rising, falling),
        };

        // A display that flickers between its steps, or follows the block, has its terms already.
        if (point.IndicationSwingKelvin > (2 * job.Block.ResolutionKelvin)
            + Math.Max(point.ReferenceSwingKelvin, stability ?? 0) + SlackKelvin)
        {
            indication += Input.Rectangular("δt_iV", Phrase.Of($"Variation of the indication"), 0, "K", point.IndicationSwingKelvin / 2);
        }

        // The temperature to be assigned to a boring's measurement zone.
        Quantity zone = Input.Normal(guide.ReferenceSymbol, Phrase.Of($"Reference thermometer"),
            reference, "°C", thermometer.StandardUncertaintyKelvin(celsius));
        foreach (Input correction in job.Reference.Corrections(celsius))
            zone += correction;
        if (rising.MeanUncertaintyKelvin is { } up && falling.MeanUncertaintyKelvin is { } down && up + down > 0)
        {
            zone += Input.Normal("δt_A", Phrase.Of($"Scatter of the readings"), 0, "K",
                Math.Sqrt((up * up) + (down * down)) / 2, MeanFreedom(rising, falling));
        }

        zone += Input.Rectangular("δt_H", Phrase.Of($"Hysteresis"), 0, "K", Math.Abs(falling.DeviationKelvin - rising.DeviationKelvin) / 2);

        double? middle = null;
        double halfSpread = 0;
        foreach (Characteristic found in characterisation.Where(found => found.InBudget))
        {
            Effect effect = Effect.All.First(effect => effect.Name == found.Effect);
            double? offset = found.MiddleAt(celsius);
            if (job.CentresResult && offset is null && (effect == Effect.Axial || effect == Effect.Borings))
                throw new BadInputException(job.Place, $"result_at = \"zone-centre\" needs to know where the reference lies within the '{effect.Name}' spread: its own place must be among the positions measured.");
            double halfWidth = found.At(celsius, spread => spread.HalfWidthKelvin)!.Value;
            if (effect == Effect.Stability && point.StabilityInSeries is { } inSeries)
                halfWidth = Math.Max(halfWidth, inSeries.HalfWidthKelvin);
            zone += Input.Rectangular(effect.Symbol, effect.Description, job.CentresResult ? offset ?? 0 : 0, "K", halfWidth);
            if (offset is null)
                continue;
            middle = (middle ?? 0) + (job.CentresResult ? 0 : offset);
            halfSpread += found.At(celsius, spread => spread.SpreadKelvin) / 2 ?? 0;
        }

        Evaluation evaluation = job.Details.Budget.Evaluate(
            indication - zone, $"{job.Place}, point {celsius:0.###} °C", celsius, job.Coverage, monteCarlo);
        var result = new PointResult
        {
            NominalCelsius = celsius,
            ReferenceCelsius = zone.Estimate,
            Indication = indicated,
            Deviation = evaluation.Estimate,
            OtherDeviations = [evaluation.Estimate - (point.HysteresisKelvin / 2), evaluation.Estimate + (point.HysteresisKelvin / 2)],
            Unit = "K",
            Uncertainty = evaluation,
        };
        new Contradictions(job, readings, departures).CheckPoint(result, point, stability);
        double? furthest = middle + (middle > 0 ? halfSpread : -halfSpread);
        bool beyond = Math.Abs(furthest ?? 0) > result.ExpandedUncertainty;
        return (result,
            point with
            {
                FurthestInZoneKelvin = furthest,
                ZoneExpandedUncertaintyKelvin = beyond ? AcrossZone(result, middle!.Value) : null,
            });
    }

    // The budget centres each spread on the result. Where its middle lies elsewhere, that is a known offset which is not corrected,
    // and its square adds to the variance.
    private static double AcrossZone(PointResult result, double middleKelvin) =>
        Math.Max(result.ExpandedUncertainty, Math.Max(2, result.CoverageFactor) * double.Hypot(result.StandardUncertainty, middleKelvin));

    // DKD-R 5-4 §3.4, EURAMET cg-13 §3.5: the greatest difference, which a series may show as well as the test.
    private static Spread? StabilityInSeries(BlockJob job, double celsius, double? stabilityKelvin, params BlockSeries[] series)
    {
        // Two ranges of the same variation can differ by one step of the reference, which has a term of its own.
        Chain chain = job.Reference;
        double step = new[] { chain.Thermometer.Resolution, chain.Readout?.Resolution }.Max(resolution =>
            resolution?.Kelvin(chain.Thermometer, celsius, chain.Place)) ?? 0;
        BlockSeries wider = series.MaxBy(one => one.ReferenceSwingKelvin)!;
        return wider.ReferenceSwingKelvin > stabilityKelvin + (1.1 * step) + SlackKelvin
            ? Spread.Of(job.Guide, celsius, wider.ReferenceSwingKelvin, wider.Readings)
            : null;
    }

    // Welch-Satterthwaite for the mean of the two series' means. Rounding could take it just below 1.
    private static double MeanFreedom(params BlockSeries[] series) => Math.Max(
        1,
        Math.Pow(series.Sum(one => Math.Pow(one.MeanUncertaintyKelvin!.Value, 2)),
            2) / series.Sum(one => Math.Pow(one.MeanUncertaintyKelvin!.Value, 4) / (one.Readings - 1)));

    // A misspelt test or a wrong setpoint must not drop readings from the result unnoticed.
    private static void RefuseStrays(BlockJob job, ReadingSet readings)
    {
        string[] tests = [BlockJob.Rising, BlockJob.Falling, .. Effect.All.Select(effect => effect.Name)];
        foreach (Window window in readings.Accepted)
        {
            if (!tests.Contains(window.Test))
                throw new BadInputException(window.Place, $"'{window.Test}' is not a test of a block. The tests are {string.Join(", ", tests)}.");
            if (window.Samples.Select(sample => sample.Channel)
                .Except(job.Chains.Select(chain => chain.Channel).Append(BlockJob.Indication)).FirstOrDefault() is { } stranger)
            {
                throw new BadInputException(window.Place,
                    $"'{stranger}' is not a thermometer of this job. The columns are {BlockJob.Indication}, {string.Join(
                        ", ", job.Chains.Select(chain => chain.Channel))}.");
            }

            if (window.Test is BlockJob.Rising or BlockJob.Falling && !job.PointsCelsius.Any(window.IsAt))
                throw new BadInputException(window.Place, $"{window.SetpointCelsius:0.###} °C is not among the job's points.");
        }
    }
}
