using MathNet.Numerics.Statistics;

namespace ThermoBench.Procedures.Radiation;

/// <summary>What a series of readings shows beyond its mean.</summary>
internal static class Scatter
{
    // In standard uncertainties. Nine readings of pure noise pass it once in 200 series.
    private const double Significant = 4;

    /// <summary>From the lowest to the highest.</summary>
    public static double Span(this IReadOnlyList<double> series) => series.Max() - series.Min();

    /// <summary>Whether its halves differ by more than their noise and a step of the display. Then s/√n says too little.</summary>
    public static bool Drifts(this IReadOnlyList<double> series, double step)
    {
        int half = series.Count / 2;
        if (half < 2)
            return false;
        (double[] first, double[] last) = ([.. series.Take(half)], [.. series.TakeLast(half)]);
        double noise = Math.Sqrt((first.Variance() + last.Variance()) / half);
        return Math.Abs(last.Average() - first.Average()) > Math.Max(Significant * noise, 1.01 * step);
    }

    /// <summary>Whether a display with this step can show the temperature, in °C, K or °F.</summary>
    public static bool FitsStep(double celsius, double stepKelvin)
    {
        double fahrenheit = 1.8 * celsius + 32;
        return IsMultiple(celsius, stepKelvin) || IsMultiple(celsius + SignalCurve.ZeroCelsiusInKelvin, stepKelvin)
            || IsMultiple(fahrenheit, stepKelvin) || IsMultiple(fahrenheit, 1.8 * stepKelvin);
    }

    public static bool IsMultiple(double value, double step) => Math.Abs(Math.IEEERemainder(value, step)) < 1e-4 * step;
}
