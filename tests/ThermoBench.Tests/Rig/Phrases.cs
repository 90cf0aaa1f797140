using ThermoBench.Metrology.Languages;

namespace ThermoBench.Tests;

/// <summary>Lets any test look into a phrase's English as into a string.</summary>
internal static class Phrases
{
    public static bool Contains(this Phrase phrase, string part) => phrase.ToString().Contains(part);

    public static bool StartsWith(this Phrase phrase, string start, StringComparison comparison) => phrase.ToString().StartsWith(start, comparison);

    public static bool EndsWith(this Phrase phrase, string end, StringComparison comparison = StringComparison.Ordinal) => phrase.ToString().EndsWith(end, comparison);

    public static string[] English(this IEnumerable<Phrase> phrases) => [.. phrases.Select(phrase => phrase.ToString())];
}
