using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;

namespace ThermoBench.Metrology.Comparison;

/// <summary>Melting ice as the reference at 0 °C, in place of the medium and the reference thermometers.</summary>
internal sealed record IcePoint(double HalfWidthKelvin, Identity Bath)
{
    /// <summary>The position of a bench's readings in it. They keep the setpoint that the medium had at the time.</summary>
    public const string Position = "ice";

    /// <summary>For wet, well-drained ice of purified water, with a probe in it that is deep enough.</summary>
    public const double UsualHalfWidthKelvin = 0.01;

    public static ReadingSet AtZero(ReadingSet readings) => readings with
    {
        Windows = [.. readings.Windows.Select(window => window.Position == Position ? window with { SetpointCelsius = 0, Position = "" } : window)],
    };
}
