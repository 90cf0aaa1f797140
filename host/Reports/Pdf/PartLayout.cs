using PdfSharp.Drawing;
using ThermoBench.Reports.Documents;

namespace ThermoBench.Reports.Pdf;

/// <summary>Turns the blocks of one document into strips.</summary>
internal sealed class PartLayout(Typesetter type)
{
    private const double Gap = 7;
    private const double NameWidth = 52 * Style.Millimetre;

    private int _sections;

    public List<Strip> Lay(IReadOnlyList<Part> blocks)
    {
        List<Strip> strips = [];
        for (int i = 0; i < blocks.Count; i++)
        {
            List<Strip> laid = Lay(blocks[i]);
            if (laid.Count == 0)
                continue;

            // A note belongs to what it explains, and the end mark must not stand alone on a page.
            bool introduces = Introduces(blocks, i),
                held = introduces || blocks[i] is Heading || blocks.ElementAtOrDefault(i + 1) is Note or EndMark or Equation;

            // An equation stays with its coefficients.
            held |= blocks[i] is Equation && blocks.ElementAtOrDefault(i + 1) is Facts;
            laid = introduces || (blocks[i] is Facts && blocks.ElementAtOrDefault(i - 1) is Equation) ? Strip.Together(laid) : laid;
            laid[^1] = laid[^1] with { KeepWithNext = held };
            strips.AddRange(laid);
            strips.Add(new Strip(blocks[i] is Heading ? 4 : Gap) { KeepWithNext = held });
        }
        return strips;
    }

    /// <summary>Whether the block stands between a heading and its first table, plot or part.</summary>
    private static bool Introduces(IReadOnlyList<Part> blocks, int index) =>
        blocks[index] is Paragraph or Facts
        && blocks.Take(index).LastOrDefault(block => block is not (Paragraph or Facts)) is Heading
        && blocks.Skip(index).FirstOrDefault(block => block is not (Paragraph or Facts)) is TablePart or Plot or Heading { Level: 2 };

    private List<Strip> Lay(Part block) => block switch
    {
        Heading { Level: 1 } heading => Section(heading),
        Heading heading => Strip.Together([new Strip(4), .. Text(heading.Text, Style.Body with { Bold = true })]),
        Paragraph paragraph => NoLoneLines(Text(paragraph.Text, Style.Body)),
        Note note => NoLoneLines(Text(note.Text, Style.Small)),
        Equation equation => Strip.Together(Centred(equation.Text, Style.Body with { Size = 10 })),
        Bullets bullets => [.. bullets.Items.SelectMany(item => Hanging("•", Style.Label, item, Style.Body, 12))],
        Facts facts =>
            [.. facts.Items.Where(fact => !fact.Value.IsEmpty)
                .SelectMany(fact => Hanging(fact.Name, Style.Label, fact.Value, Style.Body, NameWidth))],
        TablePart table => new TableLayout(type, table).Lay(),
        Plot plot => Strip.Together([.. new PlotLayout(type, plot).Lay(), .. Centred(plot.Caption, Style.Small)]),
        Rule => [Strip.Rule(Style.Hairline, 0.5, margin: 1)],

        // Space that no page has room for.
        NewPage => [new Strip(double.PositiveInfinity)],
        Letterhead { IsCompact: true } letterhead => CompactHead(letterhead),
        Letterhead letterhead => Head(letterhead),
        Highlight highlight => Tinted(highlight),
        Signatures signatures => Sign(signatures.Signers),
        EndMark end =>
            Strip.Together([new Strip(6), Strip.Rule(Style.Accent, 0.8, margin: 4),
                .. Centred(end.Text, new Style(8, Style.Accent, Bold: true))]),
        _ => throw new ArgumentException($"No layout for {block.GetType().Name}.", nameof(block)),
    };

    private static List<Strip> NoLoneLines(List<Strip> lines) =>
        [.. lines.Select((line, index) =>
            line with { KeepWithNext = index < lines.Count - 1 && (index == 0 || index == lines.Count - 2) })];

