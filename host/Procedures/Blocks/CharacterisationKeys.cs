using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Procedures.Jobs;
using static ThermoBench.Files.Toml.Values;

namespace ThermoBench.Procedures.Blocks;

/// <summary>The keys of a block's characterisation on file.</summary>
internal static class CharacterisationKeys
{
    public static readonly KeyTable Row = new("Spread at a temperature");
    public static readonly Key<double> At = Row.Required("at", Celsius, "At");
    public static readonly Key<double> Spread = Row.RequiredWhen(
        "without a half-width", "spread", Kelvin.NotNegative(), "Greatest difference");
    public static readonly Key<int> Measurements = Row.RequiredWhen(
        "for a spread under DKD-R 5-4", "measurements", Integer(2), "Number of measurements");
    public static readonly Key<double> Middle = Row.Optional("middle", Kelvin, "Middle of the spread, from the reference's place");
    public static readonly Key<double> HalfWidth = Row.Optional("half_width", Kelvin.NotNegative(), "Half-width");

    public static readonly KeyTable Notes = new("Notes of a characterisation");
    public static readonly IReadOnlyDictionary<Effect, Key<IReadOnlyList<string>>> NotesOn =
        Effect.All.ToDictionary(effect => effect, effect => Notes.Optional(effect.KeyName, Lines, effect.Description));

    public static readonly KeyTable File = new("Characterisation");
    public static readonly Key<string> Source = File.Required(
        "source",
        FreeText.Where(name => name.Length > 0, "name the certificate or report, which the new certificate cites."),
        "Certificate or report");
    public static readonly Key<DateOnly> Day = File.Optional("date", Date, "Measured on");
    public static readonly Key<double> Ambient = File.Optional("ambient", Celsius, "Temperature of the room", "The default is the job's.");
    public static readonly Key<string> Model = File.Add(InstrumentKeys.Model);
    public static readonly Key<string> Serial = File.Add(InstrumentKeys.Serial);
    public static readonly Key<string> Insert = File.Optional("insert", FreeText, "Insert");
    public static readonly Key<double> Zone = File.Add(DryBlockKeys.Zone with { IsRequired = false });
    public static readonly Key<double> ZoneStart = File.Add(DryBlockKeys.ZoneStart);
    public static readonly Key<IReadOnlyList<string>> Compared = File.Optional("compared", FreeText.List(), "Borings that were compared");
    public static readonly Key<string> Reference = File.Optional("reference", FreeText, "Serial number of the reference");
    public static readonly Key<bool> Simulated = File.Optional("simulated", Flag, "It is from a virtual bench", usual: "false");
    public static readonly IReadOnlyDictionary<Effect, Key<IReadOnlyList<TomlSection>>> SpreadsOf =
        Effect.All.ToDictionary(effect => effect, effect => File.Optional(effect.KeyName, Rows(Row), effect.Description));
    public static readonly Key<TomlSection> Departures = File.Optional("departures", Table(Notes), "Its departures");
    public static readonly Key<TomlSection> Cautions = File.Optional("cautions", Table(Notes), "Its cautions");

    /// <summary>How a job names one.</summary>
    public static readonly Key<TomlSection> Earlier = new("characterisation", Table(File), "Earlier characterisation")
    {
        Help = "This is the file that the block's calibration wrote.",
        IsAdvanced = true,
    };
}
