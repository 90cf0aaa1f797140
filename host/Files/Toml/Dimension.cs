using ThermoBench.Shared.Curves;

namespace ThermoBench.Files.Toml;

/// <summary>A unit's value in its dimension's own unit is (number + offset) × factor.</summary>
/// <param name="Symbols">Its spellings, separated by spaces, in the folded form of <see cref="Quantity"/>.</param>
internal sealed record Unit(string Symbols, double Factor = 1, double Offset = 0);

/// <summary>A kind of quantity and the units that it may be written in. Each is named after the unit that it is returned in.</summary>
/// <param name="Symbol">The unit to show in an example.</param>
internal sealed record Dimension(string Name, string Symbol, double Lowest, params Unit[] Units)
{
    private const double Any = double.NegativeInfinity;
    private const string DegreesC = "°C C degC";
    private const string DegreesF = "°F F degF";

    public static readonly Dimension Celsius = new("a temperature", "°C", -273.15, new(DegreesC), new("K °K", 1, -273.15), new(DegreesF, 5 / 9.0, -32));
    public static readonly Dimension Kelvin = new("a temperature difference", "K", Any, new("K °K"), new("mK m°C", 1e-3), new("uK", 1e-6), new(DegreesC), new(DegreesF, 5 / 9.0));
    public static readonly Dimension Seconds = new("a time", "min", 0, new("s sec second seconds"), new("ms", 1e-3), new("min minute minutes", 60), new("h hour hours", 3600));
    public static readonly Dimension Millimetres = new("a length", "mm", 0, new("mm"), new("cm", 10), new("m", 1e3), new("um", 1e-3), new("in inch", 25.4));
    public static readonly Dimension Micrometres = new("a wavelength", "µm", 0, new("um"), new("nm", 1e-3));
    public static readonly Dimension Ohms = new("a resistance", "ohm", Any, new("ohm"), new("mohm", 1e-3), new("uohm", 1e-6), new("kohm", 1e3));
    public static readonly Dimension Millivolts = new("a voltage", "mV", Any, new("mV"), new("uV", 1e-3), new("nV", 1e-6), new("V", 1e3));
    public static readonly Dimension Milliamperes = new("a current", "mA", 0, new("mA"), new("uA", 1e-3), new("A", 1e3));
    public static readonly Dimension Percent = new("a proportion", "%", Any, new("% %RH"), new("ppm", 1e-4));
    public static readonly Dimension KelvinPerMinute = new("a rate of change", "K/min", Any, new("K/min °C/min C/min"), new("mK/min", 1e-3), new("K/h °C/h", 1 / 60.0), new("K/s °C/s", 60), new("°F/min", 5 / 9.0));
    public static readonly Dimension KelvinPerMilliwatt = new("a self-heating coefficient", "K/mW", 0, new("K/mW °C/mW"), new("mK/mW K/W", 1e-3));

    /// <summary>A loop's current or a correction to it, which may be negative.</summary>
    public static readonly Dimension LoopMilliamperes = Milliamperes with { Lowest = Any };

    /// <summary>The signal whose readings, or their differences, have this dimension.</summary>
    public Signal ToSignal() => this == Celsius || this == Kelvin ? Signal.Celsius
        : this == Ohms ? Signal.Ohms
        : this == Millivolts ? Signal.Millivolts
        : this == LoopMilliamperes || this == Milliamperes ? Signal.Milliamperes
        : throw new InvalidOperationException($"No signal is {Name}.");

    /// <summary>The dimension of a difference in this signal.</summary>
    public static Dimension OfDifference(Signal signal) => signal switch
    {
        Signal.Ohms => Ohms,
        Signal.Millivolts => Millivolts,
        Signal.Celsius => Kelvin,
        Signal.Percent => Percent,
        Signal.Milliamperes => LoopMilliamperes,
        _ => throw SignalTable.Unknown(signal),
    };
}
