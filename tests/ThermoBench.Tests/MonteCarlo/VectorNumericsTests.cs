using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using ThermoBench.Metrology.MonteCarlo;

namespace ThermoBench.Tests.MonteCarlo;

public class VectorNumericsTests
{
    [Fact]
    public void The_elementary_functions_agree_with_the_runtimes()
    {
        for (double x = -1; x <= 1; x += 1e-4)
        {
            Assert.Equal(Math.Sin(x * Math.PI / 2), Lanes.Sin(Lanes.Of(x * Math.PI / 2))[0], 1e-15);
            Assert.Equal(1, Lanes.Exp(Lanes.Of(700 * x))[0] / Math.Exp(700 * x), 1e-15);
            Assert.All([Math.Exp(x), Math.Exp(700 * x)], y => Assert.Equal(Math.Log(y), Lanes.Log(Lanes.Of(y))[0], 1e-15 * Math.Abs(Math.Log(y))));
        }
    }

    [Fact]
    public void A_lane_is_xoshiro256_plus_plus_seeded_by_SplitMix64()
    {
        // Seed 0 mixes to 0, so these are outputs 1, 9, 17 and 25 of SplitMix64 started at 0.
        ulong[] s = [.. new ulong[] { 1, 9, 17, 25 }.Select(SplitMix64)];
        Assert.Equal(0xE220A8397B1DCDAF, s[0]);
        var uniform = new Vector512<double>[100];
        new RandomStream(0, 0).Fill(uniform);

        foreach (Vector512<double> lanes in uniform)
        {
            Assert.Equal(1 + Math.ScaleB((BitOperations.RotateLeft(s[0] + s[3], 23) + s[0]) >> 12, -52), lanes[0]);
            s = [s[0] ^ s[1] ^ s[3], s[0] ^ s[1] ^ s[2], s[0] ^ s[2] ^ (s[1] << 17), BitOperations.RotateLeft(s[1] ^ s[3], 45)];
        }
    }

    [Fact]
    public void Normal_variates_pass_Kolmogorovs_test_and_pairs_are_uncorrelated()
    {
        double[] values = Normals();
        Assert.Equal(0, Correlation.Pearson(values[..500_000], values[500_000..]), 4 / Math.Sqrt(500_000));

        Array.Sort(values);
        double distance = values.Select((x, i) => Math.Abs(Normal.CDF(0, 1, x) - (i + 0.5) / values.Length)).Max();
        Assert.InRange(distance * Math.Sqrt(values.Length), 0, 1.63);
    }

    [Fact]
    public void The_tally_gives_the_intervals_of_the_sorted_trials_well_within_their_sampling_error()
    {
        double[] sorted = [.. Normals().Select(x => Math.Exp(x / 2) - 1)];
        var tally = new Tally();
        tally.Add([.. sorted], 1, 0);
        Array.Sort(sorted);

        DistributionFunction g = new DistributionFunction().Load(tally);

        Assert.Equal(sorted[25_000], g.Quantile(0.025), g.QuantileError(0.025) / 10);
        Assert.Equal(sorted[975_000], g.Quantile(0.975), g.QuantileError(0.975) / 10);
        double shortest = Enumerable.Range(0, 50_000).Min(i => sorted[i + 950_000] - sorted[i]);
        Assert.Equal(shortest, g.Shortest().High - g.Shortest().Low, g.QuantileError(0.975) / 10);
    }

    private static double[] Normals()
    {
        double[] values = new double[1_000_000];
        var random = new RandomStream(1, 0);
        Variates.Normal(ref random, MemoryMarshal.Cast<double, Vector512<double>>(values.AsSpan()));
        return values;
    }

    private static ulong SplitMix64(ulong index)
    {
        ulong z = index * 0x9E3779B97F4A7C15;
        foreach ((int shift, ulong factor) in new (int, ulong)[] { (30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB), (31, 1) })
            z = (z ^ (z >> shift)) * factor;
        return z;
    }
}
