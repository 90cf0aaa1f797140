using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Lab;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Register;
using ThermoBench.Lab.Review;
using ThermoBench.Lab.Store;
using ThermoBench.Lab.Trail;
using ThermoBench.Reports.Pdf;

namespace ThermoBench.Web.Api;

internal static class SettingsApi
{
    public static void Map(RouteGroupBuilder api, Laboratory lab)
    {
        Settings settings = lab.Settings;
        api.MapGet("/settings/numbering", () => settings.Numbering).WithSummary("Get the numbering of certificates");
        api.MapPut("/settings/numbering", (Numbering numbering, User user) => settings.Set(numbering, user.Name))
            .Needs(Role.Approver).WithSummary("Set the numbering");
        api.MapGet("/settings/approval", () => settings.Approval).WithSummary("Get whether a second person must approve");
        api.MapPut("/settings/approval", (Approval approval, User user) => settings.Set(approval, user.Name))
            .NeedsSignature().WithSummary("Set whether a second person must approve");
        api.MapGet("/settings/logo", () =>
                settings.LogoFile is { } file ? Results.Bytes(file, Logo.MediaType(file)) : throw new NotStoredException("logo"))
            .Produces<Stream>(StatusCodes.Status200OK, "image/png", "image/jpeg").WithSummary("Get the logo");
        api.MapPut("/settings/logo", async (Stream body, User user) => settings.SetLogo(await Upload.BytesAsync(body), user.Name))
            .Accepts<Stream>("image/png", "image/jpeg").Needs(Role.Approver).WithSummary("Set the logo");
        api.MapDelete("/settings/logo", (User user) => settings.SetLogo(null, user.Name))
            .Needs(Role.Approver).WithSummary("Remove the logo");
        api.MapGet("/audit", (User user, string? subject, int page = 1) => lab.Audit.List(page, subject, user.Is(Role.Approver)))
            .WithSummary("List the audit trail");
        api.MapGet("/audit/head", () => new { Head = $"{new HashChain(lab.Database).Head}" }).WithSummary("Get the head of the hash chain");
        api.MapPost("/audit/verify", (string? head) => Verification.Of(lab.Database.Folder, head))
            .Needs(Role.Approver).WithSummary("Verify the store");
    }
}
