using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Files.Toml;
using ThermoBench.Lab;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Register;
using ThermoBench.Lab.Review;
using ThermoBench.Metrology;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Reports.Documents;
using ThermoBench.Reports.Figures;
using ThermoBench.Web.Forms;
using ThermoBench.Web.Markup;
using static ThermoBench.Web.Markup.Parts;

namespace ThermoBench.Web.Pages;

internal sealed class RegisterPages(Laboratory lab)
{
    private const int WarningDays = 30;

    public void Map(RouteGroupBuilder pages)
    {
        pages.MapGet("", (HttpRequest request, User user, string? kind, string? search, int page = 1) => Overview(request, user, UnlessEmpty(kind), search, page));
        pages.MapGet("/new", () => new Page("Add to the register", $"""
            <div class="list">{EntryKind.All.Where(kind => kind != EntryKind.Laboratory).Select(kind => Row($"/register/new/{kind.Name}", kind.Title, kind.Meaning, Html.Empty))}</div>
            """));
        pages.MapGet("/new/{kind}", (string kind) => Form(EntryKind.Named(kind), null));
        pages.MapPost("/new/{kind}", (string kind, IFormCollection form, User user) => Save(EntryKind.Named(kind), null, form, user));
        pages.MapGet("/{id:long}", (long id, HttpRequest request, User user) => Show(lab.Register.Get(id), request, user));
        pages.MapGet("/{id:long}/edit", (long id) => Form(lab.Register.Get(id).EntryKind, lab.Register.Get(id)));
        pages.MapPost("/{id:long}/edit", (long id, IFormCollection form, User user) => Save(lab.Register.Get(id).EntryKind, lab.Register.Get(id), form, user));
        pages.MapPost("/{id:long}/retire", (long id, IFormCollection form, User user) => Results.Redirect($"/register/{lab.Register.Retire(id, form.Text("retired") == "yes", user.Name).Id}"));
    }

    private static Html DriftView(IReadOnlyList<DriftPoint> points)
    {
        static double Year(DateOnly day) => day.Year + ((day.DayOfYear - 1) / 365.25);
        return Html.Each(points.GroupBy(point => point.Unit), alike => $"""
            <div class="card">{DocumentView.Of(new Plot("Year", alike.Key, [.. alike.GroupBy(point => point.At).Select(at => new Series(at.Key, Stroke.LineWithMarkers, [.. at.Select(point => new PlotPoint(Year(point.Date), point.Value))]))]) { ZeroLine = true })}
            <table><tr><th>Certificate</th><th class="number">At</th><th class="number">{alike.Key}</th><th class="number"><i>U</i></th></tr>
            {Html.Each(alike, point => $"""
                <tr><td>{point.Certificate}<br><small>{point.Date:O}</small></td><td class="number">{point.At}</td>
                <td class="number">{Numbers.Signed(point.Value, point.Uncertainty > 0 ? Rounding.Uncertainty(point.Uncertainty).Decimals : 5)}</td>
                <td class="number">{(point.Uncertainty > 0 ? Numbers.Fixed(Rounding.Uncertainty(point.Uncertainty)) : "")}</td></tr>
                """)}
            </table></div>
            """);
    }

    private Html Due(Entry entry) => entry.Retired ? Badge("Retired")
        : entry.Due is not { } due ? Html.Empty
        : due < lab.Today ? Badge($"Expired {due:O}", "bad")
        : Badge($"Due {due:O}", due <= lab.Today.AddDays(WarningDays) ? "warn" : "good");

    private Html EntryRow(Entry entry) => Row($"/register/{entry.Id}", entry.Name, entry.EntryKind.Title, Due(entry));

    private Page Overview(HttpRequest request, User user, string? kind, string? search, int page)
    {
        IReadOnlyList<Entry> due = request.Query.Count == 0 ? lab.Register.DueBy(lab.Today.AddDays(WarningDays)) : [];
        Html kinds = $"""
            <select name="kind" aria-label="Kind"><option value="">All</option>{Html.Each(EntryKind.All, one => $"""<option value="{one.Name}" {Html.If(one.Name == kind, $"selected")}>{one.Title}</option>""")}</select>
            """;
        return new Page("Register", $"""
            <div class="actions">{For(user, Role.Operator, Link("/register/new", "Add", "primary"))}{Link("/settings", "Settings")}{Link("/audit", "Audit trail")}</div>
            {Html.If(due.Count > 0, $"""<h2>Due within {WarningDays} days</h2><div class="list">{due.Select(EntryRow)}</div><h2>Everything</h2>""")}
            {Search(request, kinds)}
            {List(lab.Register.List(page, kind, search), request, "The register is empty. Begin with a reference thermometer.", EntryRow)}
            """);
    }

