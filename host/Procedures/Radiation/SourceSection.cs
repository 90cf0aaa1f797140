using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Procedures.Radiation;

/// <summary>The tables [source] and [ice_point] of a radiation job.</summary>
internal static class SourceSection
{
    // Assumed for wet, crushed ice in the thermal infrared.
    private const double IceEmissivity = 0.96;

    // MSL Technical Guide 2, Infrared Thermometry Ice Point.
    private const double IceHalfWidthKelvin = 0.1;

    private static readonly Dimension Radians = new("an angle", "°", 0, new("° deg", Math.PI / 180), new("rad"));
    private static readonly Dimension WattsPerMetreKelvin = new("a thermal conductivity", "W/(m K)", 0, new Unit("W/(mK) W/(m·K) W/m/K W/mK"));

    // A purge ends the dew-point check, so free text, which might mean "none", will not do.
    private static readonly (string, Purge)[] Purges =
        [("dry-air", Purge.DryAir), ("nitrogen", Purge.Nitrogen), ("argon", Purge.Argon), ("other-dry-gas", Purge.OtherDryGas), ("none", Purge.None), ("no", Purge.None), ("false", Purge.None)];

    /// <param name="sighting">Of the instrument; null for a source that is in no job yet.</param>
    public static RadiationSource Read(TomlSection table, Sighting? sighting = null)
    {
        SourceKind kind = table["kind"].Choice<SourceKind>();
        (double min, double max) = table["range"].CelsiusRange();
        double diameter = table["diameter"].Positive.Millimetres(), length = kind == SourceKind.Cavity ? table["length"].Positive.Millimetres() : 0;
        Cavity? cavity = kind == SourceKind.Cavity && table.Optional("wall_emissivity") is { } wall
            ? Geometry(table, Emissivity(wall, 0.999), diameter, length, sighting)
            : null;

        // With its walls described a cavity needs no stated figure; otherwise each is required.
        TomlValue? Stated(string key) => cavity is null ? table[key] : table.Optional(key);
        double emissivity = Stated("emissivity") is { } given ? Emissivity(given, 1) : cavity!.Emissivity;
        if (emissivity == 1 && Stated("emissivity_uncertainty") is null)
            throw table["emissivity"].Error("at an emissivity of 1, equation 27 gives no uncertainty at all. Give 'emissivity_uncertainty', or leave 'emissivity' to the cavity's geometry.");
        TomlValue? nonIsothermal = kind == SourceKind.Cavity ? Stated("non_isothermal_uncertainty") : null;
        Profile? Optional(string key) => table.Optional(key) is { } value ? Profile(value) : null;
        return new RadiationSource
        {
            Identity = InstrumentParts.Identity(table, kind == SourceKind.Cavity ? "Blackbody cavity" : "Flat-plate calibrator"),
            Place = table.Place,
            Kind = kind,
            MinCelsius = min,
            MaxCelsius = max,
            DiameterMillimetres = diameter,
            LengthMillimetres = length,
            Cavity = cavity,
            Emissivity = emissivity,
            StatesEmissivity = Stated("emissivity") is not null,
            StatedEmissivityUncertainty = Stated("emissivity_uncertainty") is { } uncertainty ? Fraction(uncertainty) : null,
            SpectralVariation = table.Optional("emissivity_variation") is { } variation ? Fraction(variation) : null,
            NonIsothermalUncertainty = nonIsothermal is null ? null : Fraction(nonIsothermal),
            Gradient = cavity is not null && nonIsothermal is null ? Profile(table["gradient"]) : null,
            Uniformity = Profile(table["uniformity"]),
            Stability = Optional("stability"),
            HeatExchange = Optional("heat_exchange"),
            HasPort = JobSections.HasPort(table),
            ResolutionKelvin = table.Optional("resolution")?.Positive.Kelvin() ?? 0,
            Purge = table.Optional("purge")?.Choice(Purges) ?? Purge.None,
        };
    }

