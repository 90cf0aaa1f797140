using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Files.Toml;
using ThermoBench.Lab;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Certificates;
using ThermoBench.Metrology;

namespace ThermoBench.Web.Certificates;

internal sealed class CertificateEndpoints : IEndpoints
{
    public void Map(IEndpointRouteBuilder routes, Site site)
    {
        Laboratory lab = site.Lab;
        (CertificateBook book, Issuing issuing) = (lab.Certificates, lab.Issuing);
        RouteGroupBuilder pages = routes.Pages("/certificates");
        pages.MapGet("", (string? state, string? search, string? sort, int page = 1) =>
            new CertificatesPage(book.List(page, string.IsNullOrWhiteSpace(state) ? null : state, search, sort)));
        pages.MapPost("/sign", (IFormCollection form, User user) => SignAll(lab, form, user)).NeedsSignature();
        pages.MapGet("/{id:long}", (long id) => new CertificatePage(book.Get(id), book.Superseded(book.Get(id))));
        pages.MapPost("/{id:long}/approve", (long id, User user) => To(issuing.Approve(id, user.Name))).NeedsSignature();
        pages.MapPost("/{id:long}/issue", (long id, User user) => To(issuing.Issue(id, user.Name))).NeedsSignature();
        pages.MapPost("/{id:long}/sign", (long id, User user) =>
            issuing.SignAll([id], issue: true, user.Name) is [var (_, refusal)] ? throw refusal : To(book.Get(id))).NeedsSignature();
        pages.MapPost("/{id:long}/discard", (long id, User user) => To(issuing.Discard(id, user)));
        pages.MapPost("/{id:long}/redraft", (long id, IFormCollection form, User user) =>
            To(issuing.Redraft(id, CorrectionForm.Of(lab, book.Get(id), form).Corrected(), user))).NeedsDrafter(lab);
        pages.MapGet("/{id:long}/amend", (long id) =>
            Amendable(book, id) ? Preview(lab, book.Get(id), FormCollection.Empty) : To(book.Get(id)))
            .Needs(Role.Operator);
        pages.MapPost("/{id:long}/amend/preview", (long id, IFormCollection form) => Preview(lab, book.Get(id), form));
        pages.MapPost("/{id:long}/amend", (long id, IFormCollection form, User user) => Amend(lab, book.Get(id), form, user))
            .NeedsDrafter(lab);
    }

    private static IResult To(StoredCertificate certificate) => Results.Redirect($"/certificates/{certificate.Id}");

    private static bool Amendable(CertificateBook book, long id) =>
        book.Get(id) is { State: CertificateState.Issued } certificate && book.OfRun(certificate.Run).All(other => other.Amends != id);

    private static SignedPage SignAll(Laboratory lab, IFormCollection form, User user)
    {
        long[] ids = [.. form["certificate"].Select(text => long.TryParse(text, out long id) ? id : 0)];
        if (ids is [])
            throw new BadInputException("certificates", "tick at least one certificate.");
        var refused = lab.Issuing.SignAll(ids, issue: form.Text("step") == "issue", user.Name);
        return new SignedPage([.. ids.Except(refused.Select(one => one.Certificate.Id)).Order().Select(lab.Certificates.Get)], refused);
    }

    private static AmendmentPage Preview(Laboratory lab, StoredCertificate original, IFormCollection posted)
    {
        var form = CorrectionForm.Of(lab, original, posted);
        JobFiles? job = null;
        try
        {
            job = form.Corrected();
            return new AmendmentPage(original, form, job, lab.Revising.OutlookOf(original, job), []);
        }
        catch (BadInputException refusal)
        {
            return new AmendmentPage(original, form, job, null, form.ObstaclesOf(job, refusal));
        }
    }

    private static IResult Amend(Laboratory lab, StoredCertificate original, IFormCollection posted, User user)
    {
        JobFiles job = CorrectionForm.Of(lab, original, posted).Corrected();

        // What is drafted must be what was shown, although a box may have been ticked or the register changed since.
        if (posted.Text(CorrectionForm.SeenName) is { Length: > 0 } seen && seen != CorrectionForm.Digest(job))
            return Preview(lab, original, posted);
        return lab.Revising.OutlookOf(original, job).ChangesAnything
            ? To(lab.Issuing.Amend(original.Id, posted.Text("reason"), job, user.Name))
            : throw new BadInputException(original.Name, "nothing would change. First put the mistake right in the job or the register.");
    }
}
