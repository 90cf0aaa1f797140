using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Files.Loggers;
using ThermoBench.Files.Readings;
using ThermoBench.Files.Toml;
using ThermoBench.Lab;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Jobs;
using ThermoBench.Lab.Typing;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Readings;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Web.Forms;

namespace ThermoBench.Web.Readings;

/// <summary>The ways to give a job its readings with no bench: a grid to type in, an empty sheet, and a file.</summary>
internal sealed class ReadingsEndpoints : IEndpoints
{
    public void Map(IEndpointRouteBuilder routes, Site site)
    {
        Laboratory lab = site.Lab;
        DateOnly Today() => DateOnly.FromDateTime(site.Time.GetLocalNow().DateTime);
        Job JobOf(long id) => Job.Load(lab.Jobs.Files(lab.Jobs.Get(id), performer: null));
        KeyTable KeysOf(long id) => Job.ProcedureNamed(lab.Jobs.Get(id).Procedure)?.Keys ?? JobKeys.Every;
        Draft Seen(long id, IFormCollection form) =>
            lab.Jobs.Get(id) with { Version = long.TryParse(form.Text("version"), out long version) ? version : 0 };

        RouteGroupBuilder pages = routes.MapGroup("/jobs/{id:long}").ExcludeFromDescription();
        pages.MapGet("/sheet.csv", (long id) =>
        {
            // With the mark, a spreadsheet reads the degree sign rightly.
            byte[] file = [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(new SheetFile(JobOf(id).EmptySheet(Today())).Write())];
            return Results.File(file, "text/csv; charset=utf-8", $"readings-{id}.csv");
        });
        pages.MapGet("/grid", (long id) => new GridPage(lab.Jobs.Get(id), new Grid(JobOf(id).EmptySheet(Today())), Today()))
            .Needs(Role.Operator);
        pages.MapPost("/grid/results", (long id, IFormCollection form) =>
        {
            Job job = JobOf(id);
            var grid = new Grid(job.EmptySheet(Today()));
            return new GridResults(grid.Sheet, ResultsSoFar.Of(job, grid.Read(form, Today())), KeysOf(id));
        });
        pages.MapPost("/grid", (long id, IFormCollection form, User user, Visit visit) =>
        {
            TypedSheet typed = new Grid(JobOf(id).EmptySheet(Today())).Read(form, Today());
            if (typed.Started is [])
                throw new BadInputException("readings", Phrase.Of($"No reading has been typed yet."));
            try
            {
                return Results.Redirect($"/runs/{lab.Jobs.Upload(Seen(id, form), TypedSheet.FileName, typed.ToFile(), user)}");
            }
            catch (BadInputException refusal)
            {
                // The person has seen neither the file that the readings become, nor the job's keys.
                string causes = visit.In(() => string.Join('\n', refusal.Problems.Select(one => FormProblems.Text(one, KeysOf(id)))));
                return new Refusal(StatusCodes.Status400BadRequest, Phrase.Of($"That did not work"), causes);
            }
        });
        pages.MapGet("/upload", (long id) => new UploadPage(lab.Jobs.Get(id))).Needs(Role.Operator);
        pages.MapPost("/upload/preview", async (long id, IFormCollection form) =>
        {
            (string name, byte[] content) = await FileAsync(form);
            return Preview(LogFormOf(lab.Jobs.Get(id), form), () => JobOf(id).EmptySheet(Today()), name, content);
        });
        pages.MapPost("/upload/answers", (long id, IFormCollection form, User user) =>
        {
            Draft job = Seen(id, form);
            lab.Jobs.Save(job.Title, LogFormOf(job, form).MappedJob(), job, user.Name);
            return Results.Redirect($"/jobs/{id}");
        });
        pages.MapPost("/readings", async (long id, IFormCollection form, User user) =>
        {
            (string name, byte[] content) = await FileAsync(form);
            return Results.Redirect($"/runs/{Upload(lab, Seen(id, form), form, name, content, user)}");
        });
    }

    private static async Task<(string Name, byte[] Content)> FileAsync(IFormCollection form)
    {
        if (form.Files is not [{ Length: > 0 } file])
            throw new BadInputException("readings", Phrase.Of($"Choose a file that is not empty."));
        using var content = new MemoryStream();
        await file.CopyToAsync(content);
        return (file.FileName, content.ToArray());
    }

    private static LogForm LogFormOf(Draft job, IFormCollection form) => new(TomlDocument.Parse(job.Toml, "job"), form);

    /// <summary>Empty for a file that is not a log.</summary>
    private static IResult Preview(LogForm answers, Func<ReadingSheet> sheet, string name, byte[] content)
    {
        using LogFile? log = answers.Open(name, content);
        if (log is null)
            return Results.Text("");
        ReadingSheet channels = sheet();
        try
        {
            return new LogPreview(answers, channels, log.Header, Inspection.Of(log), []);
        }
        catch (BadInputException refusal)
        {
            return new LogPreview(answers, channels, log.Header, null, refusal.Problems);
        }
    }

    /// <summary>The answers about a log go into the job only once they have given a run.</summary>
    private static long Upload(Laboratory lab, Draft job, IFormCollection form, string name, byte[] content, User user)
    {
        if (!form.ContainsKey(LogForm.MarkField))
            return lab.Jobs.Upload(job, name, content, user);

        // What the file lacks is said first in the page's own words.
        LogForm answers = LogFormOf(job, form);
        using (LogFile? log = answers.Open(name, content))
            log?.Read([]);
        TomlDocument mapped = answers.MappedJob();
        long run = lab.Jobs.Upload(job with { Toml = mapped.ToString() }, name, content, user);
        if (mapped.ToString() != job.Toml)
            lab.Jobs.Save(job.Title, mapped, job, user.Name);
        return run;
    }
}
