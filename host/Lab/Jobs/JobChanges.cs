using System.Text.Json.Nodes;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology;

namespace ThermoBench.Lab.Jobs;

/// <summary>What a correction may not change in a job.</summary>
internal static class JobChanges
{
    private const string Input = ".input";

    /// <summary>
    /// Readings name a thermometer by its place in the job, such as "probe 2", and not by its input.
    /// So a correction that moved one would give it the readings of another.
    /// </summary>
    public static void RequireSameWiring(JobFiles sent, JobFiles corrected)
    {
        Dictionary<string, string> now = Keys(corrected, corrected.JobName);
        foreach ((string key, string input) in Keys(sent, sent.JobName).Where(entry => entry.Key.EndsWith(Input, StringComparison.Ordinal)))
        {
            string table = key[..^Input.Length];
            if (now.Keys.Any(other => other.StartsWith(table + ".", StringComparison.Ordinal))
                && !input.Equals(now.GetValueOrDefault(key), StringComparison.OrdinalIgnoreCase))
            {
                throw new BadInputException(table, $"this was read on input '{input}'. Keep the order and the inputs of the run, and name in each place the thermometer that was really there.");
            }
        }
    }

    private static Dictionary<string, string> Keys(JobFiles job, string file)
    {
        try
        {
            return Leaves("", TomlDocument.Parse(job.Read(file), file)[""]).DistinctBy(leaf => leaf.Key).ToDictionary();
        }
        catch (BadInputException)
        {
            // A table of figures has no keys, and a job's reader has its own words for a file that is not TOML.
            return [];
        }
    }

    // Rows count from 1, as in the forms.
    private static IEnumerable<(string Key, string Value)> Leaves(string path, JsonNode? node) => node switch
    {
        JsonObject { Count: > 0 } table =>
            table.SelectMany(entry => Leaves($"{path}.{TomlSection.Fold(entry.Key)}".TrimStart('.'), entry.Value)),
        JsonArray rows when rows.Any(row => row is not JsonValue) => rows.SelectMany((row, index) => Leaves($"{path}.{index + 1}", row)),
        JsonArray items => [(path, string.Join("; ", items.Select(TomlDocument.Scalar)))],
        _ => [(path, TomlDocument.Scalar(node) ?? "present")],
    };
}
