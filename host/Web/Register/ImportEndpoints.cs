using System.Buffers.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Lab;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Imports;
using ThermoBench.Metrology;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Web.Register;

/// <summary>The file that is being imported. The preview's form carries it, so the host keeps nothing between the two steps.</summary>
internal sealed record Upload(string Name, byte[] Content, ImportOptions Options);

internal sealed class ImportEndpoints : IEndpoints
{
    /// <summary>Begins the name of a field for what a digital certificate lacks.</summary>
    public const string SuppliedPrefix = "supplied/";

    private const int MostMegabytes = 8;

    public void Map(IEndpointRouteBuilder routes, Site site)
    {
        RouteGroupBuilder pages = routes.Pages("/register/import");
        pages.MapGet("", () => new ImportPage()).Needs(Role.Operator);
        pages.MapPost("", async (IFormCollection form, User user) => Receive(site.Lab, await UploadAsync(form), form, user));
    }

    private static IResult Receive(Laboratory lab, Upload upload, IFormCollection form, User user)
    {
        var file = ImportFile.Read(upload.Name, upload.Content, upload.Options);
        if (file.Candidates is [{ Certificate: not null }])
        {
            ImportedRow row = (form.Text("step") == "import" ? new Import(lab).Store(file, user) : new Import(lab).Preview(file)).Rows[0];
            bool isStored = row is { Outcome: RowOutcome.Added or RowOutcome.Renewed } && form.Text("step") == "import";
            return isStored ? Results.Redirect($"/register/{row.Entry}") : new CertificateImportPage(upload, row);
        }

        // What is stored must be what was shown, so an answer that has changed since is previewed first.
        bool stores = form.Text("step") == "import" && form.Text("seen") == upload.Options.ToString();
        return new ImportResultPage(upload, file, stores ? new Import(lab).Store(file, user) : new Import(lab).Preview(file), stores);
    }

    private static async Task<Upload> UploadAsync(IFormCollection form)
    {
        var options = new ImportOptions(
            form.Text("owner"), SensorWords.In(form.Text("sensor")),
            form.Text("dates") is { Length: > 0 } order ? order == LoggerKeys.DayFirstWord : null)
        {
            Supplied = CertificateImport.Askable.Where(one => form.Text(SuppliedPrefix + one.Path).Length > 0)
                .ToDictionary(one => one.Path, one => form.Text(SuppliedPrefix + one.Path)),
        };
        if (form.Files["file"] is not { } chosen)
        {
            return form.Text("content") is { Length: > 0 } carried && Base64.IsValid(carried)
                ? new Upload(form.Text("name"), Convert.FromBase64String(carried), options)
                : throw new BadInputException("file", "choose a file.");
        }

        if (chosen.Length > MostMegabytes << 20)
            throw new BadInputException("file", $"the file is larger than the limit of {MostMegabytes} MB.");
        using var content = new MemoryStream();
        await chosen.CopyToAsync(content);
        return new Upload(Path.GetFileName(chosen.FileName), content.ToArray(), options);
    }
}
