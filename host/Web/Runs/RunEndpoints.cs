using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Files.Toml;
using ThermoBench.Lab;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Readings;
using ThermoBench.Web.Certificates;

namespace ThermoBench.Web.Runs;

internal sealed class RunEndpoints : IEndpoints
{
    public void Map(IEndpointRouteBuilder routes, Site site)
    {
        Laboratory lab = site.Lab;
        RouteGroupBuilder pages = routes.Pages("/runs");
        pages.MapGet("", (string? search, long? job, string? sort, int page = 1) => new RunsPage(lab.Runs.List(page, search, job, sort)));
        pages.MapGet("/{id:long}", (long id) => Show(lab, lab.Runs.Get(id)));
        pages.MapGet("/{bench}/{run}", (string bench, string run) =>
            Results.Redirect(
                $"/runs/{(lab.Runs.Stored.Find(bench, run) ?? throw new NotStoredException("record of this run in the store yet")).Id}"));
        pages.MapGet("/{id:long}/windows/{number:int}", (long id, int number) => new WindowPage(
            id, number,
            lab.Certifier.Read(lab.Runs.Raw(id)).Readings.Windows.ElementAtOrDefault(number - 1)
                ?? throw new NotStoredException($"window {number} in run {id}")));
        pages.MapPost("/{id:long}/certificates", (long id, IFormCollection form, User user) =>
        {
            JobFiles job = new CorrectionForm(lab, id, lab.Issuing.JobOf(id), form).Corrected();
            return Results.Redirect(lab.Issuing.Draft(id, job, user.Name) is [var only] ? $"/certificates/{only.Id}" : $"/runs/{id}");
        }).NeedsDrafter(lab);
    }

    // Evaluated here and not in the view, so that what is remembered of a result is the same for every reader.
    private static RunPage Show(Laboratory lab, RunSummary run)
    {
        StoredRun raw = lab.Runs.Raw(run.Id);
        ReadingSet? readings = null;
        try
        {
            readings = lab.Certifier.Read(raw).Readings;
            return new RunPage(run, readings, lab.Runs.Results(run.Id), []);
        }
        catch (BadInputException)
        {
            return new RunPage(run, readings, [], lab.Certifier.Obstacles(raw));
        }
    }
}
