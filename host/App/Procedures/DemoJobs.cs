using System.Reflection;
using ThermoBench.App.Toml;

namespace ThermoBench.App.Procedures;

/// <summary>The jobs of examples/demo, built into the program so that it needs no checkout. Each is <c>NAME.toml</c>.</summary>
internal static class DemoJobs
{
    private const string Prefix = "demo/";

    private static readonly Dictionary<string, string> Texts = Assembly.GetExecutingAssembly().GetManifestResourceNames()
        .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
        .ToDictionary(name => name[Prefix.Length..].Replace('\\', '/'), name =>
        {
            using var reader = new StreamReader(Assembly.GetExecutingAssembly().GetManifestResourceStream(name)!);
            return reader.ReadToEnd();
        });

    /// <summary>The files at the top are jobs; those in folders are what the jobs name.</summary>
    public static string[] Names => [.. Texts.Keys.Where(name => !name.Contains('/')).Select(name => name[..^".toml".Length]).Order(StringComparer.Ordinal)];

    /// <param name="edit">Changes the text of the job itself.</param>
    public static JobFiles Files(string name, Func<string, string>? edit = null)
    {
        string job = name + ".toml";
        return JobFiles.FromSnapshot(job, new Dictionary<string, string>(Texts) { [job] = edit?.Invoke(Texts[job]) ?? Texts[job] });
    }
}
