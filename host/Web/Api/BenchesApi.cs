using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Store;
using ThermoBench.Web.Live;

namespace ThermoBench.Web.Api;

/// <param name="Doubt">Why the status may no longer be true; null if it is fresh.</param>
internal sealed record BenchStatus(string Name, bool Online, string? Doubt, BenchReport Status);

internal static class BenchesApi
{
    public static void Map(RouteGroupBuilder api, Site site)
    {
        BenchStatus? Status(BenchClient? bench) => BenchView.Of(bench, site.Benches) is { } view
            ? new BenchStatus(view.Name, view.Online, view.Doubt, view.Status)
            : null;
        api.MapGet("", () => site.Benches.Known.Select(Status).OfType<BenchStatus>()).WithSummary("List the benches with their status");
        api.MapGet("/{name}", (string name) => Status(site.Benches.Find(name)) ?? throw Unknown(name)).WithSummary("Get a bench's status");
        api.MapPost("/{name}/orders", async (string name, BenchOrder order, User user) =>
            {
                (string run, string? warning) =
                    await BenchOrders.GiveAsync(site, site.Benches.Find(name) ?? throw Unknown(name), order, user);
                return new Sent(name, run is "" ? null : run, warning ?? site.Database.Warning);
            })
            .WithSummary("Give an order: start, confirm, pause, resume, stop, switch-off or remove");
    }

    private static NotStoredException Unknown(string name) => new($"bench named {name}");
}
