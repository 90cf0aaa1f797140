using ThermoBench.Files.Readings;
using ThermoBench.Files.Toml;
using static ThermoBench.Files.Toml.Values;

namespace ThermoBench.Procedures.Jobs;

/// <summary>The kinds of value that the jobs of all procedures use.</summary>
internal static class JobValues
{
    // Beside those of a cell, in the certificates' languages. A cell cannot take these: "off" may be why a reading is rejected.
    private static readonly string[] FurtherNoes =
    [
        "–", "none", "off", "n/a", "not used", "nein", "kein", "keine", "keins", "keines", "ohne", "aus",
        "ninguno", "ninguna", "nada", "sin", "não", "nao", "nenhum", "nenhuma", "sem",
    ];

    private static readonly string[] Yeses = ["1", "y", "yes", "true", "on", "ja", "sí", "si", "sim"];

    /// <summary>To the hundredth of a kelvin that a source can be set to.</summary>
    public static readonly ValueKind<double> Setpoint = Celsius.Then(celsius => Math.Round(celsius, 2));

    /// <summary>Different setpoints, in rising order.</summary>
    public static readonly ValueKind<IReadOnlyList<double>> Setpoints = Setpoint.List()
        .Where(celsius => celsius.Count is > 0 and <= 100, "give 1 to 100 temperatures.")
        .Where(celsius => celsius.Distinct().Count() == celsius.Count, "a temperature is given twice.")
        .Then<IReadOnlyList<double>>(celsius => [.. celsius.Order()]);

    /// <summary>The reason of a key that acts by being there, as a sentence for the certificate. A "no" would do the opposite of what it says.</summary>
    public static readonly ValueKind<string> Reason = new(Shape.Text, "a reason in words", value =>
    {
        if (!value.IsText || value.Text() is not [.., char last] text)
            throw value.Error("give the reason in words. It is printed on the certificate.");
        return IsNo(text) || Yeses.Contains(Bare(text))
            ? throw value.Error("give the reason in words, and not a yes or a no. If this does not apply, leave the key out.")
            : last is '.' or '!' ? text : text + ".";
    });

    /// <summary>Whether free text is empty or a mere "no", and so must not count as naming something.</summary>
    public static bool IsNo(string text) => CellText.IsNo(Bare(text)) || FurtherNoes.Contains(Bare(text));

    private static string Bare(string text) => text.Trim(' ', '.', '!').ToLowerInvariant();
}
