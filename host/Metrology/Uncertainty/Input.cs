using ThermoBench.Metrology.Languages;

namespace ThermoBench.Metrology.Uncertainty;

/// <summary>An input quantity: one row of the budget. Rows stand in the order in which their inputs were made.</summary>
internal sealed class Input : Quantity
{
    private static long _made;

    /// <param name="degreesOfFreedom">Null if infinite. A normal input that has them is Student's t: JCGM 101 §6.4.9.7.</param>
    public Input(string symbol, Phrase description, double estimate, string unit, Distribution distribution,
        double standardUncertainty, double? degreesOfFreedom = null)
        : base(estimate)
    {
        string place = $"{symbol} ({description})";
        if (!double.IsFinite(estimate))
            throw new BadInputException(place, "the estimate is not a finite number.");
        if (!double.IsFinite(standardUncertainty) || standardUncertainty < 0)
            throw new BadInputException(place, "the uncertainty must be a finite number, zero or more.");
        if (degreesOfFreedom is not (null or >= 1))
            throw new BadInputException(place, "the degrees of freedom must be 1 or more.");

        Symbol = symbol;
        Description = description;
        Unit = unit;
        StandardUncertainty = standardUncertainty;
        DegreesOfFreedom = degreesOfFreedom is double.PositiveInfinity ? null : degreesOfFreedom;
        Distribution = distribution is Distribution.Normal or Distribution.StudentT
            ? DegreesOfFreedom is null ? Distribution.Normal : Distribution.StudentT
            : distribution;
    }

    public string Symbol { get; }

    public Phrase Description { get; }

    public string Unit { get; }

    public Distribution Distribution { get; }

    /// <summary>For Student's t this is s/√n, the scale of the distribution.</summary>
    public double StandardUncertainty { get; }

    /// <summary>Null if infinite.</summary>
    public double? DegreesOfFreedom { get; }

    public long Order { get; } = Interlocked.Increment(ref _made);

    public static Input Normal(string symbol, Phrase description, double estimate, string unit,
        double standardUncertainty, double? degreesOfFreedom = null) =>
        new(symbol, description, estimate, unit, Distribution.Normal, standardUncertainty, degreesOfFreedom);

    public static Input Rectangular(
        string symbol, Phrase description, double estimate, string unit, double halfWidth, double? degreesOfFreedom = null) =>
        new(symbol, description, estimate, unit, Distribution.Rectangular,
            halfWidth / Distribution.Rectangular.Divisor(), degreesOfFreedom);

    public static Input Triangular(
        string symbol, Phrase description, double estimate, string unit, double halfWidth, double? degreesOfFreedom = null) =>
        new(symbol, description, estimate, unit, Distribution.Triangular, halfWidth / Distribution.Triangular.Divisor(), degreesOfFreedom);

    public static Input UShaped(
        string symbol, Phrase description, double estimate, string unit, double halfWidth, double? degreesOfFreedom = null) =>
        new(symbol, description, estimate, unit, Distribution.UShaped, halfWidth / Distribution.UShaped.Divisor(), degreesOfFreedom);

    public static Input Constant(string symbol, Phrase description, double estimate, string unit) =>
        new(symbol, description, estimate, unit, Distribution.Constant, 0);

    /// <summary>The mean of independent readings, with s/√n and n − 1 degrees of freedom: JCGM 100 §4.2.</summary>
    public static Input Mean(string symbol, Phrase description, IReadOnlyCollection<double> readings, string unit)
    {
        int n = readings.Count;
        if (n < 2)
            throw new BadInputException($"{symbol} ({description})", $"a standard deviation needs two readings or more, not {n}.");
        double mean = readings.Average();
        double variance = readings.Sum(reading => (reading - mean) * (reading - mean)) / (n - 1);
        return Normal(symbol, description, mean, unit, Math.Sqrt(variance / n), n - 1);
    }
}
