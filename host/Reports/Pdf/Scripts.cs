namespace ThermoBench.Reports.Pdf;

/// <summary>PDFsharp sets each character by itself, from left to right. Arabic and Hebrew names need more.</summary>
internal static class Scripts
{
    private const char Tatweel = '\u0640', Lam = '\u0644';
    private const string Brackets = "()[]{}<>«»";

    // Unicode lists a letter's forms in the order isolated, final, initial, medial. A letter with two joins only to the one before it.
    private static readonly Dictionary<char, (int Isolated, int Forms)> Letters = new[]
    {
        InOrder('\u0621', 0xFE80, "12222424244444222244444444"),
        InOrder('\u0641', 0xFED1, "4444444224"),
        InOrder('\u067E', 0xFB56, "4"), InOrder('\u0686', 0xFB7A, "4"), InOrder('\u0698', 0xFB8A, "2"),
        InOrder('\u06A9', 0xFB8E, "4"), InOrder('\u06AF', 0xFB92, "4"), InOrder('\u06CC', 0xFBFC, "4"),
    }.SelectMany(letters => letters).ToDictionary();

    /// <summary>
    /// True for a character that would be set wrongly although a font has it: one of the Indic scripts, Thai, Khmer and the
    /// like, or an Arabic letter whose joined forms are not known here. A wrong name is worse than its codes and a warning.
    /// </summary>
    public static bool NeedsShaping(int character) => character
        is (>= 0x0700 and <= 0x109F) or (>= 0x1780 and <= 0x18AF) or (>= 0x0620 and <= 0x063F) or (>= 0x066E and <= 0x06D3);

    /// <summary>Marks that only steer the joining, the direction or an emoji's style, and print nothing.</summary>
    public static bool IsInvisible(int character) => character is (>= 0x200B and <= 0x200F) or (>= 0xFE00 and <= 0xFE0F);

    /// <summary>Each Arabic letter in the form that its neighbours ask for.</summary>
    public static string Joined(string text)
    {
        if (!text.AsSpan().ContainsAnyInRange('\u0621', '\u06CC'))
            return text;
        var joined = new System.Text.StringBuilder();
        for (int i = 0; i < text.Length; i++)
        {
            bool joinsBack = Forms(text[..i].LastOrDefault(sign => !IsVowelMark(sign))) == 4 && Forms(text[i]) > 1;
            bool joinsOn = Forms(text[i]) == 4 && Forms(text[(i + 1)..].FirstOrDefault(sign => !IsVowelMark(sign))) > 1;
            int alef = text[i] == Lam && i + 1 < text.Length ? "\u0622\u0623\u0625\u0627".IndexOf(text[i + 1]) : -1;
            if (alef >= 0)
            {
                joined.Append((char)(0xFEF5 + (2 * alef) + (joinsBack ? 1 : 0)));
                i++;
            }
            else
            {
                joined.Append(Letters.TryGetValue(text[i], out var letter)
                    ? (char)(letter.Isolated + (joinsBack ? 1 : 0) + (joinsOn ? 2 : 0))
                    : text[i]);
            }
        }

        return joined.ToString();
    }

    /// <summary>A left-to-right line as it is seen: each right-to-left stretch is turned round, but not the numbers in it.</summary>
    public static Glyph[] AsSeen(Glyph[] line)
    {
        Glyph[] seen = [.. line];
        for (int start = 0; start < seen.Length; start++)
        {
            if (!IsRightToLeft(seen[start].Character))
                continue;
            int end = EndOfStretch(seen, start);
            Span<Glyph> stretch = seen.AsSpan(start..end);
            stretch.Reverse();
            for (int i = 0; i < stretch.Length; i++)
            {
                int number = i;
                while (char.IsDigit(stretch[i].Character) && NextDigit(stretch, i) is > 0 and int next)
                    i = next;
                stretch[number..(i + 1)].Reverse();
                if (Brackets.IndexOf(stretch[i].Character) is >= 0 and int bracket)
                    stretch[i] = stretch[i] with { Character = Brackets[bracket ^ 1] };
            }

            start = end - 1;
        }

        return seen;
    }

    private static int EndOfStretch(Glyph[] line, int start)
    {
        int end = start + 1, open = 0;
        for (int i = end; i < line.Length && (IsRightToLeft(line[i].Character) || !char.IsLetter(line[i].Character)); i++)
        {
            char sign = line[i].Character;
            if (IsRightToLeft(sign) || char.IsDigit(sign) || (sign == ')' && open > 0))
                end = i + 1;
            open += sign == '(' ? 1 : sign == ')' ? -1 : 0;
        }

        return end;
    }

    /// <summary>Where the number goes on, past a decimal mark or the like; −1 if it ends here.</summary>
    private static int NextDigit(ReadOnlySpan<Glyph> line, int at)
    {
        int next = at + (at + 1 < line.Length && line[at + 1].Character is '.' or ',' or ':' or '/' or '-' ? 2 : 1);
        return next < line.Length && char.IsDigit(line[next].Character) ? next : -1;
    }

    private static bool IsRightToLeft(char sign) =>
        sign is (>= '\u0590' and <= '\u06FF') or (>= '\uFB1D' and <= '\uFDFF') or (>= '\uFE70' and <= '\uFEFC') && !char.IsDigit(sign);

    private static bool IsVowelMark(char sign) => sign is >= '\u064B' and <= '\u065F';

    private static int Forms(char sign) => sign == Tatweel ? 4 : Letters.GetValueOrDefault(sign).Forms;

    private static IEnumerable<(char Letter, (int Isolated, int Forms) Forms)> InOrder(char first, int isolated, string formCounts)
    {
        foreach (int forms in formCounts.Select(digit => digit - '0'))
        {
            yield return (first++, (isolated, forms));
            isolated += forms;
        }
    }
}
