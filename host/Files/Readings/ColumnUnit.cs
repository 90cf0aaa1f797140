using ThermoBench.Files.Tables;
using ThermoBench.Metrology;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Files.Readings;

/// <summary>The unit in a column's heading, and the way from it to its signal's own unit.</summary>
internal sealed record ColumnUnit(Signal Signal, Func<double, double> Convert)
{
    /// <summary>Multimeters write ±9.9E37 for an overload and 9.91E37 for "no value".</summary>
    private const double Overload = 1e30;

    private const double AbsoluteZeroCelsius = -273.15;

    /// <summary>Null if the unit is not one of a reading. Letter case does not count.</summary>
    public static ColumnUnit? Parse(string unit) => Column.FoldUnit(unit) switch
    {
        "°c" or "c" or "celsius" => new(Signal.Celsius, value => value),
        "°f" or "f" or "fahrenheit" => Converted(Signal.Celsius, value => (value - 32) / 1.8),
        "k" or "kelvin" => Converted(Signal.Celsius, value => value + AbsoluteZeroCelsius),
        "ohm" => new(Signal.Ohms, value => value),
        "kohm" => Converted(Signal.Ohms, value => value * 1000),
        "mv" or "mvdc" => new(Signal.Millivolts, value => value),
        "uv" => Converted(Signal.Millivolts, value => value / 1000),
        "v" or "vdc" => new(Signal.Millivolts, value => Math.Round(value * 1000, 12)),
        "ma" or "madc" => new(Signal.Milliamperes, value => value),
        "ua" => Converted(Signal.Milliamperes, value => value / 1000),
        "a" or "adc" => Converted(Signal.Milliamperes, value => value * 1000),
        "contact" => new(Signal.Contact, value => value),
        "%" or "%rh" => new(Signal.Percent, value => value),
        _ => null,
    };

    /// <summary>Makes readings of a logger's numbers: NaN for an overload or a temperature below absolute zero.</summary>
    /// <param name="unit">If no procedure reads it, as with hertz, the numbers stay as they are.</param>
    public static Func<double, double> ForLog(string unit)
    {
        ColumnUnit? known = Parse(unit);
        return logged =>
        {
            double value = known is null ? logged : known.Convert(logged);
            bool impossible = known?.Signal == Signal.Celsius && value < AbsoluteZeroCelsius;
            return Math.Abs(logged) < Overload && !impossible ? value : double.NaN;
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

    /// <summary>Rounding takes off the binary residue, so that 373.15 K is the setpoint 100 °C and no other.</summary>
    private static ColumnUnit Converted(Signal signal, Func<double, double> convert) => new(signal, value => Math.Round(convert(value), 10));
}
