using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Languages;
using static ThermoBench.Reports.Languages.Translation;

namespace ThermoBench.Web.Forms;

/// <summary>A form's problems, each with the part that it is shown beside.</summary>
internal sealed partial class FormProblems
{
    /// <summary>The page's field that says that the user has tried to go on.</summary>
    public const string TriedName = "tried";

    private readonly KeyForm _form;

    /// <param name="found">By the file's reader.</param>
    /// <param name="isDue">
    /// Whether the user should have filled in a part by now. Until then, only what they have typed is complained of.
    /// </param>
    public FormProblems(KeyForm form, IEnumerable<Problem> found, Func<FormPart?, bool> isDue)
    {
        _form = form;
        IReadOnlyList<Problem> missing = form.Missing;
        bool FollowsFromMissing(Problem problem) =>
            problem.Place.Key.Length > 0 && missing.Any(field => FormValues.IsWithin(field.Place.Key, problem.Place.Key));
        bool IsShown((FormPart? Part, Problem Problem) one) => isDue(one.Part) || missing is []
            || (one.Part is KeyField { Value.Length: > 0 } field && field.FilePath == one.Problem.Place.Key);
        All = [.. missing.Concat(found.Where(problem => !FollowsFromMissing(problem)))
            .Select(problem => (PartOf(problem), problem)).Where(IsShown)];
    }

    /// <summary>The part is null for a problem of the file as a whole.</summary>
    public IReadOnlyList<(FormPart? Part, Problem Problem)> All { get; }

    /// <summary>In the reader's language, and with each key that it names replaced by its label.</summary>
    public static string Text(Problem problem, KeyTable keys)
    {
        if (problem.IsUnusedKey)
            return Say($"This does not apply here. Leave it out.");
        string text = Local(InWords(problem.Cause));
        text = TextList().Replace(text, list => string.Join("; ", list.Groups["item"].Captures));
        Key[] declared = [.. Declared(keys, [])];
        text = KeyName().Replace(text, name =>
            Array.Find(declared, key => key.Name == name.Groups["key"].Value) is { } key ? $"“{Known(key.Label)}”" : name.Value);
        return text is [char first, ..] ? char.ToUpperInvariant(first) + text[1..] : text;
    }

    /// <summary>The labels that lead to a key, for a page that has no field for it. Empty for an unknown key.</summary>
    public static string Where(string path, KeyTable? keys)
    {
        List<string> labels = [];
        foreach (string name in path.Split('.'))
        {
            Key? key = keys?.Keys.FirstOrDefault(key => key.Name == name);
            if (key is not null)
                labels.Add(Known(key.Label));
            else if (int.TryParse(name, out int row) && labels.Count > 0)
                labels[^1] += $" ({row + 1})";
            keys = key is null ? keys : key.Kind.Table;
        }

        return labels is [] ? "" : $"{string.Join(", ", labels)}:";
    }

    public string TextOf(Problem problem) => (problem.IsUnusedKey, PartOf(problem)) switch
    {
        (true, not KeyField) => Local(problem),

        // The reader would list every unit that a file may have.
        (false, KeyField { Key.Kind: { Shape: Shape.Text, Unit.Length: > 0 }, Value.Length: > 0 } typed)
            when !typed.Value.Any(char.IsAsciiDigit) => Say($"Type a number here."),
        _ => Text(problem, _form.Subject.Keys),
    };

    /// <summary>Null if the part has none.</summary>
    public string? Beside(FormPart part) =>
        string.Join(' ',
            All.Where(one => one.Part?.Path == part.Path && one.Part.GetType() == part.GetType()).Select(one => TextOf(one.Problem)))
            is { Length: > 0 } text ? text : null;

    // A reader's sentence may hold words of ours as plain strings, such as the name of a channel.
    private static Phrase InWords(Phrase cause) => cause.Wording is { ArgumentCount: > 0 } wording
        ? Phrase.Of(FormattableStringFactory.Create(wording.Format, [.. wording.GetArguments().Select(InWords)]))
        : Known(cause.ToString());

    private static object? InWords(object? argument) => argument switch
    {
        // Such as the dimensions that a value may have, with an example of each.
        string text when text.Split(" or ") is [_, _, ..] parts && parts.All(part => part is ['a' or '"', ..]) =>
            parts.Select(Known).Aggregate((one, other) => Say($"{one} or {other}")),
        string text => Known(text),
        Phrase { Wording: not null } phrase => InWords(phrase),
        _ => argument,
    };

    private static IEnumerable<Key> Declared(KeyTable keys, HashSet<KeyTable> seen) => seen.Add(keys)
        ? [.. keys.Keys, .. keys.Keys.Select(key => key.Kind.Table).OfType<KeyTable>().SelectMany(table => Declared(table, seen))]
        : [];

    [GeneratedRegex(@"'(?<key>[a-z_]{2,})'|\[\[?(?<key>[a-z_]+)\]\]?|\b(?<key>[a-z]+(_[a-z]+)+)\b")]
    private static partial Regex KeyName();

    // An example as a file has it: ["0 °C", "420 °C"].
    [GeneratedRegex("""\[("(?<item>[^"]+)"(, )?)+\]""")]
    private static partial Regex TextList();

    // The innermost, and a field before the frame or the rows that have the same path.
    private FormPart? PartOf(Problem problem) => _form.Parts.SelectMany(part => part.Tree)
        .Where(part => problem.Place.Key.Length > 0 && FormValues.IsWithin(problem.Place.Key, part.FilePath))
        .MaxBy(part => (part.FilePath.Length, part is KeyField));
}
