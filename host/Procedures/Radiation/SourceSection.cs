using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Procedures.Radiation;

/// <summary>The tables [source] and [ice_point] of a radiation job.</summary>
internal static class SourceSection
{
    /// <param name="sighting">Of the instrument; null for a source that is in no job yet.</param>
    public static RadiationSource Read(TomlSection table, Sighting? sighting = null)
    {
        SourceKind kind = table.Get(SourceKeys.Kind);
        (double min, double max) = table.Get(ChainKeys.SourceRange);
        double diameter = table.Get(SourceKeys.Diameter), length = kind == SourceKind.Cavity ? table.Get(SourceKeys.Length) : 0;
        Cavity? cavity = kind == SourceKind.Cavity && table.Optional(SourceKeys.WallEmissivity) is { } wall
            ? Geometry(table, wall.Value, diameter, length, sighting)
            : null;

        // With its walls described a cavity needs no stated figure; otherwise each is required.
        double? Stated(Key<double> key) => cavity is null ? table.Get(key) : table.Optional(key)?.Value;
        double emissivity = Stated(SourceKeys.StatedEmissivity) ?? cavity!.Emissivity;
        if (emissivity == 1 && Stated(SourceKeys.EmissivityUncertainty) is null)
            throw table.At(SourceKeys.StatedEmissivity).Error("at an emissivity of 1, equation 27 gives no uncertainty at all. Give 'emissivity_uncertainty', or leave 'emissivity' to the cavity's geometry.");
        double? nonIsothermal = kind == SourceKind.Cavity ? Stated(SourceKeys.NonIsothermal) : null;
        Profile? Optional(Key<TomlValue> key) => table.Optional(key) is { } stated ? Profile(stated.Value) : null;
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
            StatesEmissivity = table.Has(SourceKeys.StatedEmissivity),
            StatedEmissivityUncertainty = Stated(SourceKeys.EmissivityUncertainty),
            SpectralVariation = table.Optional(SourceKeys.SpectralVariation)?.Value,
            NonIsothermalUncertainty = nonIsothermal,
            Gradient = cavity is not null && nonIsothermal is null ? Profile(table.Get(SourceKeys.Gradient)) : null,
            Uniformity = Profile(table.Get(SourceKeys.Uniformity)),
            Stability = Optional(SourceKeys.Stability),
            HeatExchange = Optional(SourceKeys.HeatExchange),
            HasPort = table.Get(ChainKeys.HasPort),
            ResolutionKelvin = table.Optional(SourceKeys.Resolution)?.Value ?? 0,
            Purge = table.Get(SourceKeys.PurgedWith),
        };
    }

    /// <summary>A hole in melting ice: INM guide §13. Its uniformity is how far the ice may be from 0 °C.</summary>
    public static RadiationSource IcePoint(TomlSection table, Sighting sighting)
    {
        double diameter = table.Get(SourceKeys.Diameter), length = table.Get(SourceKeys.IceDepth);
        if (length < diameter)
            throw table.At(SourceKeys.Length).Error("the hole in the ice must be at least as deep as it is wide.");
        Cavity cavity = Geometry(table, table.Get(SourceKeys.IceEmissivity), diameter, length, sighting);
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
            Uniformity = new(table.Get(SourceKeys.IceVariation), null, SourceKeys.IceVariation.Name, table.Place),
        };
    }

    private static Cavity Geometry(TomlSection table, double wallEmissivity, double diameter, double length, Sighting? sighting)
    {
        if (length < diameter)
            throw table.At(SourceKeys.Length).Error("a cavity that is shorter than it is wide is too open for its emissivity to follow from its geometry. State its 'emissivity' in place of 'wall_emissivity'.");
        return new Cavity
        {
            DiameterMillimetres = diameter,
            LengthMillimetres = length,
            WallEmissivity = wallEmissivity,
            SpotMillimetres = sighting?.SpotMillimetres(length) ?? diameter / 2,
            WallUncertainty = table.Get(SourceKeys.WallUncertainty),
            DiameterUncertaintyMillimetres =
                table.Optional(SourceKeys.DiameterUncertainty)?.Value ?? Cavity.UsualRelativeUncertainty * diameter,
            LengthUncertaintyMillimetres = table.Optional(SourceKeys.LengthUncertainty)?.Value ?? Cavity.UsualRelativeUncertainty * length,
            Cone = table.Optional(SourceKeys.ConeAngle) is { } angle
                ? new Cone(angle.Value, table.Get(SourceKeys.ConeAngleUncertainty), table.Get(SourceKeys.TipRounding))
                : null,
            BottomSquareMetreKelvinPerWatt = table.Optional(SourceKeys.BottomThickness) is { } thickness
                ? thickness.Value / 1000 / table.Get(SourceKeys.Conductivity)
                : null,
        };
    }

    // A row gives the figure, or the differences from the centre that were measured (the guide's figure 6), of which the largest counts.
    private static Profile Profile(TomlValue value)
    {
        if (!value.IsList)
            return new(value.NotNegative.Kelvin(), null, value.Key, value.Place);
        static IReadOnlyList<double>? Differences(TomlSection row) => row.Optional(SourceKeys.Differences)?.Value;
        static double Figure(TomlSection row, double _) =>
            Differences(row)?.Max(Math.Abs) ?? row.Get(SourceKeys.RowValue).NotNegative.Kelvin();
        return new(0, InstrumentParts.Table(value, Dimension.Celsius, Figure), value.Key, value.Place)
        {
            IsThin = value.List(row => Differences(row.Table())?.Count).Contains(1),
        };
    }
}
