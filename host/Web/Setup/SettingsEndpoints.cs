using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Register;
using ThermoBench.Lab.Review;
using ThermoBench.Metrology;
using ThermoBench.Reports.Languages;

namespace ThermoBench.Web.Setup;

/// <summary>The laboratory's settings, a person's own language, and the audit trail.</summary>
internal sealed class SettingsEndpoints : IEndpoints
{
    public void Map(IEndpointRouteBuilder routes, Site site)
    {
        Settings settings = site.Lab.Settings;
        IResult back = Results.Redirect("/settings");
        RouteGroupBuilder pages = routes.Pages();
        pages.MapGet("/settings", () => new SettingsPage());

        // The browser keeps it. Any other choice leaves the language to Accept-Language again.
        pages.MapPost("/settings/language", (IFormCollection form, HttpResponse response) =>
        {
            response.Remember(Visit.LanguageCookie, Visit.Named(form.Text("language")) is { } language ? Catalogue.CodeOf(language) : "");
            return back;
        }).Needs(Role.Viewer);
        pages.MapPost("/settings/numbering", (IFormCollection form, User user) =>
        {
            settings.Set(new Numbering(form.Text("prefix"), long.TryParse(form.Text("first"), out long first) ? first : 0), user.Name);
            return back;
        }).Needs(Role.Approver);
        pages.MapPost("/settings/approval", (IFormCollection form, User user) =>
        {
            settings.Set(new Approval(form.Text("second") == "yes"), user.Name);
            return back;
        }).NeedsSignature();
        pages.MapPost("/settings/logo", async (IFormCollection form, User user) =>
        {
            settings.SetLogo(form.ContainsKey("remove") ? null : await LogoAsync(form), user.Name);
            return back;
        }).Needs(Role.Approver);

        pages.MapGet("/audit", (User user, string? subject, int page = 1) =>
            new AuditPage(site.Audit.List(page, string.IsNullOrWhiteSpace(subject) ? null : subject, user.Is(Role.Approver))));
        pages.MapPost("/audit", (IFormCollection form) =>
        {
            string? kept = form.Text("head") is [_, ..] head ? head : null;
            return new VerificationPage(Verification.Of(site.Database.Folder, kept));
        }).Needs(Role.Approver);
    }

    private static async Task<byte[]> LogoAsync(IFormCollection form)
    {
        if (form.Files is not [IFormFile file])
            throw new BadInputException("logo", "choose a file.");
        using var bytes = new MemoryStream();
        await file.CopyToAsync(bytes);
        return bytes.ToArray();
    }
}
