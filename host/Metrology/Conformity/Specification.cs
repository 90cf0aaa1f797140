using System.Text.Json.Serialization;

namespace ThermoBench.Metrology.Conformity;

/// <summary>How a limit's fixed part and the part that grows with temperature make one limit.</summary>
internal enum Combination { Sum, Greater }

/// <summary>What a deviation is held against: limits that the job states, or a tolerance class.</summary>
/// <param name="Source">Where the limits come from, in the user's words; may be empty.</param>
internal sealed record Specification(string Source)
{
    /// <summary>The limits at 0 °C. Null for a class.</summary>
    public Limits? Fixed { get; init; }

    /// <summary>The tolerance in % of the item's span; null if it is given in kelvins.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? PercentOfSpan { get; init; }

    /// <summary>The share of |t / °C|, in K, by which each limit moves outwards.</summary>
    public double Growth { get; init; }

    public Combination Combine { get; init; }

    [JsonIgnore]
    public Tolerance? Tolerance { get; init; }

    public string? Standard => Tolerance?.Standard;

    public string? Class => Tolerance?.Class;

    public bool Covers(double celsius) => Tolerance?.Covers(celsius) ?? true;

    public Limits At(double celsius)
    {
        if (Tolerance is not null)
            return new(-Tolerance.Kelvin(celsius), Tolerance.Kelvin(celsius));
        double grown = Growth * Math.Abs(celsius);
        double? Outwards(double? limit) => Combine == Combination.Sum ? limit + grown : limit < grown ? grown : limit;
        return new(-Outwards(-Fixed!.Lower), Outwards(Fixed.Upper));
    }
}
