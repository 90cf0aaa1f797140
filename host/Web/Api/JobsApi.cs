using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Files.Toml;
using ThermoBench.Lab;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Jobs;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Web.Api;

internal sealed record NewJob(string Title, string Toml);

internal sealed record JobChange(long Version, string Title, string Toml);

/// <param name="Objection">The first reason why it cannot go to a bench today; null if it can.</param>
/// <param name="Objections">All that stops it. A job that names no input is for typed readings, and needs none.</param>
internal sealed record CheckedJob(Draft Job, Objection? Objection, IReadOnlyList<KeyObjection> Objections);

/// <param name="Key">The path of the key, such as <c>probe.0.input</c>; empty for the job as a whole.</param>
internal sealed record KeyObjection(string Key, string Message);

/// <param name="Place">The path of the key, where one is to blame.</param>
internal sealed record Objection(string Place, string Cause);

internal sealed record Sending(string Bench, bool Start = false, bool Keep = false);

/// <param name="Run">Null if the bench was not started.</param>
/// <param name="Warning">The bench has obeyed, but the host cannot store, or soon cannot.</param>
internal sealed record Sent(string Bench, string? Run, string? Warning);

internal static class JobsApi
{
    public static void Map(RouteGroupBuilder api, Laboratory lab, BenchHost host)
    {
        Drafts jobs = lab.Jobs;
        CheckedJob Checked(Draft draft) => new(
            draft,
            jobs.Objection(draft) is { } refusal ? new Objection(refusal.Place, refusal.Cause) : null,
            [.. jobs.Objections(draft).Select(problem => new KeyObjection(problem.Place.Key, problem.Cause))]);
        api.MapGet("", (string? search, string? sort, int page = 1) => jobs.List(page, search, sort)).WithSummary("List the jobs");
        api.MapGet("/templates", () => JobTemplate.All).WithSummary("List the templates");
        api.MapPost("", (NewJob job, User user) =>
                Checked(jobs.Save(job.Title, TomlDocument.Parse(job.Toml, "toml"), null, user.Name)))
            .WithSummary("Add a job, finished or not");
        api.MapGet("/{id:long}", (long id) => Checked(jobs.Get(id))).WithSummary("Get a job, and what blocks it");
        api.MapPut("/{id:long}", (long id, JobChange change, User user) =>
            Checked(jobs.Save(
                change.Title, TomlDocument.Parse(change.Toml, "toml"), jobs.Get(id) with { Version = change.Version }, user.Name)))
            .WithSummary("Change a job");
        api.MapGet("/{id:long}/estimate", (long id, CancellationToken cancellation) => jobs.Estimate(jobs.Get(id), cancellation))
            .WithSummary("Estimate its duration and uncertainty");
        api.MapPost("/{id:long}/send", async (long id, Sending sending, User user, CancellationToken cancellation) =>
            new Sent(
                sending.Bench,
                await jobs.SendAsync(jobs.Get(id), host, sending.Bench, sending.Start, user, cancellation, sending.Keep),
                lab.Database.Warning))
            .WithSummary("Send it to a bench, and start it if asked");
        api.MapPost("/{id:long}/readings", async (long id, string name, Stream body, User user) =>
                lab.Runs.Get(jobs.Upload(jobs.Get(id), name, await Upload.BytesAsync(body), user)))
            .Accepts<Stream>("application/octet-stream", "text/csv").WithSummary("Make a run of a readings file");
    }
}
