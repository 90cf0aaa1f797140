using ThermoBench.App.Instruments;
using ThermoBench.App.Procedures;
using ThermoBench.App.Toml;
using ThermoBench.Metrology.Radiation;

namespace ThermoBench.App.Radiation;

/// <summary>The table [source] of a radiation job.</summary>
internal static class SourceSection
{
    private static readonly Dimension Radians = new("an angle", "°", 0, new("° deg", Math.PI / 180), new("rad"));
    private static readonly Dimension WattsPerMetreKelvin = new("a thermal conductivity", "W/(m K)", 0, new Unit("W/(mK) W/(m·K) W/m/K W/mK"));

    // A purge ends the dew-point check, so free text, which might mean "none", will not do.
    private static readonly (string, Purge)[] Purges =
        [("dry-air", Purge.DryAir), ("nitrogen", Purge.Nitrogen), ("argon", Purge.Argon), ("other-dry-gas", Purge.OtherDryGas), ("none", Purge.None), ("no", Purge.None), ("false", Purge.None)];

    public static RadiationSource Read(TomlSection table)
    {
        SourceKind kind = table["kind"].Choice<SourceKind>();
        (double min, double max) = table["range"].CelsiusRange();
        double diameter = table["diameter"].Positive.Millimetres(), length = kind == SourceKind.Cavity ? table["length"].Positive.Millimetres() : 0;
        Cavity? cavity = kind == SourceKind.Cavity && table.Optional("wall_emissivity") is { } wall ? Geometry(table, wall, diameter, length) : null;

        // With its walls described a cavity needs no stated figure; otherwise each is required.
        TomlValue? Stated(string key) => cavity is null ? table[key] : table.Optional(key);
        double emissivity = Stated("emissivity") is { } given ? Emissivity(given, 1) : cavity!.Emissivity;
        if (emissivity == 1 && Stated("emissivity_uncertainty") is null)
            throw table["emissivity"].Error("at an emissivity of 1, equation 27 gives no uncertainty at all. Give 'emissivity_uncertainty', or leave 'emissivity' to the cavity's geometry.");
        TomlValue? nonIsothermal = kind == SourceKind.Cavity ? Stated("non_isothermal_uncertainty") : null;
        Profile? Optional(string key) => table.Optional(key) is { } value ? Profile(value) : null;
        return new RadiationSource
        {
            Identity = DetailsSection.Identity(table, kind == SourceKind.Cavity ? "Blackbody cavity" : "Flat-plate calibrator"),
            Place = table.Place,
            Kind = kind,
            MinCelsius = min,
            MaxCelsius = max,
            DiameterMillimetres = diameter,
            LengthMillimetres = length,
            Cavity = cavity,
            Emissivity = emissivity,
            EmissivityUncertainty = Stated("emissivity_uncertainty") is { } uncertainty ? Fraction(uncertainty) : cavity!.IsothermalUncertainty(emissivity),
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

    public static double Emissivity(TomlValue value, double most) =>
        value.Number() is >= 0.01 and var emissivity && emissivity <= most ? emissivity : throw value.Error($"an emissivity lies between 0.01 and {most}, as in 0.95.");

    /// <summary>An uncertainty of a ratio that is itself near 1.</summary>
    public static double Fraction(TomlValue value) =>
        value.NotNegative.Number() is <= 0.2 and var fraction ? fraction : throw value.Error("this is a plain fraction, such as 0.002, and at most 0.2.");

    private static Cavity Geometry(TomlSection table, TomlValue wall, double diameter, double length)
    {
        if (length < diameter)
            throw table["length"].Error("a cavity that is shorter than it is wide is too open for its emissivity to follow from its geometry. State its 'emissivity' in place of 'wall_emissivity'.");
        return new Cavity(diameter, length, Emissivity(wall, 0.999))
        {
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
        value.Place);
}
