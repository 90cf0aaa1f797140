using System.Globalization;
using ThermoBench.Metrology;

namespace ThermoBench.Reports.Figures;

/// <summary>A number as it is reported.</summary>
/// <param name="Decimals">The place of its last digit: 2 for hundredths, −1 for tens.</param>
internal readonly record struct Rounded(double Value, int Decimals);

/// <summary>Rounding for the report, by EA-4/02 §6.3. Halves go away from zero.</summary>
internal static class Rounding
{
    /// <summary>Two significant digits. That lowers U by 4.8 % at worst (10.49 to 10), within the guide's 5 %.</summary>
    public static Rounded Uncertainty(double expanded) => expanded > 0
        ? Significant(expanded, 2)
        : throw new BadInputException("certificate", "an expanded uncertainty is not above zero. Check the uncertainties of the job and its instruments.");

    /// <summary>A value to the last place of its rounded uncertainty.</summary>
    public static Rounded Value(double value, double expanded) => ToPlace(value, Uncertainty(expanded).Decimals);

    public static Rounded Significant(double value, int digits)
    {
        if (Finite(value) == 0)
            return new Rounded(0, 0);
        Rounded rounded = ToPlace(value, digits - 1 - Exponent(value));

        // 0.0996 becomes 0.100, which has gained a digit.
        return rounded with { Decimals = digits - 1 - Exponent(rounded.Value) };
    }

    /// <summary>A setting or a nominal value, with no trailing zeros.</summary>
    public static Rounded Shortest(double value, int digitsAtMost = 7)
    {
        Rounded rounded = Significant(value, digitsAtMost);
        return rounded with
        {
            Decimals = Math.Max(
                1, Scientific(rounded.Value).Digits.Trim('-').Replace(".", "").TrimEnd('0').Length) - 1 - Exponent(rounded.Value),
        };
    }

    public static Rounded ToPlace(double value, int decimals)
    {
        // Going through 15 decimal digits keeps 0.285, which a double holds as 0.28499…, a half.
        double units = Math.Round(Shift(Finite(value), decimals), MidpointRounding.AwayFromZero);
        return new Rounded(units == 0 ? 0 : Shift(units, -decimals), decimals);
    }

    /// <summary>The power of ten of the first digit.</summary>
    public static int Exponent(double value) => Scientific(value).Exponent;

    private static double Shift(double value, int places)
    {
        (string digits, int exponent) = Scientific(value);
        return double.Parse(FormattableString.Invariant($"{digits}E{exponent + places}"), CultureInfo.InvariantCulture);
    }

    private static (string Digits, int Exponent) Scientific(double value)
    {
        string[] parts = value.ToString("E14", CultureInfo.InvariantCulture).Split('E');
        return (parts[0], int.Parse(parts[1], CultureInfo.InvariantCulture));
    }

    private static double Finite(double value) => double.IsFinite(value)
        ? value
        : throw new BadInputException("certificate", "a result is not a finite number. Check the readings and the instruments.");
}
