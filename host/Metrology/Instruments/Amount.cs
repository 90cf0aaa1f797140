using ThermoBench.Shared.Curves;

namespace ThermoBench.Metrology.Instruments;

/// <summary>A figure from a certificate or a data sheet: in Ω, mV or K, or, with no signal, a fraction of the reading.</summary>
internal readonly record struct Amount(double Value, Signal? Signal)
{
    public static Amount OfReading(double fraction) => new(fraction, null);

    public double Kelvin(Thermometer thermometer, double celsius, Place place)
    {
        if (Signal == Shared.Curves.Signal.Celsius)
            return Value;
        if (Signal is { } signal && signal != thermometer.Curve.Signal)
        {
            throw new BadInputException(place,
                $"a figure in {signal.Unit()} does not apply to a thermometer ({thermometer.Sensor}) that gives {thermometer.Curve.Signal.Unit()}.");
        }

        double reading = thermometer.CurveSignal(celsius, place), slope = thermometer.Curve.Slope(celsius);
        return slope > 0
            ? Value * (Signal is null ? Math.Abs(reading) : 1) / slope
            : throw new BadInputException(place, $"{thermometer.Sensor} cannot measure {celsius:0.###} °C: its signal does not rise with temperature there.");
    }
}

internal static class SignalUnits
{
    public static string Unit(this Signal signal) => SignalTable.Of(signal).Unit;
}
