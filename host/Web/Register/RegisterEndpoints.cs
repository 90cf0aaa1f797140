using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Lab;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Register;

namespace ThermoBench.Web.Register;

/// <summary>The register's lists, each entry's page and its label. The forms that change an entry are in Forms/.</summary>
internal sealed class RegisterEndpoints : IEndpoints
{
    public void Map(IEndpointRouteBuilder routes, Site site)
    {
        Laboratory lab = site.Lab;
        EntryList list = lab.Register.Listed;
        RouteGroupBuilder pages = routes.Pages("/register");
        pages.MapGet("", (string? kind, string? search, long? owner, string? sort, string? show, int page = 1) =>
        {
            DateOnly? dueBy = show == RegisterPage.Due ? lab.Today.AddDays(Entries.WarningDays) : null;
            return new RegisterPage(list.Page(page, UnlessEmpty(kind), search, owner, sort ?? (dueBy is null ? null : "due"), dueBy));
        });
        pages.MapGet("/new", () => new KindsPage());
        pages.MapGet("/labels", (string? kind, string? search, long? owner) =>
            new LabelsPage(
                [.. list.All(UnlessEmpty(kind), search, owner).Where(entry => entry is { IsInstrument: true, Retired: false })]));
        pages.MapGet("/{id:long}", (long id, int page = 1) => new EntryPage(list.Get(id), page));
        pages.MapGet("/{id:long}/label", (long id) => new LabelsPage([list.Get(id)]));
        pages.MapPost("/{id:long}/retire", (long id, IFormCollection form, User user) =>
            Results.Redirect($"/register/{lab.Register.Retire(id, form.Text("retired") == "yes", user.Name).Id}"));
    }

    private static string? UnlessEmpty(string? text) => string.IsNullOrWhiteSpace(text) ? null : text;
}
