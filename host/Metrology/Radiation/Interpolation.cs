using MathNet.Numerics;
using ThermoBench.Metrology.Instruments;

namespace ThermoBench.Metrology.Radiation;

/// <summary>u(δT_int): what it costs to use the reference between the points of its certificate.</summary>
internal sealed record Interpolation(double UncertaintyKelvin, double? DegreesOfFreedom)
{
    // Straight lines between this many samples follow the polynomial to far below its uncertainty.
    private const int Samples = 1000;

    /// <summary>The least-squares polynomial through a table of corrections, as a dense table, and INM guide equation 18.</summary>
    public static (PointTable Corrections, Interpolation Term) Through(PointTable corrections, int degree, string place)
    {
        int count = corrections.Points.Count, freedom = count - degree - 1;
        if (freedom < 1)
            throw new BadInputException(place, $"a polynomial of degree {degree} leaves no residual among {count} corrections. Lower the degree.");
        double Scaled(double celsius) => (celsius - corrections.Min) / (corrections.Max - corrections.Min);
        Func<double, double> fitted = Fit.PolynomialFunc([.. corrections.Points.Select(point => Scaled(point.X))], [.. corrections.Points.Select(point => point.Y)], degree);
        double squares = corrections.Points.Sum(point => Math.Pow(point.Y - fitted(Scaled(point.X)), 2));
        IEnumerable<double> grid = Enumerable.Range(0, Samples + 1).Select(i => double.Lerp(corrections.Min, corrections.Max, (double)i / Samples));
        return (corrections with { Points = [.. grid.Select(celsius => (celsius, fitted(Scaled(celsius))))] }, new(Math.Sqrt(squares / freedom / count), freedom));
    }
}
