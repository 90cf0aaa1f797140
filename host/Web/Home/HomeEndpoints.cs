using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Lab;

namespace ThermoBench.Web.Home;

internal sealed class HomeEndpoints : IEndpoints
{
    public void Map(IEndpointRouteBuilder routes, Site site) => routes.Pages().MapGet("/", () => new HomePage(Agenda.Of(site.Lab)));
}
