using ThermoBench.Metrology.Languages;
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

    public IReadOnlyList<Sample> Required(string channel) => Of(channel).ToList() is [_, ..] samples
        ? samples
        : throw new BadInputException(Place, $"the '{Test}' readings at {SetpointCelsius:0.###} °C have no value for '{channel}'.");

    /// <summary>From a channel's first sample to its last; null if they carry no times.</summary>
    public double? Seconds(string channel) => Of(channel).Max(sample => sample.Seconds) - Of(channel).Min(sample => sample.Seconds);

    /// <summary>Setpoints in files may have come by way of °F or K.</summary>
    public bool IsAt(double celsius) => Math.Abs(SetpointCelsius - celsius) < 0.006;
}

/// <summary>All the readings of one calibration, from a bench or from a file.</summary>
/// <param name="Source">The file or the run, for messages and for the certificate.</param>
internal sealed record ReadingSet(string Source, IReadOnlyList<Window> Windows)
{
    /// <summary>The time of the first reading; null if nothing dates it.</summary>
    public DateTimeOffset? Start { get; init; }

    /// <summary>The name of the bench that took them; null for a file.</summary>
    public string? Bench { get; init; }

    /// <summary>From a virtual bench. Every page of the certificate then says so.</summary>
    public bool Simulated { get; init; }

    /// <summary>What happened during the run that the certificate must mention, such as a power cut.</summary>
    public IReadOnlyList<RunEvent> Events { get; init; } = [];

    public IEnumerable<Phrase> EventSentences => Events.Select(happened => happened.Sentence);

    /// <summary>For each channel of a file, what the last digit of its most finely written reading is worth.</summary>
    public IReadOnlyDictionary<string, double>? WrittenSteps { get; init; }

    /// <summary>
    /// The channels that were read, or have a column, and never gave a value. A channel that was forgotten is not among them.
    /// </summary>
    public IReadOnlyDictionary<string, Signal> Silent { get; init; } = new Dictionary<string, Signal>();

    public IEnumerable<Window> Accepted => Windows.Where(window => window.Rejected is null);

    /// <summary>With a channel's short name replaced by its full one, unless the readings have that too.</summary>
    public ReadingSet Renamed(string name, string fullName)
    {
        string Full(string channel) => channel == name ? fullName : channel;
        Window InFull(Window window) =>
            window with { Samples = [.. window.Samples.Select(sample => sample with { Channel = Full(sample.Channel) })] };
        return Silent.ContainsKey(fullName) || Windows.Any(window => window.Of(fullName).Any()) ? this : this with
        {
            Windows = [.. Windows.Select(InFull)],
            WrittenSteps = WrittenSteps?.ToDictionary(step => Full(step.Key), step => step.Value),
            Silent = Silent.ToDictionary(silent => Full(silent.Key), silent => silent.Value),
        };
    }

    /// <summary>What the last digit of a channel's readings is worth, in Ω, mV or K; null if it has none.</summary>
    public (double Step, Signal Signal)? LastDigit(string channel)
    {
        Sample[] samples = [.. Accepted.SelectMany(window => window.Of(channel))];
        if (samples is [])
            return null;
        int Places(Sample sample) =>
            Enumerable.Range(0, 9).FirstOrDefault(places => Math.Abs(Math.Round(sample.Value, places) - sample.Value) < 1e-10, 9);
        return (WrittenSteps?.GetValueOrDefault(channel) is > 0 and var step ? step : Math.Pow(10, -samples.Max(Places)),
            samples[0].Signal);
    }

    /// <summary>The first and the last day of measurement.</summary>
    /// <param name="stated">The job's date, for readings that have none.</param>
    public (DateOnly First, DateOnly Last) Days(DateOnly? stated)
    {
        if (Start is not { } start)
        {
            return stated is { } day
                ? (day, day)
                : throw new BadInputException(Source, "the readings carry no date. Give the day of the calibration as 'date' in the job's [certificate].");
        }

        double seconds = Windows.SelectMany(window => window.Samples).Max(sample => sample.Seconds) ?? 0;
        return (DateOnly.FromDateTime(start.DateTime), DateOnly.FromDateTime(start.DateTime.AddSeconds(seconds)));
    }
}
