using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;

namespace ThermoBench.Procedures.Comparison;

/// <summary>Melting ice as the reference at 0 °C, in place of the medium and the reference thermometers.</summary>
internal sealed record IcePoint(double HalfWidthKelvin, Identity Bath)
{
    /// <summary>The position of a bench's readings in it. They keep the setpoint that the medium had at the time.</summary>
    public const string Position = "ice";

    /// <summary>For wet, well-drained ice of purified water, with a probe in it that is deep enough.</summary>
    public const double UsualHalfWidthKelvin = 0.01;

    public static ReadingSet AtZero(ReadingSet readings) => readings with
    {
        Windows = [.. readings.Windows.Select(window => window.Position == Position ? AsCycle(window) : window)],
    };

    // A bench may add a pass to fill its minute, and a log has many. The first and the last show any change.
    private static Window AsCycle(Window window) => window with
    {
        SetpointCelsius = 0,
        Position = "",
        Samples = [.. window.Samples.GroupBy(sample => sample.Channel).SelectMany(own => own.Take(1).Concat(own.Skip(1).TakeLast(1)))],
    };
}
