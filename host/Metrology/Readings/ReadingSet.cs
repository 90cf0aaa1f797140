using ThermoBench.Shared.Curves;

namespace ThermoBench.Metrology.Readings;

/// <summary>One raw value as it was read: Ω, mV or °C.</summary>
/// <param name="Channel">The role that the job gives the thermometer, such as <c>reference</c> or <c>indication</c>.</param>
/// <param name="Seconds">Time from the first reading of the set; null if the file has no times.</param>
internal readonly record struct Sample(string Channel, double Value, Signal Signal, double? Seconds = null);

/// <summary>The samples taken in one go under one condition, in the order in which they were taken.</summary>
/// <param name="Test">What the window is for, in the procedure's words: <c>rising</c>, <c>axial</c>, <c>stability</c>.</param>
/// <param name="Position">The condition within the test, such as <c>20 mm</c> or <c>loaded</c>; empty if it has none.</param>
/// <param name="Place">Where a message should point: <c>readings.csv, row 12</c> or <c>run 3f2a, step 7</c>.</param>
internal sealed record Window(string Test, double SetpointCelsius, string Position, IReadOnlyList<Sample> Samples, string Place)
{
    /// <summary>Why the window does not count: a failed check, or an interruption. It stays in the record.</summary>
    public string? Rejected { get; init; }

    public IEnumerable<Sample> Of(string channel) => Samples.Where(sample => sample.Channel == channel);
}

/// <summary>All the readings of one calibration, from a bench or from a file.</summary>
/// <param name="Source">The file or the run, for messages and for the certificate.</param>
internal sealed record ReadingSet(string Source, IReadOnlyList<Window> Windows)
{
    /// <summary>The time of the first reading; null if nothing dates it.</summary>
    public DateTimeOffset? Start { get; init; }

    /// <summary>From a virtual bench. Every page of the certificate then says so.</summary>
    public bool Simulated { get; init; }

    /// <summary>What happened during the run that the certificate must mention, such as a power cut.</summary>
    public IReadOnlyList<string> Events { get; init; } = [];

    public IEnumerable<Window> Accepted => Windows.Where(window => window.Rejected is null);
}
