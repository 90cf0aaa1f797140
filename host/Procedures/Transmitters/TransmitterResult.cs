using System.Text.Json.Serialization;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Metrology.Results;

namespace ThermoBench.Procedures.Transmitters;

/// <summary>One pass up through the points and down again.</summary>
/// <param name="Falling">In the order in which they were read.</param>
/// <param name="FaultyCelsius">The points at which the transmitter gave no reading or its fault signal, on either way.</param>
internal sealed record PassResult(
    IReadOnlyList<PointResult> Rising, IReadOnlyList<PointResult> Falling, IReadOnlyList<double> FaultyCelsius)
{
    /// <summary>The deviation on the way down less that on the way up; null unless the point has both.</summary>
    public double? HysteresisKelvin(double celsius) =>
        Falling.FirstOrDefault(point => point.NominalCelsius == celsius)?.Deviation
        - Rising.FirstOrDefault(point => point.NominalCelsius == celsius)?.Deviation;
}

/// <summary>A point in the terms of the output.</summary>
/// <param name="Ideal">From the reference's reading. This and <paramref name="Error"/> are in the result's <c>outputUnit</c>.</param>
internal sealed record OutputPoint(double NominalCelsius, double NominalPercent, double Ideal, double Error, double? HysteresisKelvin);

/// <summary>What a transmitter's calibration finds. Its points are those on the way up, as left.</summary>
/// <param name="Before">The pass before an adjustment; null if there was none.</param>
internal sealed partial record TransmitterResult(
    [property: JsonIgnore] Transmitter Transmitter, [property: JsonIgnore] PassResult Left,
    [property: JsonIgnore] PassResult? Before) : CalibrationResult
{
    /// <summary>At 0 % and at 100 % of span.</summary>
    public IReadOnlyList<double> RangeCelsius => [Transmitter.ZeroCelsius, Transmitter.FullCelsius];

    public string OutputUnit => Transmitter.Output.Unit;

    /// <summary>One for each of the points, in their order.</summary>
    public IReadOnlyList<OutputPoint> Outputs =>
    [
        .. Points.Select(point => new OutputPoint(
            point.NominalCelsius,
            100 * Transmitter.ShareAt(point.NominalCelsius),
            Transmitter.Output.At(Transmitter.ShareAt(point.ReferenceCelsius)),
            InOutput(point.Deviation),
            Left.HysteresisKelvin(point.NominalCelsius))),
    ];

    public IReadOnlyList<PointResult> Falling => Left.Falling;

    public IReadOnlyList<PointResult> AsFound => Before?.Rising ?? [];

    public IReadOnlyList<PointResult> AsFoundFalling => Before?.Falling ?? [];

    /// <summary>A difference of temperature, in mA or V.</summary>
    public double InOutput(double kelvin) => kelvin / Transmitter.SpanKelvin * (Transmitter.Output.Full - Transmitter.Output.Zero);
}
