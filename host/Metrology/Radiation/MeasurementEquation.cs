using ThermoBench.Metrology.Uncertainty;

namespace ThermoBench.Metrology.Radiation;

/// <summary>What a radiation thermometer makes of a grey source: INM guide, equation 8, and the same solved for the source.</summary>
/// <param name="SourceEmissivity">ε_s.</param>
/// <param name="Emissivity">ε_RT, as set on the thermometer.</param>
/// <param name="SurroundingsCelsius">T_b.</param>
/// <param name="DetectorCelsius">T_d.</param>
internal sealed record MeasurementEquation(SignalCurve Curve, Quantity SourceEmissivity, Quantity Emissivity, Quantity SurroundingsCelsius, Quantity DetectorCelsius)
{
    /// <summary>S(T_m) from S(T_s). It may be negative, and then no temperature can be indicated.</summary>
    public Quantity MeasuredSignal(Quantity sourceSignal) => (SourceEmissivity * sourceSignal + Background()) / Emissivity;

    /// <summary>S(T_s) from S(T_m).</summary>
    public Quantity SourceSignal(Quantity measuredSignal) => (Emissivity * measuredSignal - Background()) / SourceEmissivity;

    /// <summary>T_m from T_s.</summary>
    public Quantity IndicatedCelsius(Quantity sourceCelsius) => Curve.Celsius(MeasuredSignal(Curve.Signal(sourceCelsius)));

    // Equation 8 with its terms collected: ε_RT·S(T_m) = ε_s·S(T_s) + (1 − ε_s)·S(T_b) − (1 − ε_RT)·S(T_d).
    private Quantity Background() => (1 - SourceEmissivity) * Curve.Signal(SurroundingsCelsius) - (1 - Emissivity) * Curve.Signal(DetectorCelsius);
}
