using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static ThermoBench.Metrology.MonteCarlo.Lanes;
using Doubles = System.Runtime.Intrinsics.Vector512<double>;

namespace ThermoBench.Metrology.MonteCarlo;

/// <summary>Exact transformations of uniform numbers into the distributions of JCGM 101 §6.4.</summary>
internal static class Variates
{
    /// <summary>Standard normal, by Box and Muller's method. The span's length is even.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Normal(ref RandomStream random, Span<Doubles> values)
    {
        random.Fill(values);
        int half = values.Length / 2;
        Span<Doubles> first = values[..half], second = values.Slice(half, half);
        foreach (ref Doubles lanes in first)
            lanes = Of(-2) * Log(Of(2) - lanes);
        for (int i = 0; i < half; i++)
        {
            // The angle is uniform in [−π, π), and both sines have arguments within ±π/2.
            Doubles angle = (second[i] - Of(1.5)) * Of(2 * Math.PI), complement = Of(Math.PI / 2) - Vector512.Abs(angle);
            Doubles radius = Vector512.Sqrt(first[i]);
            first[i] = radius * Sin(complement);
            second[i] = radius * Sin((Of(Math.PI / 2) - Vector512.Abs(complement)) ^ (angle & Of(-0.0)));
        }
    }

    /// <summary>U-shaped within ±1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Arcsine(ref RandomStream random, Span<Doubles> values)
    {
        random.Fill(values);
        foreach (ref Doubles lanes in values)
            lanes = Sin((lanes - Of(1.5)) * Of(Math.PI));
    }

    /// <summary>√(ν(U^(−2/ν) − 1)), the radius of a two-dimensional t distribution. Times an arcsine variate, it is Student's t.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void StudentRadius(ref RandomStream random, Span<Doubles> values, double nu)
    {
        random.Fill(values);
        Doubles power = Of(-2 / nu), degrees = Of(nu);
        foreach (ref Doubles lanes in values)
            lanes = power * Log(Of(2) - lanes);
        foreach (ref Doubles lanes in values)
            lanes = Vector512.Sqrt(degrees * (Exp(lanes) - Of(1)));
    }

    /// <summary>√(ν/χ²), which turns jointly normal variates into jointly t. By Marsaglia and Tsang's method for the gamma distribution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void StudentScale(ref RandomStream random, Span<Doubles> values, double nu)
    {
        // Their method needs a shape of 1 or more: Γ(a) = Γ(a + 1)·U^(1/a).
        Doubles d = Of(nu / 2 + 2 / 3.0), c = Of(1) / Vector512.Sqrt(Of(9) * d);
        Span<Doubles> normal = stackalloc Doubles[2], uniform = stackalloc Doubles[2];
        random.Fill(values);
        foreach (ref Doubles lanes in values)
        {
            Doubles gamma = Doubles.Zero;
            while (Vector512.EqualsAny(gamma, Doubles.Zero))
            {
                Normal(ref random, normal);
                random.Fill(uniform);
                for (int i = 0; i < normal.Length; i++)
                {
                    Doubles x = normal[i], root = Mad(c, x, Of(1)), v = root * root * root;
                    Doubles accepted = Vector512.Equals(gamma, Doubles.Zero) & Vector512.GreaterThan(v, Doubles.Zero)
                        & Vector512.LessThan(Log(Of(2) - uniform[i]), Mad(d, Of(1) - v + Log(v), Of(0.5) * x * x));
                    gamma |= accepted & (d * v);
                }
            }

            lanes = Vector512.Sqrt(Of(nu / 2) / (gamma * Exp(Of(2 / nu) * Log(Of(2) - lanes))));
        }
    }
}
