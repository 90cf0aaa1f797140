using ThermoBench.Shared.Curves;

namespace ThermoBench.Metrology.Conformity;

/// <summary>A tolerance class, and the temperatures for which its standard defines it.</summary>
internal sealed record Tolerance(string Standard, string Class, double MinCelsius, double MaxCelsius, Func<double, double> Kelvin)
{
    /// <summary>The narrowest first. Empty for a sensor that has none.</summary>
    /// <param name="film">The PRT's element is a film, not a wire.</param>
    public static IReadOnlyList<Tolerance> Of(SensorCurve curve, bool film = false) => curve switch
    {
        Thermocouple { Type: "T" } =>
            [Couple("1", -40, 350, 0.5, 0.004), Couple("2", -40, 350, 1, 0.0075), Couple("3", -200, 40, 1, 0.015)],
        Thermocouple { Type: "E" } =>
            [Couple("1", -40, 800, 1.5, 0.004), Couple("2", -40, 900, 2.5, 0.0075), Couple("3", -200, 40, 2.5, 0.015)],
        Thermocouple { Type: "J" } => [Couple("1", -40, 750, 1.5, 0.004), Couple("2", -40, 750, 2.5, 0.0075)],
        Thermocouple { Type: "K" or "N" } =>
            [Couple("1", -40, 1000, 1.5, 0.004), Couple("2", -40, 1200, 2.5, 0.0075), Couple("3", -200, 40, 2.5, 0.015)],
        Thermocouple { Type: "R" or "S" } =>
            [Couple("1", 0, 1600, 1, 0) with { Kelvin = t => Math.Max(1, 1 + (0.003 * (t - 1100))) }, Couple("2", 0, 1600, 1.5, 0.0025)],
        Thermocouple { Type: "B" } => [Couple("2", 600, 1700, 1.5, 0.0025), Couple("3", 600, 1700, 4, 0.005)],
        CallendarVanDusen when film =>
            [Platinum("AA", 0, 150, 0.1, 0.0017), Platinum("A", -30, 300, 0.15, 0.002),
                Platinum("B", -50, 500, 0.3, 0.005), Platinum("C", -50, 600, 0.6, 0.01)],
        CallendarVanDusen =>
            [Platinum("AA", -50, 250, 0.1, 0.0017), Platinum("A", -100, 450, 0.15, 0.002),
                Platinum("B", -196, 600, 0.3, 0.005), Platinum("C", -196, 600, 0.6, 0.01)],
        _ => [],
    };

    public bool Covers(double celsius) => celsius >= MinCelsius && celsius <= MaxCelsius;

    private static Tolerance Couple(string name, double min, double max, double leastKelvin, double share) =>
        new("IEC 60584-1", name, min, max, t => Math.Max(leastKelvin, share * Math.Abs(t)));

    private static Tolerance Platinum(string name, double min, double max, double kelvin, double share) =>
        new("IEC 60751", name, min, max, t => kelvin + (share * Math.Abs(t)));
}
