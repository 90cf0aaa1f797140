using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Lab.Access;

namespace ThermoBench.Web.Logins;

/// <summary>A person's own password and key.</summary>
internal sealed class AccountPages : IEndpoints
{
    public void Map(IEndpointRouteBuilder routes, Site site)
    {
        if (site.Lan is not { } lan)
            return;
        RouteGroupBuilder own = routes.Pages("/account").Needs(Role.Viewer);
        own.MapGet("", () => new AccountPage());
        own.MapPost("/logout", (HttpRequest request) => Sessions.End(lan, request.HttpContext));
        own.MapPost("/password", (HttpContext context, User user, IFormCollection form) =>
        {
            if (LoginPages.Check(lan, context, user.Login!, form["present"].ToString()) is { } refusal)
                return refusal;
            Account person = lan.Accounts.Person(user.Login!);
            lan.Accounts.SetPassword(person, form["password"].ToString());
            return Sessions.Begin(lan, context, person, "/");
        });
        own.MapPost("/key", (User user) =>
        {
            Account person = lan.Accounts.Note(user.Name, "made a key", lan.Accounts.Person(user.Login!));
            return new KeyPage(lan.Accounts.Issue(person, Purpose.Key));
        });
    }
}
