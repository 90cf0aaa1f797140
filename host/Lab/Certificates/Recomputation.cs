using System.Text.Json;
using System.Text.Json.Nodes;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Lab.Certificates;

/// <summary>Holds a stored result.json against a new evaluation by the same version.</summary>
internal static class Recomputation
{
    // Another processor or runtime may round the last bits differently.
    private const double Tolerance = 1e-9;

    /// <summary>
    /// The first number or flag that differs, as a sentence; null if none does. Words are left out, since a later release may put
    /// them differently, and so is Monte Carlo, which is a check on the stated result and no part of it.
    /// </summary>
    public static string? Difference(byte[] stored, Report now) =>
        Difference(JsonNode.Parse(stored), JsonNode.Parse(ReportFolder.JsonOf(now)));

    public static bool Same(double stored, double now) => Math.Abs(stored - now) <= Tolerance * Math.Max(1, Math.Abs(stored));

    private static string? Difference(JsonNode? stored, JsonNode? now) => stored switch
    {
        JsonObject table =>
            table.Where(entry => entry.Key != "monteCarlo").Select(entry => Difference(entry.Value, (now as JsonObject)?[entry.Key]))
                .FirstOrDefault(found => found is not null),
        JsonArray rows when rows.Any(row => row?.GetValueKind() == JsonValueKind.String) => null,
        JsonArray { Count: > 0 } rows when (now as JsonArray)?.Count != rows.Count =>
            $"{Path(rows)} had {rows.Count} entries and now has {(now as JsonArray)?.Count ?? 0}.",
        JsonArray rows => rows.Select((row, index) => Difference(row, now![index])).FirstOrDefault(found => found is not null),
        JsonValue value when value.GetValueKind() != JsonValueKind.String && !Same(value, now) =>
            $"{Path(value)} was {value} and is now {now?.ToString() ?? "absent"}.",
        _ => null,
    };

    private static bool Same(JsonValue stored, JsonNode? now) => stored.GetValueKind() == now?.GetValueKind()
        && (stored.GetValueKind() != JsonValueKind.Number || Same((double)stored, (double)now));

    private static string Path(JsonNode node) => node.GetPath()[2..];
}
