using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Files.Toml;
using ThermoBench.Lab;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Jobs;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Metrology;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Reports.Figures;
using ThermoBench.Web.Forms;
using ThermoBench.Web.Markup;
using static ThermoBench.Web.Markup.Parts;

namespace ThermoBench.Web.Pages;

internal sealed class JobPages(Laboratory lab, BenchHost host)
{
    public void Map(RouteGroupBuilder pages)
    {
        pages.MapGet("", (HttpRequest request, User user, string? search, int page = 1) => new Page("Jobs", $"""
            {For(user, Role.Operator, $"""<div class="actions">{Link("/jobs/new", "New job", "primary")}</div>""")}
            {Search(request)}
            {List(lab.Jobs.List(page, search), request, "No job has been built yet.", draft => Row($"/jobs/{draft.Id}", draft.Title, $"{JobTemplate.TitleOf(draft.Procedure)} · {lab.When(draft.Changed)}", Html.Empty))}
            """));
        pages.MapGet("/new", () => new Page("New job", $"""
            {Html.If(lab.Settings.Own is null, $"""<p class="notice warn">Certificates need the laboratory's name. Give it in the <a href="/settings">settings</a>.</p>""")}
            <div class="list">{JobTemplate.All.Select(template => Row($"/jobs/new/{template.Name}", template.Title, template.Meaning, Html.Empty))}</div>
            <p class="muted">Any earlier job is a template too: open it and choose Copy.</p>
            """));
        pages.MapGet("/new/{template}", (string template) => JobTemplate.Named(template) is { } start
            ? Form(null, start.Title, start.Toml, null)
            : throw new NotStoredException("such template"));
        pages.MapGet("/{id:long}/copy", (long id) => Form(null, lab.Jobs.Get(id).Title, ForAnotherDay(lab.Jobs.Get(id)), null));
        pages.MapGet("/{id:long}/edit", (long id) => Edit(lab.Jobs.Get(id)));
        pages.MapPost("", (IFormCollection form, User user) => Save(null, form, user));
        pages.MapPost("/{id:long}", (long id, IFormCollection form, User user) => Save(Seen(id, form), form, user));
        pages.MapGet("/{id:long}", (long id, User user, CancellationToken cancellation) => Show(lab.Jobs.Get(id), user, cancellation));
        pages.MapPost("/{id:long}/send", async (long id, IFormCollection form, User user, CancellationToken cancellation) =>
        {
            await lab.Jobs.SendAsync(Seen(id, form), host, form.Text("bench"), form.Text("start") == "yes", user, cancellation);
            return Results.Redirect($"/benches/{form.Text("bench")}");
        });
    }

    // A reason for overriding a check was given for that job alone. Its day would date new readings, and hide that a standard has expired since.
    private static string ForAnotherDay(Draft draft)
    {
        var document = TomlDocument.Parse(draft.Toml, "job");
        Array.ForEach(["accept", "certificate.date", "certificate.received", "certificate.performed_by"], document.Remove);
        return document.ToString();
    }

    private static Html Expected(Estimate estimate) => $"""
        <h2>What to expect</h2>
        <div class="card"><p>About <b>{RunTime.Duration(estimate.Seconds)}</b>, in {estimate.Steps} steps.</p>
        {Html.Each(estimate.Points.GroupBy(point => point.Item), item => $"<h3>{item.Key}</h3>{Html.Each(item, point => $"""
            <details {Html.If(point == item.MaxBy(other => other.ExpandedUncertainty), $"open")}>
            <summary>{Numbers.Celsius(point.NominalCelsius)}: <i>U</i> ≈ {Numbers.Fixed(Rounding.Uncertainty(point.ExpandedUncertainty))} {point.Unit}</summary>{Bars(point.Largest)}</details>
            """)}")}
        <p class="muted">{Html.If(estimate.Points.Count > 0, $"The bars are the largest terms, as shares of the variance.")} {estimate.Assumptions}</p></div>
        {Departures(estimate.Departures, "Departures that the certificate would state")}
        {Departures(estimate.Cautions, "Cautions that the certificate would state")}
        """;

    private Draft Seen(long id, IFormCollection form) => lab.Jobs.Get(id) with { Version = form.Number("version") ?? 0 };

    private Page Edit(Draft draft) => Form(draft, draft.Title, draft.Toml, lab.Jobs.Objection(draft));

    private Page Form(Draft? draft, string title, string toml, BadInputException? objection)
    {
        var document = TomlDocument.Parse(toml, "job");
        IEnumerable<string> checks = Drafts.Overrides(document).Keys.Concat(objection?.Place.Split('.') is ["accept", string check] ? [check] : []);
        string layout = draft?.Procedure ?? document.Text("procedure");
        return Form(draft, title, layout, FilledForm.Of(JobForms.Of(layout, checks), document), objection, "Saved, but it cannot go to a bench yet.");
    }

    /// <param name="layout">The procedure whose fields the form has.</param>
    private Page Form(Draft? draft, string title, string layout, FilledForm form, BadInputException? problem, string lead)
    {
        var view = new FormView(form, lab.Register, problem);
        return new Page(draft is null ? "New job" : draft.Title, $"""
            {view.Notice(lead)}
            <form method="post" action="{(draft is null ? "/jobs" : $"/jobs/{draft.Id}")}" data-quiet>
            {Hidden("version", draft?.Version)}{Hidden("layout", layout)}
            {Fields.Input("Title, to find it by", "title", title, $"required maxlength='120'")}
            {view.Markup("docs/jobs.md and on the procedure's own page")}
            <div class="actions"><button class="primary">Save and check</button>{Html.If(draft is not null, Link($"/jobs/{draft?.Id}", "Back to the job"))}</div>
            </form>
            """);
    }

    private IResult Save(Draft? before, IFormCollection posted, User user)
    {
        IEnumerable<string> checks = posted.Keys.Select(name => name.Split('.')).Where(parts => parts is ["", "accept", _]).Select(parts => parts[2]);
        var form = FilledForm.Of(JobForms.Of(posted.Text("layout"), checks), posted);
        try
        {
            Draft saved = lab.Jobs.Save(posted.Text("title"), form.ToDocument(), before, user.Name);
            return Results.Redirect(lab.Jobs.Objection(saved) is null ? $"/jobs/{saved.Id}" : $"/jobs/{saved.Id}/edit");
        }
        catch (BadInputException problem)
        {
            return Form(before is null ? null : before with { Version = posted.VersionAfter(problem, lab.Jobs.Get(before.Id).Version) }, posted.Text("title"), posted.Text("layout"), form, problem, "Not saved.");
        }
    }

    private Page Show(Draft draft, User user, CancellationToken cancellation)
    {
        var document = TomlDocument.Parse(draft.Toml, "job");
        Paged<RunSummary> runs = lab.Runs.List(1, job: draft.Id);
        Html readiness = lab.Jobs.Objection(draft) is { } objection
            ? Html.Of($"""<p class="notice bad" role="alert">It cannot go to a bench yet. {Complaint(objection)}</p>""")
            : Html.Of($"{Expected(lab.Jobs.Estimate(draft, cancellation))}{For(user, Role.Operator, Send(draft))}");
        return new Page(draft.Title, $"""
            <p class="muted">{JobTemplate.TitleOf(draft.Procedure)}</p>
            {For(user, Role.Operator, $"""<div class="actions">{Link($"/jobs/{draft.Id}/edit", "Edit")}{Link($"/jobs/{draft.Id}/copy", "Copy")}</div>""")}
            {Notices(Drafts.Overrides(document).Select(entry => $"The check '{entry.Key}' is overridden: {entry.Value}"))}
            <div class="list">{lab.Register.NamedIn(draft.Toml).Select(entry => Row($"/register/{entry.Id}", entry.Name, entry.EntryKind.Title, Html.Empty))}</div>
            {readiness}
            {For(user, Role.Operator, $"""
                <details class="card"><summary>Upload readings from a file</summary>
                <form method="post" action="/jobs/{draft.Id}/readings" enctype="multipart/form-data" data-quiet>{Hidden("version", draft.Version)}
                <label>A CSV file or a workbook, laid out as in docs/readings-files.md<input type="file" name="readings" required></label><button>Upload</button></form></details>
                """)}
            <details class="card"><summary>The job as TOML</summary><pre>{draft.Toml}</pre></details>
            {Html.If(runs.Items.Count > 0, $"""<h2>Runs</h2><div class="list">{runs.Items.Select(run => RunPages.RunRow(lab, run))}</div>{Html.If(runs.More, Link($"/runs?job={draft.Id}&page=2", "Earlier"))}""")}
            {History(lab, $"jobs/{draft.Id}")}
            """);
    }

    private Html Send(Draft draft)
    {
        (string, string)[] free = [.. host.Known.Where(bench => bench.Online && bench.Status?.State == "idle").Select(bench => (bench.Name, bench.Name))];
        return free is [] ? Html.Of($"""<p class="notice">No bench is online and idle. <a href="/benches">See the benches</a>.</p>""") : Html.Of($"""
            <form class="card" method="post" action="/jobs/{draft.Id}/send" data-quiet>{Hidden("version", draft.Version)}
            {Fields.Select("Bench", "bench", free)}
            <div class="actions"><button class="primary" name="start" value="yes" data-ask="Start this job? The source will heat.">Send and start</button><button>Send only</button></div>
            </form>
            """);
    }
}
