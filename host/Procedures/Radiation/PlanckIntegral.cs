using ThermoBench.Metrology.Uncertainty;

namespace ThermoBench.Procedures.Radiation;

/// <summary>
/// Planck's law integrated over the spectral response: INM guide, equation 4.
/// S is the mean over the response of (λ_mean/λ)⁵/(exp(c₂/λT) − 1).
/// </summary>
internal sealed class PlanckIntegral(SpectralResponse response) : SignalCurve
{
    private readonly (double Kelvin, double Weight)[] _nodes =
        [.. response.Nodes.Select(node =>
            (C2MicrometreKelvin / node.Micrometres, node.Weight * Math.Pow(response.MeanMicrometres / node.Micrometres, 5)))];

    public override Quantity Signal(Quantity celsius) => Quantity.Apply(celsius, t => Integrate(t + ZeroCelsiusInKelvin).Signal, Slope);

    public override Quantity Celsius(Quantity signal) => Quantity.Apply(signal, Invert, s => 1 / Slope(Invert(s)));

    public override double Slope(double celsius) => Integrate(celsius + ZeroCelsiusInKelvin).Slope;

    private (double Signal, double Slope) Integrate(double kelvin)
    {
        if (kelvin is not > 0)
            return (double.NaN, double.NaN);
        double signal = 0, slope = 0;
        foreach ((double characteristic, double weight) in _nodes)
        {
            double x = characteristic / kelvin, occupation = 1 / (Math.Exp(x) - 1);
            signal += weight * occupation;
            slope += weight * occupation * (1 + occupation) * x;
        }

        return (signal, slope / kelvin);
    }

    // Newton's method on ln S against 1/T, which is convex and, in Wien's limit, straight. It starts from the mean wavelength alone.
    private double Invert(double signal)
    {
        if (signal is not > 0)
            return double.NaN;
        double kelvin = C2MicrometreKelvin / response.MeanMicrometres / Math.Log(1 + 1 / signal);
        for (int iteration = 0; iteration < 50; iteration++)
        {
            (double value, double slope) = Integrate(kelvin);
            double step = Math.Log(value / signal) * value / (slope * kelvin);
            kelvin /= Math.Max(0.5, 1 + step);
            if (Math.Abs(step) < 1e-9)
                return kelvin - ZeroCelsiusInKelvin;
        }

        return double.NaN;
    }
}
