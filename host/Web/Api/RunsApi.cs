using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Lab;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Certificates;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Web.Api;

internal static class RunsApi
{
    public static void Map(RouteGroupBuilder api, Laboratory lab)
    {
        RunList runs = lab.Runs;
        Issuing issuing = lab.Issuing;
        api.MapGet("", (string? search, long? job, string? sort, int page = 1) => runs.List(page, search, job, sort))
            .WithSummary("List the runs");
        api.MapGet("/{id:long}", (long id) => runs.Get(id)).WithSummary("Get a run");
        api.MapGet("/{id:long}/records", (long id) => runs.Stored.Records(runs.Raw(id)).Select(record => record.ToString()))
            .WithSummary("Get its raw records");
        api.MapGet("/{id:long}/readings.csv", (long id) =>
                Download.Of(ReportFolder.CsvOf(lab.Certifier.Read(runs.Raw(id)).Readings), $"run-{id}", "readings.csv"))
            .Produces<Stream>(contentType: "text/csv").WithSummary("Get its readings file");
        api.MapGet("/{id:long}/upload", (long id) => runs.Stored.Upload(runs.Raw(id)) is var (name, content)
                ? Results.File(content, "application/octet-stream", name)
                : throw new NotStoredException($"uploaded file of run {id}"))
            .Produces<Stream>(contentType: "application/octet-stream").WithSummary("Get the file that was uploaded, byte for byte");
        api.MapGet("/{id:long}/obstacles", (long id) => lab.Certifier.Obstacles(runs.Raw(id)))
            .WithSummary("List what keeps it from a result");
        api.MapGet("/{id:long}/results", (long id) => runs.Results(id).Select(report => (object)report.Result))
            .WithSummary("Get each unit's result, as in result.json");
        api.MapGet("/{id:long}/results.csv", (long id) =>
                Download.Of(ResultTable.Write(runs.Results(id).Select(report => report.Result)), $"run-{id}", ReportFolder.Csv))
            .Produces<Stream>(contentType: "text/csv").WithSummary("Get the results as a table");
        api.MapGet("/{id:long}/certificates", (long id) => lab.Certificates.OfRun(runs.Get(id).Id)).WithSummary("List its certificates");
        api.MapPost("/{id:long}/certificates", async (long id, HttpRequest request, User user, bool present = false) =>
            {
                Correction correction = await CertificatesApi.CorrectionAsync(request);
                Correction asked = correction with { Present = present || correction.Present };
                return issuing.Draft(id, issuing.Corrected(id, issuing.JobOf(id), asked), user.Name);
            })
            .Accepts<Correction>(isOptional: true, "application/json", "*/*")
            .NeedsDrafter(lab).WithSummary("Draft its certificates");
    }
}
