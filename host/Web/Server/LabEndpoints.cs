using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Lab;
using ThermoBench.Web.Api;
using ThermoBench.Web.Pages;

namespace ThermoBench.Web.Server;

/// <summary>The laboratory's pages and the API, on one <see cref="Laboratory"/>.</summary>
internal sealed class LabEndpoints : IEndpoints
{
    public void Map(IEndpointRouteBuilder routes, Site site)
    {
        Laboratory lab = site.Lab;
        RouteGroupBuilder pages = routes.MapGroup("").ExcludeFromDescription();
        new RegisterPages(lab).Map(pages.MapGroup("/register"));
        new JobPages(lab, site.Benches).Map(pages.MapGroup("/jobs"));
        new RunPages(lab).Map(pages.MapGroup("/runs"));
        new CertificatePages(lab).Map(pages.MapGroup("/certificates"));
        new SettingsPages(lab).Map(pages);

        RouteGroupBuilder api = routes.MapGroup("/api/v1").ProducesProblem(StatusCodes.Status400BadRequest).ProducesProblem(StatusCodes.Status404NotFound);
        routes.MapOpenApi("/api/{documentName}/openapi.json");
        RegisterApi.Map(api.MapGroup("/register").WithTags("Register"), lab);
        JobsApi.Map(api.MapGroup("/jobs").WithTags("Jobs"), lab, site.Benches);
        RunsApi.Map(api.MapGroup("/runs").WithTags("Runs"), lab);
        CertificatesApi.Map(api.MapGroup("/certificates").WithTags("Certificates"), lab);
        BenchesApi.Map(api.MapGroup("/benches").WithTags("Benches"), site);
        SettingsApi.Map(api.MapGroup("").WithTags("Laboratory"), lab);
    }
}
