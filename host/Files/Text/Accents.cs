using System.Text;

namespace ThermoBench.Files.Text;

/// <summary>
/// Joins a Latin letter and a separate accent, as text copied from a PDF or a Mac's file names has them. A certificate would
/// draw the accent inside a capital. <see cref="string.Normalize()"/> does nothing in a program that runs without ICU.
/// </summary>
internal static class Accents
{
    // Unicode's canonical compositions into U+00C0 to U+017F and U+0218 to U+021B.
    private static readonly Dictionary<char, (string Plain, string Accented)> Letters = new()
    {
        ['\u0300'] = ("AEIOUaeiou", "ÀÈÌÒÙàèìòù"),
        ['\u0301'] = ("AEIOUYaeiouyCcLlNnRrSsZz", "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹź"),
        ['\u0302'] = ("AEIOUaeiouCcGgHhJjSsWwYy", "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ"),
        ['\u0303'] = ("ANOanoIiUu", "ÃÑÕãñõĨĩŨũ"),
        ['\u0304'] = ("AaEeIiOoUu", "ĀāĒēĪīŌōŪū"),
        ['\u0306'] = ("AaEeGgIiOoUu", "ĂăĔĕĞğĬĭŎŏŬŭ"),
        ['\u0307'] = ("CcEeGgIZz", "ĊċĖėĠġİŻż"),
        ['\u0308'] = ("AEIOUaeiouyY", "ÄËÏÖÜäëïöüÿŸ"),
        ['\u030A'] = ("AaUu", "ÅåŮů"),
        ['\u030B'] = ("OoUu", "ŐőŰű"),
        ['\u030C'] = ("CcDdEeLlNnRrSsTtZz", "ČčĎďĚěĽľŇňŘřŠšŤťŽž"),
        ['\u0326'] = ("SsTt", "ȘșȚț"),
        ['\u0327'] = ("CcGgKkLlNnRrSsTt", "ÇçĢģĶķĻļŅņŖŗŞşŢţ"),
        ['\u0328'] = ("AaEeIiUu", "ĄąĘęĮįŲų"),
    };

    private static readonly Dictionary<char, char> PlainLetters = Letters.Values.SelectMany(row => row.Accented.Zip(row.Plain)).ToDictionary();

    /// <summary>The letter without its accent. Any other sign stays as it is.</summary>
    public static char Removed(char sign) => PlainLetters.GetValueOrDefault(sign, sign);

    public static string Joined(string text)
    {
        var joined = new StringBuilder(text.Length);
        foreach (char sign in text)
        {
            if (joined.Length > 0 && Letters.TryGetValue(sign, out (string Plain, string Accented) letters) && letters.Plain.IndexOf(joined[^1]) is >= 0 and int at)
                joined[^1] = letters.Accented[at];
            else
                joined.Append(sign);
        }

        return joined.ToString();
    }
}
