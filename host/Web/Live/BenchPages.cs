using System.Data.Common;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Benches;
using ThermoBench.Metrology;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Web.Live;

/// <param name="Token">Of the status that it answers. Start, confirm and resume need it.</param>
/// <param name="Value">The number that a prompt asks for.</param>
/// <param name="Run">The run that a stop is meant for.</param>
internal sealed record BenchOrder(string Order, string Token = "", string Value = "", string Run = "");

/// <summary>All benches at a glance, each bench's page, and the orders that its buttons give.</summary>
internal sealed class BenchPages : IEndpoints
{
    private static Html Lost => $"""<p id="lost" class="notice bad" role="alert" hidden>This page has lost the host, and what it shows is old. It keeps trying.</p>""";

    public void Map(IEndpointRouteBuilder routes, Site site)
    {
        RouteGroupBuilder pages = routes.MapGroup("").ExcludeFromDescription();
        pages.MapGet("/", () => Results.Redirect("/benches"));
        pages.MapGet("/benches", (User user) => Overview(site, user));
        pages.MapGet("/live", () => new LiveStream(site, (bench, _) => [BenchParts.Card(bench)]));
        pages.MapGet("/benches/{name}", IResult (string name, User user) => BenchView.Of(site.Benches.Find(name), site.Benches) is { } bench ? Bench(bench, user) : Unknown(name));
        pages.MapGet("/live/{name}", (string name) => new LiveStream(site, (bench, user) => bench.Name == name ? BenchParts.Page(bench, user) : []));
        pages.MapPost("/benches/{name}/{order}", async Task<IResult> (string name, string order, User user, HttpRequest request) =>
        {
            if (site.Benches.Find(name) is not { } bench)
                return Unknown(name);
            IFormCollection form = request.HasFormContentType ? await request.ReadFormAsync() : FormCollection.Empty;
            await GiveAsync(site, bench, new BenchOrder(order, form.Text("token"), form.Text("value"), form.Text("run")), user);
            return Refusal.WantsPage(request) ? Results.Redirect($"/benches/{name}") : Results.NoContent();
        });
        if (site.VirtualBenches is { } virtualBenches)
            pages.MapPost("/benches", async (CancellationToken cancellation) => Results.Redirect($"/benches/{(await virtualBenches.AddAsync(name => site.Lan?.Accounts.Find(name) is not null, cancellation)).Name}"));
    }

    /// <returns>The run that the bench has applied it to, and a warning if the host could not record that.</returns>
    public static async Task<(string Run, string? Warning)> GiveAsync(Site site, BenchClient bench, BenchOrder order, User user)
    {
        string answer = order.Order == "confirm" ? $"{bench.Status?.Prompt} {order.Value}".TrimEnd() : "";

        // Not cancelled with the request: a stop must go through, and be recorded, even if the phone drops out.
        string run = (await GiveAsync(bench, order, CancellationToken.None)).Text("run", "");
        try
        {
            site.Audit.Record(user.Name, $"ordered {order.Order}", $"runs/{bench.Name}/{run}", answer);
            return (run, null);
        }
        catch (DbException problem)
        {
            // The bench has obeyed, so the answer must not be a failure.
            string warning = $"Bench {bench.Name} has carried out the order '{order.Order}' of {user.Name}, but the audit trail could not record it. {problem.Message}";
            site.Log.WriteLine($"warning: {warning}");
            return (run, warning);
        }
    }

    private static Refusal Unknown(string name) => Refusal.NotFound with { Detail = $"The host has not heard from a bench named {name}." };

    // What heats or answers quotes the token that the page showed, so it cannot land on a prompt or a job that the person has not seen.
    public static async Task<Line> GiveAsync(BenchClient bench, BenchOrder given, CancellationToken cancellation)
    {
        string order = given.Order;
        if (!bench.Online)
            throw new IOException($"Bench {bench.Name} is offline, so nothing was sent. Use the buttons on the bench.");

        // To the bench a second stop means "switch off now", which must not come from a page that still showed the run.
        if (order is "stop" or "switch-off" && (order == "switch-off") != (bench.Status?.State == "cooling"))
            throw new BadInputException($"bench {bench.Name}", "it has moved on since this page showed it. Look at it again.");
        return await (order switch
        {
            "start" or "resume" => bench.OrderAsync(order, null, cancellation, given.Token),
            "confirm" => bench.OrderAsync(order, line => given.Value is { Length: > 0 } typed ? line.Add("value", Short(typed)) : line, cancellation, given.Token),
            "pause" => bench.OrderAsync(order, null, cancellation),
            "stop" when bench.Status is { State: not "idle", Run.Length: > 0 } status => bench.EndRunAsync(given.Run is { Length: > 0 } ? given.Run : status.Run, cancellation),
            "stop" or "switch-off" => bench.OrderAsync("stop", line => given.Run is { Length: > 0 } run ? line.Add("run", run) : line, cancellation),
            _ => throw new BadInputException(order, "the orders are start, confirm, pause, resume, stop and switch-off."),
        });
    }

    private static string Short(string typed) => typed.Length <= 32 ? typed : throw new BadInputException("value", "this is too long for a number.");

    private static Page Overview(Site site, User user)
    {
        IEnumerable<Html> cards = site.Benches.Known.Select(bench => BenchView.Of(bench, site.Benches)).OfType<BenchView>()
            .Select(bench => Html.Of($"""<a class="card" id="bench-{bench.Name}" href="/benches/{bench.Name}">{BenchParts.Card(bench).Markup}</a>"""));
        Html body = $"""
            {Lost}
            <div class="cards benches" data-live="/live">{cards}</div>
            <p class="card none">No bench has been heard yet. One appears here as soon as it reaches the broker.</p>
            <form class="actions" method="post" data-quiet>
            {Html.If(site.Lan is not null && user.Is(Role.Approver), $"""<a class="button" href="/access">Add a bench</a>""")}
            {Html.If(site.VirtualBenches is not null && user.Is(Role.Operator), $"<button>Add a virtual bench</button>")}
            </form>
            """;
        return new Page("Benches", body) { Scripts = ["live.js"] };
    }

    private static Page Bench(BenchView bench, User user)
    {
        Dictionary<string, Html> parts = BenchParts.Page(bench, user).ToDictionary(part => part.Id, part => Html.Of($"""<div id="{part.Id}">{part.Markup}</div>"""));
        Html body = $"""
            <div class="bench" data-live="/live/{bench.Name}">
            {parts["badge"]}
            <div class="wide">{Lost}{parts["alerts"]}<div aria-live="polite">{parts["prompt"]}</div></div>
            <section class="card wide control">{parts["progress"]}{parts["orders"]}</section>
            <section class="card">{parts["readings"]}</section>
            <section class="card">{parts["stability"]}</section>
            {parts["run"]}
            </div>
            """;
        return new Page(bench.Name, body) { Scripts = ["live.js"] };
    }
}
