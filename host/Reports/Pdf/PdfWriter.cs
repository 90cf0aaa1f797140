using System.Text;
using PdfSharp.Drawing;
using PdfSharp.Pdf;
using ThermoBench.Reports.Documents;

namespace ThermoBench.Reports.Pdf;

/// <summary>Breaks a document into A4 pages and writes them.</summary>
internal static class PdfWriter
{
    private const double PageWidth = 210 * Style.Millimetre;
    private const double PageHeight = 297 * Style.Millimetre;
    private const double LeftMargin = 22 * Style.Millimetre;
    private const double Top = 19 * Style.Millimetre;
    private const double Bottom = PageHeight - 13 * Style.Millimetre;

    /// <summary>Writes nothing unless all of the document could be laid out.</summary>
    /// <returns>The characters that no font can print, which were printed as their codes.</returns>
    public static IReadOnlyCollection<Rune> Write(Document document, Stream output)
    {
        using var finished = new MemoryStream();
        Typesetter type;
        lock (Typefaces.OneAtATime)
        {
            type = new Typesetter();
            using PdfDocument pdf = Compose(document, type);
            pdf.Save(finished);
        }
        finished.WriteTo(output);
        return type.Missing;
    }

    /// <summary>The characters of a text that would be printed as their codes.</summary>
    public static IReadOnlyCollection<Rune> Unprintable(string text)
    {
        lock (Typefaces.OneAtATime)
        {
            var type = new Typesetter();
            type.Set(text, Style.Small);
            return type.Missing;
        }
    }

    private static PdfDocument Compose(Document document, Typesetter type)
    {
        var pdf = new PdfDocument { Language = document.Language };
        (pdf.Info.Title, pdf.Info.Author, pdf.Info.Creator) = (Plain(document.Title), Plain(document.Issuer), "ThermoBench");
        pdf.ViewerPreferences.DisplayDocTitle = true;

        List<Strip> head = RunningHead(document, type);
        double footHeight = Foot(document, type, "").Sum(strip => strip.Height);
        List<List<Strip>> pages = Paginate(new PartLayout(type).Lay(document.Blocks), head, Bottom - footHeight - Top);
        for (int i = 0; i < pages.Count; i++)
        {
            PdfPage sheet = pdf.AddPage();
            (sheet.Width, sheet.Height) = (XUnit.FromPoint(PageWidth), XUnit.FromPoint(PageHeight));
            using XGraphics page = XGraphics.FromPdfPage(sheet);
            page.TranslateTransform(LeftMargin, 0);
            if (document.Watermark is not null)
                Watermark(page, type, document.Watermark);
            if (document.Banner is not null)
                Banner(page, type, document.Banner);
            Strip.Stack(page, pages[i], Top);
            Strip.Stack(page, Foot(document, type, document.PageLabel(i + 1, pages.Count)), Bottom - footHeight);
        }

        foreach (Attachment attachment in document.Attachments)
            pdf.AddEmbeddedFile(attachment.Name, new MemoryStream(attachment.Content));
        return pdf;
    }

    /// <summary>PDFsharp copies the title and the author into its XMP packet without escaping them.</summary>
    private static string Plain(string text) => string.Concat(text.Select(character => character switch
    {
        '&' => '＆',
        '<' => '‹',
        '>' => '›',
        _ => char.IsControl(character) ? ' ' : character,
    }));

    private static List<List<Strip>> Paginate(List<Strip> strips, List<Strip> head, double height)
    {
        List<List<Strip>> pages = [[]];
        double used = 0, emptyPage = height - head.Sum(strip => strip.Height);
        bool opening = false;
        for (int i = 0; i < strips.Count; i++)
        {
            Strip strip = strips[i];
            double needed = strip.Height;
            if (i == 0 || !strips[i - 1].KeepWithNext)
            {
                double together = needed;
                for (int j = i; j < strips.Count - 1 && strips[j].KeepWithNext; j++)
                    together += strips[j + 1].Height;
                needed = together <= emptyPage ? together : needed;
            }

            opening |= used + needed > height;
            if (opening && strip.Draw is null)
                continue;
            if (opening)
            {
                pages.Add([.. head, .. strip.Header]);
                (used, opening) = (pages[^1].Sum(placed => placed.Height), false);
            }
            pages[^1].Add(strip);
            used += strip.Height;
        }
        return pages;
    }

    private static List<Strip> RunningHead(Document document, Typesetter type) =>
    [
        .. Strip.Across(
            type,
            new TextColumn(type.Wrap(document.Issuer, new Style(8, Style.Accent, Bold: true), Strip.Width * 0.48)),
            new TextColumn(type.Wrap(document.Title, new Style(8, Style.Ink), Strip.Width * 0.48), Strip.Width, 1)).Take(4),
        Strip.Rule(Style.Accent, 0.6, margin: 4),
        new Strip(10),
    ];

    private static List<Strip> Foot(Document document, Typesetter type, string pageLabel) =>
    [
        new Strip(8),
        Strip.Rule(Style.Hairline, 0.5, margin: 3),
        .. Strip.Across(
            type,
            new TextColumn(type.Wrap(document.Footer, Style.Small with { Size = 7 }, Strip.Width - 70)),
            new TextColumn([type.Set(pageLabel, Style.Small with { Colour = Style.Ink })], Strip.Width, 1)),
    ];

    private static void Watermark(XGraphics page, Typesetter type, string text)
    {
        Line line = type.Set(text, new Style(110, XColor.FromArgb(0xF3, 0xDC, 0xDA), Bold: true));
        page.Save();
        page.TranslateTransform(Strip.Width / 2, PageHeight / 2);
        page.RotateTransform(-50);
        type.Draw(page, line, -line.Width / 2, -line.Style.Leading / 2);
        page.Restore();
    }

    private static void Banner(XGraphics page, Typesetter type, string text)
    {
        const double BannerTop = 9 * Style.Millimetre, Height = 18;
        Line line = type.Set(text, new Style(9, XColors.White, Bold: true));
        page.DrawRectangle(new XSolidBrush(Style.Warning), 0, BannerTop, Strip.Width, Height);
        type.Draw(page, line, (Strip.Width - line.Width) / 2, BannerTop + (Height - line.Style.Leading) / 2);
    }
}
