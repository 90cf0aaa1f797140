using Microsoft.AspNetCore.Http;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Web.Api;

internal static class Download
{
    /// <summary>Always to be saved and never to be shown, since it holds users' text.</summary>
    /// <param name="owner">What the file belongs to. It begins the saved name.</param>
    public static IResult Of(byte[] content, string owner, string name) => Results.File(
        content,
        Path.GetExtension(name) switch
        {
            ".pdf" => "application/pdf",
            ".xml" => "application/xml",
            ".json" => "application/json",
            ".csv" => "text/csv; charset=utf-8",
            _ => "text/plain; charset=utf-8",
        },
        $"{ReportFolder.SafeName(owner)}-{name}");
}
