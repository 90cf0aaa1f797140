using ThermoBench.Shared.Curves;

namespace ThermoBench.Procedures.Channels;

/// <summary>An ideal transmitter of 0 to 100 °C. It lets a channel that measures a loop's current be stated like the others.</summary>
internal sealed class LoopCurve : SensorCurve
{
    /// <summary>As the <c>sensor</c> of a channel.</summary>
    public const string Word = "4-20 mA";

    public const string Description = "4–20 mA, 0–100 °C";

    private const double ZeroMilliamperes = 4;
    private const double MilliamperesPerKelvin = 0.16;

    public override Signal Signal => Signal.Milliamperes;

    /// <summary>0 mA.</summary>
    public override double MinCelsius => -25;

    /// <summary>28 mA.</summary>
    public override double MaxCelsius => 150;

    public override string Kind => "loop";

    public override double[] Parameters => [];

    public override bool TrySignal(double celsius, out double signal)
    {
        signal = ZeroMilliamperes + (MilliamperesPerKelvin * celsius);
        return Covers(celsius);
    }

    public override bool TryCelsius(double signal, out double celsius)
    {
        celsius = (signal - ZeroMilliamperes) / MilliamperesPerKelvin;
        return Covers(celsius);
    }

    public override double Slope(double celsius) => MilliamperesPerKelvin;
}
