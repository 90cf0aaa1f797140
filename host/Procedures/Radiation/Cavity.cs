namespace ThermoBench.Procedures.Radiation;

/// <summary>A conical bottom.</summary>
/// <param name="HalfAngleRadians">θ, between the axis and the wall.</param>
/// <param name="TipRounding">Δt/t, the imperfection of its machining.</param>
internal sealed record Cone(double HalfAngleRadians, double AngleUncertaintyRadians, double TipRounding);

/// <summary>What follows from a cavity's walls and geometry: INM guide §16.1.1. Uncertainties are standard ones.</summary>
internal sealed class Cavity
{
    /// <summary>The guide's figure for tabulated emissivities.</summary>
    public const double UsualWallUncertainty = 0.025;

    /// <summary>The guide's figure for the diameter (§17), taken for the length too.</summary>
    public const double UsualRelativeUncertainty = 0.01;

    private const double StefanBoltzmann = 5.670374419e-8;

    // A cone or grooves at the bottom included.
    private const double BlackestWall = 0.995;

    private CavityExchange? _exchange;
    private Derivatives? _derivatives;

    public required double DiameterMillimetres { get; init; }

    public required double LengthMillimetres { get; init; }

    public required double WallEmissivity { get; init; }

    public required double WallUncertainty { get; init; }

    public required double DiameterUncertaintyMillimetres { get; init; }

    public required double LengthUncertaintyMillimetres { get; init; }

    public Cone? Cone { get; init; }

    /// <summary>d/k: the thickness of the bottom over its thermal conductivity.</summary>
    public double? BottomSquareMetreKelvinPerWatt { get; init; }

    /// <summary>Of the instrument, at the bottom.</summary>
    public required double SpotMillimetres { get; init; }

    /// <summary>ε_bb, with all reflections at diffuse walls. The guide prints no formula.</summary>
    public double Emissivity => 1 - Exchange.Reflectance;

    /// <summary>The share of ΔT along the cavity that shows in its radiance temperature.</summary>
    public double GradientShare => Exchange.GradientShare;

    /// <summary>False if the cone is so sharp that it would be longer than the cavity.</summary>
    public bool ConeFits => ConeHeight <= Depth;

    private CavityExchange Exchange => _exchange ??= Solve(Depth, ConeHeight, WallEmissivity);

    /// <summary>L/r.</summary>
    private double Depth => 2 * LengthMillimetres / DiameterMillimetres;

    /// <summary>In radii.</summary>
    private double ConeHeight => Cone is null ? 0 : 1 / Math.Tan(Cone.HalfAngleRadians);

    /// <summary>The most that a cavity of this shape can have, with the blackest walls.</summary>
    public static double BestEmissivity(double diameterMillimetres, double lengthMillimetres) =>
        1 - (1 - BlackestWall) / (1 + Math.Pow(2 * lengthMillimetres / diameterMillimetres, 2));

    /// <summary>u(ε_bb), equation 27. Equations 22 to 25 count one reflection, so the true derivatives can be larger.</summary>
    public double IsothermalUncertainty(double emissivity, Formulas formulas)
    {
        Derivatives all = formulas == Formulas.AsPrinted ? default : _derivatives ??= Differentiate();
        double perDepth = Math.Max(2, all.PerRelativeDepth), angle = Cone?.HalfAngleRadians ?? Math.PI / 2;
        double[] relative =
        [
            Math.Max(1 / (1 - WallEmissivity), all.PerWallEmissivity) * WallUncertainty, // 22
            perDepth * LengthUncertaintyMillimetres / LengthMillimetres, // 23
            perDepth * DiameterUncertaintyMillimetres / DiameterMillimetres, // 24
            Math.Max(1 / Math.Tan(angle), all.PerRadian) * (Cone?.AngleUncertaintyRadians ?? 0), // 25
            Math.Pow(Cone?.TipRounding ?? 0, 2) / Math.Sin(angle), // 26
        ];
        return (1 - emissivity) * relative.Aggregate(double.Hypot);
    }

    /// <summary>u(ε_bb,T), equation 28.</summary>
    public double NonIsothermalUncertainty(double gradientKelvin, double kelvinPerRelativeSignal) =>
        (1 - WallEmissivity) * gradientKelvin / (Math.Sqrt(3) * kelvinPerRelativeSignal);

    /// <summary>u(δT_s,rad), equation 19; null if the bottom is not described.</summary>
    public double? HeatExchangeKelvin(double celsius, double surroundingsCelsius, Formulas formulas)
    {
        static double Exitance(double t) => StefanBoltzmann * Math.Pow(t + SignalCurve.ZeroCelsiusInKelvin, 4);

        // The bottom sees the room through the mouth, (r/L)², and also by way of the walls.
        double direct = 1 / (Depth * Depth);
        double opening = formulas == Formulas.AsPrinted ? direct : Math.Max(direct, Exchange.Reflectance / (1 - WallEmissivity));
        return WallEmissivity * Math.Abs(Exitance(celsius) - Exitance(surroundingsCelsius)) * BottomSquareMetreKelvinPerWatt * opening;
    }

    // The rings need some of the bottom on each side of the spot's edge, and some wall above the cone.
    private CavityExchange Solve(double depth, double coneHeight, double wallEmissivity) => CavityExchange.Of(
        depth, Math.Min(coneHeight, 0.99 * depth), Math.Clamp(SpotMillimetres / DiameterMillimetres, 0.05, 0.9), wallEmissivity);

    private Derivatives Differentiate()
    {
        const double Step = 1e-5;
        double Change(CavityExchange moved) => Math.Abs(moved.Reflectance / Exchange.Reflectance - 1) / Step;
        return new(
            Change(Solve(Depth, ConeHeight, WallEmissivity + Step)),
            Change(Solve(Depth * (1 + Step), ConeHeight, WallEmissivity)),
            Cone is null
                ? 0
                : Change(Solve(Depth, 1 / Math.Tan(Cone.HalfAngleRadians * (1 - Step)), WallEmissivity)) / Cone.HalfAngleRadians);
    }

    /// <summary>Of ln(1 − ε_bb), without their signs.</summary>
    private readonly record struct Derivatives(double PerWallEmissivity, double PerRelativeDepth, double PerRadian);
}
