namespace ThermoBench.Metrology.Comparison;

/// <summary>How much of the wire a test of homogeneity has scanned.</summary>
internal enum Extent { Part, Whole }

/// <summary>To another temperature: in proportion to the emf (TH-003 §5.3) or to the Seebeck coefficient (annex III).</summary>
internal enum Scaling { Emf, Seebeck }

/// <summary>The outcome of a test of homogeneity: TH-003 §5.3, item 3.</summary>
/// <param name="DifferenceMicrovolts">hom, the largest difference between two readings.</param>
internal sealed record Inhomogeneity(double DifferenceMicrovolts, double Celsius, Extent Extent, Scaling Scaling)
{
    /// <summary>Nearer to the ice point there is too little emf to scale by.</summary>
    public const double LeastTestKelvin = 50;

    /// <summary>It is no more than the medium alone could cause, and the job leaves it out for that reason.</summary>
    public bool Neglected { get; init; }

    /// <summary>With no test: 20 % of a tolerance. Null for a type that has no classes.</summary>
    public static double? UsualStandardKelvin(UnitUnderTest probe, double celsius) => 0.2 * UsualClass(probe, celsius)?.Kelvin(celsius);

    /// <summary>Class 2, or class 3 in the cold if the type has one there.</summary>
    public static Tolerance? UsualClass(UnitUnderTest probe, double celsius)
    {
        IReadOnlyList<Tolerance> classes = Tolerance.Of(probe.Curve);
        Tolerance? second = classes.FirstOrDefault(known => known.Class == "2");
        Tolerance? cold = celsius < second?.MinCelsius ? classes.FirstOrDefault(known => known.Class == "3" && known.MinCelsius < second.MinCelsius) : null;
        return cold ?? second;
    }

    public double HalfWidthMicrovolts(UnitUnderTest probe, double celsius) => Neglected ? 0
        : DifferenceMicrovolts * (Extent == Extent.Whole ? 0.5 : 1)
            * Math.Abs(Scaling == Scaling.Emf ? probe.Nominal(celsius) / probe.Nominal(Celsius) : probe.Slope(celsius) / probe.Slope(Celsius));
}
