using ThermoBench.Metrology.Conformity;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Procedures.Comparison;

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

    // The gradient at a medium's mouth is some centimetres long, and a shorter move leaves the same wire in it.
    private const double LeastSpanMillimetres = 50;

    /// <summary>It is no more than the medium alone could cause, and the job leaves it out for that reason.</summary>
    public bool Neglected { get; init; }

    /// <summary>The test cannot have shown the wire's inhomogeneity, so the term is no smaller than with no test.</summary>
    public bool Inconclusive { get; init; }

    /// <summary>In a scan of the whole length, how far any depth read from the calibration's own. Null for any other test.</summary>
    public double? FurthestMicrovolts { get; init; }

    /// <summary>With no test: 20 % of a tolerance. Null for a type that has no classes.</summary>
    public static double? UsualStandardKelvin(Thermocouple wire, double celsius) => 0.2 * UsualClass(wire, celsius)?.Kelvin(celsius);

    /// <summary>Class 2, or class 3 in the cold if the type has one there.</summary>
    public static Tolerance? UsualClass(Thermocouple wire, double celsius)
    {
        IReadOnlyList<Tolerance> classes = Tolerance.Of(wire);
        Tolerance? second = classes.FirstOrDefault(known => known.Class == "2");
        Tolerance? cold = celsius < second?.MinCelsius
            ? classes.FirstOrDefault(known => known.Class == "3" && known.MinCelsius < second.MinCelsius)
            : null;
        return cold ?? second;
    }

    /// <summary>
    /// What a scan has covered of the wire that a calibration immerses; null if too little to count. Heat conduction keeps a scan
    /// from the tip, so the whole length is three depths or more that span half of it and reach the calibration's own.
    /// </summary>
    /// <param name="depthsMillimetres">The deepest first.</param>
    public static Extent? Covered(IReadOnlyList<double> depthsMillimetres, double immersionMillimetres)
    {
        double deepest = depthsMillimetres[0], span = deepest - depthsMillimetres[^1];
        bool half = span >= Math.Max(deepest, immersionMillimetres) / 2;
        bool even = depthsMillimetres.Zip(depthsMillimetres.Skip(1), (deeper, next) => deeper - next).Max() <= 0.75 * span;
        return half && even && deepest >= 0.9 * immersionMillimetres ? Extent.Whole
            : half || span >= LeastSpanMillimetres ? Extent.Part
            : null;
    }

    public static double MicrovoltsPerKelvin(Thermocouple wire, double celsius) =>
        1000 * Math.Abs(wire.Slope(Math.Clamp(celsius, wire.MinCelsius, wire.MaxCelsius)));

    public double HalfWidthKelvin(Thermocouple wire, double celsius, double ambientCelsius)
    {
        double Emf(double t) => wire.TrySignal(Math.Clamp(t, wire.MinCelsius, wire.MaxCelsius), out double millivolts) ? millivolts : 0;

        // Near 0 °C there is no emf, but the wire still passes through the gradient from the room.
        double emf = Math.Max(Math.Abs(Emf(celsius)), Math.Abs(Emf(celsius) - Emf(ambientCelsius)));
        double scale = Scaling == Scaling.Emf
            ? emf / Math.Abs(Emf(Celsius))
            : MicrovoltsPerKelvin(wire, celsius) / MicrovoltsPerKelvin(wire, Celsius);

        // The guide halves the difference over the whole length, as if the calibration's depth read in the middle of it.
        double halfWidth = Extent == Extent.Whole ? Math.Max(DifferenceMicrovolts / 2, FurthestMicrovolts ?? 0) : DifferenceMicrovolts;
        return Neglected ? 0 : halfWidth * scale / MicrovoltsPerKelvin(wire, celsius);
    }
}
