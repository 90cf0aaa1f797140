using System.Collections.Concurrent;
using System.Reflection;
using System.Text.RegularExpressions;
using ThermoBench.Metrology.Languages;

namespace ThermoBench.Reports.Languages;

/// <param name="Area">The name of its file.</param>
internal sealed record Entry(string Area, string English, string Translated)
{
    /// <summary>It comes from host/Web/Words, or from the file in which a procedure has the words of its form.</summary>
    public bool IsForPages => Area.StartsWith("pages/", StringComparison.Ordinal) || Area.EndsWith("-form", StringComparison.Ordinal);

    /// <summary>Among which finished English texts it is looked for. Null if it is found by its format.</summary>
    public string? RecognisedAs => Area.Split('/', '-')[^1] is (Catalogue.Names or Catalogue.Records or Catalogue.Messages) and string kind
        ? kind
        : null;
}

/// <summary>One language's lines of the text files in this folder. English needs none, and never reads them.</summary>
internal sealed class Catalogue
{
    /// <summary>How a file's name ends if its entries are found from finished English text, and not from a format.</summary>
    public const string Names = "names", Records = "records", Messages = "messages";

    private const string Prefix = "languages/";

    // Splitting by it gives words, a hole's number, its format, words, and so on.
    private const string Hole = @"\{(\d+)(:[^}]*|)\}";

    // In a message, the format of a hole that holds one of our names, such as a channel's. It never runs into the next sentence.
    private const string NameFormat = ":name";

    // The format of a hole that holds another message. Its entry fits only if that one has an entry too.
    private const string MessageFormat = ":message";

    private static readonly ConcurrentDictionary<Language, Catalogue> Loaded = new();

    private readonly Dictionary<string, string> _formats;
    private readonly ILookup<string, (Regex Pattern, string Translated)> _patterns;

    private Catalogue(Language language)
    {
        Entries = [.. Read(CodeOf(language))];

        // A page's wording never changes a certificate's.
        _formats = Entries.Where(entry => entry.RecognisedAs is null).OrderBy(entry => entry.IsForPages).DistinctBy(entry => entry.English)
            .ToDictionary(entry => entry.English, entry => entry.Translated);
        _patterns = Entries.Where(entry => entry.RecognisedAs is not null)
            .ToLookup(entry => entry.RecognisedAs!, entry => (PatternOf(entry.English), entry.Translated));
    }

    public IReadOnlyList<Entry> Entries { get; }

    public static Catalogue Of(Language language) => Loaded.GetOrAdd(language, wanted => new Catalogue(wanted));

    public static string CodeOf(Language language) => language.ToString().ToLowerInvariant();

    /// <summary>A format of symbols and units alone has no entry, and stays as it is.</summary>
    public string Translate(string format) => _formats.GetValueOrDefault(format, format);

    /// <summary>By the first entry of the area that fits all of the text. Text that none fits stays as it is.</summary>
    public string Recognise(string text, string area)
    {
        foreach ((Regex pattern, string translated) in _patterns[area])
        {
            if (pattern.Match(text) is { Success: true } found
                && found.Groups["message"].Captures.All(inner => RecogniseAnywhere(inner.Value) is not null))
            {
                string Held(Match hole) => found.Groups["hole" + hole.Groups[1].Value].Value;
                return Regex.Replace(translated, Hole, hole => Filled(Held(hole), hole.Groups[2].Value));
            }
        }

        return text;

        string Filled(string english, string format) => format switch
        {
            NameFormat or MessageFormat => RecogniseAnywhere(english) ?? english,
            not "" => Translation.ForReaders(english),
            _ => area == Messages ? RecogniseWithin(english) : Recognise(english, area),
        };

        // A hole may hold a user's word, which must not be taken for one of our labels.
        string RecogniseWithin(string english) => Recognise(Recognise(english, Messages), Records);
    }

    /// <summary>For a page: any text of ours, wherever it has its entry. A text without one is taken sentence by sentence.</summary>
    public string Recognise(string text)
    {
        if (_formats.TryGetValue(text, out string? translated))
            return translated;
        if (Sentences(text) is not { Length: > 1 } sentences)
            return RecogniseAnywhere(text) ?? text;

        // No name runs over several sentences, though its pattern would take them.
        return Recognise(text, Messages) is var whole && whole != text ? whole : string.Join(' ', sentences.Select(Recognise));
    }

    public static string[] Sentences(string text) => Regex.Split(text, @"(?<=\.) +");

    private string? RecogniseAnywhere(string text) =>
        new[] { Messages, Records, Names }.Select(area => Recognise(text, area)).FirstOrDefault(found => found != text);

    private static Regex PatternOf(string format)
    {
        IEnumerable<string> pieces = Regex.Split(format, Hole).Chunk(3).Select(piece => Regex.Escape(piece[0]) + piece switch
        {
            // A quoted word ends with its sentence, though the next sentence may end in the same way.
            [[.., '\''], string number, ""] => $@"(?<hole{number}>((?!\. ).)+)",
            [_, string number, ""] => $"(?<hole{number}>.+)",
            [_, string number, NameFormat] => $@"(?<hole{number}>((?!\. ).)+)",
            [_, string number, MessageFormat] => $@"(?<message>(?<hole{number}>((?!\. ).)+))",
            [_, string number, _] => $@"(?<hole{number}>-?\d+(\.\d+)?)",
            _ => "",
        });
        return new Regex($@"\A{string.Concat(pieces)}\z");
    }

    private static IEnumerable<Entry> Read(string code)
    {
        Assembly assembly = typeof(Catalogue).Assembly;
        foreach (string name in assembly.GetManifestResourceNames().Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)))
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
            string english = "";
            while (reader.ReadLine() is { } line)
            {
                if (line.Split(": ", 2) is not [string language, string words])
                    continue;
                if (language == "en")
                    english = words;
                else if (language == code)
                    yield return new Entry(name[Prefix.Length..], english, words);
            }
        }
    }
}
