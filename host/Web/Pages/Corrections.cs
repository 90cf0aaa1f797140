using Microsoft.AspNetCore.Http;
using ThermoBench.Files.Toml;
using ThermoBench.Lab;
using ThermoBench.Lab.Certificates;
using ThermoBench.Lab.Runs;

namespace ThermoBench.Web.Pages;

/// <summary>The fields in which a stored job is corrected, or its failed checks are accepted, for a draft or an amendment.</summary>
internal sealed class Corrections(Laboratory lab)
{
    private const string FileField = "file ";
    private const string CheckField = "accept ";

    /// <summary>A field for the reason of each check that the job fails, and the way to correct the job itself.</summary>
    public Html Form(long run, JobFiles job, IEnumerable<Obstacle> obstacles)
    {
        Html reasons = Html.Each(obstacles.Where(obstacle => obstacle.Check is not null), obstacle => Fields.Input(
            $"To accept the check '{obstacle.Check}', give a reason. It is printed on the certificate", CheckField + obstacle.Check, null, $"maxlength='600'"));
        Html correction = lab.Runs.Get(run).Job is { } draft
            ? Html.Of($"""
                <label><input type="checkbox" name="present">Use the job and the register as they stand now, to correct a mistake</label>
                <p class="muted">Before you tick this, put right <a href="/jobs/{draft}/edit">the job</a> or the register.</p>
                """)
            : Html.Each(job.Texts, file => $"""
                <details><summary>Correct {file.Key}</summary><textarea class="code" name="{FileField}{file.Key}" aria-label="{file.Key}" rows="12" spellcheck="false">
                {file.Value}</textarea></details>
                """);
        return $"{reasons}{correction}";
    }

    /// <summary>The job as the form has left it.</summary>
    public JobFiles Read(long run, JobFiles job, IFormCollection form)
    {
        Dictionary<string, string> texts = job.Texts.Where(file => form.ContainsKey(FileField + file.Key))
            .Select(file => (file.Key, Old: file.Value, New: form[FileField + file.Key].ToString().ReplaceLineEndings("\n")))
            .Where(file => file.New != file.Old.ReplaceLineEndings("\n"))
            .ToDictionary(file => file.Key, file => file.New);
        Dictionary<string, string> reasons = form.Keys.Where(name => name.StartsWith(CheckField, StringComparison.Ordinal) && form.Text(name).Length > 0)
            .ToDictionary(name => name[CheckField.Length..], form.Text);
        return lab.Issuing.Corrected(run, job, new Correction(form.ContainsKey("present"), texts, reasons));
    }
}
