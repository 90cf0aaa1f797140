using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Lab;

namespace ThermoBench.Web.Api;

/// <summary>The API. Each area maps its pages in an <see cref="IEndpoints"/> of its own.</summary>
internal sealed class ApiEndpoints : IEndpoints
{
    public void Map(IEndpointRouteBuilder routes, Site site)
    {
        Laboratory lab = site.Lab;
        RouteGroupBuilder api = routes.MapGroup("/api/v1")
            .ProducesProblem(StatusCodes.Status400BadRequest)
            .ProducesProblem(StatusCodes.Status404NotFound);
        routes.MapOpenApi("/api/{documentName}/openapi.json");
        RegisterApi.Map(api.MapGroup("/register").WithTags("Register"), lab);
        JobsApi.Map(api.MapGroup("/jobs").WithTags("Jobs"), lab, site.Benches);
        RunsApi.Map(api.MapGroup("/runs").WithTags("Runs"), lab);
        CertificatesApi.Map(api.MapGroup("/certificates").WithTags("Certificates"), lab);
        BenchesApi.Map(api.MapGroup("/benches").WithTags("Benches"), site);
        SettingsApi.Map(api.MapGroup("").WithTags("Laboratory"), lab);
    }
}
