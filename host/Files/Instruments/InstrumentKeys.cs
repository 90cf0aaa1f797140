using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Instruments;
using static ThermoBench.Files.Toml.Values;

namespace ThermoBench.Files.Instruments;

/// <summary>The keys that the tables of all kinds of instrument share.</summary>
internal static class InstrumentKeys
{
    /// <summary>In K, Ω or volts, or in % or ppm of the reading.</summary>
    public static readonly ValueKind<Amount> Figure = new(Shape.Text, "a figure in K, Ω, volts, % or ppm", InstrumentParts.Amount);

    public static readonly KeyTable Identity = new("Identity");
    public static readonly Key<string> Description = Identity.Optional("description", FreeText, "Description");
    public static readonly Key<string> Manufacturer = Identity.Optional("manufacturer", FreeText, "Manufacturer");
    public static readonly Key<string> Model = Identity.Optional("model", FreeText, "Model");
    public static readonly Key<string> Serial = Identity.Optional("serial", FreeText, "Serial number");
    public static readonly Key<string> Tag = Identity.Optional("tag", FreeText, "Tag", "This is its owner's name for it, such as TT-101.");
    public static readonly Key<string> Location = Identity.Optional("location", FreeText, "Location");
    public static readonly Key<Interval> CalibrationInterval = Identity.Optional(
        "interval", Interval.Kind, "Calibration interval", "It falls due so long after each calibration.", Interval.Usual);
    public static readonly Key<DateOnly> LastCalibrated = Identity.Optional(
        "last_calibrated", Date, "Last calibrated elsewhere", advanced: true);
    public static readonly Key<DateOnly> NextDue = Identity.Optional(
        "next_due", Date, "Next due on", "This date holds until its next certificate is issued here.", advanced: true);

    public static readonly KeyTable Certificate = new("Certificate of a standard");
    public static readonly Key<string> CertificateNumber = Certificate.Required("number", FreeText, "Certificate number");
    public static readonly Key<string> Issuer = Certificate.Required("laboratory", FreeText, "Issued by");
    public static readonly Key<DateOnly> Calibrated = Certificate.Optional("date", Date, "Calibrated on");
    public static readonly Key<DateOnly> Due = Certificate.Required("due", Date, "Due on", "This is the last day of use.");

    // It has no default: a k that is taken for granted halves or doubles the uncertainty in silence.
    public static readonly Key<double> CoverageFactor = Certificate.Required(
        "k", Number.Where(k => k is >= 1 and <= 15, "a coverage factor lies between 1 and 15, and is usually 2."), "Coverage factor k");

    public static readonly KeyTable PointRow = new("Figure at a point");
    public static readonly Key<TomlValue> At = PointRow.Required("at", AsWritten("a temperature") with { Unit = "°C" }, "At");
    public static readonly Key<TomlValue> Value = PointRow.Required("value", AsWritten("a figure") with { Unit = "K" }, "Value");

    /// <summary>One figure for the whole range, or rows of <see cref="PointRow"/>.</summary>
    public static readonly ValueKind<TomlValue> FigureOrRows =
        (AsWritten("a figure, or rows") with { Unit = "K", Table = PointRow }).Then(value => value.IsList ? value : InstrumentParts.Checked(value));

    private const string WithUnit = "a figure with its unit";

    public static readonly KeyTable CorrectionRow = new("Correction at a point");
    public static readonly Key<TomlValue> Reading = CorrectionRow.Required("at", AsWritten(WithUnit), "Reading");
    public static readonly Key<TomlValue> Correction = CorrectionRow.RequiredWhen(
        "without a deviation", "correction", AsWritten(WithUnit), "Correction", "This is the true value minus the reading.");
    public static readonly Key<TomlValue> Deviation = CorrectionRow.Optional(
        "deviation", AsWritten(WithUnit), "Deviation", "This is the reading minus the true value.", advanced: true);

    public static readonly Key<TomlValue> Corrections = new("corrections", AsWritten("tables", Shape.Rows) with { Table = CorrectionRow }, "Corrections");
}
