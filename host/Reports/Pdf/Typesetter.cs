using System.Text;
using System.Text.RegularExpressions;
using PdfSharp.Drawing;
using ThermoBench.Reports.Documents;
using ThermoBench.Reports.Figures;

namespace ThermoBench.Reports.Pdf;

internal readonly record struct Glyph(char Character, Emphasis Emphasis, double Width, string Family = Typefaces.Own);

/// <summary>One line of set text.</summary>
internal sealed record Line(Glyph[] Glyphs, Style Style)
{
    public double Width { get; } = Glyphs.Sum(glyph => glyph.Width);
}

/// <summary>Measures, wraps and draws the text of one document.</summary>
internal sealed partial class Typesetter
{
    private const char NoBreakSpace = '\u00A0';

    // A translation marks with it where a long word may be divided.
    private const char SoftHyphen = '\u00AD';

    private const double ScriptScale = 0.72;

    /// <summary>The package has no italic face, and PDFsharp's own slant of 20° is too steep.</summary>
    private const double Slant = 0.2;

    private readonly XGraphics _measure = XGraphics.CreateMeasureContext(new XSize(1, 1), XGraphicsUnit.Point, XPageDirection.Downwards);
    private readonly Dictionary<(string Family, double Size, bool Bold), XFont> _fonts = [];
    private readonly Dictionary<int, double> _widths = [];
    private readonly Dictionary<int, string?> _families = [];
    private IReadOnlyList<FontFile>? _installed;

    /// <summary>The characters that no font can print. Each was printed as its code, such as [U+6E29].</summary>
    public SortedSet<Rune> Missing { get; } = [];

    /// <summary>The text in one line, however long.</summary>
    public Line Set(RichText text, Style style) =>
        new([.. Shape(text, style).Where(glyph => glyph.Character is not ('\n' or SoftHyphen))], style);

    /// <summary>Breaks at spaces, and inside a word only if it is longer than a line.</summary>
    public List<Line> Wrap(RichText text, Style style, double width)
    {
        Glyph[] glyphs = Shape(text, style);
        List<Line> lines = [];
        for (int start = 0; start < glyphs.Length;)
        {
            int end = start, space = -1, joint = -1;
            for (double used = 0; end < glyphs.Length && glyphs[end].Character != '\n'; end++)
            {
                space = glyphs[end].Character == ' ' ? end : space;
                used += glyphs[end].Width;
                if (used > width + 0.01 && end > start)
                {
                    end = space > start ? space : joint > start ? joint : end;
                    break;
                }
                joint = glyphs[end].Character is '-' or SoftHyphen or '/' or '\\' ? end + 1 : joint;
            }
            IEnumerable<Glyph> shown = glyphs[start..end].Where(glyph => glyph.Character != SoftHyphen);
            lines.Add(new Line([.. end > start && glyphs[end - 1].Character == SoftHyphen
                ? shown.Append(Hyphen(glyphs[end - 1], style))
                : shown], style));
            start = end < glyphs.Length && glyphs[end].Character is ' ' or '\n' ? end + 1 : end;
        }
        return lines;
    }

    public double LongestWord(RichText text, Style style)
    {
        double longest = 0, word = 0;
        foreach (Glyph glyph in Shape(text, style))
        {
            longest = Math.Max(longest, glyph.Character == SoftHyphen ? word + Hyphen(glyph, style).Width : 0);
            longest = Math.Max(longest, word = glyph.Character is ' ' or '\n' or SoftHyphen ? 0 : word + glyph.Width);
        }
        return longest;
    }

    /// <param name="top">Of the line's box, which is as high as the style's leading.</param>
    public void Draw(XGraphics page, Line line, double x, double top)
    {
        (Glyph[] glyphs, Style style) = (Scripts.AsSeen(line.Glyphs), line.Style);
        var brush = new XSolidBrush(style.Colour);
        double baseline = top + style.Leading / 2 + style.Size * 0.36;
        for (int start = 0, end; start < glyphs.Length; start = end)
        {
            (_, Emphasis emphasis, _, string family) = glyphs[start];
            var run = new StringBuilder();
            double width = 0;
            for (end = start; end < glyphs.Length && glyphs[end].Emphasis == emphasis && glyphs[end].Family == family; end++)
            {
                run.Append(glyphs[end].Character == NoBreakSpace ? ' ' : glyphs[end].Character);
                width += glyphs[end].Width;
            }

            double drop = emphasis.HasFlag(Emphasis.Subscript) ? 0.18 : emphasis.HasFlag(Emphasis.Superscript) ? -0.36 : 0;
            XFont font = Font(family, Size(style, emphasis), emphasis);
            if (emphasis.HasFlag(Emphasis.Italic))
            {
                page.Save();
                page.MultiplyTransform(new XMatrix(1, 0, -Slant, 1, x - Slant * font.Size / 4, baseline + drop * style.Size));
                page.DrawString(run.ToString(), font, brush, 0, 0);
                page.Restore();
            }
            else
            {
                page.DrawString(run.ToString(), font, brush, x, baseline + drop * style.Size);
            }
            x += width;
        }
    }

