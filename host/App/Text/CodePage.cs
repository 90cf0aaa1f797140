using System.Text;
using System.Text.RegularExpressions;
using ThermoBench.Metrology;

namespace ThermoBench.App.Text;

/// <summary>
/// The encoding of a file that is not Unicode. Its bytes cannot tell, so it is the one that the file names or, if the
/// text then looks like a language of Western Europe, Windows-1252.
/// </summary>
internal static partial class CodePage
{
    private const int PieceChars = 1 << 16;

    private static readonly Encoding Western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public static Encoding Of(Stream bytes, string place)
    {
        using TextReader reader = TextFile.Reader(bytes, Western);
        char[] buffer = new char[PieceChars];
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
                RequireWestern(piece, line, place);
            line += piece.AsSpan().Count('\n');
            buffer.AsSpan(whole, kept = count - whole).CopyTo(buffer);
        }

        return Western;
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
}
