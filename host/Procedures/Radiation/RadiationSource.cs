using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Results;

namespace ThermoBench.Procedures.Radiation;

internal enum SourceKind { Cavity, FlatPlate }

/// <summary>What keeps dew and frost off a source.</summary>
internal enum Purge { None, DryAir, Nitrogen, Argon, OtherDryGas }

/// <summary>A figure from a source's characterisation: one for all temperatures, or a table.</summary>
internal sealed record Profile(double Kelvin, PointTable? Table, string Name, Place Place)
{
    /// <summary>One of its rows rests on a single measured difference.</summary>
    public bool IsThin { get; init; }

    public double KelvinAt(double celsius) => Table is null ? Kelvin : Table.At(celsius)
        ?? throw new BadInputException(Place, $"{celsius:0.###} °C is outside the table of '{Name}', {Table.Min:0.###} °C to {Table.Max:0.###} °C. It is not extrapolated.");
}

/// <summary>A cavity or a flat plate: INM guide §5.2. What is stated of it takes the place of what its geometry gives.</summary>
internal sealed record RadiationSource
{
    /// <summary>Assumed for a plate's paint, if the job states no figure.</summary>
    private const double PaintVariation = 0.02;

    public required Identity Identity { get; init; }

    public required Place Place { get; init; }

    public required SourceKind Kind { get; init; }

    public required double MinCelsius { get; init; }

    public required double MaxCelsius { get; init; }

    /// <summary>Of the plate, or of the cavity's aperture.</summary>
    public required double DiameterMillimetres { get; init; }

    /// <summary>Of a cavity; zero for a plate.</summary>
    public double LengthMillimetres { get; init; }

    /// <summary>ε_s.</summary>
    public required double Emissivity { get; init; }

    /// <summary>False if it follows from the cavity's walls and geometry.</summary>
    public bool StatesEmissivity { get; init; }

    /// <summary>u(ε_bb), in place of equation 27.</summary>
    public double? StatedEmissivityUncertainty { get; init; }

    /// <summary>The half-width within which its emissivity varies with the wavelength; null if the job does not say.</summary>
    public double? SpectralVariation { get; init; }

    /// <summary>The largest difference within the useful area, which is the half-width of δT_unf.</summary>
    public required Profile Uniformity { get; init; }

    /// <summary>The half-width of its change between the readings of the reference and those of the instrument.</summary>
    public Profile? Stability { get; init; }

    public Cavity? Cavity { get; init; }

    /// <summary>u(ε_bb,T), in place of equation 28.</summary>
    public double? NonIsothermalUncertainty { get; init; }

    /// <summary>ΔT along the cavity, for equation 28.</summary>
    public Profile? Gradient { get; init; }

    /// <summary>u(δT_s,rad), in place of equation 19.</summary>
    public Profile? HeatExchange { get; init; }

    public bool HasPort { get; init; }

    /// <summary>Of its display; zero if not known.</summary>
    public double ResolutionKelvin { get; init; }

    public Purge Purge { get; init; }

    /// <summary>u(ε_bb).</summary>
    public double EmissivityUncertainty(Formulas formulas) =>
        StatedEmissivityUncertainty ?? Cavity!.IsothermalUncertainty(Emissivity, formulas);

    /// <summary>As stated, or else assumed: no emissivity is known to be flatter than it is known at all.</summary>
    public double SpectralHalfWidth(Formulas formulas) =>
        SpectralVariation ?? Math.Max(Kind == SourceKind.FlatPlate ? PaintVariation : 0, 2 * EmissivityUncertainty(formulas));

    /// <summary>u(ε_bb,T); null for a plate that states none.</summary>
    public double? NonIsothermalUncertaintyAt(double celsius, Band band, Formulas formulas) => NonIsothermalUncertainty
        ?? (Gradient is null
            ? null
            : Cavity?.NonIsothermalUncertainty(Gradient.KelvinAt(celsius), band.KelvinPerRelativeSignal(celsius, formulas)));

    public double HeatExchangeKelvin(double celsius, double surroundingsCelsius, Formulas formulas) =>
        HeatExchange?.KelvinAt(celsius) ?? Cavity?.HeatExchangeKelvin(celsius, surroundingsCelsius, formulas)
        ?? throw new BadInputException(Place, "a contact thermometer is not at the radiating surface. Give the source's 'heat_exchange', or for a cavity its 'wall_emissivity', 'bottom_thickness' and 'conductivity'.");
}
