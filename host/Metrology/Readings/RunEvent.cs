using ThermoBench.Metrology.Languages;

namespace ThermoBench.Metrology.Readings;

/// <summary>Something that happened while readings were taken, which the certificate must mention.</summary>
/// <param name="Code">Readings files store it, so it never changes. The sentence may be reworded freely.</param>
internal sealed record RunEvent(string Code, params IReadOnlyList<string> Arguments)
{
    public const string PowerLost = "power-lost", Halted = "halted", Undated = "undated", RelayNotStated = "relay-not-stated";
    public const string RecordMissing = "record-missing", RecordConflict = "record-conflict";
    public const string LoggedAsTemperature = "logged-as-temperature", DisplayNotRecorded = "display-not-recorded";
    public const string DateAssumed = "date-assumed", DateOverruled = "date-overruled";
    public const string NotStable = "not-stable", NotFromBelow = "not-from-below", NotFromAbove = "not-from-above";

    /// <summary>A user's own words.</summary>
    public const string Remark = "remark";

    /// <summary>False if this version has no such code, or the arguments do not fit it.</summary>
    public bool IsKnown => Worded() is not null;

    public Phrase Sentence => Worded() ?? throw new InvalidOperationException($"No event is '{Code}' with these arguments.");

    /// <summary>A setpoint as an argument; empty where there is none.</summary>
    public static string Celsius(double? setpoint) => $"{setpoint:0.###}";

    /// <summary>None if there is no code, which says that the date is beyond doubt.</summary>
    public static RunEvent[] OfDate(string? code, DateTimeOffset? start) =>
        code is null || start is null ? [] : [new(code, $"{DateOnly.FromDateTime(start.Value.DateTime):O}")];

    public bool Equals(RunEvent? other) => Code == other?.Code && Arguments.SequenceEqual(other.Arguments);

    public override int GetHashCode() => Code.GetHashCode(StringComparison.Ordinal);

    public override string ToString() => Sentence.ToString();

    private static Phrase? Interruption(Phrase what, string setpoint) =>
        setpoint == "" ? Phrase.Of($"The bench {what}. It repeated any readings that were cut short.")
        : Number(setpoint) is not { } celsius ? null
        : Phrase.Of($"The bench {what} at the setpoint {celsius:0.###} °C. It settled again before reading on, and repeated any readings that were cut short.");

    private static Phrase Flaw(Phrase what) => Phrase.Of($"The bench's record of this run is not whole: {what}.");

    private static Phrase? WindowName(string test, string position, string setpoint) => (position, setpoint, Number(setpoint)) switch
    {
        ("", "", _) => Phrase.Of($"'{test}'"),
        (_, "", _) => Phrase.Of($"'{test}' ({position})"),
        ("", _, double celsius) => Phrase.Of($"'{test}' at {celsius:0.###} °C"),
        (_, _, double celsius) => Phrase.Of($"'{test}' ({position}) at {celsius:0.###} °C"),
        _ => null,
    };

    private static double? Number(string text) => double.TryParse(text, out double value) && double.IsFinite(value) ? value : null;

    private Phrase? Worded() => (Code, Arguments) switch
    {
        (PowerLost, [string setpoint]) => Interruption(Phrase.Of($"lost power"), setpoint),
        (Halted, [string fault, string setpoint]) => Interruption(Phrase.Of($"halted ({fault})"), setpoint),
        (Undated, []) =>
            Phrase.Of($"The bench had no clock and the host could not date its records. The date is the one that the job states."),
        (DateAssumed, [string day]) =>
            Phrase.Of($"The file of readings does not show whether its dates have the day or the month first. The day was taken as first, so the readings start on {day}."),
        (DateOverruled, [string day]) =>
            Phrase.Of($"The file of readings gives its dates another order than the operator states. By the operator's order, the readings start on {day}."),
        (RelayNotStated, [string input]) =>
            Phrase.Of($"Input {input} was read in both polarities through a relay, although the job states direct readings only. The uncertainty has no term for the emf of that relay."),
        (RecordMissing, [string number]) => Flaw(Phrase.Of($"record {number} is missing")),
        (RecordConflict, [string number]) => Flaw(Phrase.Of($"the bench has sent two different records under the number {number}")),
        (LoggedAsTemperature, [string channel]) =>
            Phrase.Of($"The {Phrase.Name(channel)} was logged as a temperature. The logger converted its signal, and must hold any coefficients of its own."),
        (DisplayNotRecorded, [string channel]) =>
            Phrase.Of($"The {Phrase.Name(channel)} was not recorded. The operator states that it was equal to the setpoint during every reading."),
        (_, [string test, string position, string setpoint, string reason]) when WindowName(test, position, setpoint) is { } window =>
            Accepted(window, reason),
        (Remark, [string words]) => (Phrase)words,
        _ => null,
    };

    private Phrase? Accepted(Phrase window, string reason) => Code switch
    {
        NotStable => Phrase.Of($"The readings for {window} were taken when the source was not stable by the job's rule. {reason}"),
        NotFromBelow => Phrase.Of($"The record does not show that {window} was reached from below. {reason}"),
        NotFromAbove => Phrase.Of($"The record does not show that {window} was reached from above. {reason}"),
        _ => null,
    };
}
