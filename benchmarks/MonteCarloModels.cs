using ThermoBench.Metrology.Uncertainty;
using ThermoBench.Procedures.Radiation;

namespace ThermoBench.Benchmarks;

/// <summary>The models that MonteCarloPeer.py also implements. The benchmark checks that the two agree.</summary>
internal static class MonteCarloModels
{
    /// <summary>DKD-R 5-4 §6.</summary>
    public static MeasurementModel Block()
    {
        double[] halfWidths = [0.04, 0.05, 0.05, 0.25, 0.07, 0.05, 0.03];
        return new(Normal(180.10, 0.015) + Normal(0, 0.010) + Quantity.Sum(halfWidths.Select(a => Rectangular(0, a))), "block");
    }

    /// <summary>The correction of a radiation thermometer against a reference one, with 20 inputs like those of the INM guide's annex 1.</summary>
    public static MeasurementModel Radiation(SignalCurve curve)
    {
        // The mean of nine readings, calibration, interpolation, drift, resolution.
        Quantity reference = Normal(34.8789, 0.00111, 8) + Normal(0, 0.033) + Normal(0, 0.002) + Rectangular(0, 0.185) + Rectangular(0, 0.005);
        // Isothermal and non-isothermal.
        Quantity emissivity = Normal(0.997, 0.001) + Rectangular(0, 0.00035);
        Quantity surroundings = Normal(21, 1);
        var seenByReference = new MeasurementEquation(curve, emissivity, 0.99, surroundings, Normal(21.6, 0.1));
        // Size of source and absorption scale the signal; then uniformity and stability.
        Quantity signal = curve.Signal(reference) * Normal(1, 0.0002) * Normal(1, 0.0003);
        Quantity source = curve.Celsius(seenByReference.SourceSignal(signal)) + Rectangular(0, 0.15) + Rectangular(0, 0.02);

        var seenByUnit = new MeasurementEquation(curve, emissivity, 0.95, surroundings, Normal(25.478, 0.1));
        // Size of source, absorption, ambient temperature.
        Quantity expected = curve.Celsius(seenByUnit.MeasuredSignal(curve.Signal(source)) * Normal(1, 0.0002) * Normal(1, 0.0003) * Normal(1, 0.0001));
        // The mean of nine readings, resolution, drift during the calibration.
        return new(expected - (Normal(34.87, 0.00441, 8) + Rectangular(0, 0.005) + Rectangular(0, 0.01)), "radiation");
    }

    private static Input Normal(double estimate, double u, double? degreesOfFreedom = null) => Input.Normal("x", "", estimate, "", u, degreesOfFreedom);

    private static Input Rectangular(double estimate, double halfWidth) => Input.Rectangular("x", "", estimate, "", halfWidth);
}
