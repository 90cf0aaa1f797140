using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Results;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Procedures.Transmitters;

/// <summary>A standard output signal.</summary>
/// <param name="Zero">With <paramref name="Full"/>, its values at 0 % and 100 % of span, in <paramref name="Unit"/>.</param>
/// <param name="PerUnit">How many of the signal's own unit make one <paramref name="Unit"/>.</param>
internal sealed record OutputRange(Signal Signal, double Zero, double Full, string Unit, double PerUnit)
{
    public static readonly OutputRange Current = new(Signal.Milliamperes, 4, 20, "mA", 1);
    public static readonly OutputRange Voltage = new(Signal.Millivolts, 0, 10, "V", 1000);

    // NAMUR NE 43: a measurement lies from 3.8 mA to 20.5 mA, and a current below 3.6 mA or above 21 mA signals a fault.
    private const double FaultBelowMilliamperes = 3.6, FaultAboveMilliamperes = 21, LeastMilliamperes = 3.8, MostMilliamperes = 20.5;

    // An output that sits at its limit is read a little to either side of it.
    private const double NearShare = 0.0005;

    public double At(double share) => double.Lerp(Zero, Full, share);

    public bool IsFault(double share) =>
        this == Current && Math.Round(At(share), 9) is < FaultBelowMilliamperes or > FaultAboveMilliamperes;

    /// <summary>The output can go no further, so it does not show how far off the transmitter is.</summary>
    public bool IsSaturated(double share) => this == Current
        ? At(share - NearShare) <= LeastMilliamperes || At(share + NearShare) >= MostMilliamperes
        : share <= NearShare;
}

/// <summary>A sensor with the transmitter that turns its temperature into a current or a voltage.</summary>
/// <param name="ZeroCelsius">The lower range value, at 0 % of span. In a reversed range it is the higher temperature.</param>
/// <param name="FullCelsius">The upper range value.</param>
internal sealed record Transmitter(
    Identity Identity, double ZeroCelsius, double FullCelsius, OutputRange Output, DisplaySensor Sensor, Place Place)
{
    /// <summary>What its sensor survives.</summary>
    public double? MinCelsius { get; init; }

    public double? MaxCelsius { get; init; }

    /// <summary>Negative for a reversed range.</summary>
    public double SpanKelvin => FullCelsius - ZeroCelsius;

    /// <summary>Its sensor as a probe in the source.</summary>
    public Thermometer Probe =>
        new(Identity, "a transmitter", new IdentityCurve(), Place) { MinCelsius = MinCelsius, MaxCelsius = MaxCelsius };

    /// <summary>0 at the lower range value, and 1 at the upper.</summary>
    public double ShareAt(double celsius) => (celsius - ZeroCelsius) / SpanKelvin;

    public double CelsiusAt(double share) => ZeroCelsius + (share * SpanKelvin);
}
