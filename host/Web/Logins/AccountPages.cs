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
        RouteGroupBuilder own = routes.MapGroup("/account").Needs(Role.Viewer).ExcludeFromDescription();
        own.MapGet("", (User user) => new Page(user.Name, $"""
            <p>Logged in as <b>{user.Login}</b> <span class="badge">{Account.NameOf(user.Role)}</span></p>
            <div class="actions">
            {Html.If(user.Is(Role.Approver), $"""<a class="button primary" href="/access">People and benches</a>""")}
            <form method="post" action="/account/logout"><button>Log out</button></form>
            </div>
            <div class="cards">
            <form class="card" method="post" action="/account/password" data-quiet>
            <h2>Password</h2>
            {Fields.Input("Present password", "present", null, $"type='password' required autocomplete='current-password'")}
            {LoginPages.NewPasswordField}
            <p class="muted">This logs your other devices out, and ends your key.</p>
            <div class="actions"><button>Change the password</button></div>
            </form>
            <form class="card" method="post" action="/account/key" data-quiet>
            <h2>Key for programs</h2>
            <p>A script or an MQTT app can use a key in place of your password. It may do all that you may. A new key ends your last one.</p>
            <div class="actions"><button>Make a new key</button></div>
            </form>
            </div>
            """));
        own.MapPost("/logout", (HttpRequest request) => Sessions.End(lan, request.HttpContext));
        own.MapPost("/password", (HttpContext context, User user, IFormCollection form) =>
        {
            if (LoginPages.Check(lan, context, user.Login!, form["present"].ToString()) is { } refusal)
                return refusal;
            Account person = lan.Accounts.Person(user.Login!);
            lan.Accounts.SetPassword(person, form["password"].ToString());
            return Sessions.Begin(lan, context, person, "/");
        });
        own.MapPost("/key", (User user) => new Page("Your key", $"""
            <p>It is shown only now. Send it as <code>Authorization: Bearer KEY</code>, or give it to an MQTT app as the password of {user.Login}.</p>
            {Fields.Copyable(lan.Accounts.Issue(lan.Accounts.Note(user.Name, "made a key", lan.Accounts.Person(user.Login!)), Purpose.Key), "/account")}
            """));
    }
}
