using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Files.Toml;
using ThermoBench.Lab;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Certificates;
using ThermoBench.Lab.Jobs;
using ThermoBench.Lab.Runs;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Web.Markup;
using static ThermoBench.Web.Markup.Parts;

namespace ThermoBench.Web.Pages;

internal sealed class CertificatePages(Laboratory lab)
{
    private readonly Corrections _corrections = new(lab);

    private Issuing Issuing => lab.Issuing;

    /// <summary>On a host without logins, asks who drafts if another must approve.</summary>
    public static Html Drafter(Laboratory lab, User user) => Html.If(lab.Settings.Approval.SecondPerson, Fields.Signer(user));

    public static Html CertificateRow(Laboratory lab, StoredCertificate certificate) => Row(
        $"/certificates/{certificate.Id}", certificate.Name, $"{certificate.Item} · {certificate.Customer} · {lab.When((certificate.Issued ?? certificate.Drafted).At)}", State(certificate));

    public void Map(RouteGroupBuilder pages)
    {
        pages.MapGet("", (HttpRequest request, string? state, string? search, int page = 1) => new Page("Certificates", $"""
            {Search(request, $"""
                <select name="state" aria-label="State"><option value="">All</option>
                {Html.Each(Enum.GetNames<CertificateState>().Select(name => (name, Word: name.ToLowerInvariant())), one => $"""<option value="{one.Word}" {Html.If(one.Word == state, $"selected")}>{one.name}</option>""")}</select>
                """)}
            {List(lab.Certificates.List(page, UnlessEmpty(state), search), request, "There is none yet. A finished run's page drafts one.", certificate => CertificateRow(lab, certificate))}
            """));
        pages.MapGet("/{id:long}", (long id, User user) => Show(lab.Certificates.Get(id), user));
        pages.MapPost("/{id:long}/approve", (long id, User user) => To(Issuing.Approve(id, user.Name))).NeedsSignature();
        pages.MapPost("/{id:long}/issue", (long id, User user) => To(Issuing.Issue(id, user.Name))).NeedsSignature();
        pages.MapPost("/{id:long}/discard", (long id, User user) => To(Issuing.Discard(id, user)));
        pages.MapPost("/{id:long}/amend", (long id, IFormCollection form, User user) => To(Issuing.Amend(id, form.Text("reason"), Corrected(lab.Certificates.Get(id), form), user.Name)))
            .NeedsDrafter(lab);
        pages.MapPost("/{id:long}/redraft", (long id, IFormCollection form, User user) => To(Issuing.Redraft(id, Corrected(lab.Certificates.Get(id), form), user)))
            .NeedsDrafter(lab);
    }

    private static IResult To(StoredCertificate certificate) => Results.Redirect($"/certificates/{certificate.Id}");

    private static Html State(StoredCertificate certificate) => certificate.ReplacedBy is not null ? Badge("Replaced") : Badge(
        $"{certificate.State}", certificate.State switch { CertificateState.Issued => "good", CertificateState.Approved => "busy", CertificateState.Draft => "warn", _ => "" });

    private JobFiles Corrected(StoredCertificate certificate, IFormCollection form) => _corrections.Read(certificate.Run, lab.Certificates.JobOf(certificate), form);

    private Html CorrectionFields(StoredCertificate certificate, Superseded? superseded)
    {
        JobFiles job = lab.Certificates.JobOf(certificate);
        IReadOnlyList<Obstacle> obstacles = superseded?.Refusal is null ? [] : lab.Certifier.Obstacles(lab.Runs.Raw(certificate.Run), job);

        // The notice at the top of the page has the first one.
        return $"{Notices(obstacles.Skip(1).Select(obstacle => obstacle.Message))}{_corrections.Form(certificate.Run, job, obstacles)}";
    }

