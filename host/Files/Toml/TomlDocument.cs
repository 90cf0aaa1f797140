using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ThermoBench.Metrology;

namespace ThermoBench.Files.Toml;

/// <summary>A file's keys and values, to be changed and written out again. Comments are not kept. A path is like <c>unit.0.serial</c>.</summary>
internal sealed partial class TomlDocument
{
    private const int MostCharacters = 200_000;

    private readonly JsonObject _root;

    private TomlDocument(JsonObject root) => _root = root;

    public JsonNode? this[string path] => path.Split('.', StringSplitOptions.RemoveEmptyEntries).Aggregate((JsonNode?)_root, Child);

    /// <param name="name">For messages.</param>
    public static TomlDocument Parse(string text, string name) => text.Length > MostCharacters
        ? throw new BadInputException(name, $"this is longer than the limit of {MostCharacters} characters.")
        : new(Table(new TomlTree(JobFiles.FromSnapshot(name, new Dictionary<string, string> { [name] = text }), name).Parse()));

    /// <summary>Null for a list, a table or nothing.</summary>
    public static string? Scalar(JsonNode? node) => node is not JsonValue value ? null : value.TryGetValue(out string? text) ? text : value.ToJsonString();

    public string Text(string path) => Scalar(this[path]) ?? "";

    public TomlDocument Copy() => new((JsonObject)_root.DeepClone());

    /// <summary>A copy of one of its tables, as a file of its own; null if the path has no table.</summary>
    public TomlDocument? TableAt(string path) => this[path] is JsonObject table ? new((JsonObject)table.DeepClone()) : null;

    /// <summary>False if the path has a value already, or leads through one that is no table.</summary>
    public bool TryAdd(string path, JsonNode value)
    {
        string[] parts = path.Split('.');
        JsonNode parent = _root;
        foreach ((int depth, string part) in parts.Index())
        {
            bool last = depth == parts.Length - 1;
            if (Child(parent, part) is { } existing)
            {
                parent = existing;
            }
            else if (parent is JsonArray rows && !last && int.TryParse(part, out int index))
            {
                while (rows.Count <= index)
                    rows.Add(new JsonObject());
                parent = rows[index]!;
            }
            else if (parent is JsonObject table && !int.TryParse(part, out _))
            {
                table[part] = parent = last ? value : int.TryParse(parts[depth + 1], out _) ? new JsonArray() : new JsonObject();
            }
            else
            {
                return false;
            }
        }

        return parent == value;
    }

    /// <summary>Removes a key, and the tables that this leaves empty. A row that later rows follow keeps its place.</summary>
    public void Remove(string path)
    {
        for (JsonNode? node = this[path]; node?.Parent is { } parent; node = parent is JsonObject { Count: 0 } or JsonArray { Count: 0 } ? parent : null)
        {
            (parent as JsonObject)?.Remove(node.GetPropertyName());
            while (parent is JsonArray and [.., JsonObject { Count: 0 }] and var rows)
                rows.RemoveAt(rows.Count - 1);
        }
    }

    public override string ToString() => Join(Lines(emptyRows: false));

    /// <summary>With a header for each empty row, so that the rows after it keep their numbers.</summary>
    public string WithEmptyRows() => Join(Lines(emptyRows: true));

    /// <summary>The path of the first key that has this text.</summary>
    public string? PathOf(string text) => Lines(emptyRows: false).Select(line => line.Path).FirstOrDefault(path => Text(path) == text);

    /// <summary>The path here of a key of <see cref="ToString"/>, in which rows move up since the empty ones are left out.</summary>
    public string PathBehind(string written) => written.Split('.', StringSplitOptions.RemoveEmptyEntries).Aggregate("", (path, part) =>
        this[path] is JsonArray rows && int.TryParse(part, out int index)
            ? Under(path, rows.Index().Where(row => row.Item is not JsonObject { Count: 0 }).Select(row => row.Index).ElementAtOrDefault(index))
            : Under(path, part));

    /// <summary>Gives a key this value, whether or not it had one.</summary>
    public void Set(string path, JsonNode value)
    {
        if (this[path] is { } old)
            old.ReplaceWith(value);
        else
            TryAdd(path, value);
    }

    private static string Join(IEnumerable<(string Path, string Text)> lines) => string.Concat(lines.Select(line => line.Text + "\n"));

    private static string Under(string path, object key) => path.Length == 0 ? $"{key}" : $"{path}.{key}";

    private static JsonNode? Child(JsonNode? parent, string part) => parent switch
    {
        JsonObject table => table.FirstOrDefault(entry => TomlSection.Fold(entry.Key) == part).Value,
        JsonArray rows when int.TryParse(part, out int index) => rows.ElementAtOrDefault(index),
        _ => null,
    };

    private static JsonObject Table(TomlSection section) => new(section.Entries().Select(entry => KeyValuePair.Create(entry.Key, (JsonNode?)Node(entry))));

    // A number is kept as it was written, since it may be a serial number. The readers take numbers in quotes too.
    private static JsonNode Node(TomlValue value) => value.Content switch
    {
        TomlSection section => Table(section),
        List<TomlValue> items => new JsonArray([.. items.Select(Node)]),
        bool flag => JsonValue.Create(flag),
        BareNumber number => PlainNumber().IsMatch(number.Text) ? JsonNode.Parse(number.Text)! : JsonValue.Create(number.Text.Replace("_", "")),
        var text => JsonValue.Create((string)text),
    };

    private static string Key(string key) => key.Length > 0 && key.All(sign => char.IsAsciiLetterOrDigit(sign) || sign is '_' or '-') ? key : TomlText.Quote(key);

    private static string Inline(JsonNode? node) => node switch
    {
        JsonArray items => $"[{string.Join(", ", items.Select(Inline))}]",
        JsonObject table => $"{{ {string.Join(", ", table.Select(entry => $"{Key(entry.Key)} = {Inline(entry.Value)}"))} }}",
        _ => node!.GetValueKind() == JsonValueKind.String ? TomlText.Quote(Scalar(node)!) : Scalar(node)!,
    };

    private static bool HasHeader(JsonNode? node) => node is JsonObject || (node is JsonArray { Count: > 0 } rows && rows.All(row => row is JsonObject));

    private static IEnumerable<(string Path, string Text)> Lines(JsonObject table, string path, string name, bool emptyRows)
    {
        foreach ((string key, JsonNode? value) in table.OrderBy(entry => HasHeader(entry.Value)))
        {
            (string below, string header) = (Under(path, TomlSection.Fold(key)), Under(name, Key(key)));
            IEnumerable<(string, string)> Opened(JsonNode? inner, string at, string line) => [(at, ""), (at, line), .. Lines((JsonObject)inner!, at, header, emptyRows)];
            IEnumerable<(string, string)> lines = !HasHeader(value) ? [(below, $"{Key(key)} = {Inline(value)}")]
                : value is JsonArray rows ? rows.Index().Where(row => emptyRows || row.Item is JsonObject { Count: > 0 }).SelectMany(row => Opened(row.Item, Under(below, row.Index), $"[[{header}]]"))
                : Opened(value, below, $"[{header}]");
            foreach ((string, string) line in lines)
                yield return line;
        }
    }

    private IEnumerable<(string Path, string Text)> Lines(bool emptyRows) => Lines(_root, "", "", emptyRows).SkipWhile(line => line.Text.Length == 0);

    [GeneratedRegex(@"^-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?$")]
    private static partial Regex PlainNumber();
}
