using System.Text.RegularExpressions;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Files.Digital;

/// <summary>A unit of the D-SI, such as <c>\milli\volt</c>, as a multiple of the base units.</summary>
/// <param name="Powers">Of the kilogram, metre, second, ampere and kelvin.</param>
internal sealed partial record SiUnit((int Kg, int M, int S, int A, int K) Powers, double Scale, bool IsCelsius)
{
    private static readonly (int, int, int, int, int) Kelvin = (0, 0, 0, 0, 1), Ohm = (1, 2, -3, -2, 0), Volt = (1, 2, -3, -1, 0),
        Ampere = (0, 0, 0, 1, 0);

    /// <summary>Null if no thermometer gives this quantity.</summary>
    public Signal? Signal => Powers == Kelvin ? Shared.Curves.Signal.Celsius
        : Powers == Ohm ? Shared.Curves.Signal.Ohms
        : Powers == Volt ? Shared.Curves.Signal.Millivolts
        : Powers == Ampere ? Shared.Curves.Signal.Milliamperes
        : null;

    /// <summary>Turns a difference into K, Ω, mV or mA.</summary>
    public double ToOwnUnit => Powers == Volt || Powers == Ampere ? 1000 * Scale : Scale;

    /// <summary>Null for a unit that is not known here.</summary>
    public static SiUnit? Parse(string text)
    {
        if (text.Length > 200 || Whole().Match(text.ToLowerInvariant()) is not { Success: true } match)
            return null;
        var unit = new SiUnit(default, 1, IsCelsius: match.Value == @"\degreecelsius");
        (double prefix, int sign) = (1, 1);
        foreach (Capture part in match.Groups["part"].Captures)
        {
            string[] pieces = part.Value.Split(@"\tothe{");
            if (pieces[0] == "per")
            {
                sign = -1;
                continue;
            }

            if (pieces[0] switch
            {
                "nano" => 1e-9,
                "micro" => 1e-6,
                "milli" => 1e-3,
                "centi" => 1e-2,
                "kilo" => 1e3,
                "mega" =>
                1e6,
                _ => 0
            } is > 0 and double factor)
            {
                prefix = factor;
                continue;
            }

            if (PowersOf(pieces[0]) is not var (kg, m, s, a, k))
                return null;
            int n = sign * (pieces is [_, string power] ? int.Parse(power[..^1], System.Globalization.CultureInfo.InvariantCulture) : 1);
            (int Kg, int M, int S, int A, int K) sum = unit.Powers;
            unit = unit with
            {
                Powers = (sum.Kg + (n * kg), sum.M + (n * m), sum.S + (n * s), sum.A + (n * a), sum.K + (n * k)),
                Scale = unit.Scale * Math.Pow(prefix, n)
            };
            prefix = 1;
        }

        return unit;
    }

    private static (int, int, int, int, int)? PowersOf(string name) => name switch
    {
        "one" => (0, 0, 0, 0, 0),
        "kilogram" => (1, 0, 0, 0, 0),
        "metre" => (0, 1, 0, 0, 0),
        "second" => (0, 0, 1, 0, 0),
        "ampere" => Ampere,
        "kelvin" or "degreecelsius" => Kelvin,
        "ohm" => Ohm,
        "volt" => Volt,
        _ => null,
    };

    [GeneratedRegex(@"^(\\(?<part>(?!tothe)[a-z]+(\\tothe\{[-+]?[0-9]\})?))+$", RegexOptions.ExplicitCapture)]
    private static partial Regex Whole();
}
