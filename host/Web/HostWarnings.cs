using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Store;

namespace ThermoBench.Web;

/// <summary>What is wrong with the host's own disk or clock. It stands at the top of every page.</summary>
internal sealed class HostWarnings : IEndpoints
{
    public const string Id = "host-warnings";

    public void Map(IEndpointRouteBuilder routes, Site site)
    {
        void Confirm(User user) => site.Audit.Record(user.Name, HostClock.Confirmed, "settings", site.Clock.Doubt ?? "");
        routes.MapPost("/clock", (User user) =>
        {
            Confirm(user);
            return Results.Redirect("/");
        }).NeedsSignature().ExcludeFromDescription();

        RouteGroupBuilder api = routes.MapGroup("/api/v1").WithTags("Laboratory");
        api.MapGet("/warnings", () => site.Benches.Warnings).WithSummary("List what is wrong with the host's disk or clock");
        api.MapPost("/clock", Confirm).NeedsSignature().WithSummary("Confirm that the host's clock is right");
    }
}
