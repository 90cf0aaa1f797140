using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Instruments;
using static ThermoBench.Files.Instruments.InstrumentKeys;
using static ThermoBench.Files.Toml.Values;

namespace ThermoBench.Files.Instruments;

/// <summary>The keys of a readout's file.</summary>
internal static class ReadoutKeys
{
    /// <summary>Its kind in the register.</summary>
    public const string Entries = "front-end";

    private const string HalfWidth = "Give the half-width.";

    public static readonly KeyTable Certificate = new("Certificate of a readout", InstrumentKeys.Certificate);
    public static readonly Key<Amount> Uncertainty = Certificate.Required("uncertainty", Figure.Positive(), "Expanded uncertainty");
    public static readonly Key<Amount> Drift = Certificate.Optional("drift", Figure, "Drift allowed for", HalfWidth);

    public static readonly KeyTable Readout = new("Readout", InstrumentKeys.Identity) { Reader = ReadoutFile.Read };
    public static readonly Key<string> FrontEnd = Readout.Optional(
        "front_end", OneOf(FrontEnds.Names), "Type",
        "A MAX31865 or ADS1115 has its data sheet's figures for those that you leave out.", FrontEnds.Other);
    public static readonly Key<Amount> Resolution = Readout.Optional("resolution", Figure, "Resolution", "This is one step.");
    public static readonly Key<Amount> Noise = Readout.Optional("noise", Figure, "Noise", "Give the standard deviation.");
    public static readonly Key<Amount> Offset = Readout.Optional("offset", Figure, "Offset", HalfWidth);
    public static readonly Key<Amount> Gain = Readout.Optional("gain", Figure, "Gain error", HalfWidth);
    public static readonly Key<Amount> NonLinearity = Readout.Optional("non_linearity", Figure, "Non-linearity", HalfWidth);
    public static readonly Key<double> Current = Readout.Optional("current", Milliamperes, "Measuring current");
    public static readonly Key<double> Duty = Readout.Optional(
        "duty", Percent.Positive().Where(share => share <= 100, "this cannot be above 100 %."), "Share of the time that the current flows", advanced: true);
    public static readonly Key<double> ReferenceResistor = Readout.Optional(
        "reference_resistor", Ohms.Positive(), "Reference resistor", "Only a MAX31865 has one.", $"{FrontEnds.UsualReferenceResistorOhms} ohm", advanced: true);
    public static readonly Key<string> Input = Readout.Optional("input", InputName, "The only input that it holds for", advanced: true);
    public static readonly Key<string> Bench = Readout.Optional("bench", FreeText, "The only bench that it holds for", advanced: true);
    public static readonly Key<(double Min, double Max)> Room = Readout.Optional(
        "room", CelsiusRange, "Room temperatures that it holds for", "In another room, the certificate has a caution.", advanced: true);
    public static readonly Key<TomlSection> Calibration = Readout.Optional("certificate", Table(Certificate), "Certificate");
    public static readonly Key<TomlValue> Corrections = Readout.Add(InstrumentKeys.Corrections);

    /// <summary>A chip's name, a table or the name of a file.</summary>
    public static readonly ValueKind<TomlValue> NameOrTable = new(Shape.Table, "a chip's name, or a table", ReadoutFile.Checked)
    {
        Table = Readout,
        Entries = Entries,
        Words = [new(FrontEnds.Max31865, "MAX31865, not calibrated"), new(FrontEnds.Ads1115, "ADS1115, not calibrated")],
    };
}
