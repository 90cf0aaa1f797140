using System.Text;
using System.Text.RegularExpressions;

namespace ThermoBench.Tests.Fuzzing;

/// <summary>Makes a few changes to a sound input: to its bits, its bytes, its numbers and its lines.</summary>
internal static partial class WireMutator
{
    private static readonly string[] Words =
    [
        "", "0", "1", "2", "-1", "-0", "255", "65536", "2147483647", "2147483648", "-2147483649", "999999999", "999999999999999999", "-999999999999999999", "9223372036854775808",
        "1e308", "1e-280", "9.9E+37", "1e", ".", "-", "+", "0.0000001", "NaN", "%", "%00", "%0a", "\"", " ", ",", ",,", "=", "\n", "\r", "\0", " *", "\u00c3", "\u00ed\u00a0\u0080",
    ];

    public static byte[] Mutate(byte[] sound, Random random)
    {
        string text = Encoding.Latin1.GetString(sound);
        for (int changes = 1 + random.Next(1 + random.Next(6)); changes > 0; changes--)
            text = Change(text, random);
        return Encoding.Latin1.GetBytes(text);
    }

    private static string Change(string text, Random random)
    {
        int at = random.Next(text.Length + 1), length = random.Next(Math.Min(text.Length - at, 1 << random.Next(9)) + 1);
        string word = Words[random.Next(Words.Length)];
        return random.Next(10) switch
        {
            0 when at < text.Length => text[..at] + (char)(text[at] ^ (1 << random.Next(8))) + text[(at + 1)..],
            1 => text.Remove(at, length),
            2 => text.Insert(random.Next(text.Length + 1), text.Substring(at, length)),
            3 => text.Insert(at, string.Concat(Enumerable.Repeat(word, random.Next(300)))),
            4 => text[..at] + string.Concat(Enumerable.Range(0, length).Select(_ => (char)random.Next(256))) + text[(at + length)..],
            5 when random.Next(3) == 0 => text[..at],
            6 when Lines().Match(text, at) is { Success: true } line => random.Next(2) == 0 ? text.Remove(line.Index, line.Length) : text.Insert(text.LastIndexOf('\n', random.Next(text.Length)) + 1, line.Value),
            7 or 8 or 9 when Numbers().Match(text, at) is { Success: true } number => text.Remove(number.Index, number.Length).Insert(number.Index, word),
            _ => text.Insert(at, word),
        };
    }

    [GeneratedRegex(@"[-+]?[0-9.]+")]
    private static partial Regex Numbers();

    [GeneratedRegex(@"(?m)^.*\n")]
    private static partial Regex Lines();
}