    private static double Size(Style style, Emphasis emphasis) =>
        (emphasis & (Emphasis.Subscript | Emphasis.Superscript)) == 0 ? style.Size : style.Size * ScriptScale;

    private Glyph Hyphen(Glyph soft, Style style) =>
        new('-', soft.Emphasis, Em(new Rune('-'), Typefaces.Own, soft.Emphasis) * Size(style, soft.Emphasis));

    private Glyph[] Shape(RichText text, Style style)
    {
        List<Glyph> glyphs = [];
        foreach (Run run in text.Runs)
        {
            Emphasis emphasis = run.Emphasis | (style.Bold ? Emphasis.Bold : Emphasis.None);
            foreach (Rune rune in Scripts.Joined(run.Text).ReplaceLineEndings("\n").Replace('\t', ' ').EnumerateRunes())
                Append(glyphs, rune, emphasis, Size(style, emphasis));
        }

        Glyph[] shaped = [.. glyphs];
        foreach (ValueMatch space in SpacesThatHold().EnumerateMatches(Array.ConvertAll(shaped, glyph => glyph.Character)))
            shaped[space.Index] = shaped[space.Index] with { Character = NoBreakSpace };
        return shaped;
    }

    private void Append(List<Glyph> glyphs, Rune rune, Emphasis emphasis, double size)
    {
        if (Scripts.IsInvisible(rune.Value))
            return;
        if (FamilyOf(rune) is not { } family)
        {
            Missing.Add(rune);
            foreach (char character in Numbers.Code(rune))
                Append(glyphs, new Rune(character), emphasis, size);
            return;
        }

        // The second half of a surrogate pair has no width, so no line breaks before it.
        double width = rune.Value is '\n' or SoftHyphen ? 0 : Em(rune, family, emphasis) * size;
        foreach (char half in rune.ToString())
            glyphs.Add(new Glyph(half, emphasis, char.IsLowSurrogate(half) ? 0 : width, family));
    }

    /// <summary>Null if no font can print it.</summary>
    private string? FamilyOf(Rune rune)
    {
        if (rune.Value is '\n' or SoftHyphen or (>= ' ' and <= '~'))
            return Typefaces.Own;
        if (!_families.TryGetValue(rune.Value, out string? family))
        {
            _families[rune.Value] = family = Rune.IsControl(rune) || Scripts.NeedsShaping(rune.Value) ? null
                : Typefaces.Has(Typefaces.Own, rune) ? Typefaces.Own
                : (_installed ??= Typefaces.Installed()).FirstOrDefault(font => font.MayHave(rune) && Typefaces.Has(font.Path, rune))?.Path;
        }

        return family;
    }

    /// <summary>PDFsharp does not kern, so the width of a text is the sum of its characters' widths.</summary>
    private double Em(Rune rune, string family, Emphasis emphasis)
    {
        int key = rune.Value * 2 + (int)(emphasis & Emphasis.Bold);
        if (!_widths.TryGetValue(key, out double width))
        {
            _widths[key] = width =
                _measure.MeasureString(rune.Value == NoBreakSpace ? " " : rune.ToString(), Font(family, 100, emphasis)).Width / 100;
        }

        return width;
    }

    private XFont Font(string family, double size, Emphasis emphasis)
    {
        bool bold = emphasis.HasFlag(Emphasis.Bold);
        if (!_fonts.TryGetValue((family, size, bold), out XFont? font))
            _fonts[(family, size, bold)] = font = Typefaces.Font(family, size, bold);
        return font;
    }

    /// <summary>A line does not break between a number and its unit, nor around an equals sign.</summary>
    [GeneratedRegex(@"(?<=\d) (?=(°C|m?K|[µm]V|m?Ω|%|[µm]m|mA|min|s|h)(?![\p{L}\d]))| (?=[=±] )|(?<= [=±]) ")]
    private static partial Regex SpacesThatHold();
}
