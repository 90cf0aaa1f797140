using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Files.Toml;
using ThermoBench.Lab;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Jobs;
using ThermoBench.Lab.Store;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Languages;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Web.Forms;

namespace ThermoBench.Web.Jobs;

/// <summary>Building a job, and changing one.</summary>
internal sealed class JobFormEndpoints : IEndpoints
{
    /// <summary>The values of the form's buttons, beside <see cref="KeyForm.Save"/>.</summary>
    public const string Next = "next", Start = "start", TypeReadings = "type", KeepUnfinished = "keep";

    public void Map(IEndpointRouteBuilder routes, Site site)
    {
        Laboratory lab = site.Lab;
        var starts = new JobStarts(lab);
        JobFormPage Blank(TomlDocument job, Draft? like = null) => Page(site, new JobForm(site, job, null, like));
        RouteGroupBuilder pages = routes.Pages("/jobs");
        pages.MapGet("/new", (long? instrument, Visit visit) => Blank(instrument is not { } id
            ? JobStarts.From(JobStarts.Everyday, visit.Language)
            : starts.For(lab.Register.Get(id), visit.Language)
                ?? throw new BadInputException("instrument", "no procedure calibrates this entry.")));
        pages.MapGet("/new/{template}", (string template, Visit visit) =>
            Blank(JobStarts.From(JobTemplate.Named(template) ?? throw new NotStoredException("such template"), visit.Language)));
        pages.MapGet("/again", (long instrument) => starts.Again(lab.Register.Get(instrument)) is var (last, job)
            ? Page(site, Resumed(new JobForm(site, job, null, last), JobStep.Equipment), repeats: last)
            : Results.Redirect($"/jobs/new?instrument={instrument}"));
        pages.MapGet("/{id:long}/copy", (long id) => Blank(JobStarts.CopyOf(lab.Jobs.Get(id)), lab.Jobs.Get(id)));
        pages.MapGet("/{id:long}/edit", (long id) =>
        {
            Draft draft = lab.Jobs.Get(id);
            return Page(site, Resumed(new JobForm(site, TomlDocument.Parse(draft.Toml, "job"), draft, draft), JobStep.Instruments));
        });
        pages.MapPost("", (IFormCollection form, User user, CancellationToken cancellation) =>
            ReceiveAsync(site, new JobForm(site, form, null), user, cancellation));
        pages.MapPost("/{id:long}", (long id, IFormCollection form, User user, CancellationToken cancellation) =>
            ReceiveAsync(site, new JobForm(site, form, lab.Jobs.Get(id)), user, cancellation));
        pages.MapPost("/estimate", (IFormCollection form, CancellationToken cancellation) =>
        {
            Draft draft = new JobForm(site, form, null).AsDraft();
            return new EstimateCard(lab.Jobs.Estimate(draft, cancellation), draft.IsTyped);
        });
    }

    private static JobFormPage Page(Site site, JobForm job, Draft? repeats = null)
    {
        IReadOnlyList<Phrase> warnings = job is { Step: JobStep.Equipment, IsSound: true } ? site.Lab.Jobs.Warnings(job.AsDraft()) : [];
        return new JobFormPage(job, warnings) { Repeats = repeats };
    }

    /// <summary>A job that was whole once opens where something now stops it.</summary>
    private static JobForm Resumed(JobForm job, JobStep usual)
    {
        (job.Step, job.Tried) = (usual, job.Check().Found is [] ? null : JobStep.Equipment);
        if (job.Found.Count > 0)
            GoToProblem(job);
        return job;
    }

    private static void GoToProblem(JobForm job)
    {
        JobSteps steps = job.Steps;
        FormPart?[] parts = [.. job.Problems.All.Select(one => one.Part)];
        if (parts.Length > 0 && !parts.Any(part => steps.Has(job.Step, part)))
            job.Step = parts.Min(steps.Of);
    }

    private static async Task<IResult> ReceiveAsync(Site site, JobForm job, User user, CancellationToken cancellation)
    {
        string action = job.Check().Form.Action;
        if (action.Split(':') is ["step", string number] && JobForm.StepNamed(number) is { } step)
        {
            job.Step = step;
        }
        else if (action == Next && job.Step < JobStep.Equipment)
        {
            job.Tried = job.Tried > job.Step ? job.Tried : job.Step;
            JobSteps steps = job.Steps;

            // The problem of a whole table may be mended in a later step.
            if (!job.Problems.All.Any(one => one.Part is KeyField && steps.Has(job.Step, one.Part)))
                job.Step++;
        }
        else if (action is KeyForm.Save or Start or TypeReadings or KeepUnfinished)
        {
            job.Tried = JobStep.Equipment;
            bool mayStore = job.IsSound || action == KeepUnfinished || !job.Form.IsFromPage || (job.Stored is not null && job.Found is []);
            if (mayStore && await StoreAsync(site, job, user, cancellation) is { } next)
                return Results.Redirect(next);
            GoToProblem(job);
        }

        return Page(site, job);
    }

    /// <returns>The page to go on to; null if the form has a new problem to show.</returns>
    private static async Task<string?> StoreAsync(Site site, JobForm job, User user, CancellationToken cancellation)
    {
        Draft saved;
        try
        {
            saved = job.Save(user);
        }
        catch (BadInputException refusal)
        {
            // The form moves on to the stored version only once it has told of it.
            job.Stored = refusal.Place == "version" && job.Stored is { } seen ? site.Lab.Jobs.Get(seen.Id) : job.Stored;
            job.Found = refusal.Problems;
            return null;
        }

        if (job.Form.Action != Start)
            return $"/jobs/{saved.Id}{(job.Form.Action == TypeReadings ? "/grid" : job.Form.IsFromPage || job.Found is [] ? "" : "/edit")}";
        try
        {
            await site.Lab.Jobs.SendAsync(saved, site.Benches, job.Bench, start: true, user, cancellation);
            return $"/benches/{job.Bench}";
        }
        catch (Exception refusal) when (refusal is BadInputException or IOException)
        {
            // The job is stored, so the next try changes it and makes no second one.
            job.Stored = saved;
            job.Found = (refusal as BadInputException)?.Problems ?? [new Problem("bench", refusal.Message)];
            return null;
        }
    }
}
