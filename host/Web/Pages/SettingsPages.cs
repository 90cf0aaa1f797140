using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Lab;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Certificates;
using ThermoBench.Lab.Register;
using ThermoBench.Lab.Review;
using ThermoBench.Lab.Trail;
using ThermoBench.Metrology;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Reports.Pdf;
using ThermoBench.Web.Markup;
using static ThermoBench.Web.Markup.Parts;

namespace ThermoBench.Web.Pages;

/// <summary>The laboratory's settings and its audit trail.</summary>
internal sealed class SettingsPages(Laboratory lab)
{
    public void Map(RouteGroupBuilder pages)
    {
        pages.MapGet("/settings", (User user) => Show(user));
        pages.MapPost("/settings/numbering", (IFormCollection form, User user) =>
        {
            lab.Settings.Set(new Numbering(form.Text("prefix"), form.Number("first") ?? 0), user.Name);
            return Results.Redirect("/settings");
        }).Needs(Role.Approver);
        pages.MapPost("/settings/approval", (IFormCollection form, User user) =>
        {
            lab.Settings.Set(new Approval(form.Text("second") == "yes"), user.Name);
            return Results.Redirect("/settings");
        }).NeedsSignature();
        pages.MapPost("/settings/logo", async (IFormCollection form, User user) =>
        {
            lab.Settings.SetLogo(form.ContainsKey("remove") ? null : form.Files is [var file] ? await BytesAsync(file.OpenReadStream()) : throw new BadInputException("logo", "choose a file."), user.Name);
            return Results.Redirect("/settings");
        }).Needs(Role.Approver);
        pages.MapGet("/audit", (HttpRequest request, User user, string? subject, int page = 1) => new Page("Audit trail", $"""
            <div class="card"><h2>Head of the chain</h2><pre>{new HashChain(lab.Database).Head}</pre><p class="muted">{Verification.Limits}</p>
            {For(user, Role.Approver, $"""<form method="post" data-quiet>{Fields.Input("A head that you kept, if any", "head")}<button>Verify the store</button></form>""")}</div>
            {List(lab.Audit.List(page, UnlessEmpty(subject), user.Is(Role.Approver)), request, "Nothing has been done yet.", entry => Audit(lab, entry, linked: true))}
            """));
        pages.MapPost("/audit", (IFormCollection form) => Verified(Verification.Of(lab.Database.Folder, UnlessEmpty(form.Text("head"))))).Needs(Role.Approver);
    }

    private static Page Verified(Verification found) => new("Verification", $"""
        {(found.Sound ? Notices(["Nothing was found."], "good") : Notices(found.Findings, "bad"))}
        {Facts(("Links checked", $"{found.Links}"), ("Certificates recomputed", $"{found.Recomputed}"), ("Head", found.Head))}
        <p class="muted">{Verification.Limits}</p>
        {Html.If(found.Correction is not null, $"<h2>Certificates that would now differ</h2><p>{found.Correction}</p>")}
        {Html.Each(found.Sections(), section => $"<h3>{section.Key}</h3>{section.Select(entry => Changes(entry.Of, entry.Sentences))}")}
        <div class="actions">{Link("/audit", "Audit trail")}</div>
        """);

    private static Html Changes(Superseded one, IReadOnlyList<string> sentences) => $""""
        <div class="notice warn">
        {(one.Id is null ? Html.Of($"{one.Certificate}") : Html.Of($"""<a href="/certificates/{one.Id}">{one.Certificate}</a>"""))}
        <ul>{Html.Each(sentences, sentence => $"<li>{sentence}</li>")}</ul></div>
        """";

    private Page Show(User user)
    {
        (Entry? own, Numbering numbering, bool hasLogo) = (lab.Settings.Own, lab.Settings.Numbering, lab.Settings.LogoFile is not null);
        bool second = lab.Settings.Approval.SecondPerson;
        return new Page("Settings", $"""
            <div class="card"><h2>Laboratory</h2><p>{own?.Name ?? "It has no name yet. Every job needs one."}</p>
            {For(user, Role.Approver, own is null ? Link($"/register/new/{EntryKind.Laboratory.Name}", "Give its name", "primary") : Link($"/register/{own.Id}/edit", "Edit name, address and accreditation"))}</div>
            <form class="card" method="post" action="/settings/logo" enctype="multipart/form-data" data-quiet><h2>Logo</h2>
            {(hasLogo ? Html.Of($"""<img class="logo" src="/api/v1/settings/logo" alt="The logo">""") : Html.Of($"<p>Certificates have none.</p>"))}
            {For(user, Role.Approver, $"""
                <label>PNG or JPEG, up to {Logo.MostKilobytes} kB<input type="file" name="logo" accept="image/png,image/jpeg"></label>
                <div class="actions"><button>Save the logo</button>{Html.If(hasLogo, $"""<button name="remove" value="yes">Remove it</button>""")}</div>
                """)}
            </form>
            <form class="card" method="post" action="/settings/numbering" data-quiet><h2>Certificate numbers</h2>
            <p>The next is <b>{lab.Settings.Next(simulated: false).Number}</b>. Simulated results are counted apart, as {lab.Settings.Next(simulated: true).Number}.</p>
            {For(user, Role.Approver, $"""
                <div class="fields">{Fields.Input("Prefix", "prefix", numbering.Prefix)}{Fields.Input("Count from", "first", $"{numbering.First}", $"inputmode='numeric'")}</div>
                <button>Save the numbering</button>
                """)}
            </form>
            <form class="card" method="post" action="/settings/approval" data-quiet><h2>Approval</h2>
            <p>{(second ? "A second person must approve: not whoever calibrated or drafted." : "One person may calibrate, draft, approve and issue.")}</p>
            {For(user, Role.Approver, $"""{Hidden("second", second ? "no" : "yes")}{Fields.Signer(user)}<button>{(second ? "Let one person do it all" : "Demand a second person")}</button>""")}
            </form>
            """);
    }
}
