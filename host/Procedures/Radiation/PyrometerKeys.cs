using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Procedures.Jobs;
using static ThermoBench.Files.Toml.Values;

namespace ThermoBench.Procedures.Radiation;

/// <summary>The keys of a radiation job's [instrument], [reference] and [check].</summary>
internal static class PyrometerKeys
{
    public const string Entries = "radiation-thermometer";

    // Some thermometers can be set above 1, to make up for a window or an error of gain.
    private const double HighestSetting = 1.2;

    private const string ForPyrometer = "for a radiation thermometer";

    /// <summary>20, or "20:1" as data sheets have it.</summary>
    private static readonly ValueKind<double> Ratio = new(Shape.Text, "a ratio, such as 20:1", value =>
        value.Text().Split(':').Select(part => Quantity.Plain(part, value.Place)).ToArray() switch
        {
            [> 0 and < 1e6 and double ratio] => ratio,
            [> 0 and < 1e6 and double distance, > 1e-3 and < 1e6 and double spot] => distance / spot,
            _ => throw value.Error("write the ratio of distance to spot, such as \"20:1\"."),
        });

    private static readonly ValueKind<(double From, double To)> Wavelengths = new(Shape.Range,
        "two wavelengths, the shorter first", value =>
        value.IsList && value.List(end => end.Micrometres()) is [double from, double to]
            ? (from, to)
            : throw value.Error("write the shortest and the longest wavelength, such as [\"8 µm\", \"14 µm\"]."))
    { Unit = "µm" };

    public static readonly KeyTable ResponseRow = new("Response at a wavelength");
    public static readonly Key<double> Wavelength = ResponseRow.Required("at", Micrometres, "Wavelength");
    public static readonly Key<double> RelativeResponse = ResponseRow.Required("value", Number, "Response");

    public static readonly KeyTable View = new("How a radiation thermometer views the source");
    public static readonly Key<(double From, double To)> Band = View.RequiredWhen("without a response", "band", Wavelengths, "Band");
    public static readonly Key<TomlValue> Response = View.Optional(
        "response", AsWritten("rows, or the name of a table's file") with { Table = ResponseRow },
        "Measured spectral response", advanced: true);
    public static readonly Key<double> Setting = View.RequiredWhen(
        "unless it is a forehead thermometer", "emissivity", SourceKeys.Emissivity(HighestSetting), "Emissivity setting");
    public static readonly Key<double> Distance = View.RequiredWhen(ForPyrometer, "distance", Millimetres.Positive(), "Distance");
    public static readonly Key<double> DistanceToSpot = View.RequiredWhen(ForPyrometer, "distance_to_spot", Ratio, "Distance to spot");
    public static readonly Key<double> SmallestSpot =
        View.Optional("smallest_spot", Millimetres, "Smallest spot", "Below it the ratio no longer holds.", "0 mm", advanced: true);
    public static readonly Key<bool> ShowsDetector =
        View.Optional("shows_detector", Flag, "Record its detector's temperature", usual: "false", advanced: true);
    public static readonly Key<double> Reflected = View.RequiredWhen(
        "for a calibrated source", "reflected_temperature", Celsius, "Reflected temperature",
        "Give its setting for the surroundings, if it has one.");
    public static readonly Key<string> Input = View.Optional(
        "input", InputName, "Input of the bench", "With manual, the operator types in the readings.", "manual");

    public static readonly KeyTable Instrument =
        new("Radiation thermometer under test", InstrumentKeys.Identity, View) { Reader = ThermometerSections.Instrument };
    public static readonly Key<double> InstrumentDistance = Instrument.Add(Distance with { IsRequired = true, RequiredWhen = null });
    public static readonly Key<double> InstrumentRatio = Instrument.Add(DistanceToSpot with { IsRequired = true, RequiredWhen = null });
    public static readonly Key<double> Resolution = Instrument.Required("resolution", Kelvin.Positive(), "Resolution");
    public static readonly Key<(double Min, double Max)> Range = Instrument.Optional("range", CelsiusRange, "Range");
    public static readonly Key<string> FrontEnd = Instrument.Optional(
        "front_end", OneOf(["optris-ct"]), "Type on a serial line", "The bench checks it against what is on the input.");
    public static readonly Key<bool> IsForehead = Instrument.Optional(
        "use", Choice(("general", "General", false), ("forehead", "Clinical, on the forehead", true)), "Use",
        "For a forehead thermometer with no emissivity, 0.98 ± 0.01 is assumed.", "general");
    public static readonly Key<ForeheadMode> Mode =
        Instrument.RequiredWhen("for a forehead thermometer", "mode", Members<ForeheadMode>("Surface", "Body"), "Mode");
    public static readonly Key<double> SettingHalfWidth = Instrument.Optional(
        "emissivity_half_width", SourceKeys.Fraction, "Doubt of the emissivity setting, ±", usual: "0", advanced: true);

    public static readonly KeyTable Interpolation = new("Interpolation of a reference's corrections");
    public static readonly Key<int> Degree = Interpolation.Optional(
        "degree", Integer(0, 5), "Degree of a polynomial", "Its uncertainty follows from equation 18.");
    public static readonly Key<double> InterpolationUncertainty = Interpolation.RequiredWhen(
        "without a degree", "uncertainty", Kelvin.NotNegative(), "Uncertainty of straight lines");
    public static readonly Key<int> InterpolationFreedom =
        Interpolation.Optional("dof", Integer(1), "Its degrees of freedom", advanced: true);

    public static readonly KeyTable Reference = new("Reference of a radiation job", ChainKeys.WithJunction, View);
    public static readonly Key<ReferenceSystem> System = Reference.Required(
        "system",
        Members<ReferenceSystem>("A contact thermometer", "A radiation thermometer", "The source's own calibration", ""),
        "System");
    public static readonly Key<TomlSection> Interpolated =
        Reference.RequiredWhen("with a table of corrections", "interpolation", Table(Interpolation), "Interpolation");

    public static readonly KeyTable Check = new("Check standard", ChainKeys.Chain, View);
    public static readonly Key<double> Limit = Check.Required(
        "limit", Kelvin.Positive(), "Limit", "Beyond it the certificate says that the point is in doubt.");
    public static readonly Key<int> CheckReadings =
        Check.Optional("readings", Integer(1, 1000), "Readings at a point", usual: "3", advanced: true);
}
