using Microsoft.AspNetCore.Routing;

namespace ThermoBench.Web.Pages;

internal sealed class RunEndpoints : IEndpoints
{
    public void Map(IEndpointRouteBuilder routes, Site site) => new RunPages(site.Lab).Map(routes.Pages("/runs"));
}
