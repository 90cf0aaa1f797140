using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Bits = System.Runtime.Intrinsics.Vector512<ulong>;

namespace ThermoBench.Metrology.MonteCarlo;

/// <summary>
/// Eight xoshiro256++ generators side by side, seeded by SplitMix64. Each batch of trials has its own stream,
/// so that it does not matter which thread runs it.
/// </summary>
internal struct RandomStream
{
    private const int Words = 4 * Lanes.Count;

    private Bits _s0, _s1, _s2, _s3;

    public RandomStream(long seed, int batch)
    {
        const ulong golden = 0x9E37_79B9_7F4A_7C15;
        Span<ulong> words = stackalloc ulong[Words];
        ulong counter = Mix((ulong)seed) + (ulong)batch * Words * golden;
        foreach (ref ulong word in words)
            word = Mix(counter += golden);
        (_s0, _s1, _s2,
            _s3) = (Vector512.Create<ulong>(words), Vector512.Create<ulong>(words[8..]),
                Vector512.Create<ulong>(words[16..]), Vector512.Create<ulong>(words[24..]));
    }

    /// <summary>Uniform in [1, 2), each from the top 52 bits of one output.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SuppressMessage("Maintainability", "CA1517", Justification = "The loop writes to the span through a reference.")]
    public void Fill(Span<Vector512<double>> uniform)
    {
        (Bits s0, Bits s1, Bits s2, Bits s3) = (_s0, _s1, _s2, _s3);
        foreach (ref Vector512<double> lanes in uniform)
        {
            Bits sum = s0 + s3, shifted = s1 << 17, mixed = s3 ^ s1;
            lanes = Lanes.OneToTwo(RotateLeft(sum, 23) + s0);
            s1 ^= s2 ^ s0;
            s2 ^= s0 ^ shifted;
            s0 ^= mixed;
            s3 = RotateLeft(mixed, 45);
        }

        (_s0, _s1, _s2, _s3) = (s0, s1, s2, s3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Bits RotateLeft(Bits bits, [ConstantExpected] byte places) =>
        Avx512F.IsSupported ? Avx512F.RotateLeft(bits, places) : (bits << places) | (bits >>> (64 - places));

    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58_476D_1CE4_E5B9;
        z = (z ^ (z >> 27)) * 0x94D0_49BB_1331_11EB;
        return z ^ (z >> 31);
    }
}
