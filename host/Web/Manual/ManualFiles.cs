using System.Reflection;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Extensions.Tables;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace ThermoBench.Web.Manual;

/// <summary>The manual's pages, pictures and examples, which are built into the program under their paths in the repository.</summary>
internal static class ManualFiles
{
    public const string Index = "docs/README.md";

    private const string Prefix = "manual/";

    private static readonly MarkdownPipeline Pipeline =
        new MarkdownPipelineBuilder().UsePipeTables().UseAutoIdentifiers(AutoIdentifierOptions.GitHub).DisableHtml().Build();

    // A build on Windows names its resources with backslashes.
    private static readonly Dictionary<string, string> Resources = Assembly.GetExecutingAssembly().GetManifestResourceNames()
        .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)).ToDictionary(name => name[Prefix.Length..].Replace('\\', '/'));

    /// <summary>Null if the manual has no such file.</summary>
    public static Stream? Open(string path) =>
        Resources.TryGetValue(path, out string? name) ? Assembly.GetExecutingAssembly().GetManifestResourceStream(name) : null;

    /// <summary>A page's first heading, and the rest of it as HTML.</summary>
    public static (string Title, string Html) Render(string path, string markdown)
    {
        MarkdownDocument page = Markdown.Parse(markdown, Pipeline);
        HeadingBlock heading = page.OfType<HeadingBlock>().First();
        page.Remove(heading);

        // The pages' security policy allows no style attribute, which is how a column's alignment would be written.
        foreach (TableColumnDefinition column in page.Descendants<Table>().SelectMany(table => table.ColumnDefinitions))
            column.Alignment = null;

        // A keyboard must reach a table that scrolls sideways.
        foreach (Table table in page.Descendants<Table>())
            table.GetAttributes().AddProperty("tabindex", "0");
        foreach (LinkInline link in page.Descendants<LinkInline>().Where(link => LeadsOutOfManual(path, link.Url)).ToList())
            link.ReplaceBy(new ContainerInline());
        return (Markdown.ToPlainText(markdown[heading.Span.Start..(heading.Span.End + 1)]).Trim(), page.ToHtml(Pipeline));
    }

    /// <summary>To a file of the repository that the program does not carry, such as its source.</summary>
    private static bool LeadsOutOfManual(string path, string? address)
    {
        var root = new Uri("manual://pages/");
        var target = new Uri(new Uri(root, path), address);
        return target.Scheme == root.Scheme && !Resources.ContainsKey(target.AbsolutePath.TrimStart('/'));
    }
}
