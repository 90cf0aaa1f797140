using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Lab.Certificates;

/// <summary>A certificate from another version of the evaluation, for which the present version gives something else.</summary>
/// <param name="Id">Null for one that is only in a run's folder.</param>
/// <param name="Certificate">Its number, or its name as a draft.</param>
/// <param name="EvaluationVersion">The one that computed it.</param>
/// <param name="Refusal">Why the present version gives no result; null if it gives one.</param>
internal sealed record Superseded(long? Id, string Certificate, int EvaluationVersion, ResultChanges Changes, string? Refusal)
{
    private const int MostOtherFigures = 4;

    /// <summary>A refusal, and the verdicts and figures that differ. Where a point's own figures differ, the numbers behind them are only counted.</summary>
    [JsonIgnore]
    public IReadOnlyList<string> Figures
    {
        get
        {
            int shown = Changes.Figures.Count > 0 ? 0 : MostOtherFigures, further = Changes.OtherFigures.Count - shown;
            List<string> sentences = Refusal is null ? [] : [$"It is now refused: {Refusal}"];
            sentences.AddRange(Changes.Figures.Concat(Changes.OtherFigures.Take(shown)).Select(figure => $"{figure}"));
            return further > 0 ? [.. sentences, $"Further numbers that differ in result.json: {further}."] : sentences;
        }
    }

    [JsonIgnore]
    public IReadOnlyList<string> Remarks =>
    [
        .. Changes.Cautions.Select(caution => $"New caution: {caution}"),
        .. Changes.Departures.Select(departure => $"New departure: {departure}"),
    ];

    [JsonIgnore]
    public IReadOnlyList<string> Sentences => [.. Figures, .. Remarks];

    /// <summary>The version that a result.json records. Those of version 1 record none.</summary>
    public static int VersionOf(byte[] result) => (int?)JsonNode.Parse(result)?["evaluationVersion"] ?? 1;

    /// <param name="stored">Its result.json.</param>
    /// <param name="evaluate">Gives its result as it is now.</param>
    /// <returns>Null if the present version computed it, or would state the same.</returns>
    public static Superseded? Of(long? id, string name, byte[] stored, Func<Report> evaluate)
    {
        int version = VersionOf(stored);
        if (version == CalibrationResult.PresentEvaluation)
            return null;
        try
        {
            (JsonNode before, JsonNode now) = (JsonNode.Parse(stored)!, JsonNode.Parse(ReportFolder.JsonOf(evaluate()))!);

            // A class used to be drawn and not judged. A certificate is not wrong for having stated no verdict.
            if (before["conformity"] is null)
                now["conformity"] = null;
            var changes = ResultChanges.Between(before, now);
            return new Superseded(id, name, version, changes, null) is { Sentences.Count: > 0 } superseded ? superseded : null;
        }
        catch (BadInputException refusal)
        {
            return new Superseded(id, name, version, ResultChanges.None,
                refusal.Check is { } check ? $"{check.Cause} A reason accepts this check, '{check.Name}'." : refusal.Message);
        }
    }
}
