namespace ThermoBench.Tests.Fuzzing;

internal static class Seeds
{
    public const string Variable = "THERMOBENCH_FUZZ";

    /// <summary>The same moment for every run, so that a seed can be replayed.</summary>
    public static readonly DateTimeOffset Morning = new(2026, 3, 2, 7, 0, 0, TimeSpan.Zero);

    /// <summary>The usual seeds from 1, or those that the variable holds: a range such as <c>1-100000</c>, or one seed.</summary>
    public static int[] Of(int usual)
    {
        int[] range = [.. (Environment.GetEnvironmentVariable(Variable) ?? $"1-{usual}").Split('-').Select(int.Parse)];
        return [.. Enumerable.Range(range[0], range[^1] - range[0] + 1)];
    }

    /// <summary>Runs a check with each seed, and names the first that fails.</summary>
    public static void Each(int usual, Action<int> check)
    {
        foreach (int seed in Of(usual))
        {
            if (Record.Exception(() => check(seed)) is { } fault)
                throw new InvalidOperationException($"Replay it with {Variable}={seed}.", fault);
        }
    }
}
