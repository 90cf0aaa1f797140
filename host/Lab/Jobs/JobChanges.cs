using System.Text.Json.Nodes;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology;

namespace ThermoBench.Lab.Jobs;

/// <summary>How one state of a job and its files differs from another, key by key.</summary>
internal static class JobChanges
{
    private const string Input = ".input";

    /// <summary>A sentence for each key that differs. A file that only one of them has shows in the key that names it.</summary>
    public static IReadOnlyList<string> Between(JobFiles before, JobFiles after) =>
    [
        .. from file in after.Texts.OrderBy(file => file.Key != after.JobName)
           where before.Texts.GetValueOrDefault(file.Key, file.Value) != file.Value
           from change in Between(Keys(before, file.Key), Keys(after, file.Key)).DefaultIfEmpty("its text differs")
           select $"{file.Key}: {change}.",
    ];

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
            if (now.Keys.Any(other => other.StartsWith(table + ".", StringComparison.Ordinal)) && !input.Equals(now.GetValueOrDefault(key), StringComparison.OrdinalIgnoreCase))
                throw new BadInputException(table, $"this was read on input '{input}'. Keep the order and the inputs of the run, and name in each place the thermometer that was really there.");
        }
    }

    private static IEnumerable<string> Between(Dictionary<string, string> before, Dictionary<string, string> after) =>
        from key in before.Keys.Union(after.Keys)
        where before.GetValueOrDefault(key) != after.GetValueOrDefault(key)
        select $"{key} was {before.GetValueOrDefault(key, "absent")} and is now {after.GetValueOrDefault(key, "absent")}";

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
        JsonObject { Count: > 0 } table => table.SelectMany(entry => Leaves($"{path}.{TomlSection.Fold(entry.Key)}".TrimStart('.'), entry.Value)),
        JsonArray rows when rows.Any(row => row is not JsonValue) => rows.SelectMany((row, index) => Leaves($"{path}.{index + 1}", row)),
        JsonArray items => [(path, string.Join("; ", items.Select(TomlDocument.Scalar)))],
        _ => [(path, TomlDocument.Scalar(node) ?? "present")],
    };
}
