using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ThermoBench.App.Access;
using ThermoBench.App.Lab;
using ThermoBench.App.Lab.Certificates;

namespace ThermoBench.App.Web.Lab.Api;

/// <param name="Present">Takes the job and the register as they stand now.</param>
/// <param name="Files">New texts for files of the certificate's job, by name.</param>
internal sealed record AmendmentRequest(string Reason, bool Present = false, Dictionary<string, string>? Files = null);

internal static class CertificatesApi
{
    private const string Signer = "On a host without logins, give the name of the person who signs as the query parameter 'signer'.";

    public static void Map(RouteGroupBuilder api, Laboratory lab)
    {
        CertificateBook book = lab.Certificates;
        Issuing issuing = book.Issuing;
        api.MapGet("", (string? state, string? search, int page = 1) => book.List(page, state, search)).WithSummary("List the certificates");
        api.MapGet("/{id:long}", (long id) => book.Get(id)).WithSummary("Get a certificate");
        api.MapGet("/{id:long}/job", (long id) => issuing.JobOf(book.Get(id)).Texts).WithSummary("Get the files of the job behind it");
        api.MapGet("/{id:long}/files", (long id) => book.FileNames(book.Get(id).Id)).WithSummary("List its files");
        api.MapGet("/{id:long}/files/{name}", (long id, string name) => Download.Of(book.File(id, name), book.Get(id).Name, name))
            .Produces<Stream>(contentType: "application/octet-stream").WithSummary("Get one of its files");
        api.MapPost("/{id:long}/approve", (long id, User user) => issuing.Approve(id, user.Name)).NeedsSignature().WithSummary("Approve a draft").WithDescription(Signer);
        api.MapPost("/{id:long}/issue", (long id, User user) => issuing.Issue(id, user.Name)).NeedsSignature().WithSummary("Issue an approved certificate").WithDescription(Signer);
        api.MapPost("/{id:long}/discard", (long id, User user) => issuing.Discard(id, user)).WithSummary("Discard one that is not issued");
        api.MapPost("/{id:long}/amend", (long id, AmendmentRequest request, User user) =>
            issuing.Amend(id, request.Reason, (request.Present ? issuing.PresentJob(book.Get(id).Run) : issuing.JobOf(book.Get(id))).With(request.Files ?? []), user.Name))
            .NeedsDrafter(lab).WithSummary("Draft an amendment to an issued certificate");
    }
}
