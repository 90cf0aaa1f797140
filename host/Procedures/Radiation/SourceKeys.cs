using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Procedures.Jobs;
using static ThermoBench.Files.Toml.Values;

namespace ThermoBench.Procedures.Radiation;

/// <summary>The keys of a radiation job's [source] and [ice_point].</summary>
internal static class SourceKeys
{
    public const string Entries = "radiation-source";

    private const string UnlessWalls = "unless a cavity's walls are described";
    private const string Percentage = "The default is 1 %.";

    private static readonly Dimension Radians = new("an angle", "°", 0, new("° deg", Math.PI / 180), new("rad"));
    private static readonly Dimension WattsPerMetreKelvin = new(
        "a thermal conductivity", "W/(m K)", 0, new Unit("W/(mK) W/(m·K) W/m/K W/mK"));

    /// <summary>An uncertainty of a ratio that is itself near 1.</summary>
    public static readonly ValueKind<double> Fraction =
        Number.NotNegative().Where(fraction => fraction <= 0.2, "this is a plain fraction, such as 0.002, and at most 0.2.");

    // A purge ends the dew-point check, so free text, which might mean "none", will not do.
    private static readonly ValueKind<Purge> Purges = Choice(
        ("dry-air", "Dry air", Purge.DryAir), ("nitrogen", "Nitrogen", Purge.Nitrogen), ("argon", "Argon", Purge.Argon),
        ("other-dry-gas", "Another dry gas", Purge.OtherDryGas),
        ("none", "None", Purge.None), ("no", "", Purge.None), ("false", "", Purge.None));

    public static readonly KeyTable ProfileRow = new("Figure of a radiation source at a point", InstrumentKeys.PointRow);
    public static readonly Key<TomlValue> RowValue =
        ProfileRow.Add(InstrumentKeys.Value with { IsRequired = false, RequiredWhen = "without differences" });
    public static readonly Key<IReadOnlyList<double>> Differences = ProfileRow.Optional(
        "differences", Kelvin.List().Where(list => list.Count > 0, "give at least one difference."),
        "Differences from the centre", "The largest counts.");

    private static readonly ValueKind<TomlValue> Profile = InstrumentKeys.FigureOrRows with { Table = ProfileRow };

    public static readonly KeyTable Geometry = new("Geometry of a cavity");
    public static readonly Key<double> Diameter = Geometry.Required("diameter", Millimetres.Positive(), "Diameter");
    public static readonly Key<double> Length = Geometry.RequiredWhen(
        "for a cavity", "length", Millimetres.Positive(), "Length of a cavity");
    public static readonly Key<double> WallEmissivity = Geometry.Optional(
        "wall_emissivity", Emissivity(0.999), "Emissivity of the walls", "The cavity's emissivity then follows from its geometry.");
    public static readonly Key<double> WallUncertainty = Geometry.Optional(
        "wall_emissivity_uncertainty", Fraction, "Uncertainty of the walls' emissivity",
        usual: $"{Cavity.UsualWallUncertainty}", advanced: true);
    public static readonly Key<double> DiameterUncertainty =
        Geometry.Optional("diameter_uncertainty", Millimetres, "Uncertainty of the diameter", Percentage, advanced: true);
    public static readonly Key<double> LengthUncertainty =
        Geometry.Optional("length_uncertainty", Millimetres, "Uncertainty of the length", Percentage, advanced: true);
    public static readonly Key<double> ConeAngle = Geometry.Optional(
        "cone_half_angle",
        In(Radians).Positive().Where(angle => angle <= Math.PI / 2, "this is the angle between the axis and the wall, at most 90°."),
        "Half-angle of a conical bottom",
        advanced: true);
    public static readonly Key<double> ConeAngleUncertainty =
        Geometry.RequiredWhen("for a cone", "cone_angle_uncertainty", In(Radians), "Uncertainty of that angle", advanced: true);
    public static readonly Key<double> TipRounding =
        Geometry.RequiredWhen("for a cone", "tip_rounding", Fraction, "Rounding of its tip, Δt/t", advanced: true);
    public static readonly Key<double> BottomThickness =
        Geometry.Optional("bottom_thickness", Millimetres.Positive(), "Thickness of the bottom", "It is for equation 19.");
    public static readonly Key<double> Conductivity =
        Geometry.RequiredWhen("with a thickness", "conductivity", In(WattsPerMetreKelvin).Positive(), "Conductivity of the bottom");

    public static readonly KeyTable Source =
        new("Radiation source", ChainKeys.Source, Geometry) { Reader = table => SourceSection.Read(table) };
    public static readonly Key<SourceKind> Kind = Source.Required("kind", Members<SourceKind>("Cavity", "Flat plate"), "Kind");
    public static readonly Key<double> Resolution = Source.RequiredWhen(
        "if its display is the reference", "resolution", Kelvin.Positive(), "Resolution");
    public static readonly Key<TomlValue> Uniformity = Source.Required("uniformity", Profile, "Uniformity");
    public static readonly Key<TomlValue> Stability = Source.Optional(
        "stability", Profile, "Stability", "Give the half-width of its change while the thermometers take turns.");
    public static readonly Key<TomlValue> HeatExchange = Source.Optional(
        "heat_exchange", Profile, "Heat exchange", "For a contact reference, it replaces equation 19.");
    public static readonly Key<double> StatedEmissivity = Source.RequiredWhen(UnlessWalls, "emissivity", Emissivity(1), "Emissivity");
    public static readonly Key<double> EmissivityUncertainty =
        Source.RequiredWhen(UnlessWalls, "emissivity_uncertainty", Fraction, "Uncertainty of the emissivity");
    public static readonly Key<double> SpectralVariation = Source.Optional(
        "emissivity_variation", Fraction, "Change of the emissivity with wavelength, ±",
        "The default is twice its uncertainty, and for a plate at least 0.02.", advanced: true);
    public static readonly Key<double> NonIsothermal = Source.RequiredWhen(
        "for a cavity whose walls are not described", "non_isothermal_uncertainty", Fraction, "Uncertainty from a cavity's gradient");
    public static readonly Key<TomlValue> Gradient = Source.RequiredWhen(
        "for described walls, without that uncertainty", "gradient", Profile, "Gradient along the walls");
    public static readonly Key<Purge> PurgedWith = Source.Optional(
        "purge", Purges, "Kept dry by", "A purge ends the check of the dew point.", "none");

    public static readonly KeyTable Ice = new("Hole in melting ice", InstrumentKeys.Identity, Geometry);
    public static readonly Key<double> IceDepth = Ice.Required("length", Millimetres.Positive(), "Depth");
    public static readonly Key<double> IceEmissivity = Ice.Optional(
        "wall_emissivity", Emissivity(0.999), "Emissivity of the ice", "The default is assumed for wet, crushed ice in the thermal infrared.", "0.96");
    public static readonly Key<double> IceVariation = Ice.Optional(
        "variation", Kelvin.Positive(), "Distance of its surface from 0 °C, ±",
        "The default is from MSL Technical Guide 2, Infrared Thermometry Ice Point.", "0.1 K");

    public static ValueKind<double> Emissivity(double most) =>
        Number.Where(emissivity => emissivity >= 0.01 && emissivity <= most, $"an emissivity lies between 0.01 and {most}, as in 0.95.");
}