    /// <summary>A hole in melting ice: INM guide §13. Its uniformity is how far the ice may be from 0 °C.</summary>
    public static RadiationSource IcePoint(TomlSection table, Sighting sighting)
    {
        double diameter = table["diameter"].Positive.Millimetres(), length = table["length"].Positive.Millimetres();
        if (length < diameter)
            throw table["length"].Error("the hole in the ice must be at least as deep as it is wide.");
        double wall = table.Optional("wall_emissivity") is { } stated ? Emissivity(stated, 0.999) : IceEmissivity;
        Cavity cavity = Geometry(table, wall, diameter, length, sighting);
        return new RadiationSource
        {
            Identity = InstrumentParts.Identity(table, "Cavity in melting ice"),
            Place = table.Place,
            Kind = SourceKind.Cavity,
            MinCelsius = 0,
            MaxCelsius = 0,
            DiameterMillimetres = diameter,
            LengthMillimetres = length,
            Cavity = cavity,
            Emissivity = cavity.Emissivity,
            Uniformity = new(table.Optional("variation")?.Positive.Kelvin() ?? IceHalfWidthKelvin, null, "variation", table.Place),
        };
    }

    public static double Emissivity(TomlValue value, double most) =>
        value.Number() is >= 0.01 and var emissivity && emissivity <= most ? emissivity : throw value.Error($"an emissivity lies between 0.01 and {most}, as in 0.95.");

    /// <summary>An uncertainty of a ratio that is itself near 1.</summary>
    public static double Fraction(TomlValue value) =>
        value.NotNegative.Number() is <= 0.2 and var fraction ? fraction : throw value.Error("this is a plain fraction, such as 0.002, and at most 0.2.");

    private static Cavity Geometry(TomlSection table, double wallEmissivity, double diameter, double length, Sighting? sighting)
    {
        if (length < diameter)
            throw table["length"].Error("a cavity that is shorter than it is wide is too open for its emissivity to follow from its geometry. State its 'emissivity' in place of 'wall_emissivity'.");
        return new Cavity
        {
            DiameterMillimetres = diameter,
            LengthMillimetres = length,
            WallEmissivity = wallEmissivity,
            SpotMillimetres = sighting?.SpotMillimetres(length) ?? diameter / 2,
            WallUncertainty = table.Optional("wall_emissivity_uncertainty") is { } stated ? Fraction(stated) : Cavity.UsualWallUncertainty,
            DiameterUncertaintyMillimetres = table.Optional("diameter_uncertainty")?.Millimetres() ?? Cavity.UsualRelativeUncertainty * diameter,
            LengthUncertaintyMillimetres = table.Optional("length_uncertainty")?.Millimetres() ?? Cavity.UsualRelativeUncertainty * length,
            Cone = table.Optional("cone_half_angle") is { } angle ? Cone(table, angle) : null,
            BottomSquareMetreKelvinPerWatt = table.Optional("bottom_thickness") is { } thickness ? thickness.Positive.Millimetres() / 1000 / table["conductivity"].Positive.In(WattsPerMetreKelvin) : null,
        };
    }

    private static Cone Cone(TomlSection table, TomlValue angle) => angle.Positive.In(Radians) is <= Math.PI / 2 and var radians
        ? new(radians, table["cone_angle_uncertainty"].In(Radians), Fraction(table["tip_rounding"]))
        : throw angle.Error("this is the angle between the axis and the wall, at most 90°.");

    // A row gives the figure, or the differences from the centre that were measured (the guide's figure 6), of which the largest counts.
    private static Profile Profile(TomlValue value) => !value.IsList ? new(value.NotNegative.Kelvin(), null, value.Key, value.Place) : new(
        0,
        InstrumentParts.Table(value, Dimension.Celsius, (row, _) => row.Optional("differences") is not { } measured ? row["value"].NotNegative.Kelvin()
            : measured.List(difference => Math.Abs(difference.Kelvin())) is [_, ..] sizes ? sizes.Max() : throw measured.Error("give at least one difference.")),
        value.Key,
        value.Place)
    {
        IsThin = value.List(row => row.Table().Optional("differences")?.List(difference => difference).Count).Contains(1),
    };
}
