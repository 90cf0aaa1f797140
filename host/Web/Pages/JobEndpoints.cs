using Microsoft.AspNetCore.Routing;

namespace ThermoBench.Web.Pages;

internal sealed class JobEndpoints : IEndpoints
{
    public void Map(IEndpointRouteBuilder routes, Site site) => new JobPages(site.Lab, site.Benches).Map(routes.Pages("/jobs"));
}
