using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Files.Readings;
using ThermoBench.Lab;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Jobs;
using ThermoBench.Lab.Typing;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Languages;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Web.Readings;

/// <summary>The ways to give a job its readings with no bench: a grid to type in, an empty sheet, and a file.</summary>
internal sealed class ReadingsEndpoints : IEndpoints
{
    public void Map(IEndpointRouteBuilder routes, Site site)
    {
        Laboratory lab = site.Lab;
        DateOnly Today() => DateOnly.FromDateTime(site.Time.GetLocalNow().DateTime);
        Job JobOf(long id) => Job.Load(lab.Jobs.Files(lab.Jobs.Get(id), performer: null));
        Draft Seen(long id, IFormCollection form) =>
            lab.Jobs.Get(id) with { Version = long.TryParse(form.Text("version"), out long version) ? version : 0 };

        RouteGroupBuilder pages = routes.MapGroup("/jobs/{id:long}").ExcludeFromDescription();
        pages.MapGet("/sheet.csv", (long id) =>
        {
            // With the mark, a spreadsheet reads the degree sign rightly.
            byte[] file = [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(new SheetFile(JobOf(id).EmptySheet(Today())).Write())];
            return Results.File(file, "text/csv; charset=utf-8", $"readings-{id}.csv");
        });
        pages.MapGet("/grid", (long id) => new GridPage(lab.Jobs.Get(id), new Grid(JobOf(id).EmptySheet(Today())), Today())).Needs(Role.Operator);
        pages.MapPost("/grid/results", (long id, IFormCollection form) =>
        {
            Job job = JobOf(id);
            var grid = new Grid(job.EmptySheet(Today()));
            return new GridResults(grid.Sheet, ResultsSoFar.Of(job, grid.Read(form, Today())));
        });
        pages.MapPost("/grid", (long id, IFormCollection form, User user) =>
        {
            TypedSheet typed = new Grid(JobOf(id).EmptySheet(Today())).Read(form, Today());
            if (typed.Started is [])
                throw new BadInputException("readings", Phrase.Of($"No reading has been typed yet."));
            return Results.Redirect($"/runs/{lab.Jobs.Upload(Seen(id, form), TypedSheet.FileName, typed.ToFile(), user)}");
        });
        pages.MapGet("/upload", (long id) => new UploadPage(lab.Jobs.Get(id))).Needs(Role.Operator);
        pages.MapPost("/readings", async (long id, IFormCollection form, User user) =>
        {
            if (form.Files is not [{ Length: > 0 } file])
                throw new BadInputException("readings", Phrase.Of($"Choose a file that is not empty."));
            using var content = new MemoryStream();
            await file.CopyToAsync(content);
            return Results.Redirect($"/runs/{lab.Jobs.Upload(Seen(id, form), file.FileName, content.ToArray(), user)}");
        });
    }
}
