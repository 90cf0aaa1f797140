using System.Net;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Http.Features;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Store;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Languages;
using ThermoBench.Web.Logins;

namespace ThermoBench.Web.Server;

/// <summary>What every request passes: who sent it, from which site, and whether they may.</summary>
internal sealed class Gate(Site site)
{
    private const int MostBytesFromStranger = 8 * 1024;
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    public async Task PassAsync(HttpContext context, RequestDelegate next)
    {
        IHeaderDictionary headers = context.Response.Headers;
        (headers.ContentSecurityPolicy, headers.XContentTypeOptions, headers.CacheControl) = (Policy, "nosniff", "no-store");
        (headers["Referrer-Policy"], headers["Cross-Origin-Resource-Policy"]) = ("same-origin", "same-origin");
        context.Features.Set(site);
        try
        {
            if (await RefuseAsync(context) is { } refusal)
                await refusal.ExecuteAsync(context);
            else
                await next(context);
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            // Nobody is left to tell.
        }
        catch (Exception problem) when (!context.Response.HasStarted)
        {
            await Explain(problem, context.Request).ExecuteAsync(context);
        }
    }

    // A browser says where a request comes from, and no page can change that. A program says nothing.
    private static bool IsFromAnotherSite(HttpRequest request) => request.Headers["Sec-Fetch-Site"] is [{ } origin]
        ? origin is not ("same-origin" or "none")
        : request.Headers.Origin.Count > 0 && request.Headers.Origin != $"{request.Scheme}://{request.Host}";

    // Another site can point a name of its own at 127.0.0.1, and would then be the same origin.
    private static bool IsLoopback(HostString host) =>
        host.Host == "localhost" || (IPAddress.TryParse(host.Host, out IPAddress? address) && IPAddress.IsLoopback(address));

    private static Refusal Forbidden(Phrase cause) => new(StatusCodes.Status403Forbidden, Phrase.Of($"Not allowed"), cause);

    private static IResult AskForLogin(HttpContext context)
    {
        if (HttpMethods.IsGet(context.Request.Method) && Refusal.WantsPage(context.Request))
            return Results.Redirect($"/login?next={Uri.EscapeDataString(context.Request.GetEncodedPathAndQuery())}");
        context.Response.Headers.WWWAuthenticate = "Bearer";
        return new Refusal(
            StatusCodes.Status401Unauthorized, Phrase.Of($"Not logged in"),
            Phrase.Of($"Log in first. A program sends its key as 'Authorization: Bearer KEY'."));
    }

    private async Task<IResult?> RefuseAsync(HttpContext context)
    {
        HttpRequest request = context.Request;
        bool changes = !HttpMethods.IsGet(request.Method) && !HttpMethods.IsHead(request.Method);
        if (site.Lan is null && !IsLoopback(request.Host))
        {
            return new Refusal(
                StatusCodes.Status421MisdirectedRequest, Phrase.Of($"Wrong address"),
                Phrase.Of($"This host answers only as localhost or 127.0.0.1."));
        }

        if (changes && IsFromAnotherSite(request))
            return Forbidden(Phrase.Of($"Another site sent this request, so nothing was done."));

        Admission admission = context.GetEndpoint()?.Metadata.GetMetadata<Admission>()
            ?? new Admission(changes ? Role.Operator : Role.Viewer);
        User? user = Sessions.UserOf(site.Lan, request);
        context.Features.Set(user);
        if (admission.Role is not { } needed)
        {
            context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = MostBytesFromStranger;
            return null;
        }

        if (user is null)
            return AskForLogin(context);
        if (context.GetEndpoint() is null)
            return Refusal.NotFound;
        if (!user.Is(needed))
            return Forbidden(Phrase.Of($"This needs the role {RoleNames.Of(needed)}, and yours is {RoleNames.Of(user.Role)}."));
        if (user.Login is null && admission.Signed?.Invoke() == true)
        {
            string signer = await SignerAsync(request);
            context.Features.Set(user with { Name = signer });
            if (request.HasFormContentType)
                context.Response.Remember(Fields.SignerCookie, signer);
        }

        return null;
    }

    private static async Task<string> SignerAsync(HttpRequest request)
    {
        string? typed = request.HasFormContentType ? (await request.ReadFormAsync())[Fields.SignerName].FirstOrDefault() : null;
        return (typed ?? request.Query[Fields.SignerName].FirstOrDefault())?.Trim() is { Length: > 0 and <= 80 } name
            && !name.Any(char.IsControl)
            ? name
            : throw new BadInputException(Fields.SignerName, "give the name of the person who signs, in at most 80 characters.");
    }

    private Refusal Explain(Exception problem, HttpRequest request)
    {
        (Phrase failed, Phrase unreadable) = (Phrase.Of($"That did not work"), Phrase.Of($"The request cannot be read"));
        switch (problem)
        {
            case BadInputException input:
                return new Refusal(StatusCodes.Status400BadRequest, failed, problem.Message) { Problems = input.Problems };
            case NotStoredException:
                return Refusal.NotFound with { Detail = problem.Message };
            case BadHttpRequestException { InnerException: JsonException json }:
                return new Refusal(StatusCodes.Status400BadRequest, unreadable, $"{json.Path}: {json.Message}");
            case BadHttpRequestException or InvalidDataException:
                int status = (problem as BadHttpRequestException)?.StatusCode ?? StatusCodes.Status400BadRequest;
                return new Refusal(status, unreadable, problem.Message);
            case StoreException:
                return new Refusal(StatusCodes.Status507InsufficientStorage, failed, Phrase.Of($"This was not done. {problem.Message}"));
            case IOException:
                return new Refusal(StatusCodes.Status503ServiceUnavailable, failed, problem.Message);
            default:
                site.Log.WriteLine($"error: {request.Method} {request.Path}: {problem}");
                return new Refusal(
                    StatusCodes.Status500InternalServerError, Phrase.Of($"The host failed"),
                    Phrase.Of($"The host could not do this. Its log has the cause."));
        }
    }
}
