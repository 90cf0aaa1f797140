using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Files.Toml;
using ThermoBench.Lab;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Certificates;

namespace ThermoBench.Web.Api;

/// <summary>A reason, and the parts of a <see cref="Correction"/>.</summary>
internal sealed record AmendmentRequest(
    string Reason, bool? Present = null, Dictionary<string, string>? Files = null, Dictionary<string, string>? Accept = null);

/// <param name="Superseded">Null if the present evaluation would state the same.</param>
internal sealed record Standing(Superseded? Superseded);

internal static class CertificatesApi
{
    private const string Signer = "On a host without logins, give the name of the person who signs as the query parameter 'signer'.";

    public static void Map(RouteGroupBuilder api, Laboratory lab)
    {
        CertificateBook book = lab.Certificates;
        Issuing issuing = lab.Issuing;
        JobFiles Corrected(long id, Correction correction) => issuing.Corrected(book.Get(id).Run, book.JobOf(book.Get(id)), correction);

        // A request that says nothing of the job would otherwise reissue the mistake that has been put right.
        JobFiles Amended(StoredCertificate original, AmendmentRequest request) => request is { Present: null, Files: null, Accept: null }
            ? lab.Revising.Taking(original.Run, book.JobOf(original))
            : Corrected(original.Id, new Correction(request.Present ?? false, request.Files, request.Accept));
        api.MapGet("", (string? state, string? search, string? sort, int page = 1) => book.List(page, state, search, sort))
            .WithSummary("List the certificates");
        api.MapGet("/{id:long}", (long id) => book.Get(id)).WithSummary("Get a certificate");
        api.MapGet("/{id:long}/superseded", (long id) => new Standing(book.Superseded(book.Get(id))))
            .WithSummary("Get what a corrected evaluation would change in it");
        api.MapGet("/{id:long}/warnings", (long id) => book.Warnings(book.Get(id)))
            .WithSummary("List the characters that a draft cannot print");
        api.MapGet("/{id:long}/job", (long id) => book.JobOf(book.Get(id)).Texts).WithSummary("Get the files of the job behind it");
        api.MapGet("/{id:long}/files", (long id) => book.FileNames(book.Get(id).Id)).WithSummary("List its files");
        api.MapGet("/{id:long}/files/{name}", (long id, string name) => Download.Of(book.File(id, name), book.Get(id).Name, name))
            .Produces<Stream>(contentType: "application/octet-stream").WithSummary("Get one of its files");
        api.MapPost("/{id:long}/approve", (long id, User user) => issuing.Approve(id, user.Name))
            .NeedsSignature().WithSummary("Approve a draft").WithDescription(Signer);
        api.MapPost("/{id:long}/issue", (long id, User user) => issuing.Issue(id, user.Name))
            .NeedsSignature().WithSummary("Issue an approved certificate").WithDescription(Signer);
        api.MapPost("/{id:long}/discard", (long id, User user) => issuing.Discard(id, user)).WithSummary("Discard one that is not issued");
        api.MapPost("/{id:long}/amend", (long id, AmendmentRequest request, User user) =>
            issuing.Amend(id, request.Reason, Amended(book.Get(id), request), user.Name))
            .NeedsDrafter(lab).WithSummary("Draft an amendment to an issued certificate");
        api.MapPost("/{id:long}/redraft", async (long id, HttpRequest request, User user) =>
            issuing.Redraft(id, Corrected(id, await CorrectionAsync(request)), user))
            .Accepts<Correction>(isOptional: true, "application/json", "*/*").NeedsDrafter(lab)
            .WithSummary("Discard one that is not issued, and draft it again");
    }

    /// <summary>The body is optional, and one that is not JSON is left alone: it may be a form with the signer's name.</summary>
    public static async Task<Correction> CorrectionAsync(HttpRequest request)
    {
        try
        {
            bool hasBody = request.HasJsonContentType()
                && request.HttpContext.Features.Get<IHttpRequestBodyDetectionFeature>()?.CanHaveBody == true;
            return (hasBody ? await request.ReadFromJsonAsync<Correction>() : null) ?? new Correction();
        }
        catch (JsonException problem)
        {
            throw new BadHttpRequestException("The body cannot be read.", problem);
        }
    }
}
