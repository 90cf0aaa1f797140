using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Procedures.Blocks;

internal static class BlockJobFile
{
    public static BlockJob Read(BlockGuide guide, TomlSection job)
    {
        CertificateDetails details = DetailsSection.Read(job);
        IReadOnlyList<double> points = job.Get(JobKeys.Points);
        TomlSection block = job.Get(BlockKeys.Block), series = job.TableOrEmpty(BlockKeys.Timing),
            axial = job.TableOrEmpty(BlockKeys.TestOf[Effect.Axial]);
        Chain? Optional(string channel, Key<TomlSection> key) =>
            job.Optional(key) is { } table ? JobSections.Chain(channel, table.Value) : null;
        Chain reference = JobSections.Chain("reference", job.Get(BlockKeys.Reference));
        Chain? monitor = Optional("monitor", BlockKeys.Monitor), probe = Optional("probe", BlockKeys.Probe);
        AxialMethod method = axial.Get(BlockKeys.Method);
        var read = new BlockJob
        {
            Place = job.Place,
            Guide = guide,
            Details = details,
            Block = Block(block),
            BlockPlace = block.Place,
            PointsCelsius = points,
            Reference = reference,
            Monitor = monitor,
            Probe = probe,
            Bench = JobSections.Bench(job, new[] { reference, monitor, probe }.OfType<Chain>(), points[^1]),
            AxialMethod = method,
            Differential = method == AxialMethod.Differential ? Differential(axial) : null,
            AxialThermometers = method == AxialMethod.SensorLengths ? AxialThermometers(axial) : [],
            CustomerThermometer = Optional("customer", BlockKeys.TestOf[Effect.CustomerConduction]),
            Investigations = Effect.All.Where(effect => job.Has(BlockKeys.TestOf[effect]))
                .ToDictionary(effect => effect, effect => Investigation(job.Get(BlockKeys.TestOf[effect]))),
            Earlier = job.Optional(BlockKeys.Earlier) is { } earlier
                ? CharacterisationFile.Read(earlier.Value, guide, details.Ambient.Celsius)
                : null,
            SeriesSeconds = series.Get(BlockKeys.SeriesDuration),
            IntervalSeconds = series.Get(BlockKeys.Interval),
            Coverage = job.Get(JobKeys.Coverage),
            CentresResult = job.Get(BlockKeys.CentresResult),
            Accepted = JobSections.Accepted(job, BlockKeys.Accept),
        };
        if (read.Block.Borings.Count == 1 && (monitor is not null || read.Measures(Effect.Borings) || read.Measures(Effect.Loading)))
            throw block.Error("a monitor, differences between borings and loading all need a second boring. List them in 'borings'.");
        return read;
    }

    public static DryBlock Block(TomlSection block)
    {
        (double min, double max) = block.Get(ChainKeys.SourceRange);
        IReadOnlyList<string> borings = block.Get(DryBlockKeys.Borings);
        Stated<int>? inInsert = block.Optional(DryBlockKeys.BoringsInInsert);
        if (inInsert?.Value < borings.Count)
            throw inInsert.Error($"this must be at least {borings.Count}.");
        string medium = block.Optional(DryBlockKeys.TransferMedium)?.Value ?? "",
            adjustment = block.Optional(DryBlockKeys.Adjustment)?.Value ?? "";
        return new DryBlock
        {
            Identity = InstrumentParts.Identity(block, "Temperature block calibrator"),
            MinCelsius = min,
            MaxCelsius = max,
            ResolutionKelvin = block.Get(DryBlockKeys.Resolution),
            ControlSensor = block.Get(DryBlockKeys.ControlSensor),
            Insert = block.Get(DryBlockKeys.Insert),
            Borings = borings,
            BoringsInInsert = inInsert?.Value,
            BoringDiameterMillimetres = block.Get(DryBlockKeys.BoringDiameter),
            BoringDepthMillimetres = block.Get(DryBlockKeys.BoringDepth),
            ZoneMillimetres = block.Get(DryBlockKeys.Zone),
            ZoneStartMillimetres = block.Get(DryBlockKeys.ZoneStart),
            TransferMedium = JobValues.IsNo(medium) || medium.ToLowerInvariant() is "air" or "aire" or "ar" or "luft" ? "" : medium,
            TransferMediumIsStated = medium.Length > 0,
            Adjustment = JobValues.IsNo(adjustment) ? "" : adjustment,
            AdjustmentIsStated = adjustment.Length > 0,
            HasPort = block.Get(ChainKeys.HasPort),
        };
    }

    private static Investigation Investigation(TomlSection table) => new(table.Place)
    {
        AtCelsius = table.Optional(BlockKeys.At)?.Value,
        Seconds = table.Optional(BlockKeys.Duration)?.Value,
        Omitted = table.Optional(BlockKeys.Omit)?.Value,
    };

    private static Differential Differential(TomlSection axial)
    {
        Chain chain = JobSections.Chain("differential", axial, hasJunction: false);
        if (chain.Thermometer.Curve.Signal != Signal.Millivolts)
            throw axial.At(BlockKeys.Thermocouple).Error("the differential method needs a thermocouple.");
        double? separation = axial.Optional(BlockKeys.Separation)?.Value;
        return new Differential(chain, separation, separation is null ? 0 : axial.Get(BlockKeys.Zero));
    }

    private static Chain[] AxialThermometers(TomlSection axial) =>
        [.. axial.Get(BlockKeys.Thermometers).Select((table, index) => JobSections.Chain($"axial {index + 1}", table))];
}
