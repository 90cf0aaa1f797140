using Microsoft.AspNetCore.Http;
using ThermoBench.Lab.Access;

namespace ThermoBench.Web;

/// <summary>A whole page: the navigation, the title as its heading, and the body. Assets/site.css lists the classes that a body can use.</summary>
internal sealed record Page(string Title, Html Body) : IResult
{
    private static readonly (string Name, string Path, string Icon)[] Sections =
    [
        ("Benches", "/benches", "M10 14.5V5a2 2 0 0 1 4 0v9.5a4 4 0 1 1-4 0zM12 10v8"),
        ("Jobs", "/jobs", "M9 3h6v4H9zM9 5H5v16h14V5h-4M9 12h6M9 16h4"),
        ("Runs", "/runs", "M3 4v16h18M6 16l3-5h4l3-5h5"),
        ("Certificates", "/certificates", "M12 3a6 6 0 1 0 0 12 6 6 0 0 0 0-12zM8.5 14 7 21l5-2 5 2-1.5-7"),
        ("Register", "/register", "M9 6h11M9 12h11M9 18h11M4 6h1M4 12h1M4 18h1"),
    ];

    /// <summary>The names of .js files under Web/, loaded as modules. The content security policy allows no inline script or style.</summary>
    public IReadOnlyList<string> Scripts { get; init; } = [];

    public int Status { get; init; } = StatusCodes.Status200OK;

    public Task ExecuteAsync(HttpContext httpContext)
    {
        User? user = httpContext.Features.Get<User>();
        Html navigation = Html.Each(Sections, section => $"""
            <a href="{section.Path}" {Html.If(httpContext.Request.Path.StartsWithSegments(section.Path), $"aria-current='page'")}><svg viewBox="0 0 24 24" aria-hidden="true"><path d="{section.Icon}"/></svg>{section.Name}</a>
            """);
        Html page = $"""
            <!doctype html>
            <html lang="en-GB">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1, viewport-fit=cover">
            <title>{Title} · ThermoBench</title>
            <link rel="icon" href="/assets/icon.svg">
            {Html.Each(AssetEndpoints.Stylesheets, name => $"""<link rel="stylesheet" href="/assets/{name}">""")}
            {Html.Each(Scripts.Prepend("forms.js"), name => $"""<script type="module" src="/assets/{name}"></script>""")}
            </head>
            <body>
            <header class="top">
            <a class="brand" href="/"><img src="/assets/icon.svg" alt="" width="24" height="24">ThermoBench</a>
            {Html.If(user is not null, $"""<nav class="sections" aria-label="Sections">{navigation}</nav>""")}
            {Html.If(user?.Login is not null, $"""<a class="account" href="/account">{user?.Name}</a>""")}
            </header>
            <main>
            <div id="{HostWarnings.Id}">{(user is not null && httpContext.Features.Get<Site>() is { } site ? HostWarnings.Markup(site, user) : Html.Empty)}</div>
            <h1>{Title}</h1>
            {Body}
            </main>
            </body>
            </html>
            """;
        (httpContext.Response.StatusCode, httpContext.Response.ContentType) = (Status, "text/html; charset=utf-8");
        return httpContext.Response.WriteAsync(page.ToString(), httpContext.RequestAborted);
    }
}
