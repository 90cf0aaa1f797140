using ThermoBench.Files.Tables;
using ThermoBench.Files.Text;

namespace ThermoBench.Files.Budgets;

/// <summary>A unit in a budget table, as a multiple of the unit that it is made from. Temperatures are differences here.</summary>
/// <param name="Text">As it was typed.</param>
/// <param name="Kind">The same for mK, K and °C. A unit that is not known is a kind of its own.</param>
internal sealed record BudgetUnit(string Text, string Kind, double Scale)
{
    private const string Temperature = "k";

    private static readonly string[] Prefixed = [Temperature, "ohm", "v", "a", "g", "m", "s", "pa", "bar", "hz", "w", "l", "rad"];

    private static readonly (string Whole, string Sign)[] Spelt =
    [
        ("milli-", "m"), ("milli", "m"), ("micro", "u"), ("kilo", "k"), ("kelvins", "k"), ("kelvin", "k"), ("volts", "v"), ("volt", "v"),
        ("°rees", "°"), ("°ree", "°"), ("celsius", "c"), ("°fahrenheit", "°f"), ("fahrenheit", "°f"),
    ];

    /// <summary>Its zero is not that of the kelvin.</summary>
    public bool HasOwnZero { get; private init; }

    public bool IsKnown => Kind == "%" || Prefixed.Contains(Kind);

    /// <summary>Null for an empty cell, and for a dash or a 1, which say that there is no unit.</summary>
    public static BudgetUnit? Parse(string text)
    {
        string folded = Spelt.Aggregate(Column.FoldUnit(text), (unit, word) => unit.Replace(word.Whole, word.Sign));
        switch (folded)
        {
            case "" or "-" or "—" or "1":
                return null;
            case "°c" or "c":
                return new(text, Temperature, 1) { HasOwnZero = true };
            case "°f":
                return new(text, Temperature, 1 / 1.8) { HasOwnZero = true };
            case "m°c":
                return new(text, Temperature, 1e-3);
            case "%" or "ppm":
                return new(text, "%", folded == "%" ? 1e-2 : 1e-6);
        }

        // Letter case counts only where it parts mega from milli. "MK" and "MV" are milli, typed in capitals.
        bool mega = UnitSpelling.Fold(text).StartsWith('M') && folded[1..] is "ohm" or "pa" or "hz";
        double? scale = folded[0] switch { 'p' => 1e-12, 'n' => 1e-9, 'u' => 1e-6, 'm' => mega ? 1e6 : 1e-3, 'c' => 1e-2, 'h' => 1e2, 'k' => 1e3, _ => null };
        return scale is not null && Prefixed.Contains(folded[1..]) ? new(text, folded[1..], scale.Value) : new(text, folded, 1);
    }

    /// <summary>How many of the other unit make one of this; null if they measure different things.</summary>
    public double? In(BudgetUnit other) => Kind == other.Kind ? Scale / other.Scale : null;
}
