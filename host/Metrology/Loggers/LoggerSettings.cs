using ThermoBench.Metrology.Readings;

namespace ThermoBench.Metrology.Loggers;

internal sealed record TimeRange(LogTime From, LogTime To);

/// <summary>What the operator says of one window: when it was, and what was read by eye.</summary>
/// <param name="SetpointCelsius">Null for a test that is made before the source is set.</param>
internal sealed record NamedWindow(string Test, double? SetpointCelsius, string Position, string Place)
{
    public TimeRange? Range { get; init; }

    /// <summary>The one thermometer that the range is for, where a window's thermometers are aimed in turn.</summary>
    public string? Channel { get; init; }

    public IReadOnlyList<Sample> Typed { get; init; } = [];

    /// <summary>The reason to use the range though it is not stable, or was reached from the other side.</summary>
    public string? Accepted { get; init; }
}

/// <summary>The job's [logger] table, apart from the columns.</summary>
internal sealed record LoggerSettings(IReadOnlyList<NamedWindow> Windows, string Place)
{
    /// <summary>No plateau is looked for in these.</summary>
    public IReadOnlyList<TimeRange> Ignored { get; init; } = [];

    /// <summary>The channel of the source's display, if the operator states that it showed the setpoint in every window.</summary>
    public string? ShowsSetpoint { get; init; }

    /// <summary>The radiation thermometers stay aimed at the source, so aiming is no step by hand.</summary>
    public bool AlwaysAimed { get; init; }

    public bool Simulated { get; init; }
}
