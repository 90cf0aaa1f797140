using System.Text.Json.Serialization;

namespace ThermoBench.Procedures.Jobs;

/// <summary>Where a job starts from. It holds choices of method, and no fact about a room or an instrument that a certificate would state.</summary>
/// <param name="Name">The job's <c>procedure</c>.</param>
/// <param name="Keys">TOML.</param>
internal sealed record JobTemplate(string Name, string Title, string Meaning, [property: JsonIgnore] string Keys)
{
    public static IReadOnlyList<JobTemplate> All => [.. Job.Procedures.SelectMany(procedure => procedure.Templates)];

    public string Toml => $"procedure = \"{Name}\"\n{Keys}\n";

    /// <summary>Null if there is none of this name.</summary>
    public static JobTemplate? Named(string name) => All.FirstOrDefault(template => template.Name == name);

    public static string TitleOf(string procedure) => Named(procedure)?.Title ?? procedure;
}