    private List<Strip> Text(RichText text, Style style) => Strip.Across(type, new TextColumn(type.Wrap(text, style, Strip.Width)));

    private List<Strip> Centred(RichText text, Style style) =>
        Strip.Across(type, new TextColumn(type.Wrap(text, style, Strip.Width), Strip.Width / 2, 0.5));

    private List<Strip> Hanging(RichText mark, Style markStyle, RichText text, Style style, double indent) =>
    [
        .. NoLoneLines(Strip.Across(
            type, new(type.Wrap(mark, markStyle, indent - 6)), new(type.Wrap(text, style, Strip.Width - indent), indent))),
        new Strip(2),
    ];

    private List<Strip> Section(Heading heading)
    {
        var style = new Style(11.5, Style.Accent, Bold: true);
        return Strip.Together([new Strip(8), .. Text(RichText.Marked($"{++_sections}   {heading.Text}"), style)]);
    }

    private List<Strip> Head(Letterhead head) =>
    [
        .. Issuer(head),
        Strip.Rule(Style.Accent, 1.2, margin: 7),
        new Strip(16),
        .. Text(head.Title, new Style(25, Style.Ink, Bold: true)),
        .. Text(head.Number, new Style(13, Style.Accent)),
        new Strip(12),
    ];

    private List<Strip> CompactHead(Letterhead head) =>
    [
        .. Issuer(head),
        Strip.Rule(Style.Accent, 1.2, margin: 7),
        new Strip(4),
        .. Strip.Across(
            type,
            new TextColumn(type.Wrap(head.Title, new Style(16, Style.Ink, Bold: true), 0.55 * Strip.Width)),
            new TextColumn(type.Wrap(head.Number, new Style(16, Style.Accent), 0.43 * Strip.Width), Strip.Width, 1)),
    ];

    private List<Strip> Tinted(Highlight highlight)
    {
        const double Padding = 6;
        XColor colour = highlight.IsGood ? Style.Good : Style.Warning;
        List<Strip> lines = Strip.Across(
            type, new TextColumn(type.Wrap(highlight.Text, new Style(11.5, colour, Bold: true), Strip.Width - (4 * Padding)), 2 * Padding));
        double height = lines.Sum(line => line.Height) + (2 * Padding);
        var ground = new Strip(Padding, (page, top) =>
            page.DrawRectangle(new XPen(colour, 0.8), new XSolidBrush(XColor.FromArgb(20, colour)), 0, top, Strip.Width, height));
        return Strip.Together([ground, .. lines, new Strip(Padding)]);
    }

    private List<Strip> Issuer(Letterhead head)
    {
        double width = head.Logo is null ? Strip.Width : Strip.Width - Logo.Width - Gap;
        List<Strip> Lines(string text, Style style) => Strip.Across(type, new TextColumn(type.Wrap(text, style, width)));
        List<Strip> lines =
            [.. Lines(head.Issuer, new Style(13, Style.Accent, Bold: true)), .. Lines(head.Address, Style.Small with { Size = 8 })];
        return head.Logo is { } logo
            ? [new Strip(0, (page, top) => Logo.Draw(page, logo, top)), .. lines,
                new Strip(Math.Max(0, Logo.Height - lines.Sum(line => line.Height)))]
            : lines;
    }

    private List<Strip> Sign(IReadOnlyList<Fact> signers)
    {
        const double Between = 30;
        double pitch = (Strip.Width + Between) / signers.Count, width = pitch - Between;
        List<Strip> Row(Func<Fact, RichText> text, Style style) =>
            Strip.Across(
                type, [.. signers.Select((signer, index) => new TextColumn(type.Wrap(text(signer), style, width), index * pitch))]);
        var lines = new Strip(52, (page, top) =>
        {
            for (int i = 0; i < signers.Count; i++)
                page.DrawLine(new XPen(Style.Ink, 0.5), i * pitch, top + 48, i * pitch + width, top + 48);
        });
        return Strip.Together([lines, .. Row(signer => signer.Name, Style.Small), .. Row(signer => signer.Value, Style.Body)]);
    }
}
