using Microsoft.AspNetCore.Routing;

namespace ThermoBench.Web.Pages;

internal sealed class SettingsEndpoints : IEndpoints
{
    public void Map(IEndpointRouteBuilder routes, Site site) => new SettingsPages(site.Lab).Map(routes.Pages(""));
}
