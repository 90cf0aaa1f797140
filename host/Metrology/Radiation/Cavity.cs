namespace ThermoBench.Metrology.Radiation;

/// <summary>A conical bottom.</summary>
/// <param name="HalfAngleRadians">θ, between the axis and the wall.</param>
/// <param name="TipRounding">Δt/t, the imperfection of its machining.</param>
internal sealed record Cone(double HalfAngleRadians, double AngleUncertaintyRadians, double TipRounding);

/// <summary>What follows from a cavity's walls and geometry: INM guide §16.1.1. Uncertainties are standard ones.</summary>
internal sealed record Cavity(double DiameterMillimetres, double LengthMillimetres, double WallEmissivity)
{
    /// <summary>The guide's figure for tabulated emissivities.</summary>
    public const double UsualWallUncertainty = 0.025;

    /// <summary>The guide's figure for the diameter (§17), taken for the length too.</summary>
    public const double UsualRelativeUncertainty = 0.01;

    private const double StefanBoltzmann = 5.670374419e-8;

    public required double WallUncertainty { get; init; }

    public required double DiameterUncertaintyMillimetres { get; init; }

    public required double LengthUncertaintyMillimetres { get; init; }

    public Cone? Cone { get; init; }

    /// <summary>d/k: the thickness of the bottom over its thermal conductivity.</summary>
    public double? BottomSquareMetreKelvinPerWatt { get; init; }

    /// <summary>
    /// ε_bb, from the share of a ray that leaves again after one diffuse reflection at the bottom.
    /// The guide prints no formula; equations 22 to 25 are the derivatives of this one.
    /// </summary>
    public double Emissivity => 1 - (1 - WallEmissivity) * Opening * (Cone is null ? 1 : Math.Sin(Cone.HalfAngleRadians));

    /// <summary>(r/L)².</summary>
    private double Opening => Math.Pow(DiameterMillimetres / 2 / LengthMillimetres, 2);

    /// <summary>u(ε_bb), equation 27.</summary>
    public double IsothermalUncertainty(double emissivity)
    {
        double[] relative =
        [
            WallUncertainty / (1 - WallEmissivity), // 22
            2 * LengthUncertaintyMillimetres / LengthMillimetres, // 23
            2 * DiameterUncertaintyMillimetres / DiameterMillimetres, // 24
            Cone is null ? 0 : Cone.AngleUncertaintyRadians / Math.Tan(Cone.HalfAngleRadians), // 25
            Cone is null ? 0 : Cone.TipRounding * Cone.TipRounding / Math.Sin(Cone.HalfAngleRadians), // 26
        ];
        return (1 - emissivity) * relative.Aggregate(double.Hypot);
    }

    /// <summary>u(ε_bb,T), equation 28.</summary>
    public double NonIsothermalUncertainty(double gradientKelvin, double celsius, Band band) =>
        (1 - WallEmissivity) * gradientKelvin / (Math.Sqrt(3) * band.KelvinPerRelativeSignal(celsius));

    /// <summary>u(δT_s,rad), equation 19; null if the bottom is not described.</summary>
    public double? HeatExchangeKelvin(double celsius, double surroundingsCelsius)
    {
        static double Exitance(double t) => StefanBoltzmann * Math.Pow(t + SignalCurve.ZeroCelsiusInKelvin, 4);
        return WallEmissivity * Math.Abs(Exitance(celsius) - Exitance(surroundingsCelsius)) * BottomSquareMetreKelvinPerWatt * Opening;
    }
}
