using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Register;

namespace ThermoBench.Web.Forms;

/// <summary>
/// The texts of a form's fields by their paths. A field that was sent empty is here too, and one that the page lacked is not.
/// </summary>
internal sealed class FormValues(Entries? register) : IFilledValues
{
    /// <summary>The value of a table or a row that is there.</summary>
    public const string Present = "on";

    /// <summary>The field that holds the name of a named row.</summary>
    public const string RowName = "#";

    public const int MostRows = 100;

    private readonly Dictionary<string, (Entry Entry, TomlDocument Document)?> _entries = [];
    private Dictionary<string, string> _texts = [];

    public bool OnBench { get; set; } = true;

    /// <summary>Null if the form has had no such field.</summary>
    public string? this[string path]
    {
        get => _texts.GetValueOrDefault(path);
        set
        {
            _texts.Remove(path);
            if (value is not null)
                _texts[path] = value;
        }
    }

    public static bool IsWithin(string inner, string outer) =>
        outer.Length == 0 || (inner + ".").StartsWith(outer + ".", StringComparison.Ordinal);

    /// <summary>A range, or a list of ticks, has several controls of one name.</summary>
    public void Take(IFormCollection posted)
    {
        foreach (string name in posted.Keys.Where(name => name.StartsWith('.')))
        {
            string[] texts = [.. posted[name].Select(text => text?.Trim() ?? "")];
            this[name[1..]] = texts.All(text => text.Length == 0) ? "" : texts is ["", Present] ? Present : string.Join("; ", texts);
        }
    }

    /// <summary>Takes every value of a table that a field can hold.</summary>
    public void Take(KeyTable keys, JsonObject table, string path = "")
    {
        foreach ((string name, JsonNode? value) in table.ToList())
        {
            if (value is null || keys.Keys.FirstOrDefault(key => key.Name == TomlSection.Fold(name)) is not { Kind: var kind } key)
                continue;

            // A single table counts as an array of one.
            JsonNode node = kind.Shape == Shape.Rows && value is JsonObject ? table[name] = new JsonArray(value.DeepClone()) : value;
            Take(kind, node, path.Length == 0 ? key.Name : $"{path}.{key.Name}");
        }
    }

    public string TextAt(string path)
    {
        for (int end = path.IndexOf('.'); end > 0; end = path.IndexOf('.', end + 1))
        {
            if (EntryAt(path[..end])?.Document[path[(end + 1)..]] is { } node)
            {
                return node is JsonArray list
                    ? string.Join("; ", list.Select(item => TomlDocument.Scalar(item) ?? Present))
                    : TomlDocument.Scalar(node) ?? Present;
            }
        }

        return this[path] is { Length: > 0 } text ? text : RowsAt(path) > 0 || (this[path] is null && HoldsWithin(path)) ? Present : "";
    }

    public int RowsAt(string path) => Math.Min(MostRows, _texts.Keys.Max(name => RowIn(name, path) + 1) ?? 0);

    public bool HoldsWithin(string path) => _texts.Any(text => text.Value.Length > 0 && text.Key != path && IsWithin(text.Key, path));

    /// <summary>Whether any field has this text.</summary>
    public bool Has(string text) => _texts.ContainsValue(text);

    /// <summary>The entry of the register that a field names.</summary>
    public (Entry Entry, TomlDocument Document)? EntryAt(string path)
    {
        if (register is null || this[path] is not { } file || !file.EndsWith(".toml", StringComparison.Ordinal))
            return null;
        if (_entries.TryGetValue(file, out (Entry, TomlDocument)? known))
            return known;
        return _entries[file] = register.NamedIn(file).FirstOrDefault() is { } entry ? (entry, TomlDocument.Parse(entry.Toml, file)) : null;
    }

    public IEnumerable<Entry> NamedEntries() => [.. _texts.Keys.Select(path => EntryAt(path)?.Entry).OfType<Entry>()];

    /// <summary>The later rows move up.</summary>
    public void RemoveRow(string rows, int index)
    {
        string Moved(string name) =>
            RowIn(name, rows) is { } row && row > index ? $"{rows}.{row - 1}{name[$"{rows}.{row}".Length..]}" : name;
        _texts = _texts.Where(text => RowIn(text.Key, rows) != index).DistinctBy(text => Moved(text.Key))
            .ToDictionary(text => Moved(text.Key), text => text.Value);
    }

    public void Forget(Func<string, string, bool> which) => _texts = _texts.Where(text => !which(text.Key, text.Value)).ToDictionary();

    private static int? RowIn(string name, string rows) =>
        name != rows && IsWithin(name, rows) && byte.TryParse(name[(rows.Length + 1)..].Split('.')[0], out byte row) ? row : null;

    private void Take(ValueKind kind, JsonNode node, string path)
    {
        void TakeTable(JsonObject table, string at)
        {
            this[at] = kind.Entries is null ? Present : FormRule.NewEntry;
            Take(kind.Table!, table, at);
        }

        switch (kind.Table is null ? null : node)
        {
            case JsonObject named when kind.Shape == Shape.Named:
                foreach ((int index, (string name, JsonNode? row)) in named.Where(entry => entry.Value is JsonObject).Index())
                {
                    this[$"{path}.{index}.{RowName}"] = name;
                    TakeTable(row!.AsObject(), $"{path}.{index}");
                }

                break;
            case JsonObject table when kind.Shape == Shape.Table:
                TakeTable(table, path);
                break;
            case JsonArray rows when kind.Shape != Shape.Table && rows.All(row => row is JsonObject):
                foreach ((int index, JsonNode? row) in rows.Index())
                    TakeTable(row!.AsObject(), $"{path}.{index}");
                break;
            default:
                if (kind.Entries is not null || kind.Shape is not (Shape.Table or Shape.Rows or Shape.Named))
                    this[path] = FieldText.Show(kind, node) is { } text ? FieldText.Short(kind, text) : null;
                break;
        }
    }
}
