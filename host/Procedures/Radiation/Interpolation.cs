using MathNet.Numerics;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;

namespace ThermoBench.Procedures.Radiation;

/// <summary>u(δT_int): what it costs to use the reference between the points of its certificate.</summary>
/// <param name="UncertaintyKelvin">As the job states it, or by equation 18.</param>
/// <param name="Certified">The corrections of the certificate; null if it has none.</param>
internal sealed record Interpolation(double UncertaintyKelvin, double? DegreesOfFreedom, PointTable? Certified)
{
    // Straight lines between this many samples follow the polynomial to far below its uncertainty.
    private const int Samples = 1000;

    /// <summary>The polynomial as a dense table; null where straight lines join the corrections.</summary>
    public PointTable? Fitted { get; init; }

    /// <summary>The largest residual of a polynomial that was set aside because it does not fit.</summary>
    public double? MisfitKelvin { get; init; }

    /// <summary>
    /// The least-squares polynomial through the corrections, and INM guide equation 18. That presumes that it fits,
    /// so one that misses a correction by more than the certificate's U gives way to straight lines.
    /// </summary>
    public static Interpolation Through(Thermometer thermometer, PointTable corrections, int degree, Place place)
    {
        int count = corrections.Points.Count, freedom = count - degree - 1;
        if (freedom < 1)
            throw new BadInputException(place, $"a polynomial of degree {degree} leaves no residual among {count} corrections. Lower the degree.");
        double Scaled(double celsius) => (celsius - corrections.Min) / (corrections.Max - corrections.Min);
        Func<double, double> fitted = Fit.PolynomialFunc(
            [.. corrections.Points.Select(point => Scaled(point.X))], [.. corrections.Points.Select(point => point.Y)], degree);
        (double Celsius, double Kelvin)[] residuals =
            [.. corrections.Points.Select(point => (point.X, Math.Abs(point.Y - fitted(Scaled(point.X)))))];
        if (residuals.Any(residual => residual.Kelvin > CertifiedKelvin(thermometer, residual.Celsius)))
            return new(0, null, corrections) { MisfitKelvin = residuals.Max(residual => residual.Kelvin) };

        IEnumerable<double> grid =
            Enumerable.Range(0, Samples + 1).Select(i => double.Lerp(corrections.Min, corrections.Max, (double)i / Samples));
        return new(Math.Sqrt(residuals.Sum(residual => residual.Kelvin * residual.Kelvin) / freedom / count), freedom, corrections)
        {
            Fitted = corrections with { Points = [.. grid.Select(celsius => (celsius, fitted(Scaled(celsius))))] },
        };
    }

    /// <summary>
    /// The error that the certificate itself shows at a temperature: how far the polynomial is from the corrections there,
    /// and how far a straight line is from a parabola through a neighbouring correction.
    /// </summary>
    public double ShownKelvin(double celsius)
    {
        if (Certified is not { Points: var points })
            return 0;
        celsius = Math.Clamp(celsius, Certified.Min, Certified.Max);
        if (Fitted is not null)
            return Math.Abs(Fitted.At(celsius)!.Value - Certified.At(celsius)!.Value);

        int upper = Math.Max(1, points.Count(point => point.X < celsius));
        double Slope(int i) => (points[i].Y - points[i - 1].Y) / (points[i].X - points[i - 1].X);
        double Curvature(int i) =>
            i < 1 || i > points.Count - 2 ? 0 : Math.Abs(Slope(i + 1) - Slope(i)) / (points[i + 1].X - points[i - 1].X);
        return Math.Max(Curvature(upper - 1), Curvature(upper)) * (celsius - points[upper - 1].X) * (points[upper].X - celsius);
    }

    // U for k = 2; null where the certificate gives none.
    private static double? CertifiedKelvin(Thermometer thermometer, double celsius) =>
        thermometer.Calibration is { } known && known.Covers(celsius)
            && (known.Expanded is not null || known.ExpandedKelvin?.At(celsius) is not null)
            ? 2 * thermometer.StandardUncertaintyKelvin(celsius)
            : null;
}
