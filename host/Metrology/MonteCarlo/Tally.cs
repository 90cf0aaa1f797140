using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static ThermoBench.Metrology.MonteCarlo.Lanes;
using Doubles = System.Runtime.Intrinsics.Vector512<double>;

namespace ThermoBench.Metrology.MonteCarlo;

/// <summary>The sums of z and z² over the trials that have a solution.</summary>
internal readonly record struct Moments(int Count, double Sum, double SumOfSquares)
{
    public double Mean => Sum / Count;

    public double StandardDeviation => Math.Sqrt(Math.Max(0, SumOfSquares - Sum * Mean) / (Count - 1));

    public static Moments operator +(Moments a, Moments b) => new(a.Count + b.Count, a.Sum + b.Sum, a.SumOfSquares + b.SumOfSquares);
}

/// <summary>
/// Counts standardised outputs z in bins so fine that no trial need be kept or sorted. The bin is read from the leading
/// bits of 1 + |z|, so it is at most (1 + |z|)/1024 wide. The outermost bins take everything beyond.
/// </summary>
internal sealed class Tally
{
    public const int Bins = 2 * BinsEachSide;
    public const double Reach = (1 << Octaves) - 2;

    private const int BitsPerOctave = 10, Octaves = 10, BinsEachSide = Octaves << BitsPerOctave, DroppedBits = 52 - BitsPerOctave;
    private const long BinOfOne = 1023L << BitsPerOctave;

    // One more, for the trials with no solution.
    private readonly int[] _counts = new int[Bins + 1];

    public ReadOnlySpan<int> Counts => _counts.AsSpan(0, Bins);

    public double Least { get; private set; } = double.PositiveInfinity;

    public double Greatest { get; private set; } = double.NegativeInfinity;

    public static double LowerEdge(int bin) =>
        Math.CopySign(BitConverter.Int64BitsToDouble((BinOfOne + Math.Abs(bin - BinsEachSide)) << DroppedBits) - 1, bin - BinsEachSide);

    /// <summary>Counts z = gain·value + shift, and overwrites the values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Moments Add(Span<double> values, double gain, double shift)
    {
        Doubles sum = Doubles.Zero, squares = Doubles.Zero, least = Of(Least), greatest = Of(Greatest);
        foreach (ref Doubles lanes in MemoryMarshal.Cast<double, Doubles>(values))
        {
            Doubles z = Mad(lanes, Of(gain), Of(shift)), size = Vector512.Abs(z), solved = Vector512.LessThan(size, Of(1e140));
            z &= solved;
            sum += z;
            squares = Mad(z, z, squares);
            // An unsolved trial counts here as z = 0, which lies between the extremes.
            least = Vector512.MinNative(least, z);
            greatest = Vector512.MaxNative(greatest, z);
            Vector512<long> outwards =
                ((Vector512.MinNative(size, Of(Reach + 0.75)) + Of(1)).AsInt64() >>> DroppedBits) - Vector512.Create(BinOfOne);
            Vector512<long> bin = (outwards ^ Vector512.LessThan(z, Doubles.Zero).AsInt64()) + Vector512.Create((long)BinsEachSide);
            lanes = Vector512.ConditionalSelect(solved.AsInt64(), bin, Vector512.Create((long)Bins)).AsDouble();
        }

        int[] counts = _counts;
        int unsolvedBefore = counts[Bins];
        Span<long> bins = MemoryMarshal.Cast<double, long>(values);
        foreach (long bin in bins)
            counts[bin]++;

        for (int lane = 0; lane < Count; lane++)
            (Least, Greatest) = (double.MinNative(Least, least[lane]), double.MaxNative(Greatest, greatest[lane]));
        return new(values.Length - (counts[Bins] - unsolvedBefore), Vector512.Sum(sum), Vector512.Sum(squares));
    }

    /// <summary>Adds the other's counts to these and empties it.</summary>
    public void Absorb(Tally other)
    {
        TensorPrimitives.Add<int>(_counts, other._counts, _counts);
        (Least, Greatest) = (Math.Min(Least, other.Least), Math.Max(Greatest, other.Greatest));
        Array.Clear(other._counts);
        (other.Least, other.Greatest) = (double.PositiveInfinity, double.NegativeInfinity);
    }
}
