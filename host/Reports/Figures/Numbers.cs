using System.Globalization;
using ThermoBench.Reports.Languages;

namespace ThermoBench.Reports.Figures;

/// <summary>How every number and date is written for a reader: a true minus sign, and never a signed zero.</summary>
internal static class Numbers
{
    /// <summary>Beside decimal commas, semicolons keep numbers apart.</summary>
    public static string List(IEnumerable<string> numbers) => string.Join(Translation.HasDecimalComma ? "; " : ", ", numbers);

    public static string Fixed(Rounded number) => Translation.ForReaders(ForMachines(number));

    public static string Fixed(double value, int decimals) => Fixed(Rounding.ToPlace(value, decimals));

    /// <summary>With a plus sign too, as befits a deviation.</summary>
    public static string Signed(Rounded number) => (number.Value > 0 ? "+" : "") + Fixed(number);

    public static string Signed(double value, int decimals) => Signed(Rounding.ToPlace(value, decimals));

    /// <summary>With a power of ten if the number is very small or very large.</summary>
    public static string Significant(double value, int digits) => Write(Rounding.Significant(value, digits));

    /// <summary>A setting or a nominal value, without trailing zeros: 180, 0.5, −38.8344.</summary>
    public static string Plain(double value, int digitsAtMost = 7) => Write(Rounding.Shortest(value, digitsAtMost));

    public static string Celsius(double celsius) => $"{Plain(celsius)} °C";

    /// <summary>A whole number in groups of three: 1 000 000.</summary>
    public static string Count(long count) =>
        count.ToString(count < 10_000 ? "D" : "N0", CultureInfo.InvariantCulture).Replace(',', '\u00A0');

    public static string Date(DateOnly date) => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    /// <summary>What stands for a character that cannot be shown: [U+6E29].</summary>
    public static string Code(System.Text.Rune character) => $"[U+{character.Value:X4}]";

    /// <summary>The same digits as <see cref="Fixed(Rounded)"/>, in the form of XML Schema.</summary>
    public static string ForMachines(Rounded number) =>
        number.Value.ToString("F" + Math.Max(0, number.Decimals), CultureInfo.InvariantCulture);

    /// <summary>Where the whole part of the number at the start of a text ends.</summary>
    public static int EndOfWholePart(string text)
    {
        int digit = text.AsSpan().IndexOfAnyInRange('0', '9');
        int length = digit < 0 ? -1 : text.AsSpan(digit).IndexOfAnyExceptInRange('0', '9');
        return length < 0 ? text.Length : digit + length;
    }

    private static string Write(Rounded rounded)
    {
        int exponent = Rounding.Exponent(rounded.Value);
        if (exponent is >= -5 and <= 8)
            return Fixed(rounded);
        string power = string.Concat(exponent.ToString(CultureInfo.InvariantCulture)
            .Select(digit => digit == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit - '0']));
        return $"{Fixed(rounded.Value / Math.Pow(10, exponent), rounded.Decimals + exponent)}\u00A0×\u00A010{power}";
    }
}
