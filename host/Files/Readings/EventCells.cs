using System.Text.RegularExpressions;
using ThermoBench.Files.Tables;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Readings;

namespace ThermoBench.Files.Readings;

/// <summary>An event in a readings file: its English sentence for people, and beside that its code and arguments.</summary>
internal static class EventCells
{
    private const char Separator = '|';
    private const string Number = @"(-?\d+(?:\.\d+)?)";
    private const string Window = $@"'([^']*)'(?: \(([^()]*)\))?(?: at {Number} °C)?";
    private const string Flaw = "The bench's record of this run is not whole: ";
    private const string Resumed = $@"(?: at the setpoint {Number} °C\. It settled again before reading on, and|\. It) repeated any readings that were cut short\.";

    // Versions up to 0.2.0 stored only these sentences. They stay as they are, however the events are worded now.
    private static readonly (string Code, string Pattern)[] OldSentences =
    [
        (RunEvent.PowerLost, $"The bench lost power{Resumed}"),
        (RunEvent.Halted, $@"The bench halted \(([^()]*)\){Resumed}"),
        (RunEvent.Undated, @"The bench had no clock and the host could not date its records\. The date is the one that the job states\."),
        (RunEvent.RelayNotStated, @"Input (\S+) was read in both polarities through a relay, although the job states direct readings only\. The uncertainty has no term for the emf of that relay\."),
        (RunEvent.RecordMissing, $@"{Flaw}record (\d+) is missing\."),
        (RunEvent.RecordConflict, $@"{Flaw}the bench has sent two different records under the number (\d+)\."),
        (RunEvent.LoggedAsTemperature, @"The (.+) was logged as a temperature\. The logger converted its signal, and must hold any coefficients of its own\."),
        (RunEvent.DisplayNotRecorded, @"The (.+) was not recorded\. The operator states that it was equal to the setpoint during every reading\."),
        (RunEvent.NotStable, $@"The readings for {Window} were taken when the source was not stable by the job's rule\. (.+)"),
        (RunEvent.NotFromBelow, $@"The record does not show that {Window} was reached from below\. (.+)"),
        (RunEvent.NotFromAbove, $@"The record does not show that {Window} was reached from above\. (.+)"),
    ];

    /// <summary>Such as <c>halted|silent|150</c>. Null for a user's own words, which need no code.</summary>
    public static string? CodeOf(RunEvent happened) => happened.Code == RunEvent.Remark
        ? null
        : string.Join(Separator, happened.Arguments.Select(Escape).Prepend(happened.Code));

    /// <summary>The event of a row. If someone has changed the sentence beside a code, their words follow it.</summary>
    public static RunEvent[] Read(Row row)
    {
        string sentence = CellText.Unescape(row.Printed(Headings.Event));
        RunEvent[] worded = row.Printed(Headings.Event).Length == 0 ? [] : [FromSentence(sentence)];
        if (row.Printed(Headings.EventCode) is not { Length: > 0 } cell)
            return worded;

        string[] parts = cell.Split(Separator);
        var coded = new RunEvent(parts[0], [.. parts.Skip(1).Select(Uri.UnescapeDataString)]);
        if (coded.IsKnown)
            return sentence == coded.ToString() ? [coded] : [.. worded.Prepend(coded).Distinct()];

        // A later version may have written it, and the sentence still says what happened.
        return worded is [] ? throw new BadInputException(
            row.PlaceOf(Headings.EventCode),
            $"'{cell}' is not the code of an event. Say what happened in the column '{Headings.Event}'.") : worded;
    }

    private static string Escape(string argument) => argument.Replace("%", "%25").Replace("|", "%7C");

    private static RunEvent FromSentence(string sentence)
    {
        foreach ((string code, string pattern) in OldSentences)
        {
            if (Regex.Match(sentence, $@"\A{pattern}\z", RegexOptions.Singleline) is not { Success: true } found)
                continue;
            var happened = new RunEvent(code, [.. found.Groups.Values.Skip(1).Select(group => group.Value)]);
            if (happened.IsKnown)
                return happened;
        }

        return new RunEvent(RunEvent.Remark, sentence);
    }
}
