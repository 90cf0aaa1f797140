using ThermoBench.Metrology.Uncertainty;

namespace ThermoBench.Procedures.Radiation;

/// <summary>
/// S(T), the signal that a blackbody gives a radiation thermometer. Each curve has its own scale, so only
/// signals of one curve may be added or compared. Where there is no solution the result is NaN.
/// </summary>
internal abstract class SignalCurve
{
    /// <summary>The second radiation constant, hc/k.</summary>
    public const double C2MicrometreKelvin = 14387.768775039337;

    public const double ZeroCelsiusInKelvin = 273.15;

    public abstract Quantity Signal(Quantity celsius);

    /// <summary>The inverse of <see cref="Signal(Quantity)"/>. It has no solution unless the signal is above zero.</summary>
    public abstract Quantity Celsius(Quantity signal);

    /// <summary>dS/dT, per kelvin.</summary>
    public abstract double Slope(double celsius);

    public double Signal(double celsius) => Signal((Quantity)celsius).Estimate;

    public bool TryCelsius(double signal, out double celsius) => double.IsFinite(celsius = Celsius(signal).Estimate);
}
