using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using ThermoBench.Files.Toml;
using ThermoBench.Lab;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Certificates;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Lab.Trail;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Conformity;
using ThermoBench.Reports.Conformity;
using ThermoBench.Reports.Documents;
using ThermoBench.Reports.Figures;

namespace ThermoBench.Web.Markup;

/// <summary>The markup that the laboratory's pages share.</summary>
internal static class Parts
{
    public static Html Badge(string text, string tone = "") => $"""<span class="badge {tone}">{text}</span>""";

    public static Html Link(string path, string text, string look = "") => $"""<a class="button {look}" href="{path}">{text}</a>""";

    public static Html For(User user, Role role, Html markup) => Html.If(user.Is(role), markup);

    public static Html Row(string path, string title, string detail, Html badge) =>
        $"""<a href="{path}"><span class="spread"><b>{title}</b>{badge}</span><small>{detail}</small></a>""";

    /// <summary>Names with their values. One with an empty value is left out.</summary>
    public static Html Facts(params IEnumerable<(string Name, string? Value)> facts) =>
        $"""<dl class="card facts">{Html.Each(facts.Where(fact => !string.IsNullOrEmpty(fact.Value)), fact => $"<dt>{fact.Name}</dt><dd>{fact.Value}</dd>")}</dl>""";

    public static Html Notices(IEnumerable<string> sentences, string tone = "warn") => Html.Each(sentences, sentence => $"""<p class="notice {tone}">{sentence}</p>""");

    public static Html Departures<T>(IReadOnlyList<T> sentences, string heading = "Departures from the method") =>
        Html.If(sentences.Count > 0, $"""<div class="notice warn"><b>{heading}</b><ul>{Html.Each(sentences, sentence => $"<li>{sentence}</li>")}</ul></div>""");

    public static Html Hidden(string name, object? value) => $"""<input type="hidden" name="{name}" value="{value}">""";

    public static Html Complaint(BadInputException problem) =>
        problem.Place == "laboratory" ? Html.Of($"""Give the laboratory's name in the <a href="/settings">settings</a> first.""") : Html.Of($"{problem.Message}");

    public static string When(this Laboratory lab, DateTimeOffset moment) => $"{TimeZoneInfo.ConvertTime(moment, lab.Time.LocalTimeZone):yyyy-MM-dd HH:mm}";

    /// <param name="filter">A further field of the search.</param>
    public static Html Search(HttpRequest request, Html? filter = null) =>
        $"""<form class="search" role="search"><input type="search" name="search" placeholder="Find" value="{request.Query["search"]}" aria-label="Search">{filter}<button>Search</button></form>""";

    public static Html List<T>(Paged<T> page, HttpRequest request, string ifEmpty, Func<T, Html> row)
    {
        string To(int number) => request.Path + new QueryBuilder(request.Query.Where(entry => entry.Key != "page")) { { "page", $"{number}" } }.ToQueryString();
        return $"""
            <div class="list">{page.Items.Select(row)}</div>
            {Html.If(page.Items.Count == 0, $"""<p class="card muted">{(request.Query.Count > 0 ? "Nothing matches." : ifEmpty)}</p>""")}
            <div class="actions">{Html.If(page.Page > 1, Link(To(page.Page - 1), "Previous page"))}{Html.If(page.More, Link(To(page.Page + 1), "Next page"))}</div>
            """;
    }

    public static Html Deviations(IEnumerable<StatedPoint> points) => $"""
        <table><tr><th class="number">Point</th><th class="number">Deviation</th><th class="number"><i>U</i></th><th class="number"><i>k</i></th></tr>
        {Html.Each(points.Select(point => (point, U: Rounding.Uncertainty(point.ExpandedUncertainty))), row => $"""
            <tr><td class="number">{Numbers.Celsius(row.point.NominalCelsius)}</td><td class="number"><b>{Numbers.Signed(row.point.Deviation, row.U.Decimals)} {row.point.Unit}</b></td>
            <td class="number">{Numbers.Fixed(row.U)} {row.point.Unit}</td><td class="number">{Numbers.Fixed(row.point.CoverageFactor, 2)}</td></tr>
            """)}
        </table>
        """;

    /// <summary>The certificate's own section, in English: the verdict and its cautions in view, and their basis folded.</summary>
    public static Html Conformity(ConformityStatement? statement)
    {
        if (statement is null)
            return Html.Empty;
        ILookup<bool, Part> inView = ConformityParts.Into([], statement, []).ToLookup(block => block is Paragraph);
        string tone = statement.Verdict switch { Verdict.Pass when !ConformityWording.Cautions(statement).Any() => "good", >= Verdict.ConditionalFail => "bad", _ => "warn" };
        return $"""
            <div class="notice {tone}">{ConformityWording.Title}{DocumentView.Of(inView[true])}</div>
            <details class="card"><summary>Limits, decision rule and risks</summary>{DocumentView.Of(inView[false])}</details>
            """;
    }

    /// <summary>Each term's share of the variance.</summary>
    public static Html Bars(IEnumerable<TermShare> terms) => Html.Each(terms, term => $"""
        <div class="share"><span class="spread"><span>{term.Quantity}</span><span class="number">{(term.Share < 0.005 ? "< 1" : $"{100 * term.Share:0}")} %</span></span><svg aria-hidden="true"><rect height="100%" width="{100 * term.Share:0.#}%"/></svg></div>
        """);

    public static Html JobTexts(string title, JobFiles files) =>
        $"""<details class="card"><summary>{title}</summary>{Html.Each(files.Texts.OrderBy(file => file.Key != files.JobName), file => $"<h3>{file.Key}</h3><pre>{file.Value}</pre>")}</details>""";

    public static Html Audit(Laboratory lab, AuditEntry entry, bool linked) => $"""
        <div><b>{entry.Who}</b> {entry.Action} {Html.If(linked, $"""<a href="/{entry.Subject}">{entry.Subject}</a>""")}<br><small>{lab.When(entry.At)}{(entry.Detail.Length > 0 ? " · " : "")}{entry.Detail}</small></div>
        """;

    /// <summary>The latest entries of the audit trail about one thing.</summary>
    public static Html History(Laboratory lab, string subject)
    {
        Paged<AuditEntry> entries = lab.Audit.List(1, subject);
        return entries.Items.Count == 0 ? Html.Empty : $"""<h2>Who did what</h2><div class="list">{entries.Items.Select(entry => Audit(lab, entry, linked: false))}</div>{Html.If(entries.More, Link($"/audit?subject={subject}&page=2", "Earlier"))}""";
    }

    public static long? Number(this IFormCollection form, string name) => long.TryParse(form[name], out long number) ? number : null;

    /// <summary>For a form that comes back with a complaint. It moves on to the stored version only once it has told of it.</summary>
    public static long VersionAfter(this IFormCollection form, BadInputException problem, long stored) => problem.Place == "version" ? stored : form.Number("version") ?? 0;

    public static string? UnlessEmpty(string? text) => string.IsNullOrWhiteSpace(text) ? null : text;

    public static async Task<byte[]> BytesAsync(Stream content)
    {
        using var bytes = new MemoryStream();
        await content.CopyToAsync(bytes);
        return bytes.ToArray();
    }
}
