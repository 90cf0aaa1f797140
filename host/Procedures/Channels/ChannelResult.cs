using ThermoBench.Metrology.Certificates;

namespace ThermoBench.Procedures.Channels;

/// <summary>The calibration of one input. Its points are in Ω or µV, each at the temperature that the sensor would stand for.</summary>
internal sealed record ChannelResult : CalibrationResult
{
    public required string Input { get; init; }

    public required string Sensor { get; init; }

    public required DateOnly Due { get; init; }

    /// <summary>The half-width allowed for interpolating between the points, in their unit.</summary>
    public required double Interpolation { get; init; }

    /// <summary>The largest of the points', which bounds that of any interpolated correction however they are correlated.</summary>
    public double ExpandedUncertainty => Points.Max(point => point.ExpandedUncertainty);
}