    private Page Show(Entry entry, HttpRequest request, User user)
    {
        var form = FilledForm.Of(EntryForms.Of(entry.EntryKind), TomlDocument.Parse(entry.Toml, entry.File));
        IReadOnlyList<DriftPoint> drift = new Drift(lab).Of(entry);
        Html retire = $"""<form method="post" action="/register/{entry.Id}/retire" data-quiet>{Hidden("retired", entry.Retired ? "no" : "yes")}<button>{(entry.Retired ? "Bring back" : "Retire")}</button></form>""";
        Html owned = entry.EntryKind == EntryKind.Customer
            ? Html.Of($"""<h2>Instruments</h2>{List(lab.Register.List(int.TryParse(request.Query["page"], out int page) ? page : 1, owner: entry.Id), request, "None is registered.", EntryRow)}""")
            : Html.Empty;
        return new Page(entry.Name, $"""
            <p class="spread"><span class="muted">{entry.EntryKind.Title}{(entry.Owner is { } owner ? $" of {lab.Register.Get(owner).Name}" : "")} · {entry.File}</span>{Due(entry)}</p>
            {For(user, Role.Operator, $"""<div class="actions">{Link($"/register/{entry.Id}/edit", entry.Due is null ? "Edit" : "Edit, or enter a new certificate")}{Html.If(entry.EntryKind != EntryKind.Laboratory, retire)}</div>""")}
            {Html.Each(form.Sections.GroupBy(section => section.Rows ?? section.Title), sections => Stated([.. sections], form))}
            {Html.If(form.Rest.Length > 0, $"<h2>{FilledForm.RestLabel}</h2><pre>{form.Rest}</pre>")}
            {owned}
            {Html.If(drift.Count > 0 || entry.Due is not null, $"""<h2>Drift</h2><p class="muted">{Drift.Meaning(entry)}</p>{DriftView(drift)}""")}
            <h2>Versions</h2>
            {Html.Each(lab.Register.History(entry.Id).Reverse(), version => $"""<details class="card"><summary>{version.Version}: {lab.When(version.At)}, {version.Who}</summary><pre>{version.Toml}</pre></details>""")}
            """);
    }

    private static Html Stated(Section[] sections, FilledForm form)
    {
        IEnumerable<Field> Filled(Section section) => section.Fields.Where(field => form.Values.ContainsKey(field.Path));
        (string, string?)[] facts = sections[0].Rows is null
            ? [.. Filled(sections[0]).Select(field => (field.Label, (string?)form.Values[field.Path]))]
            : [.. sections.Where(row => Filled(row).Any()).Select(row => (row.Title, (string?)string.Join("\n", Filled(row).Select(field => $"{field.Label}: {form.Values[field.Path]}"))))];
        return Html.If(facts.Length > 0, $"{Html.If(sections[0].Rows is null, $"<h2>{sections[0].Title}</h2>")}{Facts(facts)}");
    }

    private Page Form(EntryKind kind, Entry? entry) => Form(kind, entry, FilledForm.Of(EntryForms.Of(kind), TomlDocument.Parse(entry?.Toml ?? "", kind.Name)), entry?.Owner, null);

    private Page Form(EntryKind kind, Entry? entry, FilledForm form, long? owner, BadInputException? problem)
    {
        var view = new FormView(form, lab.Register, problem);
        IEnumerable<Entry> customers = lab.Register.All(EntryKind.Customer).Union(entry?.Owner is { } present ? [lab.Register.Get(present)] : []);
        Html owners = Fields.Select("Owner", "owner", customers.Select(customer => ($"{customer.Id}", customer.Name)).Prepend(("", "–")), $"{owner}");
        return new Page(entry?.Name ?? kind.Title, $"""
            {view.Notice("Not saved.")}
            <form method="post" data-quiet>
            {Hidden("version", entry?.Version)}{Html.If(kind.HasOwner, owners)}
            {view.Markup("docs/instrument-files.md")}
            <div class="actions"><button class="primary">Save</button></div>
            </form>
            """);
    }

    private IResult Save(EntryKind kind, Entry? entry, IFormCollection posted, User user)
    {
        var form = FilledForm.Of(EntryForms.Of(kind), posted);
        try
        {
            Entry saved = lab.Register.Save(kind, form.ToDocument(), posted.Number("owner"), entry is null ? null : entry with { Version = posted.Number("version") ?? 0 }, user);
            return Results.Redirect(kind == EntryKind.Laboratory ? "/settings" : $"/register/{saved.Id}");
        }
        catch (BadInputException problem)
        {
            return Form(kind, entry is null ? null : entry with { Version = posted.VersionAfter(problem, entry.Version) }, form, posted.Number("owner"), problem);
        }
    }
}
