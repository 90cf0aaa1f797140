using MathNet.Numerics.Distributions;

namespace ThermoBench.Simulator.Heat;

/// <summary>Seeded draws for hidden truths.</summary>
internal static class Draws
{
    /// <summary>A generator for one use of a seed. Neighbouring seeds of <see cref="Random"/> itself give related first draws.</summary>
    public static Random For(int seed, int use)
    {
        ulong mixed = (((ulong)(uint)seed << 32) | (uint)use) + 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return new Random((int)((mixed ^ (mixed >> 31)) >> 33));
    }

    public static double Between(this Random random, double low, double high) => low + ((high - low) * random.NextDouble());

    public static double Within(this Random random, double halfWidth) => random.Between(-halfWidth, halfWidth);

    public static double Gaussian(this Random random, double standardDeviation) => standardDeviation * Normal.Sample(random, 0, 1);
}
