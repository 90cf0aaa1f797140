using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Procedures.Jobs;
using static ThermoBench.Files.Toml.Values;

namespace ThermoBench.Procedures.Comparison;

/// <summary>The keys of a comparison's [[probe]] and [[reference]].</summary>
internal static class ProbeKeys
{
    public static readonly KeyTable Influence = new("Further influence");
    public static readonly Key<string> InfluenceName = Influence.Required("name", FreeText, "Name");
    public static readonly Key<Amount> InfluenceHalfWidth = Influence.Required("half_width", InstrumentKeys.Figure, "Half-width");

    public static readonly KeyTable Reference = new("Reference in a comparison", ChainKeys.Chain);
    public static readonly Key<IReadOnlyList<TomlSection>> Influences =
        Reference.Optional("influences", Rows(Influence), "Further influences", advanced: true);

    public static readonly KeyTable Cable = new("Cable of a thermocouple");
    public static readonly Key<CableKind> KindOfCable = Cable.Required("kind", Members<CableKind>("Extension", "Compensating"), "Kind");
    public static readonly Key<Amount> CableError = Cable.Required("error", InstrumentKeys.Figure, "Error, ±");
    public static readonly Key<string> CableDescription = Cable.Add(InstrumentKeys.Description);

    public static readonly KeyTable HomogeneityRule = new("How a test of homogeneity counts");
    public static readonly Key<Extent> TestedExtent =
        HomogeneityRule.Optional("extent", Members<Extent>("A part", "The whole length"), "Length tested", usual: "part");
    public static readonly Key<Scaling> ScaledBy = HomogeneityRule.Optional(
        "scaling", Members<Scaling>("The emf", "The Seebeck coefficient"), "Scaled to other points by", usual: "emf", advanced: true);

    public static readonly KeyTable EarlierTest = new("Earlier test of homogeneity", HomogeneityRule);
    public static readonly Key<TomlValue> Difference = EarlierTest.Required(
        "difference", AsWritten("a voltage, or for a display a temperature difference"), "Greatest difference");
    public static readonly Key<double> TestedAt = EarlierTest.Required("at", Celsius, "Tested at");

    public static readonly KeyTable Probe = new("Probe", Reference);
    public static readonly Key<TomlSection> Thermometer = Probe.Required(
        "thermometer", Table(ThermometerKeys.Thermometer, ThermometerKeys.Customers), "Thermometer",
        "It needs a serial number. An earlier calibration in its file is ignored.");
    public static readonly Key<TomlValue> Class = Probe.Optional(
        "class", WordOf("AA", "A", "B", "C", "1", "2", "3"), "Tolerance class",
        "It gives the limits and the verdict. A PRT's is of IEC 60751, and a thermocouple's of IEC 60584-1.");
    public static readonly Key<double> Tolerance = Probe.Optional(
        "tolerance", Kelvin.Positive(), "Its own tolerance, ±", "For this probe it takes the place of a class and of the job's tolerance.");
    public static readonly Key<bool> IsFilm =
        Probe.Optional("element", Choice(("wire", "Wire-wound", false), ("film", "Film", true)), "Element of a PRT", usual: "wire");
    public static readonly Key<double> Immersion = Probe.Optional("immersion", Millimetres.Positive(), "Immersion");
    public static readonly Key<string> Adjustment = Probe.Optional(
        "adjustment", JobValues.Reason, "Adjustment to be made", "All points are read as found, and again as left after the adjustment.");
    public static readonly Key<TomlValue> Fit = Probe.Optional(
        "fit", WordOf("cvd", "its-90", "table", "polynomial", "none"), "Curve", "The default is the usual one for its sensor, if there are enough points.");
    public static readonly Key<TomlValue> FitOrder = Probe.Optional(
        "fit_order", AsWritten("a whole number up to 4"), "Order of a polynomial", "The default is 2.", advanced: true);
    public static readonly Key<double> TableStep =
        Probe.Optional("table_step", Kelvin.Positive(), "Step of the lookup table", advanced: true);
    public static readonly Key<TomlSection?> CableInUse = Probe.Optional(
        "cable", TableOrNone(Cable), "Cable", "Write none if it had none. Left out, it is printed as not recorded.", advanced: true);
    public static readonly Key<TomlSection> Homogeneity =
        Probe.Optional("homogeneity", Table(EarlierTest), "Earlier test of homogeneity", advanced: true);
    public static readonly Key<(double Min, double Max)> Range =
        Probe.Optional("range", CelsiusRange, "Range of use", "The default is the job's.", advanced: true);
    public static readonly Key<string> Number = Probe.Optional(
        "number", FilledText, "Number of its certificate", "The default is the job's number and -1, -2 and so on.", advanced: true);
    public static readonly Key<string> Order = Probe.Add(DetailsKeys.Order with { IsAdvanced = true });
    public static readonly Key<string> Condition = Probe.Add(DetailsKeys.Condition);
    public static readonly Key<IReadOnlyList<string>> Remarks = Probe.Add(DetailsKeys.Remarks with { IsAdvanced = true });
    public static readonly Key<Amount> Drift = Probe.Optional(
        "drift", InstrumentKeys.Figure, "Drift for its instrument file", "The default is its largest U.", advanced: true);
    public static readonly Key<DateOnly> Due = Probe.Optional(
        "due", Date, "Due date for its instrument file", "The default is after one year.", advanced: true);

    /// <summary>Which of the words are allowed depends on the sensor.</summary>
    private static ValueKind<TomlValue> WordOf(params string[] words) => OneOf(words).Then((_, written) => written);

    private static ValueKind<TomlSection?> TableOrNone(KeyTable keys) =>
        new(Shape.Table, "a table, or none", value => value.IsText && JobValues.IsNo(value.Text()) ? null : value.Table()) { Table = keys };
}
