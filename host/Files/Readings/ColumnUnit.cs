using ThermoBench.Files.Tables;
using ThermoBench.Metrology;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Files.Readings;

/// <summary>The unit in a column's heading, and the way from it to its signal's own unit.</summary>
internal sealed record ColumnUnit(Signal Signal, Func<double, double> Convert)
{
    /// <summary>Multimeters write ±9.9E37 for an overload and 9.91E37 for "no value".</summary>
    private const double Overload = 1e30;

    /// <summary>Other loggers write an open sensor's temperature as the largest number that they have.</summary>
    private const double OpenIn16Bits = 3276.7, AllNines = 9999;

    private const int LongestUnit = 40;
    private const double AbsoluteZeroCelsius = -273.15;

    /// <summary>Null if the unit is not one of a reading. Letter case does not count.</summary>
    public static ColumnUnit? Parse(string unit) => unit.Length > LongestUnit ? null : Spelled(unit) switch
    {
        "°c" or "c" or "celsius" or "°celsius" => new(Signal.Celsius, value => value),
        "°f" or "f" or "fahrenheit" or "°fahrenheit" => Converted(Signal.Celsius, value => (value - 32) / 1.8),
        "k" or "kelvin" => Converted(Signal.Celsius, value => value + AbsoluteZeroCelsius),
        "ohm" => new(Signal.Ohms, value => value),
        "kohm" => Converted(Signal.Ohms, value => value * 1000),
        "mv" or "mvdc" or "millivolt" or "millivolts" => new(Signal.Millivolts, value => value),
        "uv" => Converted(Signal.Millivolts, value => value / 1000),
        "v" or "vdc" or "dcv" or "volt" or "volts" or "voltdc" or "voltsdc" => new(Signal.Millivolts, value => Math.Round(value * 1000, 12)),
        "ma" or "madc" => new(Signal.Milliamperes, value => value),
        "ua" => Converted(Signal.Milliamperes, value => value / 1000),
        "a" or "adc" or "amps" or "ampdc" => Converted(Signal.Milliamperes, value => value * 1000),
        "contact" => new(Signal.Contact, value => value),
        "%" or "%rh" or "rh%" or "%rf" or "%hr" => new(Signal.Percent, value => value),
        _ => null,
    };

    /// <summary>Whether two spellings are of one known unit.</summary>
    public static bool AreSame(string one, string other) =>
        (Parse(one), Parse(other)) is ({ } first, { } second) && first.Signal == second.Signal && first.Convert(1) == second.Convert(1);

    /// <summary>Makes readings of a logger's numbers: NaN for an overload or a temperature below absolute zero.</summary>
    /// <param name="known">Null if no procedure reads the unit, as with hertz. The numbers then stay as they are.</param>
    public static Func<double, double> ForLog(ColumnUnit? known)
    {
        return logged =>
        {
            double value = known is null ? logged : known.Convert(logged);
            bool impossible = known?.Signal == Signal.Celsius && (value < AbsoluteZeroCelsius || logged is OpenIn16Bits or >= AllNines);
            return Math.Abs(logged) < Overload && logged is not (-AllNines or -99_999) && !impossible ? value : double.NaN;
        };
    }

    /// <summary>Null for an empty cell.</summary>
    public double? Read(Row row, Column column)
    {
        if (row.OptionalNumber(column) is not { } typed)
            return null;
        if (Math.Abs(typed) >= Overload)
            throw new BadInputException(row.PlaceOf(column), $"{row.Text(column)} is an instrument's overload value and not a reading. Check the sensor's wiring, and empty the cell.");
        double value = Convert(typed);
        return Signal == Signal.Celsius && value < AbsoluteZeroCelsius
            ? throw new BadInputException(row.PlaceOf(column), $"{row.Text(column)} {column.Unit} is below absolute zero.")
            : value;
    }

    /// <summary>With one sign for the many ways in which loggers write degrees.</summary>
    private static string Spelled(string unit) => Column.FoldUnit(unit).Replace(".", "").Replace("_", "")
        .Replace("°rees", "°").Replace("°ree", "°").Replace("grad", "°") switch
    {
        ['*' or '\'' or 'o' or '?' or '^', 'c' or 'f'] degrees => $"°{degrees[1]}",
        "°k" => "k",
        var other => other,
    };

    /// <summary>Rounding takes off the binary residue, so that 373.15 K is the setpoint 100 °C and no other.</summary>
    private static ColumnUnit Converted(Signal signal, Func<double, double> convert) => new(signal, value => Math.Round(convert(value), 10));
}
