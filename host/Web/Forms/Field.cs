using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Register;
using ThermoBench.Metrology;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Web.Forms;

internal enum FieldKind
{
    Text,
    Date,
    Choice,

    /// <summary>A list, one item to a line.</summary>
    Lines,
    List,
    Range,

    /// <summary>A tick box for a table that means something even when it is empty.</summary>
    Table,
}

/// <summary>One key of a file as a person fills it in. It checks nothing: the file's reader does.</summary>
/// <param name="Path">As in <see cref="TomlDocument"/>.</param>
internal sealed partial record Field(string Path, string Label, FieldKind Kind = FieldKind.Text)
{
    /// <summary>Is put after a number that is typed without one.</summary>
    public string Unit { get; init; } = "";

    public string Hint { get; init; } = "";

    public IReadOnlyList<(string Value, string Text)> Options { get; init; } = [];

    /// <summary>The register's entries of this kind are options too.</summary>
    public EntryKind? Entries { get; init; }

    public static Field Plain(string path, string label, string hint = "") => new(path, label) { Hint = hint };

    public static Field Amount(string path, string label, string unit, string hint = "") => new(path, label) { Unit = unit, Hint = hint };

    public static Field List(string path, string label, string unit = "", string hint = "Put a semicolon between them") => new(path, label, FieldKind.List) { Unit = unit, Hint = hint };

    public static Field Range(string path, string label, string unit, string example) => new(path, label, FieldKind.Range) { Unit = unit, Hint = $"Such as {example}" };

    public static Field Date(string path, string label) => new(path, label, FieldKind.Date);

    public static Field Choice(string path, string label, params (string Value, string Text)[] options) => new(path, label, FieldKind.Choice) { Options = options };

    public static Field Words(string path, string label, IEnumerable<string> words) => Choice(path, label, [.. words.Select(word => (word, word))]);

    public static Field Entry(string path, string label, EntryKind kind) => new(path, label, FieldKind.Choice) { Entries = kind };

    /// <summary>Null if the field cannot hold this value without changing it.</summary>
    public string? Show(JsonNode node)
    {
        string?[] items = node is JsonArray list ? [.. list.Select(TomlDocument.Scalar)] : [TomlDocument.Scalar(node)];
        string text = string.Join(Kind switch { FieldKind.Lines => "\n", FieldKind.Range => " to ", _ => "; " }, items);
        return Kind switch
        {
            FieldKind.Table => node is JsonObject ? "on" : null,
            FieldKind.Lines or FieldKind.List or FieldKind.Range => items.Length > 0 && Split(text).SequenceEqual(items) ? text : null,
            FieldKind.Date => node is JsonValue && DateOnly.TryParseExact(text, "O", out _) ? text : null,
            _ => node is JsonValue && !text.Any(char.IsControl) ? text : null,
        };
    }

    public JsonNode Read(string typed) => Kind switch
    {
        FieldKind.Table => new JsonObject(),
        FieldKind.Lines or FieldKind.List or FieldKind.Range => new JsonArray([.. Unmixed([.. Split(typed)]).Select(WithUnit)]),
        _ => WithUnit(typed),
    };

    // Only a comma with a space after it parts a list: any other may be a decimal comma.
    [GeneratedRegex(@";|,\s|\sto\s")]
    private static partial Regex Separator();

    [GeneratedRegex(@"^[±+\-−–]?\s*[0-9.,]+([eE][-+−]?[0-9]+)?$")]
    private static partial Regex BareNumber();

    private IEnumerable<string> Split(string text) => (Kind == FieldKind.Lines ? text.Split('\n') : Separator().Split(text)).Select(item => item.Trim()).Where(item => item.Length > 0);

    // "212; 392; 572 °F" means °F throughout, and would otherwise heat to 392 °C.
    private string[] Unmixed(string[] items) => Unit.Length > 0 && items.Any(BareNumber().IsMatch) && items.Any(item => !BareNumber().IsMatch(item) && !item.EndsWith($" {Unit}", StringComparison.Ordinal))
        ? throw new BadInputException(Path, $"give each number its unit, or none for {Unit}.")
        : items;

    private JsonNode WithUnit(string typed) => JsonValue.Create(Unit.Length > 0 && BareNumber().IsMatch(typed) ? $"{typed} {Unit}" : typed);
}

/// <summary>Fields under one heading.</summary>
internal sealed record Section(string Title, params Field[] Fields)
{
    public string Note { get; init; } = "";

    /// <summary>Closed until it holds something.</summary>
    public bool Folded { get; init; }

    /// <summary>The path of an array of tables. The section is then repeated for each row, and its fields' paths are within the row.</summary>
    public string? Rows { get; init; }

    public Section Row(int index) => this with
    {
        Title = $"{Title} {index + 1}",
        Note = index == 0 ? Note : "",
        Folded = Folded || index > 0,
        Fields = [.. Fields.Select(field => field with { Path = $"{Rows}.{index}.{field.Path}" })],
    };
}
