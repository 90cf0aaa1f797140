using System.Reflection;
using System.Text.Json.Nodes;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology;

namespace ThermoBench.Procedures.Jobs;

/// <summary>The jobs of examples/demo, built into the program so that it needs no checkout. Each is <c>NAME.toml</c>.</summary>
internal static class DemoJobs
{
    public const string ManualSource = "manual";

    private const string Prefix = "demo/";

    private static readonly Dictionary<string, string> Texts = Assembly.GetExecutingAssembly().GetManifestResourceNames()
        .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
        .ToDictionary(name => name[Prefix.Length..].Replace('\\', '/'), name =>
        {
            using var reader = new StreamReader(Assembly.GetExecutingAssembly().GetManifestResourceStream(name)!);
            return reader.ReadToEnd();
        });

    /// <summary>The files at the top are jobs; those in folders are what the jobs name.</summary>
    public static string[] Names =>
        [.. Texts.Keys.Where(name => !name.Contains('/')).Select(name => name[..^".toml".Length]).Order(StringComparer.Ordinal)];

    /// <param name="edit">Changes the text of the job itself.</param>
    public static JobFiles Files(string name, Func<string, string>? edit = null)
    {
        string job = name + ".toml";
        return JobFiles.FromSnapshot(job, new Dictionary<string, string>(Texts) { [job] = edit?.Invoke(Texts[job]) ?? Texts[job] });
    }

    /// <summary>The job on other instruments.</summary>
    /// <param name="readout">For the reference thermometer; null for the job's own.</param>
    public static JobFiles Files(string name, bool manualSource, string? readout)
    {
        string job = name + ".toml";
        var texts = new Dictionary<string, string>(Texts);
        void Set(string[] tables, Key key, string value, string option, string lacking)
        {
            var document = TomlDocument.Parse(texts[job], job);
            string table = Array.Find(tables, table => document[table] is JsonObject or JsonValue)
                ?? throw new BadInputException(option, $"the {name} demonstration has no {lacking}.");
            (string file, string path) = document[table] is JsonObject ? (job, $"{table}.{key.Name}") : (document.Text(table), key.Name);
            document = TomlDocument.Parse(texts[file], file);
            document.Set(path, value);
            texts[file] = document.ToString();
        }

        if (manualSource)
            Set(["block", "source", "medium"], ChainKeys.HasPort, ManualSource, "--source", "source");
        if (readout is not null)
        {
            texts.TryAdd($"lab/readouts/{readout}.toml", ImaginaryReadout(readout));
            bool hasReadout = TomlDocument.Parse(texts[job], job)["reference.readout"] is not null;
            Set(
                hasReadout ? ["reference"] : [], ChainKeys.Readout, $"lab/readouts/{readout}.toml",
                "--readout", "reference thermometer whose readout can be changed");
        }

        return JobFiles.FromSnapshot(job, texts);
    }

    /// <summary>For a readout that has no file among the examples.</summary>
    private static string ImaginaryReadout(string frontEnd) => $$"""
        # The figures are those of an imaginary certificate, not the maker's.
        front_end = "{{frontEnd}}"
        model = "{{frontEnd}}"
        serial = "R-0025"
        current = "1 mA"

        [certificate]
        number = "EX-2026-0025"
        laboratory = "Example Reference Laboratory"
        due = 2099-12-31
        uncertainty = "20 ppm"
        k = 2
        drift = "50 ppm"
        """;
}
