using System.Globalization;
using ThermoBench.Shared.Curves;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Curves;

internal static class CurveChecks
{
    public static List<string[]> Rows(string dataFile) => [.. File.ReadLines(Needs.Data(dataFile)).Skip(1).Select(line => line.Split(','))];

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    public static double SignalAt(this SensorCurve curve, double celsius)
    {
        Assert.True(curve.TrySignal(celsius, out double signal), $"{curve.Kind} at {celsius} °C");
        return signal;
    }

    public static double CelsiusAt(this SensorCurve curve, double signal)
    {
        Assert.True(curve.TryCelsius(signal, out double celsius), $"{curve.Kind} at {signal}");
        return celsius;
    }

    /// <summary>The round trip, the slope against a difference quotient, the rebuilt curve, and both ends.</summary>
    public static void IsConsistent(SensorCurve curve, double? fromCelsius = null)
    {
        const int Steps = 20_011;
        SensorCurve rebuilt = SensorCurves.Create(curve.Kind, curve.Parameters);
        double from = fromCelsius ?? curve.MinCelsius, worstKelvin = 0;
        for (int i = 0; i <= Steps; i++)
        {
            double t = Math.Min(from + (curve.MaxCelsius - from) * i / Steps, curve.MaxCelsius);
            worstKelvin = Math.Max(worstKelvin, Math.Abs(rebuilt.CelsiusAt(curve.SignalAt(t)) - t));
            if (i % 100 == 50)
                Assert.Equal(1, (curve.SignalAt(t + 1e-3) - curve.SignalAt(t - 1e-3)) / 2e-3 / curve.Slope(t), 1e-4);
        }

        TestContext.Current.TestOutputHelper.WriteLine($"{curve.Kind}: round trip within {worstKelvin:0.0e0} K");
        Assert.InRange(worstKelvin, 0, 1e-5);
        Assert.False(curve.TrySignal(curve.MinCelsius - 0.001, out _));
        Assert.False(curve.TrySignal(curve.MaxCelsius + 0.001, out _));
        Assert.False(curve.TryCelsius(curve.SignalAt(curve.MinCelsius) - 1e-6, out _));
        Assert.False(curve.TryCelsius(curve.SignalAt(curve.MaxCelsius) + 1e-6, out _));
        Assert.All([double.NaN, double.PositiveInfinity, -9.9e37], bad => Assert.False(curve.TryCelsius(bad, out _) || curve.TrySignal(bad, out _)));
    }
}
