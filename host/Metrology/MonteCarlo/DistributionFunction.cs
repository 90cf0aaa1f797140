using System.Runtime.CompilerServices;
using ThermoBench.Metrology.Uncertainty;

namespace ThermoBench.Metrology.MonteCarlo;

/// <summary>The distribution function G of JCGM 101 §7.5 for the trials in a tally, linear within each bin.</summary>
internal sealed class DistributionFunction
{
    public const double Tail = (1 - Coverage.Probability) / 2;

    private readonly int[] _below = new int[Tally.Bins + 1];
    private double _least, _greatest;

    private int Total => _below[^1];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public DistributionFunction Load(Tally tally)
    {
        (_least, _greatest) = (tally.Least, tally.Greatest);
        ReadOnlySpan<int> counts = tally.Counts;
        for (int bin = 0, below = 0; bin < counts.Length; bin++)
            _below[bin + 1] = below += counts[bin];
        return this;
    }

    public double Quantile(double probability)
    {
        double rank = Math.Clamp(probability * Total, 1e-9, Total);
        return Within(LastBin(bin => _below[bin] < rank), rank);
    }

    /// <summary>The standard deviation of that quantile from one run to the next.</summary>
    public double QuantileError(double probability)
    {
        double step = Math.Sqrt(probability * (1 - probability) / Total);
        return (Quantile(probability + step) - Quantile(probability - step)) / 2;
    }

    public double Probability(double z)
    {
        if (z <= _least || z >= _greatest)
            return z <= _least ? 0 : 1;
        int at = LastBin(bin => Edge(bin) <= z);
        return double.Lerp(_below[at], _below[at + 1], Math.Min(1, (z - Edge(at)) / (Edge(at + 1) - Edge(at)))) / Total;
    }

    /// <summary>The shortest 95 % interval: JCGM 101 §7.7.2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Low, double High) Shortest()
    {
        (double Low, double High) best = (Quantile(Tail), Quantile(1 - Tail));
        double inside = Math.Round(Coverage.Probability * Total);
        for (int first = 0, last = 0; _below[first] + inside <= Total; first++)
        {
            if (_below[first] == _below[first + 1])
                continue;
            double rank = _below[first] + inside;
            while (_below[last + 1] < rank)
                last++;
            (double low, double high) = (Edge(first), Within(last, rank));
            if (high - low < best.High - best.Low)
                best = (low, high);
        }

        return best;
    }

    private static int LastBin(Func<int, bool> holds)
    {
        int low = 0;
        for (int high = Tally.Bins; high - low > 1;)
        {
            int middle = (low + high) / 2;
            (low, high) = holds(middle) ? (middle, high) : (low, middle);
        }

        return low;
    }

    private double Edge(int bin) => Math.Clamp(Tally.LowerEdge(bin), _least, _greatest);

    private double Within(int bin, double rank) =>
        double.Lerp(Edge(bin), Edge(bin + 1), (rank - _below[bin]) / (_below[bin + 1] - _below[bin]));
}
