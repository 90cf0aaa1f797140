using MathNet.Numerics;
using MathNet.Numerics.Integration;
using MathNet.Numerics.RootFinding;

namespace ThermoBench.Metrology.Uncertainty;

/// <summary>
/// The exact distribution of a sum of independent, symmetric terms, from the product φ of their characteristic
/// functions: P(|Y| ≤ h) = (2/π) ∫ φ(t) sin(ht)/t dt over t > 0. Lengths are in units of the combined uncertainty.
/// </summary>
internal static class LinearSum
{
    private const double Negligible = 1e-8;

    // One rectangle or U alone decays too slowly to reach Negligible. The integral then fades out
    // smoothly towards a cut-off, which is doubled until the result settles.
    private const double FirstCutOff = 200, LastCutOff = 6400, Settled = 1e-6;

    // Sixteen Gauss points integrate three periods of a sine to better than 1e-10.
    private const double PeriodsPerPanel = 3;

    // Student's t has a cusp at t = 0, so the first panel is halved this many times.
    private const int Halvings = 8;

    // The work grows with the margin. A further one is given the tail at this, which overstates it.
    private const double FurthestMargin = 200;

    private static readonly GaussLegendreRule Rule = new(0, 1, 16);

    /// <summary>The half-width of the 95 % interval over the combined standard uncertainty.</summary>
    public static double CoverageFactor(IReadOnlyList<Term> terms)
    {
        if (IsNormal(terms))
            return Student.Factor(null);

        // No sum of the other shapes reaches k = 2.5, and a t term adds less than 13/ν times its scale.
        double u = Term.Combined(terms), widest = 2.5 + terms.Where(term => term.Distribution == Distribution.StudentT)
            .Sum(term => 13 / term.DegreesOfFreedom!.Value * term.Contribution / u);
        return Settle(terms, widest,
            within => Brent.FindRoot(halfWidth => within(halfWidth) - Coverage.Probability, 1, widest, accuracy: 1e-9));
    }

    /// <summary>The probability that the sum lies more than <paramref name="margin"/> above its mean, to about 1e-6.</summary>
    public static double Tail(IReadOnlyList<Term> terms, double margin)
    {
        if (IsNormal(terms))
            return SpecialFunctions.Erfc(margin / Math.Sqrt(2)) / 2;
        double halfWidth = Math.Min(Math.Abs(margin), FurthestMargin);
        double tail = Math.Clamp((1 - Settle(terms, halfWidth, within => within(halfWidth))) / 2, 0, 0.5);
        return margin < 0 ? 1 - tail : tail;
    }

    private static bool IsNormal(IReadOnlyList<Term> terms) => terms.All(term => term.Distribution == Distribution.Normal);

    /// <param name="read">Takes a figure from P(|Y| ≤ h), which holds for h up to <paramref name="widest"/>.</param>
    private static double Settle(IReadOnlyList<Term> terms, double widest, Func<Func<double, double>, double> read)
    {
        double u = Term.Combined(terms);
        Characteristic[] factors = [.. terms.Select(term => new Characteristic(term, u))];
        double bandwidth = widest + Math.Min(8, factors.Sum(factor => factor.Reach));
        double panel = PeriodsPerPanel * 2 * Math.PI / bandwidth;

        List<(double T, double Weight)> nodes = [];
        double start = 0, end = terms.Any(term => term.Distribution == Distribution.StudentT) ? Math.ScaleB(panel, -Halvings) : panel;
        for (double cutOff = FirstCutOff, previous = double.NaN; ; cutOff *= 2)
        {
            for (; start < cutOff; (start, end) = (end, end + Math.Min(end, panel)))
            {
                if (Envelope(factors, start) < Negligible)
                    return read(Within(nodes, double.PositiveInfinity));
                for (int i = 0; i < Rule.Order; i++)
                {
                    double t = start + (end - start) * Rule.GetAbscissa(i), weight = 2 / Math.PI * (end - start) * Rule.GetWeight(i) / t;
                    foreach (Characteristic factor in factors)
                        weight *= factor.At(t);
                    nodes.Add((t, weight));
                }
            }

            double figure = read(Within(nodes, cutOff));
            if (cutOff >= LastCutOff || Math.Abs(figure - previous) < Settled)
                return figure;
            previous = figure;
        }
    }

    private static Func<double, double> Within(List<(double T, double Weight)> nodes, double cutOff)
    {
        (double T, double Weight)[] faded = [.. nodes.Select(node => (node.T, node.Weight * Fade(node.T / cutOff)))];
        return halfWidth =>
        {
            double probability = 0;
            foreach ((double t, double weight) in faded)
                probability += weight * Math.Sin(halfWidth * t);
            return probability;
        };
    }

    private static double Envelope(Characteristic[] factors, double t) =>
        factors.Aggregate(1.0, (product, factor) => product * factor.Bound(t));

    private static double Fade(double x) => Math.Exp(-18 * (x * x * x * x) * (x * x * x * x));

    /// <summary>The characteristic function of one term.</summary>
    private sealed class Characteristic(Term term, double u)
    {
        private readonly double _scale = term.Contribution / u * term.Distribution.Divisor();

        private readonly (double Variance, double Weight)[] _normals =
            term.Distribution == Distribution.StudentT ? AsNormals(term.DegreesOfFreedom!.Value) : [(1, 1)];

        /// <summary>How fast it varies with t: the half-width, or what serves as one.</summary>
        public double Reach => term.Distribution is Distribution.Normal or Distribution.StudentT ? 5 * _scale : _scale;

        public double At(double t)
        {
            double x = _scale * t;
            switch (term.Distribution)
            {
                case Distribution.Rectangular:
                    return Sinc(x);
                case Distribution.Triangular:
                    return Math.Pow(Sinc(x / 2), 2);
                case Distribution.UShaped:
                    return SpecialFunctions.BesselJ(0, x);
                default:
                    double sum = 0;
                    foreach ((double variance, double weight) in _normals)
                        sum += weight * Math.Exp(-variance * x * x / 2);
                    return sum;
            }
        }

        /// <summary>A falling upper bound on the magnitude.</summary>
        public double Bound(double t)
        {
            double x2 = _scale * t * _scale * t;
            return term.Distribution switch
            {
                Distribution.Rectangular => 1 / Math.Sqrt(1 + x2 / 3),
                Distribution.Triangular => 1 / (1 + x2 / 12),
                Distribution.UShaped => Math.Pow(1 + x2, -0.25),
                _ => At(t),
            };
        }

        private static double Sinc(double x) => x == 0 ? 1 : Math.Sin(x) / x;

        // Student's t is a normal whose variance is ν/χ². The trapezoidal rule in x = ln(χ²/ν) converges geometrically.
        private static (double, double)[] AsNormals(double nu)
        {
            if (nu > 1e8)
                return [(1, 1)];
            double step = Math.Min(0.35, 0.7 * Math.Sqrt(2 / nu));
            List<(double Variance, double Weight)> parts = [];
            for (int j = -140; j <= 20; j++)
            {
                double x = j * step, weight = Math.Exp(nu / 2 * (1 + x - Math.Exp(x)));
                if (weight > 1e-10)
                    parts.Add((Math.Exp(-x), weight));
            }

            double total = parts.Sum(part => part.Weight);
            return [.. parts.Select(part => (part.Variance, part.Weight / total))];
        }
    }
}
