using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology;

namespace ThermoBench.Web.Forms;

/// <summary>A file as a form: the keys that have fields, and all the others as TOML, so that nothing is lost either way.</summary>
/// <param name="Sections">With repeated ones written out, and spare rows.</param>
internal sealed record FilledForm(IReadOnlyList<Section> Sections, IReadOnlyDictionary<string, string> Values, string Rest)
{
    public const string RestName = "rest";
    public const string RestLabel = "Further keys";

    private const int SpareRows = 6;
    private const int MostRows = 60;

    public IEnumerable<Field> AllFields => Sections.SelectMany(section => section.Fields);

    /// <summary>A field's name in the page. The mark keeps it apart from the page's own fields, such as the title.</summary>
    public static string NameOf(Field field) => "." + field.Path;

    public static FilledForm Of(IEnumerable<Section> sections, TomlDocument document)
    {
        List<Section> all = WrittenOut(sections, rows => (document[rows] as JsonArray)?.Count ?? 0);
        TomlDocument rest = document.Copy();
        Dictionary<string, string> values = [];
        foreach (Field field in all.SelectMany(section => section.Fields))
        {
            if (document[field.Path] is not { } node || field.Show(node) is not { } text)
                continue;
            values[field.Path] = text;
            if (rest[field.Path] is not JsonObject { Count: > 0 })
                rest.Remove(field.Path);
        }

        return new FilledForm(all, values, rest.WithEmptyRows());
    }

    public static FilledForm Of(IEnumerable<Section> sections, IFormCollection posted)
    {
        int Filled(string rows) => Enumerable.Range(1, MostRows)
            .LastOrDefault(count => posted.Any(entry => entry.Key.StartsWith($".{rows}.{count - 1}.", StringComparison.Ordinal) && !string.IsNullOrWhiteSpace(entry.Value)));
        List<Section> all = WrittenOut(sections, Filled);
        return new FilledForm(
            all,
            all.SelectMany(section => section.Fields).Select(field => (field.Path, Typed: posted.Text(NameOf(field)))).Where(entry => entry.Typed.Length > 0).ToDictionary(),
            posted[RestName].ToString());
    }

    public TomlDocument ToDocument()
    {
        var document = TomlDocument.Parse(Rest, RestLabel);
        foreach (Field field in AllFields.Where(field => Values.ContainsKey(field.Path)))
        {
            if (!document.TryAdd(field.Path, field.Read(Values[field.Path])) && !(field.Kind == FieldKind.Table && document[field.Path] is JsonObject))
                throw new BadInputException(field.Path, $"this is given twice: here, and by another field or under {RestLabel}. Empty one of them.");
        }

        return document;
    }

    /// <summary>The field that a complaint about this path belongs beside; null if the key has none.</summary>
    public Field? Nearest(string path)
    {
        static bool Within(string inner, string outer) => (inner + ".").StartsWith(outer + ".", StringComparison.Ordinal);
        List<Field> fields = [.. AllFields.Where(field => field.Kind != FieldKind.Table)];
        return fields.Find(field => field.Path == path) ?? fields.Find(field => Within(field.Path, path)) ?? fields.Find(field => Within(path, field.Path) && Values.ContainsKey(field.Path));
    }

    private static List<Section> WrittenOut(IEnumerable<Section> sections, Func<string, int> filled) =>
        [.. sections.SelectMany(section => section.Rows is null ? [section] : Enumerable.Range(0, Math.Min(MostRows, filled(section.Rows) + SpareRows)).Select(section.Row))];
}
