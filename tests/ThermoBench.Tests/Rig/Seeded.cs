using System.Globalization;
using CsCheck;

namespace ThermoBench.Tests.Rig;

/// <summary>Property tests that try the same cases in every run. CsCheck's own seed fixes only the first case; the rest come from the clock.</summary>
internal static class Seeded
{
    /// <summary>A longer search goes on past the usual cases: <c>THERMOBENCH_SEARCH=100</c> tries a hundred times as many.</summary>
    private static readonly long Factor = long.Parse(Environment.GetEnvironmentVariable("THERMOBENCH_SEARCH") ?? "1", CultureInfo.InvariantCulture);

    public static void ForAll<T>(this Gen<T> generator, int cases, Action<T> assert)
    {
        var random = new PCG(stream: 1, seed: 1);
        for (long number = 0; number < cases * Factor; number++)
        {
            T value = generator.Generate(random, null, out _);
            if (Record.Exception(() => assert(value)) is { } problem)
                Assert.Fail($"Case {number}, {Check.Print(value)}: {problem}");
        }
    }
}
