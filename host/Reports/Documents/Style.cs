using PdfSharp.Drawing;

namespace ThermoBench.Reports.Documents;

/// <summary>A size and colour of type. All lengths of the layout are in points.</summary>
internal sealed record Style(double Size, XColor Colour, bool Bold = false)
{
    public const double Millimetre = 72 / 25.4;

    public static readonly XColor Ink = XColor.FromArgb(0x1A, 0x1F, 0x26);
    public static readonly XColor Grey = XColor.FromArgb(0x58, 0x61, 0x6C);
    public static readonly XColor Hairline = XColor.FromArgb(0xD3, 0xD8, 0xDE);
    public static readonly XColor Accent = XColor.FromArgb(0x14, 0x3F, 0x6B);
    public static readonly XColor Warning = XColor.FromArgb(0xB3, 0x26, 0x1E);
    public static readonly XColor Good = XColor.FromArgb(0x1B, 0x5E, 0x34);

    public static readonly Style Body = new(9, Ink);
    public static readonly Style Label = new(9, Grey);
    public static readonly Style Small = new(7.5, Grey);

    public double Leading => Size * 1.45;
}
