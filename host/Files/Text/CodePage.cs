using System.Text;
using System.Text.RegularExpressions;
using ThermoBench.Metrology;

namespace ThermoBench.Files.Text;

/// <summary>
/// The encoding of a file that is not Unicode. Its bytes cannot tell, so it is the one that the file names or, if the
/// text then looks like a language of Western Europe, Windows-1252. The other Latin code pages can look the same (č for è),
/// so unless a word is plainly Western that is a guess, and text that will be printed is checked by <see cref="Doubt"/>.
/// </summary>
internal static partial class CodePage
{
    private const int PieceChars = 1 << 16;

    private static readonly Encoding Western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
    private static readonly Encoding Guessed = (Encoding)Western.Clone();
    private static readonly string[] LatinPages = ["windows-1252", "windows-1250", "windows-1254", "windows-1257"];

    public static Encoding Of(Stream bytes, string place)
    {
        using TextReader reader = TextFile.Reader(bytes, Western);
        char[] buffer = new char[PieceChars];
        bool plainlyWestern = false;
        for (int kept = 0, line = 1, count; (count = kept + reader.ReadBlock(buffer.AsSpan(kept))) > 0;)
        {
            // A piece ends with a line, so that no word is judged by a half.
            int whole = count == buffer.Length && buffer.AsSpan().LastIndexOfAny('\n', '\r') is >= 0 and int end ? end + 1 : count;
            string piece = new(buffer, 0, whole);
            if (piece.AsSpan().ContainsAnyInRange('\0', '\b'))
                throw TextFile.NotText(place);
            if (line == 1 && Declaration().Match(piece) is { Success: true } declared)
                return Named(declared.Groups["name"].Value, place);
            if (!Ascii.IsValid(piece))
            {
                RequireWestern(piece, line, place);
                plainlyWestern = plainlyWestern || PlainlyWestern().IsMatch(piece);
            }

            line += piece.AsSpan().Count('\n');
            buffer.AsSpan(whole, kept = count - whole).CopyTo(buffer);
        }

        return plainlyWestern ? Western : Guessed;
    }

    /// <summary>Why some text of a file may not be what was typed, and the remedy; null if there is no doubt.</summary>
    public static string? Doubt(string text, Encoding? encoding)
    {
        if (!ReferenceEquals(encoding, Guessed) || Ascii.IsValid(text) || LatinWord().Matches(text).FirstOrDefault(word => OtherLetter().IsMatch(word.ValueSpan)) is not { } doubtful)
            return null;
        byte[] bytes = Western.GetBytes(doubtful.Value[..Math.Min(doubtful.Length, 30)]);
        IEnumerable<string> readings = LatinPages.Select(name => (Name: name, Word: CodePagesEncodingProvider.Instance.GetEncoding(name)!.GetString(bytes)))
            .DistinctBy(page => page.Word).Select(page => $"'{page.Word}' ({page.Name})");
        return $"the file is not in UTF-8, and a word could be {string.Join(" or ", readings)}. Save it as UTF-8, or add a first line '# encoding: NAME' with the name of the right one.";
    }

    private static Encoding Named(string name, string place) =>
        (name.Equals("iso-8859-1", StringComparison.OrdinalIgnoreCase) ? Western : CodePagesEncodingProvider.Instance.GetEncoding(name, EncoderFallback.ExceptionFallback, new DecoderReplacementFallback("\uFFFD")))
        ?? throw new BadInputException($"{place}:1", $"the file is not valid Unicode, and '{name}' is not a known code page. Name one such as windows-1251, or save the file as UTF-8.");

    private static void RequireWestern(string piece, int line, string place)
    {
        string Place(int index) => $"{place}:{line + piece.AsSpan(0, index).Count('\n')}";
        const string Remedy = "or make the first line name its code page, such as: # encoding: windows-1251 (or windows-1250, -1252, -1253, shift_jis, gb2312, big5, euc-kr).";
        if (MisreadUtf8().Match(piece) is { Success: true } mixed)
            throw new BadInputException(Place(mixed.Index), $"part of the file is in UTF-8 and part in another encoding. Correct any garbled characters and save it as UTF-8, {Remedy}");
        Match odd = Word().Matches(piece).FirstOrDefault(word => !Ascii.IsValid(word.ValueSpan) && Foreign().IsMatch(word.ValueSpan) && !ShortWord().IsMatch(word.ValueSpan)) ?? Cluster().Match(piece);
        if (odd.Success)
            throw new BadInputException(Place(odd.Index), $"the file is not in UTF-8 and its encoding is in doubt: as Windows-1252 it would read '{odd.ValueSpan[..Math.Min(odd.Length, 30)]}'. Save it as UTF-8, {Remedy}");
    }

    [GeneratedRegex(@"\A""?#[ \t]*encoding[ \t]*[:=][ \t]*(?<name>[A-Za-z0-9_-]{1,30})", RegexOptions.IgnoreCase)]
    private static partial Regex Declaration();

    /// <summary>What Windows-1252 makes of UTF-8's byte-order mark, its ° and µ, its accented letters, and its dashes and minus.</summary>
    [GeneratedRegex("ï»¿|[ÂÃ][¡-¿]|â[€ˆ„]")]
    private static partial Regex MisreadUtf8();

    /// <summary>Letters, and the signs that are not usual in Western text. The usual ones part words.</summary>
    [GeneratedRegex(@"(?:[A-Za-z]|[^\x00-\x7F\u00A0\u00AD°ºª±µ²³·×§©®™€£–—‘’“”„«»…•½¼¾‰´]|[²³£](?=[a-z]))+")]
    private static partial Regex Word();

    /// <summary>An unusual sign, an accented capital within a word, a word with under two plain letters, or what Greek δt and Δt turn into.</summary>
    [GeneratedRegex(@"[^A-Za-zÀ-ÖØ-öø-ÿŠšŽžŒœ]|[a-z][À-ÞŠŽŒ]|^[^A-Za-z]*[A-Za-z]?[^A-Za-z]*$|^[äÄ][tTEVR]")]
    private static partial Regex Foreign();

    /// <summary>Three signs or accented letters together, as any text in another script has.</summary>
    [GeneratedRegex(@"[^\x00-\x7F\u00A0]{3,}")]
    private static partial Regex Cluster();

    [GeneratedRegex("^(?:[àÀèéØø]|[pPsS]å|[Éé]té|où|dû|là|Öl|år|är|só|já|às|há)$")]
    private static partial Regex ShortWord();

    /// <summary>French, Nordic, Italian, Portuguese and Spanish spellings that give no word in another Latin code page.</summary>
    [GeneratedRegex(@"\b(?:à|où|på|år)\b|[a-z]ères?\b|ième| è [a-z]|ç[ãõ]|[a-z]ã(?:o|es)\b|[aeiou]ñ[aeiouáéíóú]")]
    private static partial Regex PlainlyWestern();

    [GeneratedRegex(@"[\p{L}³£¼¾]{2,}")]
    private static partial Regex LatinWord();

    /// <summary>What is another, common letter in a Central European, Turkish or Baltic code page. A sign counts only as part of a word.</summary>
    [GeneratedRegex(@"(?i:[àâãåæèêëìîïðñòõøùûýþœÿ]|ç(?![aou]))|(?<=\p{L}{2})(?<!^[cdm]m|^in|^ft)[³£ºª¼¾]|[ºª¼¾](?=\p{L}{2})", RegexOptions.CultureInvariant)]
    private static partial Regex OtherLetter();
}
