using Microsoft.AspNetCore.Routing;

namespace ThermoBench.Web.Pages;

internal sealed class RegisterEndpoints : IEndpoints
{
    public void Map(IEndpointRouteBuilder routes, Site site) => new RegisterPages(site.Lab).Map(routes.Pages("/register"));
}
