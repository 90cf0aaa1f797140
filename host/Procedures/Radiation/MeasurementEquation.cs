using ThermoBench.Metrology;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Uncertainty;

namespace ThermoBench.Procedures.Radiation;

/// <summary>What a radiation thermometer makes of a grey source: INM guide, equation 8, and the same solved for the source.</summary>
/// <param name="SourceEmissivity">ε_s.</param>
/// <param name="Emissivity">ε_RT, as set on the thermometer.</param>
/// <param name="SurroundingsCelsius">T_b.</param>
/// <param name="DetectorCelsius">T_d.</param>
internal sealed record MeasurementEquation(
    SignalCurve Curve, Quantity SourceEmissivity, Quantity Emissivity, Quantity SurroundingsCelsius, Quantity DetectorCelsius)
{
    /// <summary>S(T_m) from S(T_s). It may be negative, and then no temperature can be indicated.</summary>
    public Quantity MeasuredSignal(Quantity sourceSignal) => (SourceEmissivity * sourceSignal + Background()) / Emissivity;

    /// <summary>S(T_s) from S(T_m).</summary>
    public Quantity SourceSignal(Quantity measuredSignal) => (Emissivity * measuredSignal - Background()) / SourceEmissivity;

    /// <summary>T_m from T_s.</summary>
    public Quantity IndicatedCelsius(Quantity sourceCelsius) => Curve.Celsius(MeasuredSignal(Curve.Signal(sourceCelsius)));

    /// <summary>T_m from T_s, equation 13, or a message where there is none.</summary>
    /// <param name="thermometer">Its name in the message.</param>
    public Quantity IndicatedCelsius(Quantity sourceCelsius, string thermometer, Place place) =>
        IndicatedCelsius(sourceCelsius) is { Estimate: > -SignalCurve.ZeroCelsiusInKelvin and < double.PositiveInfinity } celsius ? celsius
        : throw new BadInputException(place, MeasuredSignal(Curve.Signal(sourceCelsius)).Estimate < 0
            ? Phrase.Of($"no solution: the signal of the {Phrase.Name(thermometer)} is negative. At an emissivity setting of {Emissivity.Estimate:0.###} it subtracts more radiation than it receives. Use a warmer source or a higher setting.")
            : Phrase.Of($"no solution: the signal in the band of the {Phrase.Name(thermometer)} is too small or too large to compute. Check the band and its unit."));

    /// <summary>T_s from the reference's T_m, equation 15, or a message where there is none.</summary>
    public Quantity SourceCelsius(Quantity indicatedCelsius, Place place) =>
        Curve.Celsius(SourceSignal(Curve.Signal(indicatedCelsius)))
            is { Estimate: > -SignalCurve.ZeroCelsiusInKelvin and < double.PositiveInfinity } celsius ? celsius
        : throw new BadInputException(place, $"no solution: the signal of the source is negative. The reference's {indicatedCelsius.Estimate:0.###} °C is less than the source would show by reflection alone. Check the emissivities and the surroundings.");

    // Equation 8 with its terms collected: ε_RT·S(T_m) = ε_s·S(T_s) + (1 − ε_s)·S(T_b) − (1 − ε_RT)·S(T_d).
    private Quantity Background() =>
        (1 - SourceEmissivity) * Curve.Signal(SurroundingsCelsius) - (1 - Emissivity) * Curve.Signal(DetectorCelsius);
}
