using Microsoft.AspNetCore.Http;

namespace ThermoBench.Web;

/// <summary>Why a request was not carried out: a page for a person, and RFC 9457 problem details for a program.</summary>
internal sealed record Refusal(int Status, string Title, string Detail) : IResult
{
    public static Refusal NotFound { get; } = new(StatusCodes.Status404NotFound, "Not found", "There is nothing at this address.");

    public static bool WantsPage(HttpRequest request) => !request.Path.StartsWithSegments("/api") && request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);

    public Task ExecuteAsync(HttpContext httpContext)
    {
        IResult result = WantsPage(httpContext.Request)
            ? new Page(Title, $"""<p class="notice bad" role="alert">{Detail}</p><p><a class="button" href="/" data-back>Go back</a></p>""") { Status = Status }
            : Results.Problem(Detail, statusCode: Status, title: Title);
        return result.ExecuteAsync(httpContext);
    }
}
