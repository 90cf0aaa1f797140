using PdfSharp.Fonts;

namespace ThermoBench.Reports.Pdf;

/// <summary>Gives PDFsharp the typeface that this assembly carries, so that no font of the machine is needed.</summary>
internal sealed class Inter : IFontResolver
{
    public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) =>
        new(bold ? "Inter-SemiBold.ttf" : "Inter-Regular.ttf");

    public byte[] GetFont(string faceName)
    {
        using Stream resource = typeof(Inter).Assembly.GetManifestResourceStream(faceName)!;
        byte[] font = new byte[resource.Length];
        resource.ReadExactly(font);
        return font;
    }
}
