using ThermoBench.Metrology.Results;

namespace ThermoBench.Reports.Figures;

/// <summary>The figures of one point as every form of the certificate states them.</summary>
internal sealed record ReportedPoint(
    Rounded Reference, Rounded Indication, Rounded Deviation, Rounded Correction, Rounded Uncertainty, Rounded CoverageFactor)
{
    public static ReportedPoint Of(PointResult point)
    {
        Rounded uncertainty = Rounding.Uncertainty(point.ExpandedUncertainty);
        Rounded Round(double value, string unit) => Rounding.ToPlace(value, uncertainty.Decimals + ExtraPlaces(point.Unit, unit));
        return new ReportedPoint(
            Rounding.Value(point.ReferenceCelsius, point.ExpandedUncertaintyKelvin),
            Round(point.Indication, point.IndicationUnit),
            Round(point.Deviation, point.Unit),
            Round(point.Correction, point.Unit),
            uncertainty,
            Rounding.ToPlace(point.CoverageFactor, 2));
    }

    /// <summary>
    /// A value in another unit than U's keeps enough places for any sensor: thermocouples give up to 81 µV/K,
    /// and platinum thermometers from 0.1 Ω/K to 4 Ω/K. A transmitter of 1000 K gives 0.016 mA/K or 0.01 V/K.
    /// </summary>
    private static int ExtraPlaces(string uncertaintyUnit, string unit) => (uncertaintyUnit, unit) switch
    {
        ("µV", "°C") or ("K", "mA" or "V") => 2,
        ("Ω", "°C") or ("K", "Ω") => 1,
        _ => 0,
    };
}
