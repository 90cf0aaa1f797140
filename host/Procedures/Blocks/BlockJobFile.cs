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
        IReadOnlyList<double> points = JobSections.Temperatures(job["points"]);
        TomlSection block = job["block"].Table(), series = job.TableOrEmpty("series"), axial = job.TableOrEmpty("axial");
        Chain? Optional(string key) => job.Optional(key) is { } table ? JobSections.Chain(key, table.Table()) : null;
        Chain reference = JobSections.Chain("reference", job["reference"].Table());
        Chain? monitor = Optional("monitor"), probe = Optional("probe");
        AxialMethod method = axial.Optional("method")?.Choice<AxialMethod>() ?? AxialMethod.ThreePoint;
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
            AxialThermometers = method == AxialMethod.SensorLengths ? AxialThermometers(axial["thermometers"]) : [],
            CustomerThermometer = job.Optional(Effect.CustomerConduction.Name) is { } customer ? JobSections.Chain("customer", customer.Table()) : null,
            Investigations = Effect.All.Where(effect => job.Optional(effect.Name) is not null).ToDictionary(effect => effect, effect => Investigation(job[effect.Name].Table())),
            Earlier = job.Optional("characterisation") is { } earlier ? CharacterisationFile.Read(earlier.Table(), guide, details.Ambient.Celsius) : null,
            SeriesSeconds = JobSections.WholeSeconds(series.Optional("duration"), 10) ?? BlockJob.LeastSeriesSeconds,
            IntervalSeconds = JobSections.WholeSeconds(series.Optional("interval"), 1, 600) ?? 10,
            Coverage = JobSections.Coverage(job),
            CentresResult = job.Optional("result_at")?.Choice(("reference", false), ("zone-centre", true)) ?? false,
            Accepted = JobSections.Accepted(job, Suitability.Checks),
        };
        if (read.Block.Borings.Count == 1 && (monitor is not null || read.Measures(Effect.Borings) || read.Measures(Effect.Loading)))
            throw block.Error("a monitor, differences between borings and loading all need a second boring. List them in 'borings'.");
        return read;
    }

    public static DryBlock Block(TomlSection block)
    {
        (double min, double max) = block["range"].CelsiusRange();
        IReadOnlyList<string> borings = block["borings"].List(name => name.Text());
        if (borings.Count is 0 or > 24 || borings.Contains("") || borings.Distinct(StringComparer.OrdinalIgnoreCase).Count() < borings.Count)
            throw block["borings"].Error("name each boring to be compared once, the calibrated one first, such as [\"centre\", \"A\", \"B\"].");
        static string UnlessNone(TomlValue? value) => value is null || JobSections.IsNo(value.Text()) ? "" : value.Text();
        string medium = UnlessNone(block.Optional("transfer_medium"));
        return new DryBlock
        {
            Identity = InstrumentParts.Identity(block, "Temperature block calibrator"),
            MinCelsius = min,
            MaxCelsius = max,
            ResolutionKelvin = block["resolution"].Positive.Kelvin(),
            ControlSensor = block.Optional("control_sensor")?.Text() ?? DryBlock.InternalSensor,
            Insert = block["insert"].Text() is { Length: > 0 } insert ? insert : throw block["insert"].Error("give the insert's marking, or say that the block has none."),
            Borings = borings,
            BoringsInInsert = block.Optional("borings_in_insert")?.Integer(borings.Count),
            BoringDiameterMillimetres = block["boring_diameter"].Positive.Millimetres(),
            BoringDepthMillimetres = block["boring_depth"].Positive.Millimetres(),
            ZoneMillimetres = block["zone"].Positive.Millimetres(),
            ZoneStartMillimetres = block.Optional("zone_start")?.Millimetres() ?? 0,
            TransferMedium = medium.ToLowerInvariant() is "air" or "aire" or "ar" or "luft" ? "" : medium,
            TransferMediumIsStated = block.Optional("transfer_medium")?.Text().Length > 0,
            Adjustment = UnlessNone(block.Optional("adjustment")),
            AdjustmentIsStated = block.Optional("adjustment")?.Text().Length > 0,
            HasPort = JobSections.HasPort(block),
        };
    }

    private static Investigation Investigation(TomlSection table) => new(table.Place)
    {
        AtCelsius = table.Optional("at") is { } at ? JobSections.Temperatures(at) : null,
        Seconds = JobSections.WholeSeconds(table.Optional("duration"), 10),
        Omitted = table.Optional("omit") is { } omit ? JobSections.Reason(omit) : null,
    };

    private static Differential Differential(TomlSection axial)
    {
        Chain chain = JobSections.Chain("differential", axial, hasJunction: false);
        if (chain.Thermometer.Curve.Signal != Signal.Millivolts)
            throw axial["thermometer"].Error("the differential method needs a thermocouple.");
        double? separation = axial.Optional("separation")?.Millimetres();
        return separation < 5 ? throw axial["separation"].Error("this must be at least 5 mm.") : new Differential(chain, separation, separation is null ? 0 : axial["zero"].Millivolts());
    }

    private static Chain[] AxialThermometers(TomlValue list) =>
        list.List(item => item.Table()) is { Count: >= 2 } tables
            ? [.. tables.Select((table, index) => JobSections.Chain($"axial {index + 1}", table))]
            : throw list.Error("this method needs at least two calibrated thermometers of different design.");
}
