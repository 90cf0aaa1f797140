using System.Buffers.Binary;
using PdfSharp.Drawing;
using ThermoBench.Reports.Documents;

namespace ThermoBench.Reports.Pdf;

/// <summary>The laboratory's logo, at the right of the letterhead.</summary>
internal static class Logo
{
    public const int MostKilobytes = 500;
    public const double Width = 50 * Style.Millimetre;
    public const double Height = 17 * Style.Millimetre;

    private const int MostPixels = 2000;

    /// <summary>Null if it is neither PNG nor JPEG.</summary>
    public static string? MediaType(byte[] file) => file switch
    {
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] and { Length: > 24 } => "image/png",
        [0xFF, 0xD8, 0xFF, ..] => "image/jpeg",
        _ => null,
    };

    /// <summary>Why this file cannot be printed; null if it can.</summary>
    public static string? Objection(byte[] file)
    {
        if (MediaType(file) is not { } type || file.Length > MostKilobytes << 10)
            return $"the logo must be a PNG or JPEG file of at most {MostKilobytes} kB.";

        // A PNG is unpacked whole, and a small file can claim a vast picture.
        if (type == "image/png"
            && Math.Max(BinaryPrimitives.ReadUInt32BigEndian(file.AsSpan(16)),
                BinaryPrimitives.ReadUInt32BigEndian(file.AsSpan(20))) > MostPixels)
        {
            return $"the logo can have at most {MostPixels} pixels on a side.";
        }

        try
        {
            PdfWriter.Write(new Document("", "", "", (_, _) => "", [new Letterhead("-", "", "-", "-") { Logo = file }]) { Language = "en" },
                Stream.Null);
            return null;
        }
        catch (Exception problem) when (problem is not OutOfMemoryException)
        {
            // PDFsharp's decoders throw plain exceptions.
            return "this picture cannot be read. Save it as a PNG that is not interlaced, or as a JPEG.";
        }
    }

    public static void Draw(XGraphics page, byte[] file, double top)
    {
        XImage image = XImage.FromStream(new MemoryStream(file, 0, file.Length, writable: false, publiclyVisible: true));
        double scale = Math.Min(Width / image.PixelWidth, Height / image.PixelHeight);
        page.DrawImage(image, Strip.Width - (scale * image.PixelWidth), top, scale * image.PixelWidth, scale * image.PixelHeight);
    }
}
