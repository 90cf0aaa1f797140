using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Lab;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Jobs;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Metrology;

namespace ThermoBench.Web.Jobs;

/// <summary>The list of jobs, a job's page, and its way to a bench.</summary>
internal sealed class JobEndpoints : IEndpoints
{
    public void Map(IEndpointRouteBuilder routes, Site site)
    {
        Laboratory lab = site.Lab;
        RouteGroupBuilder pages = routes.Pages("/jobs");
        pages.MapGet("", (string? search, string? sort, int page = 1) =>
        {
            Paged<Draft> jobs = lab.Jobs.List(page, search, sort);
            return new JobListPage(new Paged<(Draft, RunSummary?)>([.. jobs.Items.Select(job => (job, lab.Runs.LatestOf(job.Id)))],
                jobs.Page, jobs.More));
        });
        pages.MapGet("/{id:long}", (long id, CancellationToken cancellation) =>
        {
            Draft job = lab.Jobs.Get(id);
            IReadOnlyList<Problem> objections = lab.Jobs.Objections(job);
            Estimate? estimate = objections is [] && lab.Jobs.CanEstimate(job) ? lab.Jobs.Estimate(job, cancellation) : null;
            return new JobPage(job, objections, estimate, lab.Runs.List(1, job: id))
            {
                SuitsBench = lab.Jobs.Objection(job) is null,
            };
        });
        pages.MapPost("/{id:long}/send", async (long id, IFormCollection form, User user, CancellationToken cancellation) =>
        {
            Draft seen = lab.Jobs.Get(id) with { Version = long.TryParse(form["version"], out long version) ? version : 0 };
            await lab.Jobs.SendAsync(seen, site.Benches, form.Text("bench"), form.Text("start") == "yes", user, cancellation);
            return Results.Redirect($"/benches/{form.Text("bench")}");
        });
    }
}
