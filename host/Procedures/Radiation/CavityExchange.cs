using MathNet.Numerics.LinearAlgebra;

namespace ThermoBench.Procedures.Radiation;

/// <summary>
/// What a thermometer sees at the bottom of a cylindrical cavity with diffuse walls, after any number of reflections.
/// The cavity is cut into rings, and the balance of radiation between them is solved (the zonal method).
/// </summary>
/// <param name="Reflectance">1 − ε_bb.</param>
/// <param name="GradientShare">How much it sees of a difference in temperature that grows evenly towards the mouth.</param>
internal readonly record struct CavityExchange(double Reflectance, double GradientShare)
{
    private const int SpotRings = 8, BottomRings = 24, WallRings = 64, Rings = BottomRings + WallRings;

    /// <summary>All lengths are in units of the cavity's radius.</summary>
    /// <param name="length">From the mouth to the deepest point.</param>
    /// <param name="coneHeight">Zero for a flat bottom.</param>
    /// <param name="spotRadius">Of the part of the bottom that the thermometer sees.</param>
    public static CavityExchange Of(double length, double coneHeight, double spotRadius, double wallEmissivity)
    {
        Circle[] edges = [.. Edges(length, coneHeight, spotRadius)];
        double[] areas = [.. edges.Zip(edges.Skip(1), (inner, outer) => inner.AreaTo(outer))];
        double reflected = 1 - wallEmissivity;

        // One column of sources for the room's radiation, and one for the gradient.
        Matrix<double> balance = Matrix<double>.Build.DenseIdentity(Rings), sources = Matrix<double>.Build.Dense(Rings, 2);
        for (int i = 0; i < Rings; i++)
        {
            double Through(int edge) => Math.Abs(edges[i + 1].Exchange(edges[edge]) - edges[i].Exchange(edges[edge])) / areas[i];
            double toMouth = Through(Rings), toItself = 1 - toMouth;
            for (int j = 0; j < Rings; j++)
            {
                double viewFactor = j == i ? 0 : Math.Abs(Through(j) - Through(j + 1));
                balance[i, j] -= reflected * viewFactor;
                toItself -= viewFactor;
            }

            balance[i, i] -= reflected * toItself;
            double aboveBottom = (edges[i].Height + edges[i + 1].Height) / 2 - coneHeight;
            sources[i, 0] = reflected * toMouth;
            sources[i, 1] = wallEmissivity * Math.Max(0, aboveBottom) / (length - coneHeight);
        }

        Matrix<double> leaving = balance.LU().Solve(sources);
        double OverSpot(int column) =>
            Enumerable.Range(0, SpotRings).Sum(i => areas[i] * leaving[i, column]) / areas[..SpotRings].Sum();
        return new(OverSpot(0), OverSpot(1));
    }

    // From the centre of the bottom to the mouth. The wall's rings are narrowest where the bottom sees most of them.
    private static IEnumerable<Circle> Edges(double length, double coneHeight, double spotRadius)
    {
        for (double i = 0; i < BottomRings; i++)
        {
            double radius = i < SpotRings
                ? spotRadius * i / SpotRings
                : double.Lerp(spotRadius, 1, (i - SpotRings) / (BottomRings - SpotRings));
            yield return new(radius, radius * coneHeight);
        }

        for (double i = 0; i <= WallRings; i++)
            yield return new(1, double.Lerp(coneHeight, length, Math.Pow(i / WallRings, 1.5)));
    }

    /// <summary>An edge of a ring, and the disc that it bounds. Areas leave out the factor π.</summary>
    private readonly record struct Circle(double Radius, double Height)
    {
        public double AreaTo(Circle other) => (Radius + other.Radius) * double.Hypot(other.Radius - Radius, other.Height - Height);

        /// <summary>Area times view factor between two discs on one axis.</summary>
        public double Exchange(Circle other)
        {
            double apart = other.Height - Height;
            double near = double.Hypot(Radius - other.Radius, apart), far = double.Hypot(Radius + other.Radius, apart);
            return far == 0 ? 0 : Math.Pow(2 * Radius * other.Radius / (near + far), 2);
        }
    }
}
