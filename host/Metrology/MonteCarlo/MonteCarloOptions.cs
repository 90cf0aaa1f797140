namespace ThermoBench.Metrology.MonteCarlo;

/// <summary>How to run Monte Carlo. Where these options are null, it is off.</summary>
internal sealed record MonteCarloOptions
{
    public const int DefaultTrials = 1_000_000;
    public const int FewestTrials = 1_000;
    public const int MostTrials = 1_000_000_000;
    public const long DefaultSeed = 1;

    private MonteCarloOptions(int trials, bool isAdaptive, long seed) => (Trials, IsAdaptive, Seed) = (trials, isAdaptive, seed);

    /// <summary>The number of trials, or where an adaptive run gives up.</summary>
    public int Trials { get; }

    public bool IsAdaptive { get; }

    public long Seed { get; init; }

    /// <summary>Changes the time and never the result.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <param name="place">Where the number came from, for the message if it is refused.</param>
    public static MonteCarloOptions Fixed(long trials = DefaultTrials, long seed = DefaultSeed, string place = "trials") =>
        trials is >= FewestTrials and <= MostTrials
            ? new((int)trials, false, seed)
            : throw new BadInputException(place, $"Monte Carlo takes from {FewestTrials} to {MostTrials} trials, not {trials}.");

    /// <summary>Runs until the results are stable: JCGM 101 §7.9.</summary>
    public static MonteCarloOptions Adaptive(long seed = DefaultSeed) => new(100_000_000, true, seed);

    /// <summary>Reads what a user types: a number of trials (<c>1000000</c>, <c>1e6</c>), <c>adaptive</c>, or <c>off</c> or <c>0</c>, which give null.</summary>
    public static MonteCarloOptions? Parse(string text, Place place, long seed = DefaultSeed) => text switch
    {
        "off" or "0" => null,
        "adaptive" => Adaptive(seed),
        _ when decimal.TryParse(text,
            System.Globalization.NumberStyles.AllowExponent | System.Globalization.NumberStyles.AllowDecimalPoint, null, out decimal trials)
            && decimal.IsInteger(trials) && trials <= long.MaxValue => Fixed((long)trials, seed, place),
        _ => throw new BadInputException(place, $"'{text}' is not a number of trials. Give a whole number from {FewestTrials} to {MostTrials}, 'adaptive' or 'off'."),
    };
}