    private Page Show(StoredCertificate certificate, User user)
    {
        StatedResult result = lab.Certificates.Stated(certificate.Id);
        Superseded? superseded = lab.Certificates.Superseded(certificate);
        string since = certificate.Issued is null ? "drafted, so it must be drafted again" : "issued. Decide whether to amend it";
        string files = $"/api/v1/certificates/{certificate.Id}/files";
        string? Signed(Signature? signature) => signature is null ? null : $"{signature.By}, {lab.When(signature.At)}";
        Html Other(long? id, string words) => id is null ? Html.Empty : $"""<p class="notice warn">{words} <a href="/certificates/{id}">{lab.Certificates.Get(id.Value).Name}</a>. {lab.Certificates.Get(Math.Max(id.Value, certificate.Id)).Reason}</p>""";
        return new Page(certificate.Name, $"""
            <p class="spread"><span class="muted">{certificate.Item}{(certificate.Simulated ? " · simulated" : "")}</span>{State(certificate)}</p>
            {Other(certificate.Amends, "It amends")}{Other(certificate.ReplacedBy, "It has been replaced by")}
            {Departures(superseded?.Sentences ?? [], $"The evaluation has been corrected since this was {since}")}
            {Notices(lab.Certificates.Warnings(certificate))}
            {Facts(("Customer", certificate.Customer), ("Drafted", Signed(certificate.Drafted)), ("Approved", Signed(certificate.Approved)), ("Issued", Signed(certificate.Issued)))}
            <div class="card">{Deviations(result.Points)}</div>
            {Conformity(result.Conformity)}
            {Departures(result.Departures)}
            {Departures(result.Cautions, "Cautions")}
            {Departures(JobChanges.Between(lab.Runs.Job(certificate.Run)!, lab.Certificates.JobOf(certificate)), "Corrected since the run")}
            {Departures(certificate.State is CertificateState.Draft or CertificateState.Approved ? Issuing.Lacking(certificate) : [], "Changed in the job or the register, and not in this draft")}
            <div class="actions">{Link($"{files}/{ReportFolder.Pdf}", certificate.Issued is null ? "Read the draft (PDF)" : "Download the PDF", certificate.Issued is null ? "" : "primary")}{Link($"/runs/{certificate.Run}", "The run")}</div>
            {NextStep(certificate, superseded, user)}
            <details class="card"><summary>Other files</summary>
            <div class="actions">{lab.Certificates.FileNames(certificate.Id).Where(name => name != ReportFolder.Pdf).Select(name => Link($"{files}/{Uri.EscapeDataString(name)}", name))}</div></details>
            {JobTexts("The job behind it", lab.Certificates.JobOf(certificate))}
            {History(lab, $"certificates/{certificate.Id}")}
            """);
    }

    private Html NextStep(StoredCertificate certificate, Superseded? superseded, User user)
    {
        string path = $"/certificates/{certificate.Id}";
        Html discard = $"""<button class="danger" formaction="{path}/discard" formnovalidate data-ask="Discard this draft?">Discard</button>""";
        Html Signing(string step, string label, string question) => $"""
            <form class="card" method="post" action="{path}/{step}" data-quiet>{Fields.Signer(user)}
            <div class="actions"><button class="primary" data-ask="{question}">{label}</button>{discard}</div></form>
            """;
        Html Again() => $"""
            <form class="card" method="post" action="{path}/redraft" data-quiet>{CorrectionFields(certificate, superseded)}{Drafter(lab, user)}
            <div class="actions"><button class="primary" name="redraft">Draft it again</button>{discard}</div></form>
            """;
        return certificate.State switch
        {
            CertificateState.Draft when superseded is not null => For(user, Role.Operator, Again()),
            CertificateState.Approved when superseded is not null => For(user, Role.Approver, Again()),
            CertificateState.Draft when user.Is(Role.Approver) && (user.Login is null || Issuing.Objection(certificate, user.Name) is null) => Signing("approve", "Approve", ""),
            CertificateState.Draft => For(user, Role.Operator, $"""<form method="post" data-quiet><p class="muted">It waits for an approver{(lab.Settings.Approval.SecondPerson ? " who neither calibrated nor drafted it" : "")}.</p><div class="actions">{discard}</div></form>"""),
            CertificateState.Approved => For(user, Role.Approver, Signing("issue", "Issue", $"Issue it as {lab.Settings.Next(certificate.Simulated).Number}? It can never be changed afterwards.")),
            CertificateState.Issued when certificate.ReplacedBy is null => For(user, Role.Operator, Amend(certificate, superseded, user)),
            _ => Html.Empty,
        };
    }

    private Html Amend(StoredCertificate certificate, Superseded? superseded, User user) => $"""
        <details class="card"><summary>Amend</summary><form method="post" action="/certificates/{certificate.Id}/amend" data-quiet>
        <p class="muted">This certificate stays as it is. A new one, from the same readings, names it and replaces it.</p>
        {CorrectionFields(certificate, superseded)}{Fields.Input("What changes, and why", "reason", null, $"required maxlength='600'")}
        {Drafter(lab, user)}<button>Draft the amendment</button></form></details>
        """;
}
