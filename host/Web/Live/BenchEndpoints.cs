using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Benches;
using ThermoBench.Metrology.Languages;

namespace ThermoBench.Web.Live;

/// <summary>All benches at a glance, each bench's page, and the streams that keep them fresh.</summary>
internal sealed class BenchEndpoints : IEndpoints
{
    public void Map(IEndpointRouteBuilder routes, Site site)
    {
        var standings = new RunStandings(site.Database);
        IEnumerable<LivePart> Parts(BenchView bench) => BenchPage.Parts(bench, standings.Of(bench.Name, bench.Status));

        RouteGroupBuilder pages = routes.Pages();
        pages.MapGet("/benches", () => new BenchesPage());
        pages.MapGet("/live", () => new LiveStream(site, bench => [new LivePart($"bench-{bench.Name}", new BenchCard(bench))]));
        pages.MapGet("/benches/{name}", IResult (string name) =>
            BenchView.Of(site.Benches.Find(name), site.Benches) is { } bench ? new BenchPage(name, Parts(bench)) : Unknown(name));
        pages.MapGet("/live/{name}", (string name) => new LiveStream(site, bench => bench.Name == name ? Parts(bench) : []));
        pages.MapPost("/benches/{name}/{order}", async Task<IResult> (string name, string order, User user, HttpRequest request) =>
        {
            if (site.Benches.Find(name) is not { } bench)
                return Unknown(name);
            IFormCollection form = request.HasFormContentType ? await request.ReadFormAsync() : FormCollection.Empty;
            string value = form.ContainsKey("skip") ? Prompt.NoReading : form.Text("value");
            var given = new BenchOrder(order, form.Text("token"), value, form.Text("run"), form.Text("plan"));
            await BenchOrders.GiveAsync(site, bench, given, user);
            return Done(name, request);
        });
        if (site.VirtualBenches is not { } virtualBenches)
            return;
        pages.MapPost("/benches", async (HttpRequest request, CancellationToken cancellation) =>
        {
            BenchClient added = await virtualBenches.AddAsync(name => site.Lan?.Accounts.Find(name) is not null, cancellation);
            return Results.Redirect(request.Query["next"] == "/" ? "/" : $"/benches/{added.Name}");
        });
        pages.MapPost("/benches/{name}/answers", (string name, IFormCollection form) =>
        {
            if (virtualBenches.Find(name) is not { } bench)
                return Unknown(name);
            bench.Bench.Operator.Answers = form.Text("by") != "person";
            return Results.Redirect($"/benches/{name}");
        });
    }

    private static IResult Done(string name, HttpRequest request) =>
        Refusal.WantsPage(request) ? Results.Redirect($"/benches/{name}") : Results.NoContent();

    private static Refusal Unknown(string name) =>
        Refusal.NotFound with { Detail = Phrase.Of($"The host has not heard from a bench named {name}.") };
}
