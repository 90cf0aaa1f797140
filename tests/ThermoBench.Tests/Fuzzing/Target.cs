using ThermoBench.Simulator.Heat;

namespace ThermoBench.Tests.Fuzzing;

/// <summary>A parser with a sound input.</summary>
/// <param name="Reseal">Puts the checksums right again, so that a change gets past them.</param>
/// <param name="Accepts">Whether it took the input. Any exception is a failure.</param>
internal sealed record Target(string Name, byte[] Sound, Func<byte[], byte[]> Reseal, Func<byte[], bool> Accepts)
{
    public byte[] InputOf(int seed)
    {
        Random random = Draws.For(seed, 0);
        byte[] input = WireMutator.Mutate(Sound, random);
        return random.Next(4) == 0 ? input : Reseal(input);
    }

    public static void Require(bool property, string otherwise)
    {
        if (!property)
            throw new InvalidOperationException(otherwise);
    }
}
