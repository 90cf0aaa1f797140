using System.Text.RegularExpressions;
using ThermoBench.Metrology;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace ThermoBench.Files.Toml;

/// <summary>Turns Tomlyn's syntax tree, which alone knows the lines, into sections and values.</summary>
/// <param name="namingKey">The path of the key that names this file; empty for the job itself.</param>
internal sealed partial class TomlTree(JobFiles files, string fileName, string namingKey = "")
{
    private const int Format = 1;
    private const int MaxKeyParts = 16;

    /// <summary>Tomlyn's own limit of 64 counts the file as one.</summary>
    private const int MaxLevels = 63;

    private static readonly Key<int> FormatKey = new("format", Values.Integer(1), "Format");

    public TomlSection Parse()
    {
        string text = files.Read(fileName).ReplaceLineEndings("\n");
        DocumentSyntax document = Syntax(text);
        var root = new TomlSection(new Origin(files, new Place(fileName, 0, namingKey)), "");
        Fill(root, document.KeyValues);
        foreach (TableSyntaxBase table in document.Tables)
        {
            Origin origin = At(table.Name!);
            string[] path = Parts(table.Name!);
            TomlSection parent = Descend(root, path[..^1], origin);
            Fill(table is TableArraySyntax ? parent.AppendTable(path[^1], origin) : parent.OpenTable(path[^1], origin), table.Items);
        }

        if (root.Optional(FormatKey) is { } format && format.Value > Format)
            throw format.Error($"this file is in format {format.Value}, and this release reads format {Format}. Install a newer ThermoBench.");
        return root;
    }

    private DocumentSyntax Syntax(string text)
    {
        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(text, fileName, validate: true);
        }
        catch (TomlException problem)
        {
            throw new BadInputException(new Place(fileName, 0, namingKey), problem.Message.Contains("maximum depth", StringComparison.Ordinal)
                ? $"lists and tables are nested deeper than the limit of {MaxLevels} levels."
                : $"this is not valid TOML: {problem.Message}");
        }
        catch (ArgumentOutOfRangeException)
        {
            // Tomlyn 2.11 lets this through from an escape that stands for no character.
            throw new BadInputException(new Place(fileName, 0, namingKey), "this is not valid TOML: a \\u or \\U within quotes stands for no character. Write a file's name with forward slashes, and any other backslash twice.");
        }

        if (document.Diagnostics.Where(IsMistake).MinBy(message => message.Span.Start.Line) is not { } first)
            return document;

        // Text pasted from a web page or a PDF has no-break spaces, which TOML allows only within quotes.
        if (text.Contains('\u00A0'))
            return Syntax(text.Replace('\u00A0', ' '));

        // Spreadsheets write TRUE, and TOML knows only true.
        if (TextOrFlag().Replace(text, found => found.Value.StartsWith('=') ? found.Value.ToLowerInvariant() : found.Value) is var lowered && lowered != text)
            return Syntax(lowered);

        string line = text.Split('\n').ElementAtOrDefault(first.Span.Start.Line) ?? "";
        string hint = line.AsSpan().ContainsAny("“”„‘’") ? " Use straight quotes (\"), not curly ones."
            : line.Contains('\\') ? " Write a file's name with forward slashes, and save the file as UTF-8."
            : line.Contains('−') ? " Outside quotes, write a plain minus (-)."
            : line.Contains('=') && !line.Contains('"') ? " Text and numbers with units stand in quotes (\"180 °C\"); a plain number has a decimal point."
            : "";
        throw new BadInputException(new Place(fileName, first.Span.Start.Line + 1, namingKey), $"this is not valid TOML: {first.Message.TrimEnd('.').ReplaceLineEndings(" ")}.{hint}");
    }

    // Tomlyn 2.11 counts a row's table as the next row's, and so refuses the same key there. A section finds its own doubled keys.
    private static bool IsMistake(DiagnosticMessage message) => message.Kind == DiagnosticMessageKind.Error && !DoubledInRow().IsMatch(message.Message);

    private void Fill(TomlSection section, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (KeyValueSyntax pair in pairs)
        {
            Origin origin = At(pair.Key!);
            string[] path = Parts(pair.Key!);
            TomlSection parent = Descend(section, path[..^1], origin);
            parent.Add(Value(path[^1], parent.NameOf(path[^1]), pair.Value!, parent.OriginOf(path[^1], origin)));
        }
    }

    private TomlValue Value(string key, string fullName, ValueSyntax syntax, Origin origin) => new(origin, key, syntax switch
    {
        StringValueSyntax text => text.Value ?? "",
        IntegerValueSyntax whole => new BareNumber(whole.Value, whole.Token!.Text!),
        FloatValueSyntax number => new BareNumber(number.Value, number.Token!.Text!),
        BooleanValueSyntax flag => flag.Value,
        DateTimeValueSyntax date => date.Token!.Text!,
        ArraySyntax array => array.Items.Select((item, index) => Value(key, fullName, item.Value!, OfItem(origin, item.Value!, index))).ToList(),
        InlineTableSyntax table => Inline(table, fullName, origin),
        _ => throw new BadInputException(origin.Place, $"'{key}' has no value."),
    });

    private TomlSection Inline(InlineTableSyntax table, string name, Origin origin)
    {
        var section = new TomlSection(origin, name);
        Fill(section, table.Items.Select(item => item.KeyValue!));
        return section;
    }

    private Origin At(SyntaxNode node) => new(files, new Place(fileName, node.Span.Start.Line + 1, namingKey));

    /// <summary>A row has a path of its own. Any other item belongs to its list, which is one field on a form.</summary>
    private static Origin OfItem(Origin list, ValueSyntax item, int index)
    {
        Origin origin = item.Span.Start.Line > 0 ? list.OnLine(item.Span.Start.Line + 1) : list;
        return item is InlineTableSyntax ? origin.Within($"{index}") : origin;
    }

    private string[] Parts(KeySyntax key) => key.DotKeys.ChildrenCount < MaxKeyParts
        ? [Name(key.Key), .. key.DotKeys.Select(part => Name(part.Key))]
        : throw new BadInputException(At(key).Place, $"a key has at most {MaxKeyParts} parts.");

    private static TomlSection Descend(TomlSection section, string[] path, Origin origin) => path.Aggregate(section, (parent, key) => parent.OpenTable(key, origin));

    private static string Name(BareKeyOrStringValueSyntax? key) => (key is BareKeySyntax bare ? bare.Key?.Text : (key as StringValueSyntax)?.Value) ?? "";

    [GeneratedRegex(@"^The key `[^`]*\.\[\d+\]\.[^`]*` is already defined")]
    private static partial Regex DoubledInRow();

    /// <summary>Quoted text and comments are matched only to be passed over.</summary>
    [GeneratedRegex(""""
        """(?s:.*?)"""|'''(?s:.*?)'''|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|#.*|=[ \t]*(?i:true|false)
        """", RegexOptions.NonBacktracking | RegexOptions.CultureInvariant)]
    private static partial Regex TextOrFlag();
}

/// <summary>Where something was written.</summary>
internal sealed record Origin(JobFiles Files, Place Place)
{
    public Origin Within(string key) => this with { Place = Place.Within(key) };

    public Origin OnLine(int line) => this with { Place = Place with { Line = line } };
}

/// <summary>A number without quotes, and how it was written.</summary>
internal sealed record BareNumber(double Value, string Text);
