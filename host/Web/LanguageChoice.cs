using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Lab.Access;
using ThermoBench.Reports.Languages;

namespace ThermoBench.Web;

/// <summary>A person's own language, which the browser keeps. Any other choice leaves it to <c>Accept-Language</c> again.</summary>
internal sealed class LanguageChoice : IEndpoints
{
    public void Map(IEndpointRouteBuilder routes, Site site) => routes.MapPost("/settings/language", (IFormCollection form, HttpResponse response) =>
    {
        response.Remember(Visit.LanguageCookie, Visit.Named(form.Text("language")) is { } language ? Catalogue.CodeOf(language) : "");
        return Results.Redirect("/settings");
    }).Needs(Role.Viewer).ExcludeFromDescription();
}
