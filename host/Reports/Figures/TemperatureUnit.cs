namespace ThermoBench.Reports.Figures;

/// <summary>The unit in which a certificate states temperatures and their differences.</summary>
/// <param name="PerKelvin">How many of it make one kelvin.</param>
internal sealed record TemperatureUnit(string Symbol, string DifferenceSymbol, double PerKelvin, double AtZeroCelsius)
{
    private static readonly TemperatureUnit Celsius = new("°C", "K", 1, 0), Fahrenheit = new("°F", "°F", 1.8, 32);

    public static TemperatureUnit Of(bool inFahrenheit) => inFahrenheit ? Fahrenheit : Celsius;

    public double From(double celsius) => AtZeroCelsius + (PerKelvin * celsius);

    /// <summary>A setpoint is kept to 0.01 °C, so one that was given as 100 °F must not come back as 100.004 °F.</summary>
    public string Setpoint(double celsius)
    {
        double tenths = Math.Round(From(celsius), 1);
        return Numbers.Plain(Math.Abs(tenths - From(celsius)) < 0.00501 * PerKelvin && this != Celsius ? tenths : From(celsius));
    }
}
