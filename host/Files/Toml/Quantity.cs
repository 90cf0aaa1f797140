using System.Globalization;
using System.Text.RegularExpressions;
using ThermoBench.Files.Text;
using ThermoBench.Metrology;

namespace ThermoBench.Files.Toml;

/// <summary>A number and its unit, as people type them: <c>180 °C</c>, <c>−4,67mV</c>, <c>±30 mK</c>.</summary>
internal static partial class Quantity
{
    // Beyond any real quantity, and small enough to be squared and summed with no overflow.
    private const double Largest = 1e12;

    public static double Parse(string text, Dimension dimension, Place place) => Parse(text, [dimension], place).Value;

    /// <summary>The value in the first of the dimensions that knows the unit.</summary>
    public static (double Value, Dimension Dimension) Parse(string text, IReadOnlyList<Dimension> dimensions, Place place)
    {
        Match match = Form().Match(UnitSpelling.Fold(text));
        string digits = match.Groups["number"].Value, symbol = match.Groups["unit"].Value.Replace(" ", "");
        string wanted = string.Join(" or ", dimensions.Select(dimension => dimension.Name));
        string Examples(string number) => string.Join(" or ", dimensions.Select(dimension => $"\"{number} {dimension.Symbol}\""));
        if (!match.Success)
            throw new BadInputException(place, $"'{text}' is not {wanted}. Write a number and its unit, such as {Examples("1.5")}.");
        if (symbol == "")
            throw new BadInputException(place, $"'{text}' has no unit. Write {Examples(digits)}.");
        if (symbol is ['M', 'K' or 'k'] or ['M', 'o' or 'O', _, _])
            throw new BadInputException(place, $"the M in '{text}' means mega. For milli, write a small m.");

        foreach (Dimension dimension in dimensions)
        {
            if (dimension.Units.FirstOrDefault(known => known.Symbols.Split(' ').Contains(symbol, StringComparer.OrdinalIgnoreCase)) is not { } unit)
                continue;
            double value = (Number(digits, place) + unit.Offset) * unit.Factor;
            string? problem = Math.Abs(value) > Largest ? "is too large"
                : value < dimension.Lowest ? (dimension == Dimension.Celsius ? "is below absolute zero" : "cannot be negative")
                : match.Groups["both"].Success && dimension == Dimension.Celsius ? "has a ± where one temperature is needed"
                : null;
            return problem is null ? (value, dimension) : throw new BadInputException(place, $"'{text}' {problem}.");
        }

        IEnumerable<string> symbols = dimensions.SelectMany(dimension => dimension.Units).Select(unit => unit.Symbols.Split(' ')[0].Replace('u', 'µ'));
        string hint = symbol.All(sign => char.IsAscii(sign) || sign == '°') ? "" : " If that is not what you typed, save the file as UTF-8.";
        throw new BadInputException(place, $"'{text}' is not {wanted}. The units are {string.Join(", ", symbols.Distinct())}.{hint}");
    }

    /// <summary>A number with no unit; null if the text is anything else.</summary>
    public static double? Plain(string text, Place place) =>
        Form().Match(UnitSpelling.Fold(text)) is { Success: true } match && match.Groups["unit"].Length == 0 ? Number(match.Groups["number"].Value, place) : null;

    private static double Number(string digits, Place place) => Grouped().IsMatch(digits)
        ? throw new BadInputException(place, $"the comma in '{digits}' may mark decimals or thousands. Write {digits.Replace(',', '.')} or {digits.Replace(",", "")}.")
        : double.Parse(digits.Replace(',', '.'), CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^(?:(?<both>±) *(?![-+]))?(?<number>[-+]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?)(?<unit>[^0-9.,]*)$", RegexOptions.CultureInvariant)]
    private static partial Regex Form();

    [GeneratedRegex("^[-+]?[1-9][0-9]{0,2},[0-9]{3}$")]
    private static partial Regex Grouped();
}
