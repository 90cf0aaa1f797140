using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Procedures.Jobs;
using static ThermoBench.Files.Toml.Values;

namespace ThermoBench.Procedures.Blocks;

/// <summary>The keys of a job that calibrates a block.</summary>
internal static class BlockKeys
{
    private const string ForDifferential = "for the differential method";

    public static readonly KeyTable Series = new("Series at a block's points");
    public static readonly Key<int> SeriesDuration = Series.Optional(
        "duration", WholeSeconds(10, unit: "min"), "Time at each point", usual: $"{BlockJob.LeastSeriesSeconds / 60} min");
    public static readonly Key<int> Interval = Series.Optional("interval", WholeSeconds(1, 600), "Time between readings", usual: "10 s");

    public static readonly KeyTable Test = new("Test of a block");
    public static readonly Key<IReadOnlyList<double>> At = Test.Optional(
        "at", JobValues.Setpoints, "At", "Leave it out for the guide's temperatures.");
    public static readonly Key<int> Duration =
        Test.Optional("duration", WholeSeconds(10, unit: "min"), "Time for each reading", advanced: true);
    public static readonly Key<string> Omit = Test.Optional("omit", JobValues.Reason, "Reason to leave it out");

    public static readonly KeyTable Axial = new("Axial test", Test, ChainKeys.Chain);
    public static readonly Key<AxialMethod> Method = Axial.Optional(
        "method",
        Members<AxialMethod>("Three points", "Differential thermocouple", "Two points", "Sensors of different lengths"),
        "Method", usual: "three-point");
    public static readonly Key<TomlSection> Thermocouple =
        Axial.Add(ChainKeys.Thermometer with { IsRequired = false, RequiredWhen = ForDifferential, IsAdvanced = true });
    public static readonly Key<double> Separation = Axial.Optional(
        "separation", Millimetres.Where(length => length >= 5, "this must be at least 5 mm."),
        "Fixed distance between its junctions", advanced: true);
    public static readonly Key<double> Zero = Axial.RequiredWhen(
        "with a separation", "zero", Millivolts, "Its emf in a bath", advanced: true);
    public static readonly Key<IReadOnlyList<TomlSection>> Thermometers = Axial.RequiredWhen(
        "for sensors of different lengths",
        "thermometers",
        Rows(ChainKeys.WithJunction).Where(rows => rows.Count >= 2, "this method needs at least two calibrated thermometers of different design."),
        "Thermometers",
        advanced: true);

    public static readonly KeyTable CustomerTest = new("Test of a customer's thermometer", Test, ChainKeys.WithJunction);

    public static readonly KeyTable Job = new("Block job", JobKeys.WithSource);
    public static readonly Key<TomlSection> Block = Job.Required("block", Table(DryBlockKeys.Block, DryBlockKeys.Entries), "Block");
    public static readonly Key<TomlSection> Reference = Job.Required("reference", Table(ChainKeys.WithJunction), "Reference");
    public static readonly Key<TomlSection> Monitor = Job.Optional(
        "monitor", Table(ChainKeys.WithJunction), "Monitor", "This second thermometer stays in the last boring. It need not be calibrated.");
    public static readonly Key<TomlSection> Probe = Job.Optional(
        "probe", Table(ChainKeys.WithJunction), "Test thermometer",
        "It takes the reference's place for the axial and boring tests.", advanced: true);
    public static readonly Key<TomlSection> Timing = Job.Optional("series", Table(Series), "Series", advanced: true);

    /// <summary>A test is made if its table is there, even an empty one.</summary>
    public static readonly IReadOnlyDictionary<Effect, Key<TomlSection>> TestOf = Effect.All.ToDictionary(effect => effect,
        effect => Job.Optional(
        effect.KeyName,
        Table(effect == Effect.Axial ? Axial : effect == Effect.CustomerConduction ? CustomerTest : Test),
        effect.Description,
        advanced: effect == Effect.CustomerConduction));

    public static readonly Key<TomlSection> Earlier = Job.Add(CharacterisationKeys.Earlier);
    public static readonly Key<bool> CentresResult = Job.Optional(
        "result_at",
        Choice(("reference", "Where the reference stood", false), ("zone-centre", "The middle of the zone's spread", true)),
        "Result for", usual: "reference");
    public static readonly Key<TomlSection> Accept = JobKeys.Accept(
        Job,
        ("zone", "a short measurement zone"),
        ("clearance", "a loose fit in the boring"),
        ("immersion", "a shallow immersion"),
        ("diameter", "a thick thermometer"),
        ("sensing_length", "a long sensor"),
        ("insert", "the characterisation of another insert"),
        ("columns", "columns that look swapped"));
}
