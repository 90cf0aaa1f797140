using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace ThermoBench.App.Web.Live;

/// <summary>All benches at a glance.</summary>
internal sealed class BenchPages : IEndpoints
{
    public void Map(IEndpointRouteBuilder routes, Site site)
    {
        routes.MapGet("/", () => Results.Redirect("/benches"));
        routes.MapGet("/benches", () => new Page("Benches", $"""
            <div class="cards">{Html.Each(site.Benches.Known, bench => $"""<div class="card"><h2>{bench.Name}</h2><span class="badge">{bench.Status?.State}</span></div>""")}</div>
            """));
    }
}
