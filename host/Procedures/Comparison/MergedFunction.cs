using ThermoBench.Metrology.Fitting;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Procedures.Comparison;

/// <param name="Coefficients">Of the emf in µV as a polynomial in t / °C, the constant term first.</param>
internal sealed record EmfPiece(double MinCelsius, double MaxCelsius, IReadOnlyList<double> Coefficients);

/// <summary>TH-003 §5.4: the deviation function changes the first coefficients of the reference function and leaves the rest.</summary>
/// <param name="Pieces">Those that the calibrated range reaches.</param>
/// <param name="Exponential">Type K's a₀ in µV, a₁ and a₂ of the term a₀ exp(a₁ (t − a₂)²), which is added above 0 °C.</param>
internal sealed record MergedFunction(IReadOnlyList<EmfPiece> Pieces, IReadOnlyList<double>? Exponential)
{
    public static MergedFunction Of(UnitUnderTest probe, IReadOnlyList<Coefficient> deviation, double minCelsius, double maxCelsius)
    {
        var function = ((EmfFunction)((Thermocouple)probe.Curve).Function).Plus([.. deviation.Select(term => term.Value / probe.Scale)]);
        double[] limits = function.LimitsCelsius;
        IEnumerable<EmfPiece> pieces = function.Pieces.Select((piece, index) =>
            new EmfPiece(limits[index], limits[index + 1], [.. piece.Select(value => value * probe.Scale)]));
        double[]? bell = function.Bell is [double a0, double a1, double a2] ? [a0 * probe.Scale, a1, a2] : null;
        return new([.. pieces.Where(piece => piece.MaxCelsius > minCelsius && piece.MinCelsius < maxCelsius)], bell);
    }
}
