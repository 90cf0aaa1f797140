using System.Data.Common;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Benches;
using ThermoBench.Metrology;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Web.Live;

/// <param name="Token">Of the status that it answers. Start, confirm and resume need it.</param>
/// <param name="Value">The number that a prompt asks for.</param>
/// <param name="Run">The run that a stop is meant for.</param>
/// <param name="Plan">Which of the jobs that the bench holds is to be started or removed.</param>
internal sealed record BenchOrder(string Order, string Token = "", string Value = "", string Run = "", string Plan = "");

/// <summary>The orders that a page's buttons and the API give.</summary>
internal static class BenchOrders
{
    /// <returns>The run that the bench has applied it to, and a warning if the host could not record that.</returns>
    public static async Task<(string Run, string? Warning)> GiveAsync(Site site, BenchClient bench, BenchOrder order, User user)
    {
        string answer = order.Order == "confirm" ? $"{bench.Status?.Prompt} {order.Value}".TrimEnd()
            : bench.Jobs.FirstOrDefault(job => job.Plan == order.Plan)?.Title ?? "";

        // Not cancelled with the request: a stop must go through, and be recorded, even if the phone drops out.
        string run = (await GiveAsync(bench, order, CancellationToken.None)).Text("run", "");
        try
        {
            string subject = order.Order == "remove" ? $"benches/{bench.Name}" : $"runs/{bench.Name}/{run}";
            site.Audit.Record(user.Name, $"ordered {order.Order}", subject, answer);
            return (run, null);
        }
        catch (DbException problem)
        {
            // The bench has obeyed, so the answer must not be a failure.
            string warning = $"Bench {bench.Name} has carried out the order '{order.Order}' of {user.Name}, "
                + $"but the audit trail could not record it. {problem.Message}";
            site.Log.WriteLine($"warning: {warning}");
            return (run, warning);
        }
    }

    // What heats or answers quotes the token that the page showed, so it cannot land on a prompt or a job that the person has not seen.
    public static async Task<Line> GiveAsync(BenchClient bench, BenchOrder given, CancellationToken cancellation)
    {
        string order = given.Order;
        if (!bench.Online)
            throw new IOException($"Bench {bench.Name} is offline, so nothing was sent. Use the buttons on the bench.");

        // To the bench a second stop means "switch off now", which must not come from a page that still showed the run.
        if (order is "stop" or "switch-off" && (order == "switch-off") != (bench.Status?.State == "cooling"))
            throw new BadInputException($"bench {bench.Name}", "it has moved on since this page showed it. Look at it again.");
        if (order == "remove")
            HeldJobs.RequireRemovable(bench.Name, bench.Status);
        return await (order switch
        {
            "start" or "remove" => bench.OrderAsync(order, With("plan", given.Plan), cancellation, given.Token),
            "resume" => bench.OrderAsync(order, null, cancellation, given.Token),
            "confirm" => bench.OrderAsync(order, With("value", Short(given.Value)), cancellation, given.Token),
            "pause" => bench.OrderAsync(order, null, cancellation),
            "stop" when bench.Status is { State: not "idle", Run.Length: > 0 } status =>
                bench.EndRunAsync(given.Run is { Length: > 0 } ? given.Run : status.Run, cancellation),
            "stop" or "switch-off" => bench.OrderAsync("stop", With("run", given.Run), cancellation),
            _ => throw new BadInputException(order, "the orders are start, confirm, pause, resume, stop, switch-off and remove."),
        });
    }

    private static Func<LineWriter, LineWriter> With(string key, string? value) =>
        line => string.IsNullOrEmpty(value) ? line : line.Add(key, value);

    private static string? Short(string? typed) =>
        typed is { Length: > 32 } ? throw new BadInputException("value", "this is too long for a number.") : typed;
}
