using ThermoBench.Metrology;

namespace ThermoBench.Procedures.Radiation;

/// <summary>What a job says of the room's effect on the instrument: it is measured in a climatic chamber, stated, or left to table 3.</summary>
internal sealed record AmbientTest(Place Place, double AtCelsius)
{
    public const string Name = "ambient";

    /// <summary>Rising; empty if it is not measured.</summary>
    public IReadOnlyList<double> ChamberCelsius { get; init; } = [];

    public double? StatedPerKelvin { get; init; }

    public void Check(RadiationJob job)
    {
        if (ChamberCelsius is not [])
            SizeOfSourceTest.RequireUsable(job, AtCelsius, Place);
    }
}

internal enum AmbientBasis { Measured, Stated, Table }

internal sealed record ChamberReading(double ChamberCelsius, double IndicationCelsius);

/// <summary>The change in the instrument's sensitivity with the room's temperature: INM guide §17.</summary>
/// <param name="PerKelvin">(ΔS/S)/dT.</param>
internal sealed record AmbientEffect(AmbientBasis Basis, double PerKelvin, IReadOnlyList<ChamberReading> Chamber)
{
    private static readonly (double Micrometres, double PerKelvin)[] Table3 = [(10, 1e-3), (3.9, 8e-4), (1.6, 1.5e-4), (0.9, 2e-4)];

    public static AmbientEffect Of(RadiationJob job, RadiationReadings readings)
    {
        (AmbientTest test, Pyrometer unit) = (job.AmbientEffect, job.Instrument.Pyrometer);
        if (test.ChamberCelsius is [])
        {
            readings.RequireNone(AmbientTest.Name, "List their 'chamber' temperatures under [ambient_effect].");
            return test.StatedPerKelvin is { } stated ? new(AmbientBasis.Stated, stated, [])
                : new(AmbientBasis.Table,
                    Table3.MinBy(row => Math.Abs(Math.Log(row.Micrometres / unit.Band.MeanMicrometres))).PerKelvin, []);
        }

        double predicted = job.Predict(unit, test.AtCelsius), middle = test.ChamberCelsius.Average();
        var indications = readings.ByPosition(AmbientTest.Name, test.AtCelsius, test.ChamberCelsius, "°C", (predicted, predicted));
        ChamberReading[] chamber = [.. test.ChamberCelsius.Zip(indications, (air, shown) => new ChamberReading(air, shown))];

        // The radiation that arrived. A setting below 1 moves the indication with the detector by equation 8, which has its own term.
        SignalCurve curve = unit.Band.Curve(job.Signal);
        double Received(ChamberReading one) => unit.Received(curve, one.IndicationCelsius, one.ChamberCelsius);
        double squares = chamber.Sum(one => Math.Pow(one.ChamberCelsius - middle, 2)),
            contrast = chamber.Average(Received) - curve.Signal(middle);
        if (Math.Abs(contrast) < curve.Slope(middle))
            throw new BadInputException(test.Place, "the source is as warm as the chamber, so it cannot show a change in sensitivity. Name another point as 'at'.");
        double slope = chamber.Sum(one => (one.ChamberCelsius - middle) * Received(one)) / squares;

        // A display that did not move shows only that the slope is below what it resolves.
        double unresolved = unit.Emissivity * curve.Slope(predicted) * job.Instrument.ResolutionKelvin / Math.Sqrt(12 * squares);
        return new(AmbientBasis.Measured, double.Hypot(slope, unresolved) / Math.Abs(contrast), chamber);
    }

    /// <summary>u(δT_IBC,amb), equations 53 and 54.</summary>
    public double UncertaintyKelvin(RadiationJob job, double indicatedCelsius, double detectorCelsius)
    {
        Pyrometer unit = job.Instrument.Pyrometer;
        double gain = PerKelvin * job.RoomHalfWidthKelvin / Math.Sqrt(3);
        if (job.Formulas == Formulas.Corrected)
            return gain * unit.KelvinPerRelativeContrast(indicatedCelsius, detectorCelsius, detectorCelsius);
        SignalCurve curve = unit.Band.Curve(job.Signal);
        double share = Math.Abs(1 - curve.Signal(detectorCelsius) / curve.Signal(indicatedCelsius));
        return gain * share * unit.Band.KelvinPerRelativeSignal(indicatedCelsius, job.Formulas);
    }
}
