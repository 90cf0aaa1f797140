using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology;

namespace ThermoBench.Web.Forms;

/// <summary>A value as a person types it, and as a file has it. It checks nothing: the file's reader does.</summary>
internal static partial class FieldText
{
    /// <summary>Null if a field cannot hold this value without changing it.</summary>
    public static string? Show(ValueKind kind, JsonNode node)
    {
        string?[] items = node is JsonArray list ? [.. list.Select(TomlDocument.Scalar)] : [TomlDocument.Scalar(node)];
        string text = string.Join(kind.Shape == Shape.Lines ? "\n" : "; ", items);
        return kind.Shape switch
        {
            Shape.Range when items.Length != 2 => null,
            Shape.Lines or Shape.List or Shape.Range => items.Length > 0 && Items(kind, text).SequenceEqual(items) ? text : null,
            Shape.Date => node is JsonValue && DateOnly.TryParseExact(text, "O", out _) ? text : null,
            _ => node is JsonValue && !text.Any(char.IsControl) ? text : null,
        };
    }

    /// <summary>Without the unit that the field shows beside it.</summary>
    public static string Short(ValueKind kind, string text)
    {
        string unit = $" {kind.Unit}";
        string[] items = text.Split("; ");
        bool alike = kind.Unit.Length > 0
            && items.All(item => item.EndsWith(unit, StringComparison.Ordinal) && BareNumber().IsMatch(item[..^unit.Length]));
        return alike ? string.Join("; ", items.Select(item => item[..^unit.Length])) : text;
    }

    /// <param name="path">Of the key, for a complaint.</param>
    public static JsonNode Read(ValueKind kind, string typed, string path)
    {
        JsonNode WithUnit(string item) =>
            JsonValue.Create(kind.Unit.Length > 0 && BareNumber().IsMatch(item) ? $"{item} {kind.Unit}" : item);
        if (kind.Shape is not (Shape.Lines or Shape.List or Shape.Range))
            return WithUnit(typed);

        // "212; 392; 572 °F" means °F throughout, and would otherwise heat to 392 °C.
        string[] items = Items(kind, typed);
        bool HasOtherUnit(string item) =>
            item.Any(char.IsAsciiDigit) && !BareNumber().IsMatch(item) && !item.EndsWith($" {kind.Unit}", StringComparison.Ordinal);
        return kind.Unit.Length > 0 && items.Any(BareNumber().IsMatch) && items.Any(HasOtherUnit)
            ? throw new BadInputException(new Place(path, Key: path), $"give each number its unit, or none for {kind.Unit}.")
            : new JsonArray([.. items.Select(WithUnit)]);
    }

    public static string[] Items(ValueKind kind, string text) =>
        [.. (kind.Shape == Shape.Lines ? text.Split('\n') : Separator().Split(text))
            .Select(item => item.Trim()).Where(item => item.Length > 0)];

    // Only a comma with a space after it parts a list: any other may be a decimal comma.
    [GeneratedRegex(@";|,\s|\sto\s")]
    private static partial Regex Separator();

    [GeneratedRegex(@"^[±+\-−–]?\s*[0-9.,]+([eE][-+−]?[0-9]+)?$")]
    private static partial Regex BareNumber();
}
