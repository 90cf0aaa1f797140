using ThermoBench.Shared.Curves;

namespace ThermoBench.Metrology.Fitting;

internal enum FitKind { None, Polynomial, Cvd, Its90, Table }

/// <param name="Name">Its key in an instrument file, or d0, d1, … for a polynomial.</param>
internal sealed record Coefficient(string Name, double Value);

/// <summary>A signal, or its deviation, as a function of the temperature in °C.</summary>
/// <param name="Weights">How much each point counts in the value at a temperature.</param>
/// <param name="Scatter">Of the residuals; null for a table, which has none.</param>
internal sealed record FittedCurve(
    Func<double, double> At, Func<double, double[]> Weights, IReadOnlyList<Coefficient> Coefficients, double? Scatter)
{
    /// <summary>Above this the C term is under 20 mK, and no calibration in a bath tells it from IEC 60751's.</summary>
    private const double FitsCBelowCelsius = -45;

    // A point that is meant to be at 0 °C does not open a sub-range of its own.
    private const double BelowIceCelsius = -5;

    /// <summary>Why these temperatures cannot carry the fit and leave a residual to judge it by; null if they can.</summary>
    public static string? Objection(FitKind kind, int order, IReadOnlyList<double> celsius)
    {
        if (kind == FitKind.None)
            return null;
        int below = celsius.Count(t => t < BelowIceCelsius);
        if (kind == FitKind.Its90 && (celsius.Min() < -189.3442 || celsius.Max() > Its90Reference.AluminiumCelsius))
            return "ITS-90 coefficients are fitted from −189.3442 °C to 660.323 °C";
        if (kind == FitKind.Its90 && (below == 1 || celsius.Count - below < SubRanges(celsius)[^1].Count + 1))
            return "ITS-90 coefficients need three points from 0 °C up (four if any is above 420 °C), and none or at least two below";
        int least = kind switch
        {
            FitKind.Polynomial => order + 2,
            FitKind.Cvd => celsius.Min() < FitsCBelowCelsius ? 5 : 4,
            FitKind.Its90 => SubRanges(celsius).Sum(range => range.Count) + 2,
            _ => 2,
        };
        return celsius.Count < least ? $"this fit needs {least} points or more, and there are {celsius.Count}" : null;
    }

    public static FittedCurve Polynomial(IReadOnlyList<(double X, double Y)> points, int order)
    {
        var fit = new LeastSquares(points, LeastSquares.Powers(order));
        return new(fit.At, fit.Weights, [.. fit.Coefficients.Select((value, power) => new Coefficient($"d{power}", value))], fit.Scatter);
    }

    /// <summary>IEC 60751's equation through resistances in Ω.</summary>
    /// <param name="nominalCelsius">The setpoints, which settle the form of the equation.</param>
    public static FittedCurve Cvd(IReadOnlyList<(double X, double Y)> points, IReadOnlyList<double> nominalCelsius)
    {
        bool fitsC = nominalCelsius.Min() < FitsCBelowCelsius;
        static double Cubic(double t) => t < 0 ? (t - 100) * t * t * t : 0;
        var fit = new LeastSquares(points, t => fitsC ? [1, t, t * t, Cubic(t)] : [1 + (CallendarVanDusen.StandardC * Cubic(t)), t, t * t]);
        IReadOnlyList<double> k = fit.Coefficients;
        return new(fit.At, fit.Weights,
            [new("R0", k[0]), new("A", k[1] / k[0]), new("B", k[2] / k[0]), new("C", fitsC ? k[3] / k[0] : CallendarVanDusen.StandardC)],
            fit.Scatter);
    }

    /// <summary>R = Rtpw (Wr + ΔW(W)) is linear in its coefficients once W is known, so W and the fit are improved in turn.</summary>
    public static FittedCurve Its90(IReadOnlyList<(double X, double Y)> points, IReadOnlyList<double> nominalCelsius)
    {
        (int Number, int Count)[] ranges = SubRanges(nominalCelsius);
        var reference = new Its90Reference(Its90Reference.HydrogenCelsius, Its90Reference.SilverCelsius);
        LeastSquares Fit(double[][] known) => new(points, t =>
        {
            int own = t <= Its90Reference.WaterCelsius ? 0 : ranges.Length - 1;
            double wr = reference.Evaluate(t, out _), w = new Its90SubRange(ranges[own].Number, known[own]).Ratio(wr);
            double Term(int index, int term)
            {
                double[] alone = new double[ranges[index].Count];
                alone[term] = 1;
                return new Its90SubRange(ranges[index].Number, alone).Deviation(w > 0 ? w : wr, out _);
            }

            return
            [
                wr,
                .. ranges.SelectMany((range, index) =>
                    Enumerable.Range(0, range.Count).Select(term => index == own ? Term(index, term) : 0)),
            ];
        });

        double[][] found = [.. ranges.Select(range => new double[range.Count])];
        LeastSquares fit = Fit(found);
        for (int turn = 0; turn < 12; turn++)
        {
            IReadOnlyList<double> k = fit.Coefficients;
            found = [.. ranges.Select((range, index) => k.Skip(1 + ranges.Take(index).Sum(before => before.Count))
                .Take(range.Count).Select(value => value / k[0]).ToArray())];
            fit = Fit(found);
        }

        IEnumerable<Coefficient> named = ranges.SelectMany((range, index) =>
            found[index].Select((value, term) => new Coefficient($"{"abc"[term]}{range.Number}", value)));
        return new(fit.At, fit.Weights, [new("Rtpw", fit.Coefficients[0]), .. named], fit.Scatter);
    }

    /// <summary>Straight lines from point to point.</summary>
    /// <param name="points">In rising order.</param>
    public static FittedCurve Table(IReadOnlyList<(double X, double Y)> points)
    {
        double[] Weights(double x)
        {
            int upper = Math.Clamp(points.Count(point => point.X < x), 1, points.Count - 1);
            double[] weights = new double[points.Count];
            weights[upper] = (x - points[upper - 1].X) / (points[upper].X - points[upper - 1].X);
            weights[upper - 1] = 1 - weights[upper];
            return weights;
        }

        return new(x => Weights(x).Zip(points, (weight, point) => weight * point.Y).Sum(), Weights, [], null);
    }

    private static (int Number, int Count)[] SubRanges(IReadOnlyList<double> celsius)
    {
        int[] numbers =
            [.. celsius.Min() < BelowIceCelsius ? [4] : Array.Empty<int>(), celsius.Max() <= 232 ? 9 : celsius.Max() <= 420 ? 8 : 7];
        return [.. numbers.Select(number => (number, Its90SubRange.CoefficientCount(number)))];
    }
}
