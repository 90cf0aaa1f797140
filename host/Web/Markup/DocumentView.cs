using System.Xml.Linq;
using ThermoBench.Reports.Charts;
using ThermoBench.Reports.Documents;

namespace ThermoBench.Web.Markup;

/// <summary>A certificate's tables, notes and plots as markup, so that a page shows the same figures as the PDF.</summary>
internal static class DocumentView
{
    /// <summary>Headings are left to the page.</summary>
    public static Html Of(IEnumerable<Part> blocks) => Html.Each(blocks, block => block switch
    {
        Paragraph paragraph => Html.Of($"<p>{Text(paragraph.Text)}</p>"),
        Note note => Html.Of($"""<p class="muted lines">{Text(note.Text)}</p>"""),
        Facts facts => Html.Each(facts.Items.Where(fact => !fact.Value.IsEmpty), fact => $"<p><small>{Text(fact.Name)}</small><br>{Text(fact.Value)}</p>"),
        TablePart table => Table(table),
        Plot plot => Of(plot),
        _ => Html.Empty,
    });

    public static Html Of(Plot plot) => $"""
        <figure class="chart"><small>{Text(plot.YTitle)}</small>{Svg(SvgCanvas.Draw(plot))}<small class="across">{Text(plot.XTitle)}</small>
        <figcaption>{Html.Each(plot.Series.Where(series => !series.Label.IsEmpty), series => $"<small>{Svg(SvgCanvas.Sample(plot, series))}{Text(series.Label)}</small>")}</figcaption></figure>
        """;

    private static Html Svg(XElement element) =>
        $"""<{element.Name}{Html.Each(element.Attributes(), attribute => $" {attribute.Name}=\"{attribute.Value}\"")}>{(element.HasElements ? Html.Each(element.Elements(), Svg) : Html.Of($"{element.Value}"))}</{element.Name}>""";

    private static Html Text(RichText text) => Html.Each(text.Runs, run =>
        new[] { (Emphasis.Italic, "i"), (Emphasis.Bold, "b"), (Emphasis.Subscript, "sub"), (Emphasis.Superscript, "sup") }
            .Where(tag => run.Emphasis.HasFlag(tag.Item1))
            .Aggregate(Html.Of($"{run.Text}"), (inner, tag) => Html.Of($"<{tag.Item2}>{inner}</{tag.Item2}>")));

    private static Html Table(TablePart table)
    {
        string Look(int column) => table.Columns[column].IsNumber ? "number" : "";
        return $"""
            <div class="scroll" tabindex="0"><table class="wide"><tr>{Html.Each(table.Columns.Index(), column => $"""<th class="{Look(column.Index)}">{Text(column.Item.Heading)} {column.Item.Unit}</th>""")}</tr>
            {Html.Each(table.Rows.Concat(table.Totals), row => $"<tr>{Html.Each(row.Index(), cell => $"""<td class="{Look(cell.Index)}">{Text(cell.Item)}</td>""")}</tr>")}
            </table></div>
            """;
    }
}
