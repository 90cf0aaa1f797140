using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Doubles = System.Runtime.Intrinsics.Vector512<double>;

namespace ThermoBench.Metrology.MonteCarlo;

/// <summary>
/// Elementary functions on eight trials at once, good to a few units in the last place. The runtime splits the vector
/// where the processor's are narrower. Its own Vector512.Log, Exp and Sin handle cases that cannot arise here.
/// </summary>
internal static class Lanes
{
    public const int Count = 8;

    private const ulong BitsOfOne = 0x3FF0_0000_0000_0000, BitsOfRootHalf = 0x3FE6_A09E_667F_3BCD, Mantissa = (1UL << 52) - 1;
    private const double TwoTo52 = 1L << 52;
    private const double Ln2 = 0.6931471805599453, Ln2High = 0.693145751953125, Ln2Low = 1.4286068203094173e-6;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles Of(double value) => Vector512.Create(value);

    /// <summary>a·b + c.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles Mad(Doubles a, Doubles b, Doubles c) => Vector512.MultiplyAddEstimate(a, b, c);

    /// <summary>The top 52 bits as a number in [1, 2).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles OneToTwo(Vector512<ulong> bits) => ((bits >>> 12) | Vector512.Create(BitsOfOne)).AsDouble();

    /// <summary>For a finite argument above zero: x = m·2ᵉ, and ln m = 2 artanh((m − 1)/(m + 1)) by its series.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles Log(Doubles x)
    {
        Vector512<ulong> bits = x.AsUInt64() + Vector512.Create(BitsOfOne - BitsOfRootHalf);
        Doubles e = ((bits >>> 52).AsDouble() | Of(TwoTo52)) - Of(TwoTo52 + 1023);
        Doubles m = ((bits & Vector512.Create(Mantissa)) + Vector512.Create(BitsOfRootHalf)).AsDouble();
        Doubles s = (m - Of(1)) / (m + Of(1)), z = s * s, z2 = z * z, z4 = z2 * z2;
        Doubles high = Mad(Mad(z, Of(2 / 19.0), Of(2 / 17.0)), z4, Cubic(z, z2, 2 / 9.0, 2 / 11.0, 2 / 13.0, 2 / 15.0));
        return Mad(e, Of(Ln2), s * Mad(high, z4, Cubic(z, z2, 2, 2 / 3.0, 2 / 5.0, 2 / 7.0)));
    }

    /// <summary>For |x| &lt; 708: x = k·ln 2 + r, and eʳ by its series.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles Exp(Doubles x)
    {
        const double rounder = 1.5 * TwoTo52 + 1023;
        Doubles biased = Mad(x, Of(1 / Ln2), Of(rounder)), k = biased - Of(rounder);
        Doubles r = Mad(k, Of(-Ln2Low), Mad(k, Of(-Ln2High), x)), r2 = r * r, r4 = r2 * r2;
        Doubles sum = Mad(Of(1 / 479001600.0), r4, Cubic(r, r2, 1 / 40320.0, 1 / 362880.0, 1 / 3628800.0, 1 / 39916800.0));
        sum = Mad(sum, r4, Cubic(r, r2, 1 / 24.0, 1 / 120.0, 1 / 720.0, 1 / 5040.0));
        return Mad(sum, r4, Cubic(r, r2, 1, 1, 1 / 2.0, 1 / 6.0)) * (biased.AsUInt64() << 52).AsDouble();
    }

    /// <summary>For |x| ≤ π/2, by its series.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles Sin(Doubles x)
    {
        Doubles z = x * x, z2 = z * z, z4 = z2 * z2;
        Doubles high = Mad(Mad(z, Of(-1 / 121645100408832000.0), Of(1 / 355687428096000.0)), z4,
            Cubic(z, z2, 1 / 362880.0, -1 / 39916800.0, 1 / 6227020800.0, -1 / 1307674368000.0));
        return x * Mad(high, z4, Cubic(z, z2, 1, -1 / 6.0, 1 / 120.0, -1 / 5040.0));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Doubles Cubic(Doubles x, Doubles square, double c0, double c1, double c2, double c3) =>
        Mad(Mad(x, Of(c3), Of(c2)), square, Mad(x, Of(c1), Of(c0)));
}
