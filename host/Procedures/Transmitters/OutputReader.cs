using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Results;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Procedures.Transmitters;

/// <summary>A calibrated resistor in the loop, across which the current is read as a voltage.</summary>
/// <param name="StandardOhms">The standard uncertainty of its calibration.</param>
/// <param name="DriftOhms">A half-width, for its ageing, its temperature and its own heating.</param>
internal sealed record Shunt(Identity Identity, double Ohms, double StandardOhms, double DriftOhms, InstrumentCertificate Certificate);

/// <summary>What reads a transmitter's output: a meter, a meter across a shunt, or a control room's indication.</summary>
/// <param name="Chain">Its thermometer stands for an ideal transmitter, so that the readout's figures come out in kelvins.</param>
/// <param name="Zero">With <paramref name="Full"/>, the ideal readings at 0 % and 100 % of span, in the signal's own unit.</param>
internal sealed record OutputReader(Chain Chain, Shunt? Shunt, double Zero, double Full)
{
    public const string Channel = "output";

    public Signal Signal => Chain.Thermometer.Curve.Signal;

    /// <summary>The whole loop is tested, and its indication stands in for the current.</summary>
    public bool IsIndication => Signal == Signal.Celsius;

    public double ShareOf(double reading) => (reading - Zero) / (Full - Zero);

    public double ReadingAt(double share) => double.Lerp(Zero, Full, share);

    /// <summary>Where a temperature lies on the curve of the chain's thermometer.</summary>
    public double OnCurve(Transmitter transmitter, double celsius) =>
        IsIndication ? celsius : Math.Abs(transmitter.SpanKelvin) * transmitter.ShareAt(celsius);
}

/// <summary>An ideal output against the kelvins from the lower range value, so that it rises in a reversed range too.</summary>
internal sealed class OutputCurve(Signal kind, double zero, double full, double spanKelvin) : SensorCurve
{
    public override Signal Signal => kind;

    public override double MinCelsius => -spanKelvin;

    public override double MaxCelsius => 2 * spanKelvin;

    public override string Kind => "output";

    public override double[] Parameters => [zero, full, spanKelvin];

    public override bool TrySignal(double celsius, out double signal)
    {
        signal = zero + (celsius * Slope(celsius));
        return Covers(celsius);
    }

    public override bool TryCelsius(double signal, out double celsius) => Covers(celsius = (signal - zero) / Slope(0));

    public override double Slope(double celsius) => (full - zero) / spanKelvin;
}
