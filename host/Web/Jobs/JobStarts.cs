using System.Text.Json.Nodes;
using ThermoBench.Files.Toml;
using ThermoBench.Lab;
using ThermoBench.Lab.Jobs;
using ThermoBench.Lab.Register;
using ThermoBench.Metrology.Languages;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Web.Forms;

namespace ThermoBench.Web.Jobs;

/// <summary>What a new job starts from: a template, an instrument, or an earlier job.</summary>
internal sealed class JobStarts(Laboratory lab)
{
    public static JobTemplate Everyday => JobTemplate.Named(ComparisonJob.Thermometers)!;

    /// <param name="language">Of the person who builds it, which its certificates start with.</param>
    public static TomlDocument From(JobTemplate template, Language language)
    {
        var job = TomlDocument.Parse(template.Toml, "job");

        // The form suggests the inputs, from those that the bench has.
        RemoveInputs(job[""]);
        if (language != Language.En)
            job.TryAdd($"{JobKeys.Certificate.Name}.{DetailsKeys.Language.Name}", Reports.Languages.Catalogue.CodeOf(language));
        return job;
    }

    /// <summary>
    /// A reason for overriding a check was given for that job alone. Its day would date new readings, and hide that a standard has
    /// expired since.
    /// </summary>
    public static TomlDocument CopyOf(Draft draft)
    {
        var job = TomlDocument.Parse(draft.Toml, "job");
        job.Remove(JobKeys.AcceptName);
        foreach (Key key in new Key[] { DetailsKeys.Day, DetailsKeys.Received, DetailsKeys.PerformedBy })
            job.Remove($"{JobKeys.Certificate.Name}.{key.Name}");
        return job;
    }

    /// <summary>From the first template that can calibrate it; null if none can.</summary>
    public TomlDocument? For(Entry instrument, Language language)
    {
        foreach (JobTemplate template in JobTemplate.All.OrderBy(template => template != Everyday))
        {
            TomlDocument job = From(template, language);
            if (FormOf(job).Fields.FirstOrDefault(field =>
                field.Entries is { HasOwner: true } kind && kind.Keys == instrument.EntryKind.Keys) is not { } place)
            {
                continue;
            }

            job.Set(place.FilePath, instrument.File);
            return job;
        }

        return null;
    }

    /// <summary>The last job that calibrated an instrument, for that instrument alone and for today; null if there is none.</summary>
    public (Draft Last, TomlDocument Job)? Again(Entry instrument)
    {
        foreach (Draft draft in lab.Jobs.Naming(instrument))
        {
            TomlDocument job = CopyOf(draft);
            KeyForm form = FormOf(job);
            if (form.Fields.FirstOrDefault(field => field.Entries?.HasOwner == true && field.Chosen?.Id == instrument.Id) is not { } place)
                continue;
            foreach (FormPart part in form.Parts.SelectMany(top => top.Tree)
                .Where(part => form.Subject.Rules.Any(rule => rule.IsOfOneCalibration && rule.IsFor(part.Key))))
            {
                job.Remove(part.FilePath);
            }

            if (place.FilePath.Split('.') is [string list, string row, _] && job[list] is JsonArray)
                job.Set(list, new JsonArray(job[$"{list}.{row}"]!.DeepClone()));
            if (instrument.Owner is { } owner)
                job.Set(JobKeys.Customer.Name, lab.Register.Get(owner).File);
            return (draft, job);
        }

        return null;
    }

    private static void RemoveInputs(JsonNode? node)
    {
        (node as JsonObject)?.Remove(ChainKeys.Input.Name);
        foreach (JsonNode? inner in node is JsonObject table ? table.Select(entry => entry.Value) : node as JsonArray ?? [])
            RemoveInputs(inner);
    }

    private KeyForm FormOf(TomlDocument job) => new(JobForm.SubjectOf(lab, job.Text(JobKeys.Procedure.Name), onBench: true, []), job);
}
