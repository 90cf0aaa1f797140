using System.Text.Json.Nodes;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Lab.Register;

/// <summary>One part of the way to a key, as a form labels it.</summary>
/// <param name="Row">From 1; 0 unless it is one of several tables.</param>
internal sealed record KeyLabel(string Label, int Row = 0);

/// <summary>A value in an entry or a job.</summary>
/// <param name="File">The one in which it stands.</param>
/// <param name="Path">From the top, through any files that are named.</param>
/// <param name="Labels">From the top of its own file.</param>
/// <param name="Key">Null if none is declared under its name.</param>
internal sealed record StatedKey(string File, string Path, IReadOnlyList<KeyLabel> Labels, Key? Key, string Value);

/// <param name="Was">Null if it was absent, as <paramref name="Now"/> is if it has gone.</param>
internal sealed record ChangedKey(StatedKey Stated, string? Was, string? Now);

/// <summary>The values of an entry or a job under their labels, for people who never see a file.</summary>
internal static class StatedKeys
{
    public static IReadOnlyList<StatedKey> Of(EntryKind kind, string toml) =>
        Of(JobFiles.FromSnapshot(kind.Name, new Dictionary<string, string> { [kind.Name] = toml }), kind.Keys);

    /// <summary>With those of each file that the job names.</summary>
    public static IReadOnlyList<StatedKey> Of(JobFiles job)
    {
        string procedure = TomlSection.Fold(TomlDocument.Scalar(Top(job, job.JobName)?[JobKeys.Procedure.Name]) ?? "");
        return Of(job, Job.Procedures.FirstOrDefault(known => known.Names.Any(name => TomlSection.Fold(name) == procedure))?.Keys);
    }

    public static IReadOnlyList<ChangedKey> Changes(IReadOnlyList<StatedKey> before, IReadOnlyList<StatedKey> after)
    {
        static string? ValueIn(IReadOnlyList<StatedKey> keys, string path) => keys.FirstOrDefault(key => key.Path == path)?.Value;
        return [.. after.UnionBy(before, key => key.Path)
            .Select(key => new ChangedKey(key, ValueIn(before, key.Path), ValueIn(after, key.Path)))
                .Where(change => change.Was != change.Now)];
    }

    private static List<StatedKey> Of(JobFiles files, KeyTable? keys) =>
        Top(files, files.JobName) is { } top ? [.. Within(files, new StatedKey(files.JobName, "", [], null, ""), top, keys)] : [];

    // A table of figures has no keys, and a job's reader has its own words for a file that is not TOML.
    private static JsonObject? Top(JobFiles files, string name)
    {
        try
        {
            return TomlDocument.Parse(files.Read(name), name)[""] as JsonObject;
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    private static IEnumerable<StatedKey> Within(JobFiles files, StatedKey table, JsonObject values, KeyTable? keys)
    {
        List<Key> declared = [.. keys?.Keys ?? []];
        return from entry in values
               let name = TomlSection.Fold(entry.Key)
               let index = declared.FindIndex(known => TomlSection.Fold(known.Name) == name)
               let key = declared.ElementAtOrDefault(index)
               orderby (uint)index
               let at = table with
               {
                   Path = $"{table.Path}.{name}".TrimStart('.'),
                   Labels =
                   [.. table.Labels, new(key?.Label ?? entry.Key)],
                   Key = key
               }
               from stated in Values(files, at, entry.Value)
               select stated;
    }

    private static IEnumerable<StatedKey> Values(JobFiles files, StatedKey at, JsonNode? node)
    {
        KeyTable? keys = at.Key?.Kind.Table;
        if (node is JsonObject table)
            return Within(files, at, table, keys);
        if (node is JsonArray rows && rows.Any(row => row is not JsonValue))
        {
            return rows.SelectMany((row, index) => Values(
                files, at with
                {
                    Path = $"{at.Path}.{index}",
                    Labels =
                    [.. at.Labels.SkipLast(1), at.Labels[^1] with { Row = index + 1 }]
                }, row));
        }

        string text = node is JsonArray items ? string.Join("; ", items.Select(TomlDocument.Scalar)) : TomlDocument.Scalar(node) ?? "";
        string file = JobFiles.Resolve(at.File, text);
        return keys is not null && files.Texts.ContainsKey(file) && Top(files, file) is { } named
            ? Within(files, at with { File = file, Labels = [] }, named, keys)
            : [at with { Value = text }];
    }
}
