using Microsoft.AspNetCore.Routing;

namespace ThermoBench.Web.Pages;

internal sealed class CertificateEndpoints : IEndpoints
{
    public void Map(IEndpointRouteBuilder routes, Site site) => new CertificatePages(site.Lab).Map(routes.Pages("/certificates"));
}
