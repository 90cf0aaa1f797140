using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Procedures.Jobs;
using static ThermoBench.Files.Toml.Values;

namespace ThermoBench.Procedures.Blocks;

/// <summary>The keys that describe a block calibrator.</summary>
internal static class DryBlockKeys
{
    public const string Entries = "block";

    private const string MayBeNone = "Write none if there is none. Left out, it is printed as not stated.";

    private static readonly ValueKind<IReadOnlyList<string>> BoringNames = FreeText.List().Where(
        names => names.Count is > 0 and <= 24 && !names.Contains("")
            && names.Distinct(StringComparer.OrdinalIgnoreCase).Count() == names.Count,
        "name each boring to be compared once, the calibrated one first, such as [\"centre\", \"A\", \"B\"].");

    public static readonly KeyTable Block = new("Block calibrator", ChainKeys.Source) { Reader = BlockJobFile.Block };
    public static readonly Key<double> Resolution = Block.Required(
        "resolution", Kelvin.Positive(), "Resolution", "This is one step of its display.");
    public static readonly Key<string> ControlSensor =
        Block.Optional("control_sensor", FreeText, "Sensor that controls it", usual: DryBlock.InternalSensor, advanced: true);
    public static readonly Key<string> Insert = Block.Required(
        "insert",
        FreeText.Where(marking => marking.Length > 0, "give the insert's marking, or say that the block has none."),
        "Insert", "Give its marking.");
    public static readonly Key<IReadOnlyList<string>> Borings = Block.Required(
        "borings", BoringNames, "Borings", "Name those to compare, the calibrated one first. Include two that are far apart.");
    public static readonly Key<int> BoringsInInsert = Block.Optional(
        "borings_in_insert", Integer(1), "Number of borings in the insert", "If you name one boring and this is not 1, the certificate says that the others are not covered.");
    public static readonly Key<double> BoringDiameter = Block.Required(
        "boring_diameter", Millimetres.Positive(), "Diameter of the calibrated boring");
    public static readonly Key<double> BoringDepth = Block.Required(
        "boring_depth", Millimetres.Positive(), "Depth of the calibrated boring");
    public static readonly Key<double> Zone = Block.Required("zone", Millimetres.Positive(), "Length of the measurement zone");
    public static readonly Key<double> ZoneStart =
        Block.Optional("zone_start", Millimetres, "Height of the zone's lower end", usual: "0 mm", advanced: true);
    public static readonly Key<string> TransferMedium = Block.Optional(
        "transfer_medium", FreeText, "Transfer medium", "Air is no medium. " + MayBeNone);
    public static readonly Key<string> Adjustment = Block.Optional("adjustment", FreeText, "Adjustment made beforehand", MayBeNone);
}
