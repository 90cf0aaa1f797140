using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;
using ThermoBench.Files.Toml;
using ThermoBench.Lab;
using ThermoBench.Lab.Certificates;
using ThermoBench.Lab.Runs;
using ThermoBench.Metrology;

namespace ThermoBench.Web.Certificates;

/// <summary>How a stored job is corrected, or its failed checks are accepted, for a draft or an amendment.</summary>
/// <param name="Posted">Empty for a form that has not been sent yet.</param>
internal sealed record CorrectionForm(Laboratory Lab, long Run, JobFiles Stated, IFormCollection Posted)
{
    public const string FileField = "file ", CheckField = "accept ";

    /// <summary>Names the revisions that were on offer, of which <see cref="TakenName"/> has the ticked ones.</summary>
    public const string OfferedName = "offered", TakenName = "take";

    public const string SeenName = "seen";

    public IReadOnlyList<Revision> Revisions => field ??= Lab.Revising.Since(Run, Stated);

    /// <summary>The reason that has been given for each check.</summary>
    public Dictionary<string, string> Reasons => Posted.Keys
        .Where(name => name.StartsWith(CheckField, StringComparison.Ordinal) && Posted.Text(name).Length > 0)
        .ToDictionary(name => name[CheckField.Length..], Posted.Text);

    public static CorrectionForm Of(Laboratory lab, StoredCertificate certificate, IFormCollection posted) =>
        new(lab, certificate.Run, lab.Certificates.JobOf(certificate), posted);

    public static string Digest(JobFiles job) => Convert.ToHexStringLower(SHA256.HashData(
        Encoding.UTF8.GetBytes(string.Concat(job.Texts.OrderBy(file => file.Key, StringComparer.Ordinal).Select(file => file.Value)))));

    /// <summary>A correction is taken in unless its box has been cleared.</summary>
    public bool Takes(Revision revision) =>
        Posted[OfferedName].Contains(revision.File) ? Posted[TakenName].Contains(revision.File) : !revision.IsLater;

    public string TextOf(string file) =>
        (Posted.ContainsKey(FileField + file) ? Posted[FileField + file].ToString() : Stated.Read(file)).ReplaceLineEndings("\n");

    /// <summary>The job as the form has left it. The field <c>present</c>, which the pages of 0.2.0 sent, takes in every change.</summary>
    public JobFiles Corrected()
    {
        Dictionary<string, string> texts = Stated.Texts.Where(file => TextOf(file.Key) != file.Value.ReplaceLineEndings("\n"))
            .ToDictionary(file => file.Key, file => TextOf(file.Key));
        JobFiles revised = Lab.Revising.Taking(Run, Stated, Revisions.Where(Takes).Select(revision => revision.File));
        return Lab.Issuing.Corrected(Run, revised, new Correction(Posted.ContainsKey("present"), texts, Reasons));
    }

    /// <summary>All that stops the corrected job, of which a refusal has only the first.</summary>
    public IReadOnlyList<Obstacle> ObstaclesOf(JobFiles? job, BadInputException refusal) =>
        job is not null && Lab.Certifier.Obstacles(Lab.Runs.Raw(Run), job) is [_, ..] all
            ? all
            : [new(null, refusal.Message) { Problems = refusal.Problems }];
}
