using System.Text.Json.Nodes;
using ThermoBench.Reports.Figures;

namespace ThermoBench.Lab.Certificates;

/// <summary>A figure or a verdict as a certificate states it, and as it would state it now.</summary>
/// <param name="What">Such as <c>U at 400 °C</c>, or the path of a number in result.json.</param>
/// <param name="StoredValue">Unrounded, as is <paramref name="NewValue"/>. Both are null for a verdict.</param>
internal sealed record ChangedFigure(string What, string Was, string Now, double? StoredValue = null, double? NewValue = null)
{
    public override string ToString() => $"{What} was {Was} and is now {Now}.";
}

/// <summary>What a reader would see differ between the result.json of an earlier evaluation and that of the present one.</summary>
/// <param name="Figures">The verdict first, and then each point's deviation, U and k as they are printed.</param>
/// <param name="OtherFigures">Of a fit, a characterisation and the like.</param>
/// <param name="Cautions">The new ones, as are the <paramref name="Departures"/>.</param>
internal sealed record ResultChanges(
    IReadOnlyList<ChangedFigure> Figures, IReadOnlyList<ChangedFigure> OtherFigures,
    IReadOnlyList<string> Cautions, IReadOnlyList<string> Departures)
{
    public const string Absent = "absent";

    // These are either compared point by point, or are only steps on the way to the points.
    private static readonly string[] LeftOut = ["points", "asFound", "conformity", "comparisons", "monteCarlo", "evaluationVersion"];

    public static ResultChanges None { get; } = new([], [], [], []);

    public static ResultChanges Between(JsonNode stored, JsonNode now) => new(
        [
            .. Verdicts(stored["conformity"], now["conformity"]),
            .. Points(stored, now, "points", ""),
            .. Points(stored, now, "asFound", " as found"),
        ],
        [.. Others(stored, now)],
        [.. Sentences(now, "cautions").Except(Sentences(stored, "cautions"))],

        // A departure that has only been put in other words is not a new one.
        Sentences(now, "departures").Count > Sentences(stored, "departures").Count
            ? [.. Sentences(now, "departures").Except(Sentences(stored, "departures"))]
            : []);

    private static List<string> Sentences(JsonNode result, string key) => [.. Rows(result[key]).Select(sentence => (string)sentence!)];

    private static IEnumerable<JsonNode> Rows(JsonNode? list) => (list as JsonArray)?.OfType<JsonNode>() ?? [];

    /// <summary>Each point beside the one at the same temperature in the other list, if there is one.</summary>
    private static IEnumerable<(string At, JsonNode? Stored, JsonNode? Now)> Paired(JsonNode? stored, JsonNode? now)
    {
        static string At(JsonNode point) => Numbers.Celsius((double)point["nominalCelsius"]!);
        ILookup<string, JsonNode> before = Rows(stored).ToLookup(At), after = Rows(now).ToLookup(At);
        return from at in Rows(stored).Concat(Rows(now)).Select(At).Distinct()
               from index in Enumerable.Range(0, Math.Max(before[at].Count(), after[at].Count()))
               select (at, before[at].ElementAtOrDefault(index), after[at].ElementAtOrDefault(index));
    }

    private static IEnumerable<ChangedFigure> Verdicts(JsonNode? stored, JsonNode? now)
    {
        static string Of(JsonNode? decided) => ((string?)decided?["verdict"])?.Replace('-', ' ') ?? Absent;
        return Paired(stored?["points"], now?["points"])
            .Select(pair => new ChangedFigure($"The verdict at {pair.At}", Of(pair.Stored), Of(pair.Now)))
            .Prepend(new ChangedFigure("The verdict", Of(stored), Of(now)))
            .Where(figure => figure.Was != figure.Now);
    }

    private static IEnumerable<ChangedFigure> Points(JsonNode stored, JsonNode now, string key, string when)
    {
        foreach ((string at, JsonNode? before, JsonNode? after) in Paired(stored[key], now[key]))
        {
            // Both deviations go to the finer place, so that a U with fewer decimals does not pass for a changed deviation.
            int decimals = new[] { before, after }.OfType<JsonNode>()
                .Max(point => Rounding.Uncertainty((double)point["expandedUncertainty"]!).Decimals);
            ChangedFigure Figure(string name, string field, Func<double, string> print, bool hasUnit = true)
            {
                string Printed(JsonNode? point) =>
                    point is null ? Absent : print((double)point[field]!) + (hasUnit ? $" {point["unit"]}" : "");
                return new ChangedFigure(
                    $"{name} at {at}{when}", Printed(before), Printed(after), (double?)before?[field], (double?)after?[field]);
            }

            ChangedFigure[] figures =
            [
                Figure("The deviation", "deviation", value => Numbers.Signed(value, decimals)),
                Figure("U", "expandedUncertainty", value => Numbers.Fixed(Rounding.Uncertainty(value))),
                Figure("k", "coverageFactor", value => Numbers.Fixed(value, 2), hasUnit: false),
            ];
            foreach (ChangedFigure figure in figures.Where(figure => figure.Was != figure.Now))
                yield return figure;
        }
    }

    /// <summary>The numbers that both have. Budgets are left out: a new term moves every row, and what comes of it shows in U.</summary>
    private static IEnumerable<ChangedFigure> Others(JsonNode? stored, JsonNode? now) => (stored, now) switch
    {
        (JsonObject before, JsonObject after) => before
            .Where(entry => !LeftOut.Contains(entry.Key) && !entry.Key.EndsWith("budget", StringComparison.OrdinalIgnoreCase))
            .SelectMany(entry => Others(entry.Value, after[entry.Key])),
        (JsonArray before, JsonArray after) when before.Count == after.Count => before.Zip(after, Others).SelectMany(figures => figures),
        (JsonValue before, JsonValue after) when before.TryGetValue(out double was) && after.TryGetValue(out double value) =>
            Other(before.GetPath()[2..], was, value),
        _ => [],
    };

    private static IEnumerable<ChangedFigure> Other(string path, double was, double now)
    {
        int digits = path.Contains("uncertainty", StringComparison.OrdinalIgnoreCase) ? 2 : 7;
        var figure = new ChangedFigure(path, Numbers.Plain(was, digits), Numbers.Plain(now, digits), was, now);
        return figure.Was != figure.Now && !Recomputation.Same(was, now) ? [figure] : [];
    }
}
