using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Http;
using ThermoBench.Lab;
using ThermoBench.Lab.Access;

namespace ThermoBench.Web;

/// <summary>
/// What every .razor file inherits. Razor makes its classes public, so a [Parameter] cannot have one of our types. A view that needs such
/// data takes it in an internal constructor. An endpoint returns <c>new JobPage(job)</c>, and markup writes <c>@(new Points(job))</c>.
/// A view is rendered once, on the server, and only reads.
/// </summary>
public abstract class View : ComponentBase, IResult
{
    /// <summary>Of the answer, if this view is a whole page.</summary>
    public int Status { get; init; } = StatusCodes.Status200OK;

    private protected static Site Site => Visit.Current.Site;

    private protected static Laboratory Lab => Site.Lab;

    private protected static HttpRequest Request => Visit.Current.Context.Request;

    /// <summary>Not for a page that needs no login.</summary>
    private protected static User User => Visit.Current.User ?? throw new InvalidOperationException("Nobody has logged in.");

    public static implicit operator RenderFragment(View view) => view.BuildRenderTree;

    public async Task ExecuteAsync(HttpContext httpContext)
    {
        string page = await new Visit(httpContext).RenderAsync(this);
        (httpContext.Response.StatusCode, httpContext.Response.ContentType) = (Status, "text/html; charset=utf-8");
        await httpContext.Response.WriteAsync(page, httpContext.RequestAborted);
    }

    /// <summary>By the host's clock and time zone.</summary>
    private protected static string When(DateTimeOffset moment) =>
        $"{TimeZoneInfo.ConvertTime(moment, Site.Time.LocalTimeZone):yyyy-MM-dd HH:mm}";
}
