using System.Collections.Concurrent;
using System.Text;
using PdfSharp.Drawing;
using PdfSharp.Fonts;
using PdfSharp.Pdf;

namespace ThermoBench.Reports.Pdf;

/// <summary>
/// Gives PDFsharp the typeface that this assembly carries, so that no font of the machine is needed. Only a character that
/// this typeface lacks is looked for in the machine's fonts. Such a font's family is the path of its file.
/// </summary>
internal sealed class Typefaces : IFontResolver
{
    public const string Own = "Inter";

    private static readonly ConcurrentDictionary<string, FontFile?> Opened = new();

    static Typefaces() => GlobalFontSettings.FontResolver = new Typefaces();

    /// <summary>PDFsharp shares its fonts between all documents of a process.</summary>
    public static Lock OneAtATime { get; } = new();

    private static IEnumerable<string> Folders =>
    [
        Environment.GetFolderPath(Environment.SpecialFolder.Fonts),
        Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData), "fonts"),
        Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData), "Microsoft", "Windows", "Fonts"),
        "/usr/share/fonts", "/usr/local/share/fonts", "/System/Library/Fonts", "/Library/Fonts",
    ];

    public static XFont Font(string family, double size, bool bold)
    {
        bool whole = Opened.GetValueOrDefault(family) is { HasNestedGlyphs: true };
        var options = new XPdfFontOptions(
            PdfFontEncoding.Unicode, whole ? PdfFontEmbedding.EmbedCompleteFontFile : PdfFontEmbedding.TryComputeSubset);
        return new(family, size, bold ? XFontStyleEx.Bold : XFontStyleEx.Regular, options);
    }

    public static bool Has(string family, Rune character)
    {
        try
        {
            return GlyphHelper.GlyphIndexFromCodePoint(character.Value, Font(family, 100, bold: false)) != 0;
        }
        catch (Exception) when (family != Own)
        {
            // PDFsharp refuses a font that it cannot read with exceptions of many kinds.
            return false;
        }
    }

    /// <summary>The machine's fonts as they are now, the best first. A wide one sets all of a name in one design.</summary>
    public static IReadOnlyList<FontFile> Installed() =>
    [
        .. Folders.Where(folder => Path.IsPathRooted(folder) && Directory.Exists(folder))
            .SelectMany(folder => Directory.EnumerateFiles(folder, "*", new EnumerationOptions { RecurseSubdirectories = true }))
            .Where(path => Path.GetExtension(path).ToLowerInvariant() is ".ttf" or ".otf" or ".ttc")
            .Select(path => Opened.GetOrAdd(path, FontFile.Open))
            .OfType<FontFile>()
            .OrderBy(font => (!font.IsTrueType, !font.IsRegular, -font.CharacterCount))
            .ThenBy(font => font.Path, StringComparer.Ordinal),
    ];

    public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) =>
        new(familyName != Own ? familyName : bold ? "Inter-SemiBold.ttf" : "Inter-Regular.ttf");

    public byte[] GetFont(string faceName)
    {
        if (Opened.GetValueOrDefault(faceName) is { } installed)
            return installed.Face();
        using Stream resource = typeof(Typefaces).Assembly.GetManifestResourceStream(faceName)!;
        byte[] font = new byte[resource.Length];
        resource.ReadExactly(font);
        return font;
    }
}
