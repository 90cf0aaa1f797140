using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace ThermoBench.Web.Manual;

/// <summary>The manual, for a site with no internet. It needs no login, since it also says how to get one.</summary>
internal sealed class ManualEndpoints : IEndpoints
{
    public void Map(IEndpointRouteBuilder routes, Site site)
    {
        routes.MapGet("/guide", () => Results.Redirect($"/manual/{ManualFiles.Index}")).NeedsNoLogin().ExcludeFromDescription();
        routes.MapGet("/manual/{**path}", Serve).NeedsNoLogin().ExcludeFromDescription();
    }

    private static IResult Serve(string? path)
    {
        if (path is null || ManualFiles.Open(path) is not { } file)
            return Refusal.NotFound;
        if (Path.GetExtension(path) != ".md")
        {
            string mediaType = Path.GetExtension(path) switch
            {
                ".png" => "image/png",
                ".svg" => "image/svg+xml",
                _ => "text/plain; charset=utf-8",
            };
            return Results.Stream(file, mediaType);
        }

        using var reader = new StreamReader(file);
        (string title, string html) = ManualFiles.Render(path, reader.ReadToEnd());
        return new ManualPage(title, html, isIndex: path == ManualFiles.Index);
    }
}
